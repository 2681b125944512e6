package org.genemix.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.store.Tsv;

/** GMT, CDT and GCT. None of them has quotes, so a tab or a line end within a name becomes a space. */
final class GeneFiles {
    private GeneFiles() {}

    static void writeGmt(Result result, boolean safeNames, Path file) throws IOException {
        var taken = new HashSet<String>();
        Map<String, List<GeneResult>> members =
                result.genes().stream().collect(Collectors.groupingBy(GeneResult::cluster));
        try (Writer out = Files.newBufferedWriter(file)) {
            for (String cluster : result.clusters()) {
                List<String> genes = members.getOrDefault(cluster, List.of()).stream()
                        .map(GeneResult::gene)
                        .distinct()
                        .toList();
                if (!genes.isEmpty()) {
                    line(
                            out,
                            Stream.concat(
                                    Stream.of(
                                            safeNames
                                                    ? safeName(title(cluster), taken)
                                                    : title(cluster).replace(' ', '_'),
                                            "genemix " + result.family().id()
                                                    + (safeNames ? ": " + title(cluster) : "")),
                                    genes.stream()),
                            Stream.empty());
                }
            }
        }
    }

    /** Unique even where case is ignored, as it is in the names of files. */
    private static String safeName(String title, Set<String> taken) {
        String plain = title.replace("<", " lt ").replace("=", " eq ").replaceAll("[^A-Za-z0-9]+", "_");
        return Stream.concat(
                        Stream.of(plain),
                        IntStream.iterate(2, number -> number + 1).mapToObj(number -> plain + "_" + number))
                .filter(name -> taken.add(name.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow();
    }

    static void writeCdt(ClusteredValues values, Path file) throws IOException {
        ExpressionMatrix matrix = values.matrix();
        try (Writer out = Files.newBufferedWriter(file)) {
            line(out, Stream.concat(Stream.of("UNIQID", "NAME", "GWEIGHT"), matrix.samples().stream()), Stream.empty());
            line(out, Stream.of("EWEIGHT", "", ""), matrix.samples().stream().map(sample -> "1"));
            for (int row = 0; row < matrix.geneCount(); row++) {
                GeneResult gene = values.genes().get(row);
                line(
                        out,
                        Stream.of(gene.gene(), gene.gene() + " (" + title(gene.cluster()) + ")", "1"),
                        numbers(matrix, row));
            }
        }
    }

    /** Version 1.2, which every program that knows the format reads. */
    static void writeGct(ClusteredValues values, Path file) throws IOException {
        ExpressionMatrix matrix = values.matrix();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("#1.2\n" + matrix.geneCount() + "\t" + matrix.sampleCount() + "\n");
            line(out, Stream.concat(Stream.of("Name", "Description"), matrix.samples().stream()), Stream.empty());
            for (int row = 0; row < matrix.geneCount(); row++) {
                line(
                        out,
                        Stream.of(
                                values.genes().get(row).gene(),
                                title(values.genes().get(row).cluster())),
                        numbers(matrix, row));
            }
        }
    }

    private static String title(String cluster) {
        return cluster.matches("[\\d.+]+") ? "cluster " + cluster : cluster;
    }

    private static Stream<String> numbers(ExpressionMatrix matrix, int row) {
        return Arrays.stream(matrix.row(row)).mapToObj(value -> Double.isNaN(value) ? "" : Decimals.exact(value));
    }

    private static void line(Writer out, Stream<String> texts, Stream<String> numbers) throws IOException {
        out.write(Stream.concat(
                        texts.map(text -> Tsv.guarded(
                                text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '))),
                        numbers)
                .collect(Collectors.joining("\t", "", "\n")));
    }
}
