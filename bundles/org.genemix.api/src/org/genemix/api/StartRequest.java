package org.genemix.api;

import java.util.random.RandomGenerator;
import org.genemix.api.data.Dataset;

/** What an {@link Initializer} is asked for. The product implements this; plugins do not. */
public interface StartRequest {
    Dataset data();

    Problem problem();

    /** The problem's {@link Problem#profiles() profiles}, computed once and shared: do not change them. */
    double[][] profiles();

    int clusters();

    /** How many partitions to propose, where the method has a choice. */
    int restarts();

    /** The stream for one restart. It depends only on the seed, K and this number. */
    RandomGenerator random(int restart);

    Supervisor supervisor();
}
