package org.genemix.mixture;

import java.util.Optional;
import org.genemix.api.Memberships;
import org.genemix.api.output.Parameters;

/**
 * The component distributions of one candidate on one data set; immutable.
 *
 * <p>Their parameters, called theta here, are one flat array that does not hold the mixing weights. The engine
 * extrapolates in it, so its entries should be of comparable size, and it never changes an array that it passed on.
 */
public interface Components {
    /** The number of free parameters, without the weights. */
    int parameterCount();

    /** Rough but valid parameters for these memberships. The engine refines them with M-steps. */
    double[] guess(Memberships memberships);

    /** Prepares one iteration at these parameters. */
    Step step(double[] theta);

    /** The densities that assign genes in the end, where they are not those of the likelihood. */
    default Densities finalDensities(double[] theta) {
        return step(theta);
    }

    /** Moves extrapolated parameters, in place, to the nearest that are valid. */
    default void constrain(double[] theta) {}

    /** Why these parameters are degenerate, if they are: typically a variance on its floor. */
    default Optional<String> collapse(double[] theta) {
        return Optional.empty();
    }

    /** The parameters of a mixture whose cluster k is cluster {@code sources[k]} of these; there may be more or fewer. */
    double[] selectClusters(double[] theta, int[] sources);

    /** The parameters by name, in the user's units. The engine adds {@code weights}. */
    Parameters describe(double[] theta);

    /** The inverse of {@link #describe}. It also takes what a nested structure with as many clusters described. */
    double[] read(Parameters parameters);

    /** {@link #selectClusters} for a theta that has a part of this width for each cluster, then any shared entries. */
    static double[] selectParts(double[] theta, int width, int clusters, int[] sources) {
        int shared = theta.length - clusters * width;
        double[] selected = new double[sources.length * width + shared];
        for (int k = 0; k < sources.length; k++) {
            System.arraycopy(theta, sources[k] * width, selected, k * width, width);
        }
        System.arraycopy(theta, clusters * width, selected, sources.length * width, shared);
        return selected;
    }
}
