package org.genemix.io.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.io.folder.SampleFolderFormat;
import org.genemix.io.formats.ClsFormat;
import org.genemix.io.formats.GctFormat;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.formats.SeriesMatrixFormat;
import org.genemix.io.formats.SoftFormat;
import org.genemix.io.formats.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts here, a bar is a tab and a slash between spaces is a line end. */
class FormatsTest {
    @TempDir
    Path folder;

    private InputFiles files = files(Options.defaults());

    private static InputFiles files(Options options) {
        return new InputFiles(
                List.of(
                        new TableFormat(),
                        new SeriesMatrixFormat(),
                        new SoftFormat(),
                        new GctFormat(),
                        new ClsFormat(),
                        new GmtFormat(),
                        new SampleFolderFormat()),
                options);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('|', '\t').replace(" / ", "\n") + "\n");
    }

    static String shown(ExpressionMatrix matrix) {
        return String.join(",", matrix.samples())
                + IntStream.range(0, matrix.geneCount())
                        .mapToObj(gene -> " " + matrix.genes().get(gene) + ":"
                                + Arrays.stream(matrix.row(gene))
                                        .mapToObj(Decimals::exact)
                                        .collect(Collectors.joining(",")))
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            `#1.2 / 2|2|| / NAME|Description|a|b / g|x|1|2 / h|7|3|4` ~ a,b g:1,2 h:3,4
            `#1.3 / 2|2|1|5 / id|sym|a|b / dose|na|1|-666 / g|G|1|2 / h|H|3|4` ~ a,b g:1,2 h:3,4
            YORF|NAME|GWEIGHT|a|b / EWEIGHT|||1|1 / g|G|1|1.5| / h|H|1|3|4 ~ a,b g:1.5,NA h:3,4
            GID|YORF|NAME|GWEIGHT|a|b / AID||||A1|A2 / EWEIGHT||||1|1 / G1X|g|G|1|1|2 ~ a,b g:1,2
            GENE.ID|a|b / TIME|0|10 / g|1|2 ~ a,b g:1,2
            `# Program:featureCounts v2; Command:"featureCounts" "-a" / Geneid|Chr|Start|End|Strand|Length|gene_name|x/a.bam|x/b.bam / g|1|5|9|+|5|G|1|2 / h|1;1|5;7|6;9|+;+|5|H|3|4` ~ x/a.bam,x/b.bam g:1,2 h:3,4
            gene|0|10|20 / g|1|2|3 / h|4|5|6 ~ 0,10,20 g:1,2,3 h:4,5,6
            g|1.5|2 / h|3|4 / __no_feature|9|9 ~ sample1,sample2 g:1.5,2 h:3,4
            id|a|b / 7157|1|2 / 672|3|4 ~ a,b 7157:1,2 672:3,4
            gene|entrez|a|b / g|7157|1|2 / NA|672|3|4 ~ a,b g:1,2 NA:3,4
            gene|start_position|baseMean|padj|a|b / g|5|6.5|0.1|1|2 ~ a,b g:1,2
            gene|a|b / g|1,234|12 / h|3|45,000 ~ a,b g:1234,12 h:3,45000
            gene;a;b / g;1,234;2,000 / h;3,125;4,500 ~ a,b g:1.234,2 h:3.125,4.5
            gene|a|b / |(n)|(n) / g|1|2 / Total|1|2 ~ a,b g:1,2
            |wt|wt|ko / gene|a|b|c / g|1|2|3 ~ a,b,c g:1,2,3
            gene|a b|c / g|1|2|3 / h|4|5|6 ~ a b,c error
            gene a b|c / g|1|2|3 / h|4|5|6 ~ a,b,c g:1,2,3 h:4,5,6
            """)
    void readsTheLayout(String text, String expected) throws IOException {
        Path file = file("any.name", text);
        if (expected.endsWith("error")) {
            assertThrows(InputException.class, () -> files.matrix(file));
        } else {
            assertEquals(expected, shown(files.matrix(file).matrix()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            gene|a|b / g|1|2 / h|3|4..5 / i|5|6 ~ line 3, column 3: for h in b, '4..5' is not a number
            gene|a|b / g|1|2 / h|3 ~ line 3: this row has 2 cells
            gene|a|b / g|1|2 / h|3|4 / i|5|6|7 / j|8|9 ~ line 4, column 4
            gene|a|b / g|1.5|2.5 / h|3,5|4 ~ does not have the decimal point
            gene|a|b / "g|1|2 / h|3|4 / i"|5|6 / j|7|8 ~ line 2, column 1: a quote
            a|b / 1.5|2.5 / 3.5|4.5 ~ no column names the genes
            s1|s2|s3 / 113|5|7 / 95|6|8 ~ no column names the genes
            Status|a.bam / Assigned|10 ~ summary
            `#1.2 / 3|1 / NAME|Description|a / g|x|1` ~ truncated
            !Series_title|"x" / !series_matrix_table_begin / "ID_REF"|"GSM1" / !series_matrix_table_end ~ Supplementary
            !Series_title|"x" / !series_matrix_table_begin / "ID_REF"|"GSM1" / "p"|1 ~ truncated
            ^SAMPLE = GSM1 / !Sample_title = x ~ one GEO sample
            set|about|A|B|C / other||D ~ gene sets
            """)
    void namesTheFault(String text, String words) throws IOException {
        Path file = file("any.name", text);
        String message =
                assertThrows(InputException.class, () -> files.matrix(file)).getMessage();
        assertTrue(message.contains(words) && message.contains("any.name"), message);
    }

    @Test
    void geoAnnotationsBecomeTheSheet() throws IOException {
        SampleSheet series = files.matrix(
                        file(
                                "a",
                                "!Series_title|\"x\" / !Sample_characteristics_ch1|\"age: 3\"|\"sex: f: x\" / !Sample_characteristics_ch1|\"\"|\"age: 5\""
                                        + " / !series_matrix_table_begin / \"ID_REF\"|\"GSM1\"|\"GSM2\" / \"p\"|1|null / !series_matrix_table_end"))
                .samples();
        assertEquals(List.of("3", "5"), series.text("age"));
        assertEquals(List.of("", "f: x"), series.text("sex"));
        Reading soft = files.matrix(
                file(
                        "b",
                        "^DATASET = GDS1 / ^SUBSET = 1 / !subset_description = 035 / !subset_sample_id = GSM2 / !subset_type = individual / ^SUBSET = 2 / !subset_description = 001"
                                + " / !subset_sample_id = GSM1 / !subset_type = individual / #GSM1 = x / !dataset_table_begin / ID_REF|IDENTIFIER|GSM1|GSM2|Gene ID / p|A|1|2|7157 / !dataset_table_end"));
        assertEquals("GSM1,GSM2 p:1,2", shown(soft.matrix()));
        assertEquals(List.of("001", "035"), soft.samples().text("individual"));
    }

    @Test
    void clsWarnsWhereReadersDisagree() throws IOException {
        List<String> samples = List.of("a", "b", "c");
        assertEquals(
                List.of("A", "A", "B"),
                files.sampleTable("", file("a", "3 2 1 / # A B / 1 1 0"), samples)
                        .text("class"));
        assertTrue(files.warnings().get(0).contains("Morpheus"));
        assertArrayEquals(
                new double[] {1, 2.5, 3},
                files.sampleTable("", file("b", "#numeric / #age / 1 2.5 3"), samples)
                        .numbers("age"));
    }

    @Test
    void aFolderOfCountsIgnoresHiddenFilesAndTotals() throws IOException {
        file("a.counts.txt", "g|1 / h|2 / __ambiguous|9");
        file("b.counts.txt", "h|4 / g|3 / _empty|9");
        Files.write(folder.resolve(".DS_Store"), new byte[] {0, 0, 0, 1});
        assertEquals("a,b g:1,3 h:2,4", shown(files.matrix(folder).matrix()));
        file("c.txt", "g|1 / x|2");
        assertTrue(assertThrows(InputException.class, () -> files.matrix(folder))
                .getMessage()
                .contains("lacks h"));
    }

    @Test
    void optionsOverrideTheGuesses() throws IOException {
        files = files(Options.defaults()
                .with(ReadOptions.TRANSPOSED, "true")
                .with(ReadOptions.MISSING, "-999,absent")
                .with(ReadOptions.ID_COLUMN, "array"));
        Reading reading = files.matrix(file("a", "tissue|array|g|h / liver|a|1|-999.0 / lung|b|absent|4"));
        assertEquals("a,b g:1,NA h:NA,4", shown(reading.matrix()));
        assertEquals(List.of("liver", "lung"), reading.samples().text("tissue"));
    }

    @Test
    void aWorkbookHoldsMatrixAndSheetAndShowsItsDates() throws IOException {
        Path book = folder.resolve("book");
        try (OutputStream out = Files.newOutputStream(book);
                var workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("cover").value(0, 0, "Notes");
            Worksheet values = workbook.newWorksheet("values");
            Worksheet sheet = workbook.newWorksheet("samples");
            List<String> cells = List.of("gene", "a", "b", "sample", "a", "b", "group", "x", "y");
            IntStream.range(0, 3).forEach(at -> {
                values.value(1, at + 1, cells.get(at));
                values.value(2, at + 1, at == 0 ? 45_537 : at + 0.5);
                sheet.value(at, 0, cells.get(3 + at));
                sheet.value(at, 1, cells.get(6 + at));
            });
            values.style(2, 1).format("d-mmm").set();
            values.value(3, 1, "007");
            values.value(3, 2, 3);
        }
        assertEquals("a,b 2-Sep:1.5,2.5 007:3,NA", shown(files.matrix(book).matrix()));
        assertTrue(files.warnings().stream().anyMatch(warning -> warning.contains("dates")));
        assertEquals(
                List.of("x", "y"),
                files.sampleTable("", book, List.of("a", "b")).text("group"));
        Files.write(book, Arrays.copyOf(Files.readAllBytes(book), 900));
        assertTrue(assertThrows(InputException.class, () -> files.matrix(book))
                .getMessage()
                .contains("damaged"));
    }

    @Test
    void aWorkbookCannotReadOtherFilesThroughEntities() throws IOException {
        Path secret = file("secret", "SECRET");
        Path book = folder.resolve("book");
        try (var zip = new ZipOutputStream(Files.newOutputStream(book))) {
            for (var part : Map.of(
                            "[Content_Types].xml",
                            "<Types/>",
                            "xl/workbook.xml",
                            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='s' sheetId='1' r:id='a'/></sheets></workbook>",
                            "xl/_rels/workbook.xml.rels",
                            "<Relationships><Relationship Id='a' Target='s.xml'/></Relationships>",
                            "xl/s.xml",
                            "<!DOCTYPE w [<!ENTITY e SYSTEM '" + secret.toUri()
                                    + "'>]><worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>&e;</t></is></c></row></sheetData></worksheet>")
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        String message =
                assertThrows(InputException.class, () -> files.matrix(book)).getMessage();
        assertTrue(message.contains("damaged") && !message.contains("SECRET"), message);
    }

    @Test
    void inputPastALimitOrCutShortIsRefused() throws IOException {
        Path wide = file(
                "wide",
                "gene"
                        + IntStream.range(0, 20_001)
                                .mapToObj(sample -> "|s" + sample)
                                .collect(Collectors.joining()) + " / g" + "|1".repeat(20_001));
        assertTrue(assertThrows(InputException.class, () -> files.matrix(wide))
                .getMessage()
                .contains("20,000 samples"));
        Path zipped = folder.resolve("zipped");
        try (var out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
            out.write(("gene\ta\ng\t" + "1".repeat(17 << 20)).getBytes(StandardCharsets.UTF_8));
        }
        assertTrue(assertThrows(InputException.class, () -> files.matrix(zipped))
                .getMessage()
                .contains("line 2: the line is longer than 16 MB"));
        Files.write(zipped, Arrays.copyOf(Files.readAllBytes(zipped), 200));
        assertTrue(assertThrows(InputException.class, () -> files.matrix(zipped))
                .getMessage()
                .contains("truncated"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            WT 1,WT 2 ~ sample|group / wt_2|y / wt_1|x
            X1h.a,X2h.a ~ sample|group / 1h-a|x / 2h-a|y
            /data/a.sorted.bam,/data/b.sorted.bam ~ group,file / x,a / y,b
            s1,s10 ~ sample;group / s1fb;x / s10fb;y
            run7_a_S1,run7_b_S1 ~ A title /  / sample|group / a|x / b|y
            a,b ~ group / a|x / b|y
            a,b ~ "","sample","group" / "1","a","x" / "2","b","y"
            """)
    void sampleNamesMatchAcrossSpellings(String matrix, String sheet) throws IOException {
        List<String> samples = List.of(matrix.split(","));
        SampleSheet read = files.sampleTable("", file("sheet", sheet), samples);
        assertEquals(List.of("group"), read.columns());
        assertEquals(
                List.of("x", "y"),
                samples.stream()
                        .map(sample -> read.text("group").get(read.samples().indexOf(sample)))
                        .toList());
    }

    @Test
    void doubtfulNamesAreListedAndNotGuessed() throws IOException {
        Path sheet = file("sheet", "sample|group / treated1|x / treated2|y");
        String message = assertThrows(
                        InputException.class, () -> files.sampleTable("", sheet, List.of("untreated1", "untreated2")))
                .getMessage();
        assertTrue(
                message.contains("Only in the sheet: treated1, treated2. Only in the matrix: untreated1, untreated2."),
                message);
    }

    @Test
    void numbersInASheetFollowTheirColumn() throws IOException {
        SampleSheet sheet = files.sampleTable(
                "",
                file("sheet", "sample|dose|size|time|diet / a|0,5|1,200|30 min|ND / b|1.200,5|900|1,5 h|HFD"),
                List.of("a", "b"));
        assertArrayEquals(new double[] {0.5, 1200.5}, sheet.numbers("dose"));
        assertArrayEquals(new double[] {1200, 900}, sheet.numbers("size"));
        assertArrayEquals(new double[] {30, 90}, sheet.numbers("time"));
        assertEquals(List.of("ND", "HFD"), sheet.text("diet"));
    }

    @Test
    void aSheetIsProposedFromNames() {
        SampleSheet sheet = SheetProposal.of(List.of("wt_0_r1", "wt_0_r2", "wt_30_r1", "mut_0_r1"))
                .orElseThrow();
        assertEquals(List.of("wt_0", "wt_0", "wt_30", "mut_0"), sheet.text("group"));
        assertEquals(List.of("0", "0", "30", "0"), sheet.text("time"));
        assertEquals(
                List.of("0", "7", "14"),
                SheetProposal.of(List.of("alpha0", "alpha7", "alpha14"))
                        .orElseThrow()
                        .text("time"));
        assertEquals(
                List.of("CD4+", "CD4+", "CD4-"),
                SheetProposal.of(List.of("CD4+_1", "CD4+_2", "CD4-_1"))
                        .orElseThrow()
                        .text("group"));
        assertEquals(Optional.empty(), SheetProposal.of(List.of("s1", "s2", "s3")));
    }
}
