package org.genemix.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.result.Inputs;

/** Prints the seconds from counts in memory to every gene's tests, in a trial with subjects. Java starts cold. */
public final class SubjectTests {
    private SubjectTests() {}

    private static List<String[]> cells(String file) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .toList();
    }

    public static void main(String[] files) throws IOException {
        List<String[]> counts = cells(files[0]);
        List<String[]> samples = cells(files[1]);
        IntFunction<List<String>> column =
                at -> samples.stream().map(row -> row[at]).toList();
        var matrix = ExpressionMatrix.of(
                counts.stream().map(row -> row[0]).toList(),
                column.apply(0),
                counts.stream()
                        .map(row -> Arrays.stream(row)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new));
        SampleSheet sheet = SampleSheet.of(column.apply(0))
                .with("patient", column.apply(1))
                .with("arm", column.apply(2))
                .with("week", column.apply(3));
        var inputs = new Inputs(matrix, Map.of(), sheet, Map.of(), List.of());
        Options options = Options.defaults()
                .with(DataOptions.GROUP, "arm,week")
                .with(DesignOptions.SUBJECT, "patient")
                .with(DataOptions.TRANSFORM, DataOptions.AUTO);
        try (var workers = new Workers(Runtime.getRuntime().availableProcessors(), activity -> {})) {
            long start = System.nanoTime();
            int tests = Preparation.of(
                            new Preparation.Brief(
                                    inputs,
                                    options,
                                    List.of(),
                                    any -> new Preparation.Needs(
                                            ValueScale.LOGGED, false, EnumSet.allOf(Design.Feature.class))),
                            workers)
                    .usable()
                    .designTests()
                    .orElseThrow()
                    .rows();
            System.out.println((System.nanoTime() - start) / 1e9 + " " + tests);
        }
    }
}
