package org.genemix.api;

/**
 * What the product expects of every family, and the test kit checks. A family that cannot have one says why in {@link
 * ClusteringModel#exemptions()}. Properties may be added.
 */
public enum Property {
    /** Each gene has posterior probabilities, which sum to one. */
    POSTERIORS,
    /** The clusters do not depend on the order of the genes in the user's file. */
    GENE_ORDER,
    /** The clusters do not depend on the order of the samples in the user's files. */
    SAMPLE_ORDER,
    /** A gene with some missing cells is analysed like any other. */
    MISSING_CELLS,
    /**
     * At given parameters, a gene's posteriors depend on no other gene. The product can then assign new genes: it poses
     * the problem for the old and the new together, and {@link Problem#restore restores} the fit.
     */
    NEW_GENES,
    /**
     * A fit ends at a maximum: making any of its {@link Fit#parameters() parameters} a little larger or smaller does not
     * raise the likelihood. Asked only of a family with a K to search that {@link Problem#maximizesLikelihood() maximises} it.
     */
    MAXIMUM
}
