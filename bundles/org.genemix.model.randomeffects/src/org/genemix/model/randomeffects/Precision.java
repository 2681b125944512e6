package org.genemix.model.randomeffects;

import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.genemix.api.data.Vectors;

/**
 * The inverse of A + θ_b UUᵀ + θ_c VVᵀ on a gene's cells, as diag(p) − Σ_j g_j g_jᵀ. Each column of U or V adds one g_j
 * by the Sherman–Morrison formula, and g_j is zero outside the column's part, so solving is linear in the samples.
 */
final class Precision {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private final List<Part> parts;

    /** By sample; 0 for a missing one. */
    private final double[] diagonal;

    /** Indexed [part][j][row in the part]. */
    private final double[][][] terms;

    private final int cells;
    private double logDeterminant;

    /** With {@code clusterVariance} 0 this is B⁻¹, the precision given the cluster's effects. */
    Precision(Design design, Cluster cluster, double clusterVariance, BitSet missing) {
        parts = design.parts();
        diagonal = new double[design.samples()];
        cells = diagonal.length - missing.cardinality();
        terms = new double[parts.size()][][];
        for (int index = 0; index < terms.length; index++) {
            Part part = parts.get(index);
            setDiagonal(design, part, cluster, clusterVariance, missing);
            terms[index] = new double[part.u.length + (clusterVariance > 0 ? part.vSpread.size() : 0)][];
            for (int j = 0; j < terms[index].length; j++) {
                boolean own = j < part.u.length;
                terms[index][j] = term(
                        index,
                        j,
                        own ? part.u[j] : part.vSpread.get(j - part.u.length),
                        own ? cluster.geneVariance : clusterVariance);
            }
        }
    }

    private void setDiagonal(Design design, Part part, Cluster cluster, double clusterVariance, BitSet missing) {
        // Neighbouring samples mostly have the same variance, and logs are dear.
        double last = 1;
        double log = 0;
        for (int row = 0; row < part.size(); row++) {
            int sample = part.samples[row];
            if (!missing.get(sample)) {
                double variance = cluster.errors[design.errorClass(sample)] + clusterVariance * part.vDiagonal[row];
                log = variance == last ? log : Math.log(variance);
                last = variance;
                diagonal[sample] = 1 / variance;
                logDeterminant += log;
            }
        }
    }

    /** (M + θ uuᵀ)⁻¹ = M⁻¹ − θ ttᵀ / (1 + θ uᵀt), with t = M⁻¹u. */
    private double[] term(int part, int earlier, double[] column, double variance) {
        double[] t = solve(part, column, earlier);
        double growth = 1 + variance * Vectors.dot(t, column);
        logDeterminant += Math.log(growth);
        double factor = Math.sqrt(variance / growth);
        for (int row = 0; row < t.length; row++) {
            t[row] *= factor;
        }
        return t;
    }

    /** The precision times a vector, both within one part. */
    double[] solve(int part, double[] vector) {
        return solve(part, vector, terms[part].length);
    }

    private double[] solve(int part, double[] vector, int termCount) {
        int[] samples = parts.get(part).samples;
        double[] result = new double[vector.length];
        for (int row = 0; row < result.length; row++) {
            result[row] = diagonal[samples[row]] * vector[row];
        }
        for (int j = 0; j < termCount; j++) {
            double along = Vectors.dot(terms[part][j], vector);
            for (int row = 0; row < result.length; row++) {
                result[row] -= along * terms[part][j][row];
            }
        }
        return result;
    }

    /** Sets out to the precision times a vector, both over all samples. */
    void solve(double[] vector, double[] out) {
        for (int sample = 0; sample < out.length; sample++) {
            out[sample] = diagonal[sample] * vector[sample];
        }
        for (int part = 0; part < terms.length; part++) {
            int[] samples = parts.get(part).samples;
            for (double[] term : terms[part]) {
                double along = gather(term, samples, vector);
                for (int row = 0; row < term.length; row++) {
                    out[samples[row]] -= along * term[row];
                }
            }
        }
    }

    /** The product of a vector within a part and one over all samples. */
    static double gather(double[] local, int[] samples, double[] whole) {
        double sum = 0;
        for (int row = 0; row < local.length; row++) {
            sum += local[row] * whole[samples[row]];
        }
        return sum;
    }

    /** The normal log density of these residuals, in units that are this many times the working ones. */
    double logDensity(double[] residuals, double logScale) {
        double distance = 0;
        for (int sample = 0; sample < residuals.length; sample++) {
            distance += diagonal[sample] * residuals[sample] * residuals[sample];
        }
        for (int part = 0; part < terms.length; part++) {
            for (double[] term : terms[part]) {
                double along = gather(term, parts.get(part).samples, residuals);
                distance -= along * along;
            }
        }
        return -0.5 * (cells * LOG_TWO_PI + logDeterminant + distance) - cells * logScale;
    }

    double diagonal(int sample) {
        return diagonal[sample];
    }

    /** The live g_j of one part. */
    double[][] terms(int part) {
        return terms[part];
    }

    /** Adds weight times the precision's block for one part. */
    void addTo(DMatrixRMaj sum, int part, double weight) {
        int[] samples = parts.get(part).samples;
        for (int row = 0; row < samples.length; row++) {
            sum.data[row * samples.length + row] += weight * diagonal[samples[row]];
            for (double[] term : terms[part]) {
                for (int column = 0; column < samples.length; column++) {
                    sum.data[row * samples.length + column] -= weight * term[row] * term[column];
                }
            }
        }
    }
}
