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

    @Override
    public List<Memberships> propose(StartRequest request) {
        return new KMeans().propose(request);
    }

    @Override
    public List<Start> select(List<Start> proposals, Trials trials) {
        return trials.run(proposals, ITERATIONS).stream()
                .limit(1)
                .<Start>map(Start.Earlier::new)
                .toList();
    }
}
