package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public files that are not part of the project. These tests are skipped where the folder ../shared is absent. */
class RealFilesTest {
    private static final Path FORMATS = Run.ROOT.resolveSibling("shared/formats");

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(FORMATS), "the real files are not at " + FORMATS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            GSE42872_series_matrix.txt.gz ~ 33,297 genes, 6 samples ~ logged
            GDS507.soft.gz ~ 22,645 genes, 17 samples ~ RCC (9), normal (8)
            Leukemia_hgu95av2.gct --samples @Leukemia.cls ~ ALL (24), AML (24) ~ unlogged intensities
            modzs_n25x50.gct ~ 50 genes, 25 samples ~ brew_prefix
            htseq_pasilla_treated1fb.txt ~ 70,463 genes, 1 sample ~ raw counts
            spellman.cdt.gz ~ 97 genes, 60 samples, 404 missing ~ YORF
            mfuzz_yeast.table.txt ~ 2,951 genes, 17 samples ~ 0, 10, 20
            Anr-gene.pcl ~ 5,549 genes, 6 samples ~ logged
            """)
    void isRead(String words, String size, String detail) {
        String out = Run.ok(FORMATS, "inspect @" + words).out();
        assertTrue(out.contains(size) && out.contains(detail), out);
    }

    @ParameterizedTest
    @CsvSource({
        "GSE99709_series_matrix.txt.gz,Supplementary",
        "GSM11805.txt.gz,one GEO sample",
        "query_up.gmt,gene sets"
    })
    void isRefused(String name, String words) {
        Run.refused(FORMATS, "inspect @" + name, words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@pasilla_gene_counts.tsv --samples @pasilla_sample_annotation.csv --group condition --min-count 10 --normalize size-factors --transform log2p1",
                "@GSE42872_series_matrix.txt.gz --group group"
            })
    void goesToAReportInOneCommand(String words) {
        Run.ok(
                FORMATS,
                "fit lmm-mixture " + words + " --fdr 0.05 --scale center --structure E2-M3 --clusters 2..3 --out "
                        + folder);
        assertTrue(Files.exists(folder.resolve("report.html")));
    }

    /** The sums are of one sample's values, and were computed apart. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            salmon ~ 2000 ~ 3 ~ ERR188021 ~ 358419.06
            kallisto ~ 2000 ~ 3 ~ ERR188021 ~ 1480495.22
            rsem --samples @geuvadis_sdrf.txt ~ 500 ~ 6 ~ ERR188088 ~ 678461.65
            star ~ 152 ~ 18 ~ A1A ~ 28922
            star --measure reverse ~ 152 ~ 18 ~ A1A ~ 14700
            nf-core/SRP254919.salmon.merged.gene_counts.top1000cov.tsv --samples @nf-core/SRP254919.samplesheet.csv --group treatment ~ 1000 ~ 6 ~ SRX8042381 ~ 155854.30
            sra/RawCountMatrix.txt --samples @sra/SraRunTable.txt --group group --time time ~ 3765 ~ 56 ~ SRR13275195 ~ 78246
            genes.fpkm_tracking ~ 400 ~ 3 ~ iPS ~ 262760.22
            deseq2_with_counts.csv ~ 1000 ~ 6 ~ total_poly_1 ~ 5419806
            deseq2_with_counts.csv --measure cpm ~ 1000 ~ 6 ~ total_poly_1 ~ 68614.33
            exampleanalysisres_short.csv ~ 100 ~ 9 ~ group1_1 ~ 377.29
            maxquant-lfq/proteinGroups.txt.gz ~ 1375 ~ 15 ~ H1 ~ 53150218320
            maxquant-tmt/proteinGroups.txt.gz ~ 1054 ~ 16 ~ 1 ~ 4724.51
            10x ~ 507 ~ 1107 ~ AAACCCAAGGAGAGTA-1 ~ 36
            example.h5ad --measure csc_counts --sum-by Float ~ 100 ~ 1 ~ 42.42 ~ 9805
            example.h5ad --measure X --sum-by Float ~ 100 ~ 1 ~ 42.42 ~ 4791.22
            example.h5ad --measure dense_counts --sum-by Float ~ 100 ~ 1 ~ 42.42 ~ 9805
            """)
    void aPipelinesFilesAreRead(String words, int genes, int samples, String sample, double sum) throws IOException {
        Run.ok(FORMATS.resolve("pipelines"), "inspect @" + words + " --write " + folder.resolve("read"));
        List<List<String>> rows = Files.readAllLines(folder.resolve("read")).stream()
                .map(line -> List.of(line.split("\t")))
                .toList();
        assertEquals(
                List.of(genes, samples), List.of(rows.size() - 1, rows.get(0).size() - 1));
        assertEquals(
                sum,
                rows.stream()
                        .skip(1)
                        .map(row -> row.get(rows.get(0).indexOf(sample)))
                        .filter(cell -> !cell.equals("NA"))
                        .mapToDouble(Double::parseDouble)
                        .sum(),
                0.01);
    }
}
