package org.genemix.io.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.option.Options;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.formats.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes a matrix in a random dialect, and reads it back. */
class DialectTest {
    private static final List<String> MISSING = List.of("NA", "NaN", "null", "#N/A", "n/a", "-Inf", "");

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, 400);
    }

    private static <T> T pick(RandomGenerator random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyDialectGivesTheSameMatrix(int seed) throws IOException {
        var random = new SplittableRandom(seed);
        int width = random.nextInt(2, 7);
        List<String> samples = IntStream.range(0, width)
                .mapToObj(sample -> pick(random, List.of("wt_", "é-", "t 0, rep ")) + sample)
                .toList();
        List<String> genes = IntStream.range(0, random.nextInt(5, 30))
                .mapToObj(gene -> pick(random, List.of("mt-Co", "00", "Ä ", "a;b,")) + gene + "x")
                .toList();
        double[][] values = genes.stream()
                .map(gene -> random.doubles(width)
                        .map(share -> share < 0.05 ? Double.NaN : Math.rint(random.nextGaussian(0, 300_000)) / 100)
                        .toArray())
                .toArray(double[][]::new);
        String delimiter = pick(random, List.of("\t", ",", ";", " ", "|"));
        boolean comma = random.nextBoolean();
        boolean grouped = random.nextBoolean();
        boolean quoteAll = random.nextBoolean();
        boolean numbered = random.nextInt(4) == 0;
        boolean annotated = random.nextInt(3) == 0;
        boolean emptyColumn = !delimiter.equals(" ") && random.nextInt(4) == 0;
        Function<List<String>, String> line = cells -> cells.stream()
                        .map(cell -> quoteAll || cell.contains(delimiter) || (cell.isEmpty() && delimiter.equals(" "))
                                ? '"' + cell + '"'
                                : cell)
                        .collect(Collectors.joining(delimiter))
                + (emptyColumn ? delimiter : "");
        var lines = new ArrayList<>(pick(
                random,
                List.of(
                        List.<String>of(),
                        List.of("Expression of some genes", ""),
                        List.of("# exported 2024-01-02", "# by a script, version 3"))));
        var header = new ArrayList<>(samples);
        header.addAll(0, annotated ? List.of("gene", "description") : List.of("gene"));
        header.addAll(0, numbered ? List.of("") : List.of());
        lines.add(line.apply(random.nextInt(3) == 0 ? header.subList(1, header.size()) : header));
        for (int gene = 0; gene < genes.size(); gene++) {
            var cells = new ArrayList<>(
                    numbered ? List.of(Integer.toString(gene + 1), genes.get(gene)) : List.of(genes.get(gene)));
            cells.addAll(annotated ? List.of("a kinase, like " + gene) : List.of());
            for (double value : values[gene]) {
                cells.add(
                        Double.isNaN(value)
                                ? pick(random, MISSING)
                                : String.format(comma ? Locale.GERMANY : Locale.US, grouped ? "%,.2f" : "%.2f", value));
            }
            lines.add(line.apply(cells));
            lines.addAll(random.nextInt(10) == 0 ? List.of("") : List.of());
        }
        String encoding = pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252"));
        String text = (encoding.equals("UTF-8") && random.nextBoolean() ? "\ufeff" : "")
                + String.join(pick(random, List.of("\n", "\r\n", "\r")), lines);
        Path file = folder.resolve("matrix");
        try (OutputStream out = random.nextBoolean()
                ? new GZIPOutputStream(Files.newOutputStream(file))
                : Files.newOutputStream(file)) {
            out.write(text.getBytes(Charset.forName(encoding)));
        }
        ExpressionMatrix read = assertDoesNotThrow(
                () -> new InputFiles(List.of(new TableFormat(), new GmtFormat()), Options.defaults())
                        .matrix(file)
                        .matrix(),
                text);
        assertEquals(samples, read.samples(), text);
        assertEquals(genes, read.genes(), text);
        IntStream.range(0, values.length).forEach(gene -> assertArrayEquals(values[gene], read.row(gene), 0, text));
    }

    @Test
    void aLargeFileIsReadWholeAndAFaultFarDownNamesItsLine() throws IOException {
        var random = new SplittableRandom(1);
        double[][] values = Stream.generate(() -> random.ints(40, -99_999, 99_999)
                        .mapToDouble(cents -> cents / 100.0)
                        .toArray())
                .limit(20_000)
                .toArray(double[][]::new);
        var lines = new ArrayList<String>();
        lines.add(
                IntStream.range(0, 40).mapToObj(sample -> "\ts" + sample).collect(Collectors.joining("", "gene", "")));
        for (double[] row : values) {
            lines.add(Arrays.stream(row)
                    .mapToObj(value -> "\t" + value)
                    .collect(Collectors.joining("", "g" + lines.size(), "")));
        }
        Path file = Files.write(folder.resolve("large.tsv"), lines);
        var files = new InputFiles(List.of(new TableFormat()), Options.defaults());
        ExpressionMatrix read = files.matrix(file).matrix();
        assertArrayEquals(
                values, IntStream.range(0, read.geneCount()).mapToObj(read::row).toArray(double[][]::new));

        // The parser meets the later fault first, on its own thread.
        lines.set(19_000, lines.get(19_000) + "x");
        lines.set(19_005, "g\t" + "1".repeat(17 << 20));
        Files.write(file, lines);
        assertTrue(assertThrows(InputException.class, () -> files.matrix(file))
                .getMessage()
                .contains("line 19001, column 41"));
        lines.set(19_000, lines.get(18_999));
        Files.write(file, lines);
        assertTrue(assertThrows(InputException.class, () -> files.matrix(file))
                .getMessage()
                .contains("line 19006: the row cannot be read"));
    }
}
