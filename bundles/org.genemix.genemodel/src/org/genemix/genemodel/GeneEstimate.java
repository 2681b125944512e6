package org.genemix.genemodel;

import java.util.List;
import java.util.Optional;

/**
 * What is kept of one gene's fit.
 *
 * @param solution empty if there is no more to it than each group's mean
 * @param profile empty if each group is an axis
 * @param tests one for each term
 */
record GeneEstimate(
        Optional<LinearModel.Solution> solution,
        Optional<Profile> profile,
        double variance,
        double noiseDegrees,
        List<Test> tests) {
    /** NaN if the gene's values say nothing of the term, or nothing shows the noise. */
    record Test(double statistic, int degrees, double pValue) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Profile(double[] coordinates, double[] precisions, boolean isDetermined) {}
}
