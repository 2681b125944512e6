package org.genemix.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Result;
import org.genemix.internal.text.Decimals;
import org.genemix.io.result.Tsv;

/** GMT, CDT and GCT. None of them has quotes, so a tab or a line end within a name becomes a space. */
final class GeneFiles {
    private GeneFiles() {}

    static void writeGmt(Result result, Path file) throws IOException {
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
                                            title(cluster).replace(' ', '_'),
                                            "genemix " + result.family().id()),
                                    genes.stream()),
                            Stream.empty());
                }
            }
        }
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
        return cluster.matches("\\d+") ? "cluster " + cluster : cluster;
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
