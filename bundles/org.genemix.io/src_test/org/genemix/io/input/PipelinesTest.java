package org.genemix.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.io.cells.H5adFormat;
import org.genemix.io.cells.MatrixMarketFormat;
import org.genemix.io.folder.SampleFolderFormat;
import org.genemix.io.formats.ClsFormat;
import org.genemix.io.formats.GtfFormat;
import org.genemix.io.formats.SeriesMatrixFormat;
import org.genemix.io.formats.TableFormat;
import org.genemix.io.names.GeneTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for columns and sheets, one by one. In the texts here, a bar is a tab and a slash between spaces is a line end. */
class PipelinesTest {
    @TempDir
    Path folder;

    private static InputFiles files(String words) {
        Options options = Options.defaults();
        for (String word : words == null ? new String[0] : words.split(" ")) {
            options = options.with(
                    ReadOptions.all().stream()
                            .filter(option -> word.startsWith(option.name() + "="))
                            .findFirst()
                            .orElseThrow(),
                    word.substring(word.indexOf('=') + 1));
        }
        return new InputFiles(
                List.of(
                        new TableFormat(),
                        new SeriesMatrixFormat(),
                        new ClsFormat(),
                        new GtfFormat(),
                        new SampleFolderFormat(),
                        new MatrixMarketFormat(),
                        new H5adFormat()),
                options);
    }

    private Path file(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text.replace('|', '\t').replace(" / ", "\n") + "\n");
    }

    private static String shown(SampleSheet sheet) {
        return sheet.columns().stream()
                .map(column -> column + "=" + String.join(",", sheet.text(column)))
                .collect(Collectors.joining(" "));
    }

    private static String shown(Reading reading) {
        return (FormatsTest.shown(reading.matrix()) + " " + shown(reading.samples())).strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            gene|a|b|x_logFC|x_P.Value|x_t|x_AveExpr / g|1|2|3|0.1|4|5 ~ ~ a,b g:1,2
            gene|logFC|AveExpr|t|P.Value|B|s1|s2 / g|1|2|3|0.1|4|5|6 ~ ~ s1,s2 g:5,6
            gene|A|B|C|padj / g|1|2|3|0.1 ~ ~ A,B,C g:1,2,3
            gene|stat_1|stat_2|FC_1|FDR_1 / g|1|2|3|4 ~ ~ stat_1,stat_2,FC_1,FDR_1 g:1,2,3,4
            gene|logFC_1h|logFC_2h / g|0|2 ~ ~ logFC_1h,logFC_2h g:0,2
            gene|1h.log2FC|1h.FDR|2h.log2FC|2h.FDR / g|-1|0.1|2|0.2 ~ ~ 1h,2h g:-1,2
            gene|a TPM|b TPM|a (counts)|b (counts) / g|1.5|2.5|3|4 ~ ~ a,b g:3,4
            gene|a TPM|b TPM|a (counts)|b (counts) / g|1.5|2.5|3|4 ~ measure=tpm ~ a,b g:1.5,2.5
            gene|a|b|a_norm_counts|b_norm_counts / g|1|2|3.5|4.5 ~ ~ a,b g:1,2
            gene|wt_a|wt_b|ko_a|ko_b / g|1|2|3|4 ~ ~ wt_a,wt_b,ko_a,ko_b g:1,2,3,4
            gene|RAW_1|RAW_2|norm_1|norm_2 / g|1|2|3|4 ~ ~ RAW_1,RAW_2,norm_1,norm_2 g:1,2,3,4
            probe|a.AVG_Signal|a.Detection Pval|a.BEAD_STDERR|b.AVG_Signal|b.Detection Pval|b.BEAD_STDERR / p|100|0.1|3|200|0.2|4 ~ ~ a,b p:100,200
            symbol|GI|a|b / g|7157|1.5|2.5 / h|672|3.5|4.5 ~ ~ a,b g:1.5,2.5 h:3.5,4.5
            gene|Score|a|b|padj / g|1|2|3|0.5 ~ role=sc*=annotation,padj=sample ~ a,b,padj g:2,3,0.5
            gene|a|a|b / g|1|2|3 ~ ~ a_1,a_2,b_1 g:1,2,3 group=a,a,b
            gene|wt||ko| / |1|2|1|2 / g|1.5|2|3|4 / h|1.5|2|3|5 ~ ~ wt_1,wt_2,ko_1,ko_2 g:1.5,2,3,4 h:1.5,2,3,5 group=wt,wt,ko,ko
            |wt|wt|ko|ko / gene|0h|4h|0h|4h / g|1|2|3|4 ~ ~ wt_0h,wt_4h,ko_0h,ko_4h g:1,2,3,4 upper heading=wt,wt,ko,ko time=0h,4h,0h,4h
            gene|a|b|c / Dose (uM)|0|0|5 / Time [min]|0|5|5 / g|1|2|3 ~ ~ a,b,c g:1,2,3 Dose (uM)=0,0,5 time=0 min,5 min,5 min
            gene|a|b|c / age|1|2|3 / g|1|2|3 ~ ~ a,b,c age:1,2,3 g:1,2,3
            sample|diet|gene|count|tpm / a|x|g|1|5 / a|x|h|2|6 / b|y|g|3|7 / b|y|i|4|8 ~ ~ a,b g:1,3 h:2,NA i:NA,4 diet=x,y
            gene|time|rep|value / g|0|1|1 / g|0|2|2 / g|5|1|3 / g|5|2|4 ~ ~ 0_1,0_2,5_1,5_2 g:1,2,3,4 time=0,0,5,5 rep=1,2,1,2
            orf|well|od / g|A|1 / g|B|2 ~ layout=long ~ A,B g:1,2 well=A,B
            TRACKING_ID|A_FPKM|A_CONF_LO|A_STATUS |B_FPKM|B_CONF_LO|B_STATUS / g|1.5|1|OK|2.5|2|OK ~ ~ A,B g:1.5,2.5
            protein ids|lfq intensity a|lfq intensity b|peptides / P1|0|5|3 ~ ~ a,b P1:NA,5
            gene|group|a|b / g|x|1|2 / g|x|3|4 ~ ~ a,b g:1,2 g:3,4
            """)
    void columnsGetTheirRoles(String text, String options, String expected) throws IOException {
        assertEquals(expected, shown(files(options).matrix(file("table", text))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            gene|sample|value / g|a|1 / g|a|2 ~ ~ line 3: g has a second row
            gene|a|b / g|1|2 ~ measure=tpm ~ no measure 'tpm'
            gene|a|b / g|1|2 ~ role=c=sample ~ no column 'c'
            gene|a|b / g|1|2 ~ layout=long ~ a long table needs
            N_unmapped|1|1|1 / g|2|2|0 ~ ~ STAR writes for one sample
            1|x|gene|5|9|.|+|.|gene_id "g"; ~ ~ --annotation
            """)
    void whatCannotBeReadIsSaid(String text, String options, String words) throws IOException {
        Path file = file("table", text);
        String message = assertThrows(InputException.class, () -> files(options).matrix(file))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            sample|fastq_1|lane|group / a|1.fq|1|x / a|2.fq|2|x / b|3.fq|1|y ~ fastq_1=1.fq; 2.fq,3.fq lane=1; 2,1 group=x,y
            a|b / group|x|y ~ group=x,y
            !Sample_title|a|b / !Sample_geo_accession|GSM1|GSM2 / !Sample_characteristics_ch1|liver|lung / !Sample_characteristics_ch1|at 08:00|at 09:00 ~ sample=GSM1,GSM2 characteristics=liver,lung characteristics 2=at 08:00,at 09:00
            '# NUMERIC / #age / 1 2' ~ age=1,2
            """)
    void sheetsAreMatched(String text, String expected) throws IOException {
        assertEquals(expected, shown(files(null).sampleTable("", file("sheet", text), List.of("a", "b"))));
    }

    @Test
    void repeatedRowsThatDisagreeAreRefused() throws IOException {
        Path sheet = file("sheet", "sample|group / a|x / a|y / b|y");
        assertTrue(assertThrows(InputException.class, () -> files(null).sampleTable("", sheet, List.of("a", "b")))
                .getMessage()
                .contains("differ in 'group'"));
    }

    @Test
    void aSheetThatListsOneMeasuresHeadingsStillGetsThoseColumns() throws IOException {
        DescribedMatrix read = files(null)
                .experiment(
                        file("table", "gene|cpm_a|cpm_b|raw_a|raw_b / g|1.5|2.5|3|4"),
                        Optional.of(file("sheet", "sample|group / cpm_a|x / cpm_b|y")));
        assertEquals("cpm_a,cpm_b g:1.5,2.5", shown(read.reading()));
        assertEquals(List.of("cpm_a", "cpm_b"), read.sheet().samples());
    }

    @Test
    void runsOfOneExperimentAreLanesAndTheSheetMayListTheSums() throws IOException {
        Path runs = file("runs", "gene|r1|r2|r3 / g|1|2|4");
        Optional<Path> table = Optional.of(file("sheet", "Run|Experiment|diet / r1|SRX1|x / r2|SRX1|x / r3|SRX2|y"));
        assertEquals(
                Optional.of("Experiment"), files(null).experiment(runs, table).lanes());
        assertEquals(
                "SRX1,SRX2 g:3,4 diet=x,y",
                shown(files("sum-by=Experiment").experiment(runs, table).reading()));
        DescribedMatrix lanes = files("sum-by=library")
                .experiment(
                        file("lanes", "gene|a_S1_L001|a_S1_L002|b_S2_L001 / g|1|2|4"),
                        Optional.of(file("libraries", "sample|diet / a|x / b|y")));
        assertEquals("a,b g:3,4 diet=x,y", shown(lanes.reading()) + " " + shown(lanes.sheet()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#!genome / 1|x|gene|5|9|.|+|.|gene_id \"G1\"; gene_name \"Act;1\"; / 1|x|exon|5|9|.|+|.|gene_id \"G1\"; transcript_id \"T1\"; gene_name \"Act;1\";",
                "##gff-version 3 / 1|x|gene|5|9|.|+|.|ID=gene:G1;Name=Act%3B1 / 1|x|mRNA|5|9|.|+|.|ID=transcript:T1;Parent=gene:G1;Name=Act-201",
                "kind|name|id / coding|Act;1|G1 / coding|Act;1|T1 / coding|Tub|G2"
            })
    void anAnnotationGivesSymbolsByItsContent(String text) throws IOException {
        assertEquals(
                List.of("G1=Act;1", "T1=Act;1"),
                files(null)
                        .read(
                                "",
                                file("genome", text),
                                new GeneTables(GeneMatcher.ofIds(List.of("G1", "T1")))::annotation)
                        .names()
                        .stream()
                        .map(gene -> gene.id() + "=" + gene.symbol())
                        .toList());
    }

    @Test
    void bgzipThatLacksItsLastBlockIsCutShort() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write("gene\ta\tb\ng\t1\t2\n".getBytes(StandardCharsets.UTF_8));
        }
        byte[] plain = bytes.toByteArray();
        Path padded = Files.write(folder.resolve("padded"), Arrays.copyOf(plain, plain.length + 100));
        assertEquals("a,b g:1,2", shown(files(null).matrix(padded)));
        byte[] block = ByteBuffer.allocate(plain.length + 8)
                .put(plain, 0, 10)
                .put(new byte[] {6, 0, 'B', 'C', 2, 0, 0, 0})
                .put(plain, 10, plain.length - 10)
                .put(3, (byte) 4)
                .array();
        Path cut = Files.write(folder.resolve("cut"), block);
        assertTrue(assertThrows(InputException.class, () -> files(null).matrix(cut))
                .getMessage()
                .contains("truncated"));
    }

    /** Random counts, written in each layout, come back. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyLayoutGivesTheSameMatrix(int seed) throws IOException {
        var random = new Random(seed);
        List<String> genes = Simulator.geneNames(random.nextInt(3, 300));
        List<String> samples = IntStream.range(0, random.nextInt(2, 9))
                .mapToObj(sample -> "lib" + sample)
                .toList();
        int[][] counts = genes.stream()
                .map(gene -> samples.stream()
                        .mapToInt(sample -> random.nextBoolean() ? 0 : random.nextInt(5000))
                        .toArray())
                .toArray(int[][]::new);
        writeTexts(genes, samples, counts, random);
        writeAnnData(genes, samples, counts);
        String expected = FormatsTest.shown(ExpressionMatrix.of(
                genes,
                samples,
                Arrays.stream(counts)
                        .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                        .toArray(double[][]::new)));
        for (String name : List.of("salmon", "rsem", "star", "tables", "long", "10x", "cells.h5ad")) {
            assertEquals(
                    expected,
                    FormatsTest.shown(files(null).matrix(folder.resolve(name)).matrix()),
                    name);
        }
        ExpressionMatrix sums = files("sum-by=donor")
                .experiment(folder.resolve("cells.h5ad"), Optional.empty())
                .reading()
                .matrix();
        assertEquals(
                IntStream.range(0, samples.size())
                        .filter(sample -> sample % 2 == 1)
                        .map(sample -> counts[2][sample])
                        .sum(),
                sums.value(2, sums.samples().indexOf("odd")));
        for (String name : List.of("10x/matrix.mtx", "cells.h5ad")) {
            byte[] whole = Files.readAllBytes(folder.resolve(name));
            Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length * 3 / 4));
            assertThrows(InputException.class, () -> files(null).matrix(folder.resolve(name)));
        }
    }

    private void writeTexts(List<String> genes, List<String> samples, int[][] counts, Random random)
            throws IOException {
        Function<IntFunction<String>, String> lines =
                line -> IntStream.range(0, genes.size()).mapToObj(line).collect(Collectors.joining(" / "));
        var tidy = new ArrayList<String>();
        var entries = new ArrayList<String>();
        for (int at = 0; at < samples.size(); at++) {
            int sample = at;
            String name = samples.get(sample);
            file(
                    "salmon/" + name + "/quant.sf",
                    "Name|Length|EffectiveLength|TPM|NumReads / "
                            + lines.apply(gene -> genes.get(gene) + "|9|8.5|1.5|" + counts[gene][sample]));
            file(
                    "rsem/" + name + ".genes.results",
                    "gene_id|expected_count|TPM|FPKM / "
                            + lines.apply(gene -> genes.get(gene) + "|" + counts[gene][sample] + "|1|2"));
            file(
                    "star/" + name + "/ReadsPerGene.out.tab",
                    "N_unmapped|5|5|5 / "
                            + lines.apply(gene -> genes.get(gene) + "|9999|" + counts[gene][sample] + "|0"));
            file(
                    "tables/" + name + ".csv",
                    "gene,count / " + lines.apply(gene -> genes.get(gene) + "," + counts[gene][sample]));
            tidy.add(lines.apply(gene -> name + "|" + genes.get(gene) + "|" + counts[gene][sample]));
            IntStream.range(0, genes.size())
                    .filter(gene -> counts[gene][sample] > 0)
                    .forEach(gene -> entries.add(gene + 1 + " " + (sample + 1) + " " + counts[gene][sample]));
        }
        file("long", "sample|gene|count / " + String.join(" / ", tidy));
        Collections.shuffle(entries, random);
        file(
                "10x/matrix.mtx",
                "%%MatrixMarket matrix coordinate integer general / " + genes.size() + " " + samples.size() + " "
                        + entries.size() + " / " + String.join(" / ", entries));
        file("10x/features.tsv", String.join(" / ", genes));
        file("10x/barcodes.tsv", String.join(" / ", samples));
    }

    private void writeAnnData(List<String> genes, List<String> samples, int[][] counts) {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("cells.h5ad"))) {
            Map.of("obs", samples, "var", genes).forEach((name, index) -> {
                WritableGroup frame = file.putGroup(name);
                frame.putAttribute("_index", "names");
                frame.putDataset("names", index.toArray(String[]::new));
                WritableGroup donor = frame.putGroup("donor");
                donor.putDataset("categories", new String[] {"even", "odd"});
                donor.putDataset(
                        "codes",
                        IntStream.range(0, index.size()).map(at -> at % 2).toArray());
            });
            WritableGroup matrix = file.putGroup("X");
            matrix.putAttribute("encoding-type", "csc_matrix");
            matrix.putDataset(
                    "indptr",
                    IntStream.rangeClosed(0, genes.size())
                            .map(gene -> (int) Arrays.stream(counts, 0, gene)
                                    .flatMapToInt(Arrays::stream)
                                    .filter(count -> count > 0)
                                    .count())
                            .toArray());
            matrix.putDataset(
                    "indices",
                    Arrays.stream(counts)
                            .flatMapToInt(row -> IntStream.range(0, row.length).filter(sample -> row[sample] > 0))
                            .toArray());
            matrix.putDataset(
                    "data",
                    Arrays.stream(counts)
                            .flatMapToInt(Arrays::stream)
                            .filter(count -> count > 0)
                            .toArray());
        }
    }

    @Test
    void tooManyCellsAreRefusedBeforeAnyValueIsRead() throws IOException {
        file("features.tsv", "g");
        file("barcodes.tsv", String.join(" / ", Simulator.geneNames(20_001)));
        Path matrix = file("matrix.mtx", "%%MatrixMarket matrix coordinate integer general / nonsense");
        assertTrue(assertThrows(InputException.class, () -> files(null).matrix(matrix))
                .getMessage()
                .contains("--sum-by"));
    }
}
