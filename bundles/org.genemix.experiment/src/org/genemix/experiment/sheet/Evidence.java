package org.genemix.experiment.sheet;

/**
 * What the genes say of a column.
 *
 * @param share of the residual variance that it explains, beyond chance; the mean over genes
 * @param isBroad whether it moves most genes. Subjects and batches do, but so do many real treatments
 */
record Evidence(double share, double pValue, boolean isBroad) {
    static final Evidence NONE = new Evidence(0, 1, false);
    /** A share of the variance that no trait of a cohort explains. */
    static final double MUCH = 0.25;
    /** Evidence is clear at this p, if it also explains this share of the variance. */
    private static final double CLEAR = 0.01;

    boolean isClear() {
        return isClearAmong(1);
    }

    /** Where it is the best of so many tries. */
    boolean isClearAmong(int tries) {
        return pValue * tries <= CLEAR && share >= CLEAR;
    }
}
