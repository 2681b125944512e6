package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.result.ClusterLabels;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What leaves the product, with markup and formulas among the names. */
class ExportTest {
    private static final List<String> NAMES =
            List.of("=SUM(A1)", "</script><img src=x onerror=window.ran=1>", "1-Mar", "0012", "a&b_x000D_", "o'\"q");
    private static final String GROUP = "<b>t&0</b>";

    @TempDir
    static Path folder;

    @BeforeAll
    static void fit() throws IOException {
        Planted.write(folder, 300, 3, 2);
        Run.edit(
                folder.resolve("expression.tsv"),
                rows -> IntStream.range(0, NAMES.size())
                        .forEach(gene -> rows.get(gene + 1).set(0, NAMES.get(gene))));
        Run.edit(folder.resolve("samples.tsv"), rows -> rows.subList(1, 3).forEach(row -> row.set(1, GROUP)));
        Planted.fit(folder, "--clusters 3");
        ResultStore.change(
                folder.resolve("result"),
                StoredAnalysis.read(folder.resolve("result")),
                stored -> ClusterLabels.rename(stored, "2", "<i>early</i>"));
    }

    @Test
    void identifiersAreStringCellsInTheWorkbook() throws IOException {
        Run.ok(folder, "export @result --format xlsx --out @book.xlsx");
        try (var book = new ReadableWorkbook(folder.resolve("book.xlsx").toFile())) {
            var rows = book.getFirstSheet().read();
            assertEquals(301, rows.size());
            for (int gene = 0; gene < NAMES.size(); gene++) {
                assertEquals(CellType.STRING, rows.get(gene + 1).getCell(0).getType());
                assertEquals(NAMES.get(gene), rows.get(gene + 1).getCellText(0).replace("_x005F_", "_"));
                assertEquals(CellType.NUMBER, rows.get(gene + 1).getCell(2).getType());
            }
            assertEquals(
                    100,
                    rows.stream()
                            .filter(row -> row.getCellText(1).equals("<i>early</i>"))
                            .count());
        }
        Run.refused(folder, "export @result --out @book.xlsx", "exists", "--force");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gct", "cdt"})
    void aMatrixIsReadBackWithItsValues(String format) throws IOException {
        Run.ok(folder, "export @result --out @values." + format);
        Run.ok(folder, "inspect @values." + format + " --write @back.tsv");
        Run.ok(folder, "inspect @expression.tsv --write @original.tsv");
        // The formula comes back with the apostrophe that made it harmless, and is written with another.
        assertEquals(
                Set.copyOf(Files.readAllLines(folder.resolve("original.tsv"))),
                Set.copyOf(Files.readString(folder.resolve("back.tsv"))
                        .replace("''=", "'=")
                        .lines()
                        .toList()));
    }

    @Test
    void eachClusterIsAGeneSet() throws IOException {
        Run.ok(folder, "export @result --out @sets.gmt");
        List<String[]> sets = Files.readAllLines(folder.resolve("sets.gmt")).stream()
                .map(line -> line.split("\t"))
                .toList();
        assertEquals(
                List.of("cluster_1", "<i>early</i>", "cluster_3"),
                sets.stream().map(set -> set[0]).toList());
        sets.forEach(set -> assertEquals(102, set.length));
        assertTrue(sets.stream().anyMatch(set -> List.of(set).contains("'=SUM(A1)")));
    }

    @Test
    void figuresHaveTheSizeThatWasAskedFor() throws IOException {
        Run.ok(folder, "export @result --figure heatmap --width 4in --height 76.2mm --dpi 150 --out @map.png");
        BufferedImage image = ImageIO.read(folder.resolve("map.png").toFile());
        assertEquals(List.of(600, 450), List.of(image.getWidth(), image.getHeight()));
        Run.ok(folder, "export @result --figure profiles,overlap --width 500pt --out @two.pdf");
        try (PDDocument pdf = Loader.loadPDF(folder.resolve("two.pdf").toFile())) {
            assertEquals(2, pdf.getNumberOfPages());
            assertEquals(500, pdf.getPage(0).getMediaBox().getWidth());
            assertTrue(new PDFTextStripper().getText(pdf).contains("<i>early</i> (100 genes)"));
        }
        Run.refused(folder, "export @result --figure heatmpa --out @x.png", "Did you mean 'heatmap'");
        Run.refused(folder, "export @result --width 85 --out @x.png", "85mm");
    }

    /** A copy of the report is loaded with a script at its end, which uses the page and writes down what it sees. */
    @Test
    void theReportWorksInABrowser() throws IOException, InterruptedException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, "chromium"))),
                "needs Chromium");
        Path page = Files.writeString(
                folder.resolve("probe.html"),
                Files.readString(folder.resolve("result/report.html")).replace("</body>", """
            <script>addEventListener("load", () => {
                  const one = (selector) => document.querySelector(selector);
                  const all = (selector) => [...document.querySelectorAll(selector)];
                  const listed = (column) => all("#list tbody tr").map((row) => row.cells[column].textContent);
                  const find = (text) => {
                    one("#search").value = text;
                    one("#search").dispatchEvent(new Event("input"));
                    return listed(0).join();
                  };
                  const clipped = all("#sections svg text").filter((text) => {
                    const own = text.getBoundingClientRect(), whole = text.closest("svg").getBoundingClientRect();
                    return own.left < whole.left - 1 || own.right > whole.right + 1 || own.top < whole.top - 1 || own.bottom > whole.bottom + 1;
                  });
                  const seen = [listed(0).length, find("onerror"), find("o'\\"q"), find("G299"), all("#plots circle title").map((title) => title.textContent)[0],
                    all("#plots circle").length, window.ran, all("img").length, all("#sections svg text").some((text) => text.textContent === "<b>t&0<\\/b>"),
                    clipped.length, performance.getEntriesByType("resource").length];
                  all("#clusters button")[1].click();
                  all("#list th button")[0].click();
                  all("#list th button")[0].click();
                  seen.push(one("#count").textContent, new Set(listed(1)).size, listed(1)[0], listed(0).every((name, at, names) => !at || names[at - 1].localeCompare(name, "en", { numeric: true }) > 0));
                  URL.createObjectURL = (file) => file.text().then((text) => {
                    document.body.textContent = "SEEN" + encodeURIComponent([...seen, text.trim().split("\\n").length].join("|")) + "SEEN";
                  }) && "#";
                  HTMLAnchorElement.prototype.click = () => {};
                  one("#save").click();
                });</script></body>"""));
        Path dump = folder.resolve("dump.html");
        Process browser = new ProcessBuilder(
                        "chromium",
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--user-data-dir=" + folder.resolve("browser"),
                        "--virtual-time-budget=5000",
                        "--dump-dom",
                        page.toUri().toString())
                .redirectOutput(dump.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertTrue(browser.waitFor(2, TimeUnit.MINUTES));
        } finally {
            browser.destroy();
        }
        double first = Double.parseDouble(
                Files.readAllLines(folder.resolve("expression.tsv")).get(300).split("\t", -1)[1]);
        assertEquals(
                String.format(
                                Locale.ROOT,
                                "100|%s|%s|g299|s0: %.3g|12||0|true|0|0|100 genes|1|<i>early</i>|true|101",
                                NAMES.get(1),
                                NAMES.get(5),
                                first)
                        .replace(" -", " −"),
                URLDecoder.decode(Files.readString(dump).split("SEEN")[1], StandardCharsets.UTF_8));
    }

    @Test
    void geneSetsCanHaveNamesThatAnyFileMayHave() throws IOException {
        Run.ok(folder, "simulate gamma-ranking --genes 150 --force --out @ranked");
        Run.ok(
                folder,
                "fit gamma-ranking @ranked/expression.tsv --samples @ranked/samples.tsv --group group --no-report --out @orders");
        assertTrue(Run.ok(folder, "export @orders --out @plain.gmt").err().contains("--safe-names"));
        assertTrue(Files.readString(folder.resolve("plain.gmt")).contains("_<_"));
        Run.ok(folder, "export @orders --safe-names --out @safe.gmt");
        assertTrue(Files.readAllLines(folder.resolve("safe.gmt")).stream()
                .allMatch(line -> line.matches("c\\d(_(lt|eq)_c\\d){3}\\tgenemix gamma-ranking: c\\d [<=] .*")));
    }
}
