package org.genemix.model.randomeffects;

/**
 * {@link ClusterUpdate} in closed form, for complete genes in the design of replicates. In a group of r samples, B⁻¹ has the eigenvalue
 * s = 1 / (φ + r θ_b) for the group's mean, and p = 1 / φ for the r − 1 contrasts. F, Q and H share those directions.
 */
final class ReplicatesUpdate {
    private final Design design;
    private final FastRoute fast;
    private final Cluster old;
    private final double[] sums;
    private final double size;
    private final double[] mean;
    private final double[] effects;
    private final double[] errors;
    private double geneGradient;
    private double geneInformation;
    private double clusterGradient;
    private double clusterInformation;

    /** From the cluster's sums of the features. */
    ReplicatesUpdate(Design design, FastRoute fast, Cluster old, double[] sums) {
        this.design = design;
        this.fast = fast;
        this.old = old;
        this.sums = sums;
        size = sums[sums.length - 1];
        mean = new double[design.samples()];
        effects = new double[design.samples()];
        errors = old.errors.clone();
    }

    Cluster next() {
        if (!(size > 0)) {
            return old;
        }
        for (int group = 0; group < design.parts().size(); group++) {
            update(group);
        }
        return new Cluster(
                mean,
                effects,
                errors,
                VarianceStep.next(
                        old.geneVariance,
                        geneGradient,
                        geneInformation,
                        design.u().size() * size),
                VarianceStep.next(old.clusterVariance, clusterGradient, clusterInformation, effects.length));
    }

    private void update(int group) {
        Part part = design.parts().get(group);
        int r = part.size();
        int own = design.errorClass(part.samples[0]);
        double p = 1 / old.errors[own];
        double s = 1 / (old.errors[own] + r * old.geneVariance);
        // The eigenvalues of MH. Those of Q are θ_c / (1 + θ_c F).
        double theta = old.clusterVariance;
        double ofContrasts = size * p / (1 + theta * size * p);
        double ofMean = size * s / (1 + theta * size * s);
        double beta = Precision.gather(part.u[0], part.samples, sums) / size / r;

        double squares = sums[fast.squaresAt(group)];
        for (int sample : part.samples) {
            double z = ofContrasts * (sums[sample] / size - beta);
            mean[sample] = beta;
            effects[sample] = theta * z;
            clusterGradient += z * z;
            squares += (beta + theta * z) * (size * (beta + theta * z) - 2 * sums[sample]);
        }
        clusterGradient -= (r - 1) * ofContrasts + ofMean;
        clusterInformation += (r - 1) * ofContrasts * ofContrasts + ofMean * ofMean;

        // Σ τ T along the mean, and summed over the contrasts.
        double ofLevels = sums[fast.squaresAt(group) + 1] / r - size * r * beta * beta;
        double alongMean = s * s * (ofLevels + size * theta / (1 + theta * size * s)) - size * s;
        double across = p * p * (squares - ofLevels) + size * (r - 1) * p * (p * theta / (1 + theta * size * p) - 1);
        errors[own] += (alongMean + across) / (p * p * size * r);
        geneGradient += r * alongMean;
        geneInformation += size * r * r * s * s;
    }
}
