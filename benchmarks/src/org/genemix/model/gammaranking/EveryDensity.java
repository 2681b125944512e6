package org.genemix.model.gammaranking;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.Simulator;
import org.genemix.api.Start;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;

/** Times the global fit against evaluating every structure's density once, with the same density code. */
public final class EveryDensity {
    private static final int SAMPLED_GENES = 4;

    private EveryDensity() {}

    public static void main(String[] arguments) {
        var model = new GammaRanking();
        Simulator.Simulation drawn = model.simulator()
                .orElseThrow()
                .simulate(arguments[0], 5000, FitContext.standalone().random(0));
        Dataset data = Dataset.of(drawn.matrix(), drawn.samples()).groupedBy("group");
        int threads = Runtime.getRuntime().availableProcessors();
        try (var workers = new Workers(threads, activity -> {})) {
            long start = System.nanoTime();
            var fit = (RankingFit) model.pose(data, Options.defaults())
                    .fit(
                            new Candidate(GammaRanking.GAMMA, Candidate.NOT_SEARCHED),
                            new Start.None(),
                            FitContext.standalone().withSupervisor(workers));
            double whole = (System.nanoTime() - start) / 1e9;
            var blocks = new Blocks(fit.noise().conjugates(), workers);
            var structures = new Structures(blocks.groups(), true);
            List<Integer> sample = IntStream.range(0, SAMPLED_GENES)
                    .map(index -> index * blocks.genes() / SAMPLED_GENES)
                    .boxed()
                    .toList();
            double every = sample.stream()
                            .mapToDouble(gene -> secondsFor(gene, blocks, structures))
                            .average()
                            .orElseThrow()
                    * blocks.genes()
                    / threads;
            System.out.printf(
                    Locale.ROOT,
                    "%s: the whole fit, shapes included, took %.1f s on %d threads, with a gap of %.4f.%nEvery density once would take %.0f s on as many (from %d genes): %.0f times as long.%n",
                    arguments[0],
                    whole,
                    threads,
                    fit.optimalityGap().orElseThrow(),
                    every,
                    SAMPLED_GENES,
                    every / whole);
        }
    }

    /** Listing the structures is not counted, as it could be done once for all genes. */
    private static double secondsFor(int gene, Blocks blocks, Structures structures) {
        var ordering = new OrderingProbability();
        long nanos = 0;
        double sum = 0;
        for (int from = 0; from < structures.limit(); from += 10_000) {
            List<int[]> batch = IntStream.range(from, Math.min(structures.limit(), from + 10_000))
                    .mapToObj(structures::blocks)
                    .toList();
            long start = System.nanoTime();
            for (int[] structure : batch) {
                sum += Densities.log(blocks, structure, gene, ordering);
            }
            nanos += System.nanoTime() - start;
        }
        if (!Double.isFinite(sum)) {
            throw new ArithmeticException("a density of gene " + gene + " is not finite");
        }
        return nanos / 1e9;
    }
}
