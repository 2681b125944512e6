package org.genemix.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.model.lmm.LmmMixture;

/** Times EM inside one warm process, as the peers' scripts do: from the partition by row number modulo K. */
public final class Iterations {
    private static final int CLUSTERS = 12;
    private static final int RUNS = 7;
    private static final long WARM_UP_NANOS = 3_000_000_000L;

    private Iterations() {}

    /** The words: a complete matrix, and the number of iterations. For each number of threads it prints the median run. */
    public static void main(String[] words) throws IOException {
        List<String[]> lines = Files.readAllLines(Path.of(words[0])).stream()
                .map(line -> line.split("\t"))
                .toList();
        List<String> samples = List.of(lines.get(0)).subList(1, lines.get(0).length);
        List<String> genes = lines.stream().skip(1).map(cells -> cells[0]).toList();
        double[][] rows = lines.stream()
                .skip(1)
                .map(cells -> Stream.of(cells)
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        Problem problem = new LmmMixture()
                .pose(
                        Dataset.of(ExpressionMatrix.of(genes, samples, rows), SampleSheet.of(samples)),
                        Options.defaults());
        var start = new Start.Partition(Memberships.ofLabels(
                IntStream.range(0, rows.length).map(gene -> gene % CLUSTERS).toArray(), CLUSTERS));
        for (int threads : List.of(Runtime.getRuntime().availableProcessors(), 1)) {
            try (var workers = new Workers(threads, activity -> {})) {
                FitContext context = FitContext.standalone()
                        .withSupervisor(workers)
                        .withTolerance(0)
                        .withMaxIterations(Integer.parseInt(words[1]));
                var fits = new ArrayList<Fit>();
                double seconds = median(() -> fits.addAll(workers.map(
                        List.of(start), from -> problem.fit(new Candidate("E0-M3", CLUSTERS), from, context))));
                double arithmetic = median(() -> workers.forEach(16, task -> arithmetic()));
                System.out.println(seconds + " " + fits.get(0).iterations() + " "
                        + fits.get(0).logLikelihood() + " " + arithmetic);
            }
        }
    }

    private static double median(Runnable work) {
        for (long began = System.nanoTime(); System.nanoTime() - began < WARM_UP_NANOS; ) {
            work.run();
        }
        return DoubleStream.generate(() -> {
                    long began = System.nanoTime();
                    work.run();
                    return (System.nanoTime() - began) / 1e9;
                })
                .limit(RUNS)
                .sorted()
                .toArray()[RUNS / 2];
    }

    /** Touches no memory, so it shows the most that a second thread can give. */
    private static void arithmetic() {
        double x = 1;
        for (int step = 0; step < 10_000_000; step++) {
            x = x * 0.999_999 + 1e-3;
        }
        if (x < 0) {
            throw new IllegalStateException("this only keeps the loop from being dropped");
        }
    }
}
