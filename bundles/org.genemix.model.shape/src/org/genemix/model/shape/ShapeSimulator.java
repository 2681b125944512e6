package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.genemix.api.SetAside;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** Stress responses in two strains. A gene is its cluster's curve and a deviation of its own, at its own level and size. */
final class ShapeSimulator implements Simulator {
    private static final Preset COUNTS = new Preset(
            "counts",
            "Negative-binomial counts of 2 strains at 5 times in 3 replicates, with 5 clusters, and flat and scattered genes",
            2000);
    private static final Preset ARRAYS = new Preset(
            "arrays",
            "The same experiment as log intensities, with 2 to 4 replicates and 3% of the cells missing",
            1000);
    private static final Preset NOISE = new Preset("noise", "Counts of that design in which no gene changes", 5000);

    private static final List<String> STRAINS = List.of("wt", "mutant");
    private static final List<Integer> MINUTES = List.of(0, 15, 30, 60, 120);

    /** In the wild type and then the mutant: an early peak, a late rise, a fall, a rise that needs the wild type, and a strain effect. */
    private static final double[][] CURVES = {
        {0, 1, 0.7, 0.2, 0, 0, 1, 0.7, 0.2, 0},
        {0, 0, 0.2, 0.7, 1, 0, 0, 0.2, 0.7, 1},
        {0, -0.6, -1, -0.8, -0.5, 0, -0.6, -1, -0.8, -0.5},
        {0, 0.5, 1, 1, 0.8, 0, 0, 0.1, 0.1, 0},
        {0, 0, 0, 0, 0, 0.8, 0.8, 0.8, 0.8, 0.8}
    };

    /** Of the clusters, the scattered genes and the flat ones. */
    private static final double[] SHARES = {0.14, 0.11, 0.12, 0.08, 0.06, 0.04, 0.45};

    private static final int SCATTERED = CURVES.length;
    private static final int FLAT = CURVES.length + 1;
    private static final double DEVIATION = 0.08;

    @Override
    public List<Preset> presets() {
        return List.of(COUNTS, ARRAYS, NOISE);
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        boolean counts = !preset.equals(ARRAYS.name());
        int[] groupOf = IntStream.range(0, CURVES[0].length)
                .flatMap(group -> IntStream.generate(() -> group).limit(counts ? 3 : 2 + group % 3))
                .toArray();
        List<String> strains = Arrays.stream(groupOf)
                .mapToObj(group -> STRAINS.get(group / MINUTES.size()))
                .toList();
        List<Integer> times = Arrays.stream(groupOf)
                .mapToObj(group -> MINUTES.get(group % MINUTES.size()))
                .toList();
        List<String> groups = IntStream.range(0, groupOf.length)
                .mapToObj(sample -> strains.get(sample) + "_" + times.get(sample) + "min")
                .toList();
        List<String> samples = IntStream.range(0, groupOf.length)
                .mapToObj(sample -> groups.get(sample) + "_r" + (sample - groups.indexOf(groups.get(sample)) + 1))
                .toList();
        double[] depths = random.doubles(groupOf.length, 0.6, 1.5).toArray();

        double[][] values = new double[genes][];
        var classes = new ArrayList<String>();
        for (int gene = 0; gene < genes; gene++) {
            int kind = preset.equals(NOISE.name()) ? FLAT : Simulator.draw(SHARES, random);
            classes.add(
                    kind == FLAT
                            ? SetAside.FLAT.note()
                            : kind == SCATTERED ? SetAside.SCATTERED.note() : Integer.toString(kind + 1));
            double size = 2 * Math.exp(random.nextGaussian(0, 0.4));
            double level = random.nextGaussian(7.5, 1.7);
            double[] logs = IntStream.range(0, CURVES[0].length)
                    .mapToDouble(group -> level
                            + (kind == FLAT
                                    ? 0
                                    : size
                                            * (kind == SCATTERED
                                                    ? random.nextGaussian(0, 0.4)
                                                    : random.nextGaussian(CURVES[kind][group], DEVIATION))))
                    .toArray();
            double noise = 0.2 * Math.exp(random.nextGaussian(0, 0.3));
            values[gene] = IntStream.range(0, groupOf.length)
                    .mapToDouble(sample -> counts
                            ? count(depths[sample] * Math.pow(2, logs[groupOf[sample]]), noise, random::nextLong)
                            : random.nextDouble() < 0.03
                                    ? Double.NaN
                                    : random.nextGaussian(logs[groupOf[sample]], 1.5 * noise))
                    .toArray();
        }
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                SampleSheet.of(samples)
                        .with("group", groups)
                        .with("strain", strains)
                        .with("time", times.stream().map(time -> time + " min").toList()),
                classes,
                List.of("--group", "group", "--time", "time"));
    }

    /** Poisson around a gamma variable with this mean and coefficient of variation. */
    private static double count(double mean, double variation, UniformRandomProvider random) {
        double rate = GammaDistribution.of(1 / (variation * variation), mean * variation * variation)
                .createSampler(random)
                .sample();
        return PoissonDistribution.of(rate).createSampler(random).sample();
    }
}
