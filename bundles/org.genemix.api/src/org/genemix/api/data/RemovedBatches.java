package org.genemix.api.data;

/**
 * Batches whose effects were estimated from each gene and subtracted. Replicates then agree better than their noise warrants, so a
 * family that learns the noise from them must allow for it, or refuse.
 *
 * @param column the sheet's column of batches; where several were removed, or subjects or covariates too, a column that crosses them
 * @param degreesOfFreedom how many each gene's residuals have lost
 * @param varianceInflation the largest factor by which the variance of a difference between two groups has grown; 1 where every
 *     batch has the same share of every group
 * @since 1.1 */
public record RemovedBatches(String column, int degreesOfFreedom, double varianceInflation) {}
