package org.genemix.api.data;

import java.util.List;
import java.util.Optional;

/**
 * One gene in the linear model of its experiment, on the log2 scale. The product implements this; plugins do not. Groups are in their
 * {@link Grouping#canonical() canonical} order, and each array is the caller's own.
 *
 * @since 1.2
 */
public interface GeneFit {
    /** The mean in each group, free of batches, covariates and subjects; NaN where the gene's values do not tell it. */
    double[] means();

    /** The axes of the {@link #profile}, which all genes share. */
    ProfileAxes axes();

    /** The profile, on axes along which its noise is all but uncorrelated. */
    double[] profile();

    /** One over the variance of the profile on each axis, if {@link #variance} were 1; 0 where nothing is known. */
    double[] precisions();

    /** In how many independent ways this gene's profile could differ from a flat one. */
    int degrees();

    /** The moderated variance of a cell of weight 1; NaN if nothing shows the noise, as are then the numbers below. */
    double variance();

    /** The degrees of freedom of the {@link #variance}, which may be infinite. */
    double noiseDegrees();

    /** F, against a flat profile. */
    double statistic();

    double pValue();

    /** The false discovery rate that the gene list shows: among all usable genes, and of the term that the user tests. */
    double q();

    /**
     * Of {@link Design#dataSets combined experiments}, the gene's fit in each, where it has one; otherwise no list. The {@link #profile} is
     * then theirs, one after the other, its p-value Fisher's from theirs, and its variance and statistic are NaN.
     */
    default List<Optional<GeneFit>> parts() {
        return List.of();
    }
}
