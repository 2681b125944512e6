package org.genemix.validation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Table;
import org.genemix.core.request.LoadedFiles;

/**
 * Predicts from a pilot, then runs the larger experiments and counts. In each, a gene is called where its |Z|, as the
 * product computes it from that experiment, exceeds the cutoff: that experiment's own, or the one that the pilot predicted.
 */
final class PowerStudy {
    private static final int GENES = 10_000;
    private static final int RUNS = 10;
    private static final int CHANGED = 2000;
    private static final String OPTIONS = "--group group --type1-error 0.001 --fold-change 1.5";

    private PowerStudy() {}

    static void run(Product product) {
        Tally.header(
                "A 1.5-fold change at a type I error of 0.001: mean of " + RUNS + " pilots of " + GENES + " genes",
                "genes' SDs",
                "pilot",
                "replicates",
                "predicted power",
                "real power, own cutoff",
                "real power, predicted cutoff",
                "real type I error, predicted cutoff");
        study(product, "equal", 0, 2);
        study(product, "equal", 0, 4);
        study(product, "uneven", 0.4, 4);
    }

    private static void study(Product product, String name, double unevenness, int pilot) {
        int[] sizes = {pilot, 2 * pilot, 4 * pilot};
        double[][] sums = new double[sizes.length][4];
        for (int run = 0; run < RUNS; run++) {
            var random = new SplittableRandom(run);
            double[] deviations = DoubleStream.generate(() -> 0.4 * Math.exp(random.nextGaussian(0, unevenness)))
                    .limit(GENES)
                    .toArray();
            Table predicted = Tally.table(
                    product.fit("replicate-power", experiment(deviations, pilot, random), OPTIONS), "power");
            for (int at = 0; at < sizes.length; at++) {
                int replicates = sizes[at];
                int row = IntStream.range(0, predicted.rows())
                        .filter(index -> predicted.number("replicates", index) == replicates)
                        .findFirst()
                        .orElseThrow();
                double cutoff = predicted.number("cutoff", row);
                Table calls = Tally.table(
                        product.fit("replicate-power", experiment(deviations, replicates, random), OPTIONS), "calls");
                ToDoubleFunction<IntStream> called =
                        genes -> genes.map(gene -> Math.abs(calls.number("Z", gene)) > cutoff ? 1 : 0)
                                        .average()
                                        .orElseThrow()
                                / RUNS;
                sums[at][0] += predicted.number("power", row) / RUNS;
                sums[at][1] += called.applyAsDouble(IntStream.range(0, CHANGED));
                sums[at][3] += IntStream.range(0, CHANGED)
                                .filter(gene -> !calls.text("call", gene).equals("unchanged"))
                                .count()
                        / (double) CHANGED
                        / RUNS;
                sums[at][2] += called.applyAsDouble(IntStream.range(CHANGED, GENES));
            }
        }
        IntStream.range(0, sizes.length)
                .forEach(at -> Tally.row(
                        name,
                        pilot,
                        sizes[at],
                        Tally.fixed(sums[at][0], 3),
                        Tally.fixed(sums[at][3], 3),
                        Tally.fixed(sums[at][1], 3),
                        Tally.fixed(sums[at][2], 4)));
    }

    /** The first genes change, half up and half down. */
    private static LoadedFiles experiment(double[] deviations, int replicates, RandomGenerator random) {
        double change = Math.log(1.5) / Math.log(2);
        double[][] values = IntStream.range(0, GENES)
                .mapToObj(gene -> IntStream.range(0, 2 * replicates)
                        .mapToDouble(sample -> random.nextGaussian(
                                5
                                        + gene % 997 / 100.0
                                        + (gene < CHANGED && sample >= replicates ? (gene % 2 * 2 - 1) * change : 0),
                                deviations[gene]))
                        .toArray())
                .toArray(double[][]::new);
        List<String> samples = IntStream.range(0, 2 * replicates)
                .mapToObj(sample -> "s" + sample)
                .toList();
        return LoadedFiles.of(
                ExpressionMatrix.of(Simulator.geneNames(GENES), samples, values),
                SampleSheet.of(samples)
                        .with(
                                "group",
                                IntStream.range(0, 2 * replicates)
                                        .mapToObj(sample -> sample < replicates ? "a" : "b")
                                        .toList()));
    }
}
