package org.genemix.model.randomeffects;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** Draws from the three standard designs. The paper has no simulation, so the settings are ours. */
final class RandomEffectsSimulator implements Simulator {
    private static final int GENES = 400;
    private static final double[] WEIGHTS = {0.35, 0.3, 0.2, 0.15};
    private static final double GENE_VARIANCE = 0.15;
    private static final double CLUSTER_VARIANCE = 0.04;
    private static final double ERROR_VARIANCE = 0.25;
    private static final int REPLICATES = 3;
    private static final double[][] GROUP_MEANS = {
        {0, 0, 0, 0}, {0, 1.5, 1.5, 0}, {-1, -0.5, 0.5, 2}, {1.5, 0, -1, -1.5}
    };
    private static final int PERIOD = 60;
    private static final int INTERVAL = 7;
    private static final int TIMES = 18;

    @Override
    public List<Preset> presets() {
        return List.of(
                new Preset(RandomEffects.REPLICATES, "4 clusters over 4 groups of 3 replicates", GENES),
                new Preset(
                        RandomEffects.PERIODIC,
                        "4 clusters, a quarter cycle apart, with a period of 60 over 18 times",
                        GENES),
                new Preset(RandomEffects.TREND, "4 clusters that rise, fall, peak and dip over 18 times", GENES));
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        boolean grouped = preset.equals(RandomEffects.REPLICATES);
        int count = grouped ? REPLICATES * GROUP_MEANS[0].length : TIMES;
        double[][] centres = IntStream.range(0, WEIGHTS.length)
                .mapToObj(k -> IntStream.range(0, count)
                        .mapToDouble(
                                sample -> random.nextGaussian(mean(preset, k, sample), Math.sqrt(CLUSTER_VARIANCE)))
                        .toArray())
                .toArray(double[][]::new);
        double[][] values = new double[genes][count];
        var classes = new ArrayList<String>();
        for (double[] row : values) {
            int k = Simulator.draw(WEIGHTS, random);
            classes.add(Integer.toString(k + 1));
            double own = 0;
            for (int sample = 0; sample < count; sample++) {
                own = sample % (grouped ? REPLICATES : count) == 0
                        ? random.nextGaussian(0, Math.sqrt(GENE_VARIANCE))
                        : own;
                row[sample] = random.nextGaussian(centres[k][sample] + own, Math.sqrt(ERROR_VARIANCE));
            }
        }
        List<String> labels = IntStream.range(0, count)
                .mapToObj(sample -> grouped ? "c" + (sample / REPLICATES + 1) : Integer.toString(sample * INTERVAL))
                .toList();
        List<String> samples = IntStream.range(0, count)
                .mapToObj(sample ->
                        grouped ? labels.get(sample) + "_r" + (sample % REPLICATES + 1) : "t" + labels.get(sample))
                .toList();
        String column = grouped ? "group" : "time";
        List<String> arguments = preset.equals(RandomEffects.PERIODIC)
                ? List.of("--time", column, "--period", Integer.toString(PERIOD))
                : List.of("--" + column, column);
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                SampleSheet.of(samples).with(column, labels),
                classes,
                arguments);
    }

    private static double mean(String preset, int k, int sample) {
        double position = 2.0 * sample / (TIMES - 1) - 1;
        return switch (preset) {
            case RandomEffects.REPLICATES -> GROUP_MEANS[k][sample / REPLICATES];
            case RandomEffects.PERIODIC -> Math.cos(2 * Math.PI * ((double) sample * INTERVAL / PERIOD - k / 4.0));
            default -> (k % 2 == 0 ? 1 : -1) * (k < 2 ? position : 1 - 2 * position * position);
        };
    }
}
