package org.genemix.model.power;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.genemix.api.FitContext;

/**
 * Simulates the next experiment from a pilot's posterior, and analyses it as it grows.
 *
 * @param depths multiples of the pilot's
 */
record NextExperiment(boolean counts, double foldChange, List<Double> depths, double rate) {
    static final List<Integer> REPLICATES = List.of(2, 3, 4, 6, 8, 12, 20);

    /** Above this mean a Poisson count is as good as normal, and far quicker to draw. */
    private static final double NORMAL_COUNT = 30;

    /** With fewer such genes in a draw, there is no share to speak of. */
    private static final double FEWEST_WANTED = 3;

    /** Sums over some draws, indexed [depth][replicates]. */
    static final class Tally {
        private final double[][] found;
        private final double[][] calls;
        private double wanted;
        private int draws;

        private Tally(int depths) {
            found = new double[depths][REPLICATES.size()];
            calls = new double[depths][REPLICATES.size()];
        }

        private Tally add(Tally other) {
            for (int depth = 0; depth < found.length; depth++) {
                for (int size = 0; size < REPLICATES.size(); size++) {
                    found[depth][size] += other.found[depth][size];
                    calls[depth][size] += other.calls[depth][size];
                }
            }
            wanted += other.wanted;
            draws += other.draws;
            return this;
        }

        /** How many genes change by the fold change or more. */
        double wanted() {
            return wanted / draws;
        }

        /** The share of those that is called, in the right direction; NaN if they are too few. */
        double share(int depth, int size) {
            return wanted() < FEWEST_WANTED ? Double.NaN : found[depth][size] / wanted;
        }

        double calls(int depth, int size) {
            return calls[depth][size] / draws;
        }
    }

    /** Each gene has random streams of its own, so that two posteriors of one pilot differ by little chance. */
    Tally simulate(PilotPosterior pilot, int draws, FitContext context) {
        return context
                .supervisor()
                .map(IntStream.range(0, draws).boxed().toList(), draw -> once(pilot, context.derive(draw)))
                .stream()
                .reduce(Tally::add)
                .orElseThrow();
    }

    private Tally once(PilotPosterior pilot, FitContext context) {
        List<PilotPosterior.Truth> truths = IntStream.range(0, pilot.size())
                .mapToObj(gene -> pilot.draw(gene, context.random(gene)))
                .toList();
        IntPredicate large = gene -> Math.abs(truths.get(gene).effect()) >= Math.log(foldChange);
        var tally = new Tally(depths.size());
        tally.draws = 1;
        tally.wanted = IntStream.range(0, truths.size()).filter(large).count();
        for (int depth = 0; depth < depths.size(); depth++) {
            context.supervisor().checkCancelled();
            double[][][] summaries = new double[REPLICATES.size()][3][truths.size()];
            for (int gene = 0; gene < truths.size(); gene++) {
                grow(truths.get(gene), depths.get(depth), context.random(~gene), summaries, gene);
            }
            for (int size = 0; size < summaries.length; size++) {
                double[] differences = summaries[size][1];
                boolean[] called = ModeratedT.calls(
                        summaries[size][0], differences, summaries[size][2], REPLICATES.get(size), rate);
                for (int gene = 0; gene < called.length; gene++) {
                    tally.calls[depth][size] += called[gene] ? 1 : 0;
                    tally.found[depth][size] += called[gene]
                                    && large.test(gene)
                                    && differences[gene] * truths.get(gene).effect() > 0
                            ? 1
                            : 0;
                }
            }
        }
        return tally;
    }

    /** Adds a sample to each group at a time, and notes the gene's level, difference and squares at each size of experiment. */
    private void grow(
            PilotPosterior.Truth truth, double depth, RandomGenerator random, double[][][] summaries, int gene) {
        DoubleSupplier first = logs(truth, -0.5, depth, random);
        DoubleSupplier second = logs(truth, 0.5, depth, random);
        double[] means = new double[2];
        double squares = 0;
        for (int count = 1, size = 0; size < REPLICATES.size(); count++) {
            for (int side = 0; side < 2; side++) {
                double deviation = (side == 0 ? first : second).getAsDouble() - means[side];
                means[side] += deviation / count;
                squares += deviation * deviation * (count - 1) / count;
            }
            if (count == REPLICATES.get(size)) {
                summaries[size][0][gene] = (means[0] + means[1]) / 2;
                summaries[size][1][gene] = means[1] - means[0];
                summaries[size++][2][gene] = squares;
            }
        }
    }

    /** Natural logs of one group's samples. */
    private DoubleSupplier logs(PilotPosterior.Truth truth, double side, double depth, RandomGenerator random) {
        double shift = side * truth.effect();
        if (!counts) {
            return () -> random.nextGaussian(truth.level() + shift, Math.sqrt(truth.noise()));
        }
        UniformRandomProvider source = random::nextLong;
        ContinuousSampler rates = AhrensDieterMarsagliaTsangGammaSampler.of(
                source, 1 / truth.noise(), truth.noise() * depth * truth.level() * Math.exp(shift) / Math.cosh(shift));
        return () -> {
            double mean = Math.max(rates.sample(), 1e-9);
            return Math.log(0.5
                    + (mean < NORMAL_COUNT
                            ? PoissonSampler.of(source, mean).sample()
                            : Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))));
        };
    }
}
