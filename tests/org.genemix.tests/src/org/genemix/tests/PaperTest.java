package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.genemix.api.output.Table;
import org.genemix.core.stored.EditedResult;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.result.ClusterLabels;
import org.genemix.result.GeneResult;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edited clusters, and the figure and supplement for a paper. */
class PaperTest {
    private static final double POINTS_PER_MM = 72 / 25.4;

    @TempDir
    Path folder;

    private Result stored() {
        return new ResultReader(folder.resolve("result")).result();
    }

    /** Three shapes over eight times, each in two variants. */
    private void plant() throws IOException {
        var random = new Random(1);
        List<String> samples = IntStream.range(0, 24)
                .mapToObj(at -> "t" + at / 3 + "_" + at % 3)
                .toList();
        Files.write(
                folder.resolve("samples.tsv"),
                Stream.concat(
                                Stream.of("sample\tgroup"),
                                samples.stream().map(name -> name + "\t" + name.substring(0, 2)))
                        .toList());
        Files.write(
                folder.resolve("expression.tsv"),
                Stream.concat(
                                Stream.of("gene\t" + String.join("\t", samples)),
                                IntStream.range(0, 600)
                                        .mapToObj(gene -> IntStream.range(0, 24)
                                                .map(at -> at / 3)
                                                .mapToObj(time -> "\t"
                                                        + (Math.cos(0.8 * time + 2.1 * (gene % 3) + 0.45 * (gene % 2))
                                                                + 0.1 * random.nextGaussian()))
                                                .collect(Collectors.joining("", "g" + gene, ""))))
                        .toList());
    }

    private void cluster(int clusters) throws IOException {
        Run.ok(folder, "cluster @expression.tsv --samples @samples.tsv --out @result --clusters " + clusters);
        Files.write(
                folder.resolve("sets.gmt"),
                stored().clusters().stream()
                        .map(name ->
                                "GO:1 positive regulation of transcription from a promoter of cluster " + name + "\t\t"
                                        + stored().genes().stream()
                                                .filter(gene -> gene.cluster().equals(name))
                                                .map(GeneResult::gene)
                                                .collect(Collectors.joining("\t")))
                        .toList());
        Run.ok(folder, "enrich @result --gene-sets @sets.gmt");
    }

    private Result edit(BiFunction<Regrouping, Result, Regrouping> edit) {
        StoredAnalysis analysis = StoredAnalysis.read(folder.resolve("result"));
        ResultStore.change(
                folder.resolve("result"),
                analysis,
                now -> new EditedResult(analysis).edited(edit.apply(Regrouping.of(now), now)));
        return ClusterLabels.applied(stored());
    }

    private List<List<String>> sheet(String file, String name) throws IOException {
        try (var book = new ReadableWorkbook(folder.resolve(file).toFile())) {
            return book.findSheet(name).orElseThrow().read().stream()
                    .map(row -> IntStream.range(0, row.getCellCount())
                            .mapToObj(row::getCellText)
                            .toList())
                    .toList();
        }
    }

    @Test
    void editsStandBesideTheFitAreToldInTheMethodsAndLeaveNoTraceWhenTakenBack() throws IOException {
        plant();
        cluster(3);
        Result fitted = stored();
        String assignments = Files.readString(folder.resolve("result/assignments.tsv"));
        String json = Files.readString(folder.resolve("result/result.json"));

        Result merged = edit((edits, now) -> edits.merge(now, List.of("3", "2")));
        assertEquals(List.of("1", "2+3"), merged.clusters());
        assertEquals(
                fitted.clusterSizes().get("2") + fitted.clusterSizes().get("3"),
                merged.clusterSizes().get("2+3"));
        IntStream.range(0, merged.genes().size())
                .filter(gene -> merged.genes().get(gene).cluster().equals("2+3"))
                .forEach(gene -> assertEquals(
                        fitted.genes().get(gene).posteriors().stream()
                                .filter(own -> own.cluster().matches("[23]"))
                                .mapToDouble(GeneResult.Posterior::probability)
                                .sum(),
                        merged.genes().get(gene).probability(),
                        1e-5));

        Result split = edit((edits, now) -> edits.split(now, "1"));
        List<String> parts =
                split.clusters().stream().filter(name -> name.startsWith("1.")).toList();
        assertEquals(List.of("1.1", "1.2"), parts);
        assertEquals(
                fitted.clusterSizes().get("1"),
                parts.stream().mapToInt(split.clusterSizes()::get).sum());
        assertEquals(assignments, Files.readString(folder.resolve("result/assignments.tsv")));
        assertTrue(Files.readString(folder.resolve("result/report.html")).contains("Cluster 2+3 ("));
        assertEquals(
                Map.of("1.1", 0, "1.2", 3, "2+3", 1),
                new EditedResult(StoredAnalysis.read(folder.resolve("result"))).colours());
        assertEquals(2, split.leadingSets().get("2+3").size());

        assertTrue(Run.ok(folder, "export @result --paper --min-probability 0.99 --out @paper")
                .err()
                .contains("Test them again"));
        assertEquals(1, sheet("paper/supplement.xlsx", "enrichment").size());
        assertTrue(Files.readString(folder.resolve("paper/legend.txt"))
                .contains("cluster 1 was split into its subclusters; clusters 2 and 3 were merged"));
        assertEquals(
                split.clusters(),
                sheet("paper/supplement.xlsx", "clusters").stream()
                        .skip(1)
                        .map(row -> row.get(0))
                        .toList());
        assertEquals(
                split.genes().stream()
                        .filter(gene -> gene.cluster().equals("2+3") && gene.probability() >= 0.99)
                        .count(),
                sheet("paper/supplement.xlsx", "genes").stream()
                        .filter(row -> row.get(1).equals("2+3"))
                        .count());
        assertTrue(sheet("paper/supplement.xlsx", "methods").toString().contains("below 0.99"));

        edit((edits, now) -> edits.merge(now, parts).split(now, "2+3"));
        assertEquals(json, Files.readString(folder.resolve("result/result.json")));
        assertFalse(Files.exists(folder.resolve("result/figures/edited-profiles.svg")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 16})
    void figuresFitAJournalsPageWithLegibleTextThatIsNeitherClippedNorOverlapping(int clusters) throws IOException {
        Run.ok(folder, "simulate shape --genes 900 --out @");
        cluster(clusters);
        for (int width : List.of(85, 180)) {
            assertEquals(
                    "",
                    Run.ok(
                                    folder,
                                    "export @result --figure composite,profiles,heatmap,enrichment --force --width "
                                            + width + "mm --out @all.pdf")
                            .err());
            assertLegible("all.pdf", width);
        }
        Run.ok(folder, "export @result --figure composite --width 180mm --height 300mm --out @tall.pdf");
        try (PDDocument pdf = Loader.loadPDF(folder.resolve("tall.pdf").toFile())) {
            assertEquals(300 * POINTS_PER_MM, pdf.getPage(0).getMediaBox().getHeight(), 0.01);
        }
    }

    private void assertLegible(String file, int width) throws IOException {
        try (PDDocument pdf = Loader.loadPDF(folder.resolve(file).toFile())) {
            assertEquals(
                    List.of(),
                    new PDFTextStripper()
                            .getText(pdf)
                            .lines()
                            .filter(line -> line.contains("…"))
                            .toList(),
                    "cut at " + width + " mm");
            for (int page = 0; page < pdf.getNumberOfPages(); page++) {
                PDRectangle box = pdf.getPage(page).getMediaBox();
                assertEquals(width * POINTS_PER_MM, box.getWidth(), 0.01);
                assertTrue(box.getHeight() <= 230 * POINTS_PER_MM);
                List<Rectangle2D> letters = letters(pdf, page);
                for (Rectangle2D letter : letters) {
                    assertTrue(
                            new Rectangle2D.Double(0, 0, box.getWidth(), box.getHeight()).contains(letter),
                            letter::toString);
                    assertEquals(
                            1,
                            letters.stream().filter(letter::intersects).count(),
                            width + " mm, page " + page + ": " + letter);
                }
            }
        }
    }

    @Test
    void longNamesAreWrittenWholeAndOutliveAMerge() throws IOException {
        plant();
        Run.edit(
                folder.resolve("samples.tsv"),
                rows -> rows.subList(1, rows.size())
                        .forEach(row -> row.set(
                                1,
                                "treated with interferon gamma "
                                        + (char) ('A' + row.get(1).charAt(1) - '0'))));
        cluster(3);
        String name = "Early and transient response to interferon, with the antiviral genes";
        ResultStore.change(
                folder.resolve("result"),
                StoredAnalysis.read(folder.resolve("result")),
                now -> ClusterLabels.rename(ClusterLabels.rename(now, "1", name), "2", "late"));
        for (int width : List.of(85, 180)) {
            assertEquals(
                    "",
                    Run.ok(
                                    folder,
                                    "export @result --figure composite,profiles,heatmap,enrichment --label g1,g2,g3,g4,g5,g6,g7,g8 --force --width "
                                            + width + "mm --out @all.pdf")
                            .err());
            assertLegible("all.pdf", width);
        }
        assertEquals(
                List.of(name, "late + 3"),
                edit((edits, now) -> edits.merge(now, List.of("2", "3"))).clusters());
    }

    @Test
    void afterACutEveryCountInTheSupplementAndTheLegendIsOfTheCut() throws IOException {
        Run.ok(folder, "simulate shape --genes 900 --out @");
        cluster(5);
        Run.ok(folder, "export @result --paper --min-probability 0.99 --min-fold 3 --out @paper");
        Table list = stored().geneList().orElseThrow();
        long kept = IntStream.range(0, list.rows())
                .filter(gene -> list.text("cluster", gene).matches("\\d")
                        && list.number("probability", gene) >= 0.99
                        && Math.abs(list.number("log2Change", gene)) >= Math.log(3) / Math.log(2))
                .count();
        assertTrue(kept > 0
                && kept
                        < stored().genes().stream()
                                .filter(GeneResult::isAssigned)
                                .count());
        assertTrue(Files.readString(folder.resolve("paper/legend.txt")).startsWith(kept + " genes with"));
        assertTrue(sheet("paper/supplement.xlsx", "methods").get(1).get(0).startsWith(kept + " genes with"));
        assertEquals(
                kept,
                sheet("paper/supplement.xlsx", "clusters").stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.get(1)))
                        .sum());
        assertEquals(
                kept,
                sheet("paper/supplement.xlsx", "genes").stream()
                        .filter(row -> row.get(1).matches("\\d"))
                        .count());
    }

    /** The core of each letter of a page. Every one must be of at least 6 pt. */
    private static List<Rectangle2D> letters(PDDocument pdf, int page) throws IOException {
        var letters = new ArrayList<Rectangle2D>();
        var reader = new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
                AffineTransform place = letter.getTextMatrix().createAffineTransform();
                assertTrue(Math.hypot(place.getShearX(), place.getScaleY()) >= 5.999, letter::toString);
                letters.add(place.createTransformedShape(new Rectangle2D.Double(0.05, 0, 0.1, 0.7))
                        .getBounds2D());
            }
        };
        reader.setStartPage(page + 1);
        reader.setEndPage(page + 1);
        reader.getText(pdf);
        assertFalse(letters.isEmpty());
        return letters;
    }
}
