package org.genemix.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;

/** Data whose clusters are known. */
final class Planted {
    private Planted() {}

    /** Writes genes g0, g1 and so on, of which gene i is in cluster i mod {@code clusters}, in 6 groups of 2 samples. */
    static void write(Path folder, int genes, int clusters, double spread) throws IOException {
        var random = new Random(5);
        double[][] means = Stream.generate(() -> DoubleStream.generate(() -> spread * random.nextGaussian())
                        .limit(6)
                        .toArray())
                .limit(clusters)
                .toArray(double[][]::new);
        Files.write(
                folder.resolve("expression.tsv"),
                Stream.concat(
                                Stream.of(line("gene", sample -> "s" + sample)),
                                IntStream.range(0, genes)
                                        .mapToObj(gene -> line(
                                                "g" + gene,
                                                sample -> Double.toString(means[gene % clusters][sample / 2]
                                                        + 0.3 * random.nextGaussian()))))
                        .toList());
        Files.write(
                folder.resolve("samples.tsv"),
                Stream.concat(
                                Stream.of("sample\tgroup"),
                                IntStream.range(0, 12).mapToObj(sample -> "s" + sample + "\tt" + sample / 2))
                        .toList());
    }

    private static String line(String first, IntFunction<String> cell) {
        return IntStream.range(0, 12).mapToObj(cell).collect(Collectors.joining("\t", first + "\t", ""));
    }

    static Result fit(Path folder, String options) {
        return Run.fit(folder, "lmm-mixture", "--group group --structure E0-M1 " + options);
    }

    static Table table(Path folder, String name) {
        return new ResultReader(folder.resolve("result")).result().table(name).orElseThrow();
    }
}
