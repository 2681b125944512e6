package org.genemix.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;

/**
 * A model family. Register one as an OSGi service, and its flags, help, result folder and report follow from what it
 * declares here. Implementations hold no state and are called from several threads.
 */
public interface ClusteringModel {
    /** The name on the command line: lower-case letters, digits and hyphens. */
    String id();

    /** One line that says what the family is for. */
    String title();

    /** The paper to cite. */
    String citation();

    /** A paragraph or two of plain text: when to use the family, and what it assumes. */
    String help();

    /** The family's own options. None may have the name of one of the core's, such as {@code group}. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Typical options, one use to an entry, such as {@code --group tissue --clusters 2..8}. */
    default List<String> examples() {
        return List.of();
    }

    /** The kind of values that the family models. The core warns when the data look otherwise. */
    default ValueScale expectedScale(Options options) {
        return ValueScale.LOGGED;
    }

    /** The same, for a family that takes several kinds, where the values are found to be of this one.
     *
     * @since 1.1 */
    default ValueScale expectedScale(Options options, ValueScale found) {
        return expectedScale(options);
    }

    /**
     * True if the family takes counts from which batches were divided out. They are then no whole numbers, and it must allow for
     * the {@link Dataset#removedBatches() cost}. Otherwise the product refuses {@code --remove-batch} on counts.
     *
     * @since 1.1 */
    default boolean takesAdjustedCounts(Options options) {
        return false;
    }

    /**
     * The features of a design that the family allows for itself, as by reading each gene's {@link ExpressionMatrix#fit fit}. Of any
     * other subjects, covariates or reference course, the product subtracts the effects, tells the {@link Dataset#removedBatches() cost},
     * and says so to the user. Batches are always subtracted.
     *
     * @since 1.2
     */
    default Set<Design.Feature> handles() {
        return Set.of();
    }

    /**
     * True if the family models logs, and the product is to take counts and intensities there unasked, as {@code --transform auto}
     * does. Logged counts come with {@link ExpressionMatrix#weights weights}.
     *
     * @since 1.1 */
    default boolean takesAnyScale() {
        return false;
    }

    /** The probability below which a gene is left unassigned, unless the user gives {@code --threshold}.
     *
     * @since 1.2
     */
    default double defaultThreshold() {
        return 0;
    }

    /**
     * False if the family has no number of clusters to search. Each structure is then fitted once, from {@link Start.None}, as a
     * candidate with {@link Candidate#NOT_SEARCHED} clusters, and the options of a search are left out. Nothing else need say so.
     */
    default boolean searchesClusters() {
        return true;
    }

    /** Whether the family can be fitted to these data, judged before any of its options is chosen. */
    default Suitability suitability(Dataset data) {
        return Suitability.suitable();
    }

    /**
     * What the family offers to {@code genemix cluster}; empty if it should run only when the user names it. The product adds the
     * options for the groups, times and batches that it found.
     *
     * @param data with those groups and times, and with the values as they were read
     * @param values what they were taken for; counts may be estimated ones, with fractions
     * @param given those of the family's own options that the user gave
     * @since 1.1 */
    default Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return Optional.empty();
    }

    /**
     * The genes that the family cannot use, by row, each with the reason to show. The core leaves them out of the data
     * that it passes to {@link #pose}. Genes with no value at all never get here.
     */
    default Map<Integer, String> unusableGenes(Dataset data, Options options) {
        return Map.of();
    }

    /**
     * Checks the data and options, and computes what all candidates share.
     *
     * @throws InputException if they do not go together
     */
    Problem pose(Dataset data, Options options);

    /** Draws data from the model, if the family can. */
    default Optional<Simulator> simulator() {
        return Optional.empty();
    }

    /** The properties that this family cannot have, each with the reason to show. */
    default Map<Property, String> exemptions() {
        return Map.of();
    }
}
