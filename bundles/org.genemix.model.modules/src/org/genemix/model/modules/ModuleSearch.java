package org.genemix.model.modules;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.FitContext;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;

/**
 * EM in which each gene meets each module as it would be without that gene. First it finds which modules there are, with all variation
 * counted as noise. Then it settles who belongs to them, with only what they leave counted as noise.
 */
final class ModuleSearch {
    /** Seeds get so many rounds to grow before they are judged. */
    private static final int GRACE = 2;

    /** The modules are found once none has gone for so many rounds. */
    private static final int SETTLED = 15;

    private static final int METRICS = 3;
    private static final int ROUNDS_IN_A_METRIC = 5;

    /** The sums of an M-step. */
    private static final class Sums {
        private final double[][] centres;
        private final double[] sizes;
        private final double[] members = new double[Strengths.STEPS + 1];

        Sums(int modules, int axes) {
            centres = new double[modules][axes];
            sizes = new double[modules + 1];
        }

        Sums plus(Sums other) {
            Rows.add(centres, other.centres);
            Vectors.add(sizes, 1, other.sizes);
            Vectors.add(members, 1, other.members);
            return this;
        }
    }

    private final Supervisor supervisor;
    private final int mostRounds;
    private Space space;
    private Mixture mixture;
    private int rounds;
    private boolean isCutShort;

    /** By gene, and then by module. */
    private final float[][] pulls;

    private final float[][] correlations;

    /** @param starts the genes with which each module begins */
    ModuleSearch(Space space, List<int[]> starts, FitContext context) {
        this.space = space;
        supervisor = context.supervisor();
        mostRounds = context.maxIterations();
        pulls = new float[space.genes.length][starts.size()];
        correlations = new float[space.genes.length][starts.size()];
        IntStream.range(0, starts.size())
                .forEach(module -> Arrays.stream(starts.get(module)).forEach(gene -> pulls[gene][module] = 1));
        double[] weights = new double[starts.size() + 1];
        Arrays.setAll(weights, module -> module < starts.size() ? 0.5 / starts.size() : 0.5);
        mixture = new Mixture(centres(starts.size()), weights, Strengths.first(space.dimensions));
    }

    private double[][] centres(int modules) {
        return Rows.of(space.genes).sum(supervisor, modules, space.genes[0].length, (sums, first, genes) -> {
            for (int row = 0; row < genes.length; row++) {
                addPulls(sums, pulls[first + row], genes[row]);
            }
        });
    }

    private static void addPulls(double[][] centres, float[] pulls, double[] gene) {
        for (int module = 0; module < centres.length; module++) {
            if (pulls[module] > 0) {
                Vectors.add(centres[module], pulls[module], gene);
            }
        }
    }

    /** Drops the modules that are not worth their cost; and goes on, or stops sooner, to end with one of these numbers, if any is given. */
    void prune(List<Integer> wanted) {
        for (int settled = -GRACE; settled < SETTLED && mayGoOn(); ) {
            int before = mixture.size();
            Worth worth = expect();
            maximize(kept(worth, settled >= 0, wanted));
            settled = settled >= 0 && mixture.size() < before ? 0 : settled + 1;
        }
    }

    /** Of two neighbours only the poorer may go, as each makes the other look needless. */
    private int[] kept(Worth worth, boolean judges, List<Integer> wanted) {
        double[] ratios = worth.ratios(space);
        double[][] directions =
                Rows.units(Arrays.stream(mixture.centres).map(double[]::clone).toArray(double[][]::new));
        double[][] likeness = Rows.features(directions).multiply(directions);
        IntUnaryOperator neighbour = module -> IntStream.range(0, ratios.length)
                .filter(other -> other != module)
                .reduce((best, other) -> likeness[module][other] > likeness[module][best] ? other : best)
                .orElse(module);
        IntPredicate stays = module -> worth.isLargeEnough(module)
                && (!judges || ratios[module] >= 1 || ratios[module] > ratios[neighbour.applyAsInt(module)]);
        int staying = (int) IntStream.range(0, ratios.length).filter(stays).count();
        int fewest = wanted.isEmpty() ? 0 : Collections.min(wanted);
        boolean surplus = judges
                && staying == ratios.length
                && staying > fewest
                && !wanted.isEmpty()
                && !wanted.contains(staying);
        return IntStream.range(0, ratios.length)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(module -> !stays.test(module))
                        .thenComparingDouble(module -> -ratios[module]))
                .limit(surplus ? staying - 1 : Math.max(staying, fewest))
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    /** Learns the metric anew from what the modules leave, a few times over. */
    void settle() {
        for (int metric = 0; metric < METRICS && mayGoOn(); metric++) {
            expect();
            space = space.around(residuals(), supervisor);
            mixture = new Mixture(
                    centres(mixture.size()),
                    mixture.weights,
                    Strengths.of(space.dimensions, mixture.strengths.prior()));
            for (int round = 0; round < ROUNDS_IN_A_METRIC && mayGoOn(); round++) {
                expect();
                maximize(IntStream.range(0, mixture.size()).toArray());
            }
        }
    }

    private boolean mayGoOn() {
        isCutShort |= mixture.size() > 0 && rounds >= mostRounds;
        return mixture.size() > 0 && !isCutShort;
    }

    /** u − Σ z c m, with m a module's direction. */
    private Rows residuals() {
        double[][] directions =
                Rows.units(Arrays.stream(mixture.centres).map(double[]::clone).toArray(double[][]::new));
        return new Rows(pulls.length, gene -> {
            double[] residual = space.genes[gene].clone();
            double[] odds = new double[directions.length];
            double total = mixture.odds(correlations[gene], odds);
            for (int module = 0; module < odds.length; module++) {
                if (odds[module] >= Mixture.NEGLIGIBLE * total) {
                    Vectors.add(residual, -odds[module] / total * correlations[gene][module], directions[module]);
                }
            }
            return residual;
        });
    }

    private Worth expect() {
        int modules = mixture.size();
        return Rows.of(space.genes)
                .pass(supervisor, () -> new Worth(modules), (worth, first, genes) -> {
                    double[][] products = mixture.products(genes);
                    double[] odds = new double[modules];
                    for (int row = 0; row < genes.length; row++) {
                        float[] own = correlations[first + row];
                        mixture.correlate(products[row], pulls[first + row], own);
                        worth.add(own, odds, mixture.odds(own, odds), mixture.weights[modules]);
                    }
                })
                .stream()
                .reduce(Worth::plus)
                .orElseThrow();
    }

    /** @param kept in ascending order */
    private void maximize(int[] kept) {
        Mixture rest = mixture.select(kept);
        Sums sums = Rows.of(space.genes)
                .pass(supervisor, () -> new Sums(kept.length, space.genes[0].length), (share, first, genes) -> {
                    double[] odds = new double[kept.length];
                    for (int row = 0; row < genes.length; row++) {
                        weigh(first + row, kept, rest, odds, share);
                        addPulls(share.centres, pulls[first + row], genes[row]);
                    }
                })
                .stream()
                .reduce(Sums::plus)
                .orElseThrow();
        mixture = new Mixture(
                sums.centres,
                Strengths.shares(Arrays.stream(sums.sizes).map(size -> size + 1).toArray()),
                rest.strengths.learnt(sums.members));
        rounds++;
    }

    private void weigh(int gene, int[] kept, Mixture rest, double[] odds, Sums sums) {
        float[] own = correlations[gene];
        for (int module = 0; module < kept.length; module++) {
            own[module] = own[kept[module]];
        }
        double perTotal = 1 / rest.odds(own, odds);
        for (int module = 0; module < kept.length; module++) {
            double z = odds[module] * perTotal;
            sums.sizes[module] += z;
            sums.members[Strengths.step(own[module])] += z;
            pulls[gene][module] = rest.pull(z, own[module]);
        }
        sums.sizes[kept.length] += rest.weights[kept.length] * perTotal;
    }

    Modules modules() {
        return new Modules(space.axes(), space.dimensions, mixture);
    }

    int rounds() {
        return rounds;
    }

    boolean isFinished() {
        return !isCutShort;
    }
}
