package org.genemix.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.output.Parameters;

/** A family bound to one data set and one choice of options. Immutable: candidates are fitted on several threads. */
public interface Problem {
    /** The variants of the model to compare; at least one. */
    List<Structure> structures();

    /**
     * The numbers of clusters to try when the user names none. An empty list says of this problem what
     * {@link ClusteringModel#searchesClusters()} says of all.
     */
    default List<Integer> defaultClusters() {
        return IntStream.rangeClosed(2, 15).boxed().toList();
    }

    /** The family's own search, if it has one. It is used unless the user gives a start.
     *
     * @since 1.1 */
    default Optional<Explorer> explorer() {
        return Optional.empty();
    }

    /** Whether genes of any level may share a cluster. Profiles are then drawn as fold changes, as they are where there is no K.
     *
     * @since 1.1 */
    default boolean ignoresLevel() {
        return false;
    }

    /**
     * Whether a cluster's genes vary together from sample to sample, as in a cohort, and need not differ between groups. The product then
     * shows each cluster's score, traits and hubs in the place of fold changes and their tests.
     *
     * @since 1.2
     */
    default boolean isOfCohort() {
        return false;
    }

    /** The id of the initializer to use when the user names none. */
    default String defaultInitializer() {
        return "short-runs";
    }

    /**
     * One complete vector for each gene, such that alike genes are near in Euclidean distance. Initializers and the
     * search cut partitions from these. Needed only where there is a K to search.
     */
    default double[][] profiles() {
        throw new UnsupportedOperationException("a family with a K to search must give profiles");
    }

    /**
     * Whether a fit never ends below the likelihood of its start. If so, the search sees to it that no model reports a
     * lower likelihood than one nested in it.
     */
    default boolean maximizesLikelihood() {
        return true;
    }

    /** A numeric column of the sample sheet along which profiles are best drawn, such as a trait. */
    default Optional<String> axisColumn() {
        return Optional.empty();
    }

    /** What the user should know about how the data and options were taken. */
    default List<String> warnings() {
        return List.of();
    }

    /**
     * The same problem on a sample of its genes, if the family offers that. With many genes the search then tries its starts there, and
     * {@link #restore restores} the best fit here.
     *
     * @since 1.1 */
    default Optional<Problem> onSample(Dataset sample) {
        return Optional.empty();
    }

    /** Fits one candidate. The same arguments must give the same fit, whatever the number of threads. */
    Fit fit(Candidate candidate, Start start, FitContext context);

    /** The fit that has these {@link Fit#parameters() parameters}, with no iteration. */
    Fit restore(Candidate candidate, Parameters parameters);

    /** The same, for a family in which that takes long enough to share among threads and to cancel.
     *
     * @since 1.1 */
    default Fit restore(Candidate candidate, Parameters parameters, Supervisor supervisor) {
        return restore(candidate, parameters);
    }
}
