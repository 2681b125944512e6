package org.genemix.initializers;

import java.util.List;
import org.genemix.api.Initializer;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.StartRequest;
import org.genemix.api.Trials;

/** Gives each k-means partition ten iterations, and lets the best go on (Biernacki, Celeux and Govaert 2003). */
public final class ShortRuns implements Initializer {
    private static final int ITERATIONS = 10;

    /** With this many genes, a heat of a few iterations decides which starts are worth the rest. */
    private static final int MANY_GENES = 5000;

    private static final int HEAT = 2;
    private static final int FINALISTS = 3;

    @Override
    public List<Memberships> propose(StartRequest request) {
        return new KMeans().propose(request);
    }

    @Override
    public List<Start> select(List<Start> proposals, Trials trials) {
        boolean costly = proposals.size() > FINALISTS
                && proposals.get(0) instanceof Start.Partition partition
                && partition.memberships().genes() > MANY_GENES;
        return costly
                ? best(1, best(FINALISTS, proposals, HEAT, trials), ITERATIONS - HEAT, trials)
                : best(1, proposals, ITERATIONS, trials);
    }

    private static List<Start> best(int count, List<Start> starts, int iterations, Trials trials) {
        return trials.run(starts, iterations).stream()
                .limit(count)
                .<Start>map(Start.Earlier::new)
                .toList();
    }
}
