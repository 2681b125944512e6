package org.genemix.model.power;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.junit.jupiter.api.Test;

class PosteriorTest {
    private static final int GENES = 6000;
    private static final double FOLD_CHANGE = 1.5;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] deviations = DoubleStream.generate(() -> 0.3 * Math.exp(random.nextGaussian(0, 0.3)))
            .limit(GENES)
            .toArray();
    private final double[] effects = DoubleStream.generate(
                    () -> random.nextDouble() < 0.6 ? 0 : random.nextGaussian(0, 0.7))
            .limit(GENES)
            .toArray();

    /** Log2 values of two groups. */
    private double[][] experiment(int replicates) {
        return IntStream.range(0, GENES)
                .mapToObj(gene -> IntStream.range(0, 2 * replicates)
                        .mapToDouble(sample -> random.nextGaussian(
                                6 + gene % 5 + (sample < replicates ? 0 : effects[gene]), deviations[gene]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** In a real experiment with these genes. */
    private double shareFound(int replicates) {
        double[][] values = experiment(replicates);
        double[][] means = Arrays.stream(values)
                .map(row -> new double[] {
                    Arrays.stream(row, 0, replicates).sum() / replicates,
                    Arrays.stream(row, replicates, row.length).sum() / replicates
                })
                .toArray(double[][]::new);
        boolean[] called = ModeratedT.calls(
                Arrays.stream(means).mapToDouble(own -> (own[0] + own[1]) / 2).toArray(),
                Arrays.stream(means).mapToDouble(own -> own[1] - own[0]).toArray(),
                IntStream.range(0, GENES)
                        .mapToDouble(gene -> IntStream.range(0, 2 * replicates)
                                .mapToDouble(
                                        sample -> Math.pow(values[gene][sample] - means[gene][sample / replicates], 2))
                                .sum())
                        .toArray(),
                replicates,
                0.05);
        return IntStream.range(0, GENES)
                .filter(gene -> Math.pow(2, Math.abs(effects[gene])) >= FOLD_CHANGE)
                .mapToDouble(gene -> called[gene] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void aPilotOfThreePredictsWhatLargerExperimentsFind() {
        List<String> samples = List.of("a", "b", "c", "d", "e", "f");
        Dataset pilot = Dataset.of(
                        ExpressionMatrix.of(Simulator.geneNames(GENES), samples, experiment(3)),
                        SampleSheet.of(samples).with("group", List.of("x", "x", "x", "y", "y", "y")))
                .groupedBy("group");
        Options options = Options.defaults()
                .with(ReplicatePower.METHOD, "posterior")
                .with(ReplicatePower.FOLD_CHANGE, Double.toString(FOLD_CHANGE));
        Table table = new ReplicatePower()
                .pose(pilot, options)
                .fit(new Candidate("posterior", Candidate.NOT_SEARCHED), new Start.None(), FitContext.standalone())
                .findings()
                .tables()
                .get(0);
        for (int row = 2; row < table.rows(); row++) {
            int replicates = (int) table.number("replicates", row);
            assertEquals(
                    DoubleStream.generate(() -> shareFound(replicates))
                            .limit(3)
                            .average()
                            .orElseThrow(),
                    table.number("shareFound", row),
                    0.06,
                    replicates + " replicates");
            assertTrue(table.number("lower", row) <= table.number("shareFound", row) + 1e-9
                    && table.number("shareFound", row) <= table.number("upper", row) + 1e-9);
        }
        assertTrue(assertThrows(
                        InputException.class,
                        () -> new ReplicatePower().pose(pilot, options.with(ReplicatePower.DEPTH, "2")))
                .getMessage()
                .contains("--depth needs counts"));
    }
}
