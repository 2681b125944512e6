package org.genemix.model.gammaranking;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;

/** Draws from the model: structures by their weights, block means from the prior in order, and values around them. */
final class RankingSimulator implements Simulator {
    /**
     * One setting.
     *
     * @param used how many structures have weight; it falls off as 1/rank, from the null structure down
     */
    private record Setting(Preset preset, int groups, Shapes shapes, boolean counts, int used) {}

    private static final int REPLICATES = 3;
    private static final double[] LIBRARY_SIZES = {0.8, 1, 1.25};

    private static final List<Setting> SETTINGS = List.of(
            new Setting(
                    new Preset("intensities", "4 groups of 3, alpha 20, alpha0 2, nu0 200, and 12 orderings", 2000),
                    4,
                    new Shapes(20, 2, 200),
                    false,
                    12),
            new Setting(
                    new Preset("counts", "Poisson counts in 4 groups of 3, alpha0 2, nu0 0.02, and 12 orderings", 2000),
                    4,
                    new Shapes(1, 2, 0.02),
                    true,
                    12),
            new Setting(
                    new Preset(
                            "eight-groups",
                            "The paper's largest size: 8 groups of 3, alpha 100, alpha0 1, nu0 500, and 1,000 orderings",
                            5000),
                    8,
                    new Shapes(100, 1, 500),
                    false,
                    1000),
            new Setting(
                    new Preset("nine-groups", "As eight-groups, with a ninth", 5000),
                    9,
                    new Shapes(100, 1, 500),
                    false,
                    1000));

    @Override
    public List<Preset> presets() {
        return SETTINGS.stream().map(Setting::preset).toList();
    }

    @Override
    public Simulation simulate(String preset, int genes, RandomGenerator random) {
        Setting setting = SETTINGS.get(indexOf(preset));
        List<String> names = IntStream.rangeClosed(1, setting.groups())
                .mapToObj(group -> "c" + group)
                .toList();
        var structures = new Structures(setting.groups(), true);
        List<int[]> used = IntStream.concat(IntStream.of(0), random.ints(1, structures.limit()))
                .distinct()
                .limit(setting.used())
                .mapToObj(structures::blocks)
                .toList();
        double total = IntStream.rangeClosed(1, used.size())
                .mapToDouble(rank -> 1.0 / rank)
                .sum();
        double[] weights = IntStream.rangeClosed(1, used.size())
                .mapToDouble(rank -> 1 / (rank * total))
                .toArray();
        double[][] values = new double[genes][];
        var classes = new ArrayList<String>();
        for (int gene = 0; gene < genes; gene++) {
            int[] blocks = used.get(Simulator.draw(weights, random));
            double[] ranks = IntStream.range(0, names.size())
                    .mapToDouble(group -> IntStream.range(0, blocks.length)
                            .filter(k -> (blocks[k] >> group & 1) != 0)
                            .sum())
                    .toArray();
            classes.add(Orderings.name(names, ranks));
            values[gene] = gene(setting, ranks, blocks.length, random::nextLong);
        }
        int count = names.size() * REPLICATES;
        List<String> samples = IntStream.range(0, count)
                .mapToObj(sample -> names.get(sample / REPLICATES) + "_r" + (sample % REPLICATES + 1))
                .toList();
        SampleSheet sheet = SampleSheet.of(samples)
                .with(
                        "group",
                        IntStream.range(0, count)
                                .mapToObj(sample -> names.get(sample / REPLICATES))
                                .toList());
        return new Simulation(
                ExpressionMatrix.of(Simulator.geneNames(genes), samples, values),
                setting.counts()
                        ? sheet.with(
                                "size",
                                IntStream.range(0, count)
                                        .mapToObj(sample -> Double.toString(LIBRARY_SIZES[sample % REPLICATES]))
                                        .toList())
                        : sheet,
                classes,
                setting.counts()
                        ? List.of("--group", "group", "--observation", GammaRanking.POISSON, "--library-size", "size")
                        : List.of("--group", "group"));
    }

    private static double[] gene(Setting setting, double[] ranks, int blocks, UniformRandomProvider random) {
        Shapes shapes = setting.shapes();
        double[] means = GammaDistribution.of(shapes.alpha0(), 1 / (shapes.alpha0() * shapes.nu0()))
                .createSampler(random)
                .samples(blocks)
                .map(z -> setting.counts() ? z : 1 / z)
                .sorted()
                .toArray();
        return IntStream.range(0, ranks.length * REPLICATES)
                .mapToDouble(sample -> {
                    double mean = means[(int) ranks[sample / REPLICATES]];
                    return setting.counts()
                            ? PoissonDistribution.of(mean * LIBRARY_SIZES[sample % REPLICATES])
                                    .createSampler(random)
                                    .sample()
                            : GammaDistribution.of(shapes.alpha(), mean / shapes.alpha())
                                    .createSampler(random)
                                    .sample();
                })
                .toArray();
    }
}
