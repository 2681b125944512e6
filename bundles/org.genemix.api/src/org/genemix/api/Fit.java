package org.genemix.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/**
 * One fitted candidate; immutable. A search keeps hundreds, so a fit should hold only its parameters, and compute
 * memberships and findings when asked.
 */
public interface Fit {
    Candidate candidate();

    /** With every constant. */
    double logLikelihood();

    /** The free parameters, K - 1 weights among them. */
    int parameterCount();

    boolean converged();

    int iterations();

    /** Why the fit is degenerate, if it is. A collapsed fit is never chosen. */
    default Optional<String> collapse() {
        return Optional.empty();
    }

    /** A proven bound on how far the log-likelihood is below its maximum, where the family has one. */
    default OptionalDouble optimalityGap() {
        return OptionalDouble.empty();
    }

    /** All that {@link Problem#restore} needs, in the user's units. */
    Parameters parameters();

    /**
     * The {@link #parameters} with cluster {@code clusters[k]} in place k, if the family can reorder them. Parameters that
     * belong to clusters get bootstrap intervals only then.
     */
    default Optional<Parameters> parametersInOrder(int[] clusters) {
        return Optional.empty();
    }

    /** Each gene's posterior probabilities, or its call. */
    Memberships memberships();

    /** The sum over genes of ln(largest posterior), which ICL uses. */
    default double assignmentLogProbability() {
        return memberships().assignmentLogProbability();
    }

    /** One distinct name for each cluster of {@link #memberships()}. */
    default List<String> clusterNames() {
        return IntStream.rangeClosed(1, candidate().clusters())
                .mapToObj(Integer::toString)
                .toList();
    }

    /**
     * Plain words for clusters whose {@link #clusterNames names} are a notation, by name. They are shown, and the tables keep the names.
     *
     * @since 1.2
     */
    default Map<String, String> clusterTitles() {
        return Map.of();
    }

    /**
     * For each gene, its part of its cluster, counted from 0; the entry of a gene in no cluster is ignored. Empty if the family does
     * not divide its clusters. Asked only of a fit that is shown, and the same context must give the same answer.
     *
     * @since 1.1 */
    default Optional<int[]> subclusters(FitContext context) {
        return Optional.empty();
    }

    /**
     * For each gene, the probability of what the user asks, such as {@code control < high}; empty if the family takes no questions.
     *
     * @throws InputException if the question is not understood; the message says what can be asked
     * @since 1.1 */
    default Optional<double[]> probabilities(String question, FitContext context) {
        return Optional.empty();
    }

    /**
     * This fit, with each gene's probabilities averaged over it and the best fits of other searches of the same problem; empty if the family
     * cannot. Its candidate and likelihood stay, and its {@link #parameters} restore the average. Asked only of a family with an
     * {@link Explorer}, under {@code --searches}.
     *
     * @since 1.2
     */
    default Optional<Fit> averagedWith(List<Fit> others) {
        return Optional.empty();
    }

    /**
     * Genes are not independent, so a family may let criteria weigh the evidence of at most this many. They then see the mean
     * log-likelihood of a gene, times this number.
     *
     * @since 1.1 */
    default int mostIndependentGenes() {
        return Integer.MAX_VALUE;
    }

    /** The family's own sentences, warnings, tables and figures. Asked only of a fit that is shown. */
    default Findings findings() {
        return Findings.none();
    }
}
