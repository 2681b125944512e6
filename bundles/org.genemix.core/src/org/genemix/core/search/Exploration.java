package org.genemix.core.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.genemix.api.Explorer;
import org.genemix.api.Fit;
import org.genemix.api.Supervisor;
import org.genemix.result.Shard;

/** Runs the passes of a family's own search. They are independent, so threads and shards divide them. */
record Exploration(Explorer explorer, SearchPlan plan, BestFits bestFits, Supervisor supervisor) {
    /** A pass tries many starts of its own, and costs about as much as this many restarts at every K. */
    static final int RESTARTS_PER_PASS = 5;

    /** The fits of each of this part's passes. */
    List<List<Fit>> run(Shard.Part part, SearchListener listener) {
        List<Integer> passes = IntStream.range(
                        0, Math.max(plan.searches(), (plan.restarts() + RESTARTS_PER_PASS - 1) / RESTARTS_PER_PASS))
                .filter(part::owns)
                .boxed()
                .toList();
        supervisor.report("searching for clusters");
        listener.progressed(0, passes.size());
        var done = new AtomicInteger();
        return supervisor.map(passes, pass -> {
            List<Fit> fits = pass(pass);
            listener.progressed(done.incrementAndGet(), passes.size());
            return fits;
        });
    }

    List<Fit> pass(int number) {
        List<Fit> fits = explorer.explore(
                plan.clusters(),
                bestFits.context()
                        .derive(number)
                        .withTolerance(plan.tolerance())
                        .withMaxIterations(plan.maxIterations()));
        if (fits.isEmpty()) {
            throw new IllegalStateException("a pass of its search gave no fit");
        }
        return fits;
    }

    /** The consensus of the best fit of each of the best passes. */
    CandidateFit consensus(List<List<Fit>> passes) {
        Comparator<Fit> byScore = Comparator.comparingDouble(bestFits::score);
        Fit fit = Consensus.of(passes.stream()
                .flatMap(pass -> pass.stream().filter(own -> own.collapse().isEmpty()).min(byScore).stream())
                .sorted(byScore)
                .limit(plan.searches())
                .toList());
        return new CandidateFit(fit.candidate(), Optional.of(fit), "", bestFits.score(fit), plan.tolerance());
    }
}
