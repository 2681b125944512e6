package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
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
}
