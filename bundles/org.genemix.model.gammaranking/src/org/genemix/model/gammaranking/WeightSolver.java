package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Supervisor;

/**
 * Finds the mixing weights that maximise the likelihood over some columns.
 *
 * <p>It maximises Σ_g ln p_g − G Σ π over π ≥ 0, whose optimum has Σ π = 1. Sweeps of one weight at a time find which
 * weights are zero; Newton steps on the others, solved by conjugate gradients, then converge where EM would need tens
 * of thousands of iterations. The problem is concave, so the gradient bounds the distance from the optimum.
 */
final class WeightSolver {
    private static final int MOST_STEPS = 2000;
    private static final int SWEEPS_PER_STEP = 2;
    private static final int MOST_CONJUGATE_GRADIENTS = 60;
    private static final int MOST_HALVINGS = 8;

    private final List<Column> columns;
    private final int genes;
    private final Supervisor supervisor;
    private double[] weights;
    private double[] mixture;

    /** Every gene must have a density in some column of positive weight. */
    WeightSolver(List<Column> columns, double[] start, int genes, Supervisor supervisor) {
        this.columns = columns;
        this.genes = genes;
        this.supervisor = supervisor;
        weights = start.clone();
        mixture = mix(weights);
    }

    /** Iterates until the log-likelihood is proven to be this close to its maximum; returns the distance proven. */
    double solve(double tolerance) {
        for (int step = 0; ; step++) {
            double[] sums = normalisedSums();
            // With max_η (1/G) Σ_g p(x_g|η)/p(x_g) = 1 + δ, the maximum is within G ln(1 + δ).
            double gap = Math.max(0, genes * Math.log(Arrays.stream(sums).max().orElseThrow() / genes));
            if (gap <= tolerance || step == MOST_STEPS) {
                return gap;
            }
            int[] active = IntStream.range(0, sums.length)
                    .filter(j -> weights[j] > 0 || sums[j] > genes)
                    .toArray();
            for (int sweep = 0; sweep < SWEEPS_PER_STEP; sweep++) {
                supervisor.checkCancelled();
                Arrays.stream(active).forEach(this::adjust);
            }
            newtonStep();
        }
    }

    /** Scales the weights to sum to 1, and returns Σ_g p(x_g|η)/p(x_g) for each column. */
    double[] normalisedSums() {
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, j -> weights[j] / total);
        mixture = mix(weights);
        double[] inverse = inverseMixture();
        return columns.stream().mapToDouble(column -> column.dot(inverse)).toArray();
    }

    private double[] mix(double[] factors) {
        double[] sum = new double[genes];
        for (int j = 0; j < factors.length; j++) {
            if (factors[j] != 0) {
                columns.get(j).addTo(sum, factors[j]);
            }
        }
        return sum;
    }

    /** One weight's Newton step, in a form that never overshoots so far as to lower the likelihood. */
    private void adjust(int j) {
        Column column = columns.get(j);
        double sum = 0;
        double curvature = 0;
        double largest = 0;
        for (int at = 0; at < column.genes.length; at++) {
            double ratio = column.densities[at] / mixture[column.genes[at]];
            sum += ratio;
            curvature += ratio * ratio;
            largest = ratio > largest ? ratio : largest;
        }
        double gradient = sum - genes;
        // Upwards, 1/sum is concave in the weight, so its Newton step falls short. Downwards, the damping keeps each
        // gene's density positive.
        double move = gradient > 0 ? gradient / curvature * sum / genes : gradient / (curvature - gradient * largest);
        move = curvature > 0 ? Math.max(-weights[j], move) : -weights[j];
        if (move != 0) {
            weights[j] += move;
            column.addTo(mixture, move);
        }
    }

    private void newtonStep() {
        mixture = mix(weights);
        double[] direction = newtonDirection();
        double before = objective(weights, mixture);
        double length = 1;
        for (int halving = 0; halving <= MOST_HALVINGS; halving++, length /= 2) {
            double step = length;
            double[] moved = IntStream.range(0, weights.length)
                    .mapToDouble(j -> Math.max(0, weights[j] + step * direction[j]))
                    .toArray();
            double[] mixed = mix(moved);
            if (objective(moved, mixed) >= before) {
                weights = moved;
                mixture = mixed;
                return;
            }
        }
    }

    private double objective(double[] factors, double[] mixed) {
        return Arrays.stream(mixed).map(Math::log).sum()
                - genes * Arrays.stream(factors).sum();
    }

    /** Solves H d = gradient for the positive weights, with H = Σ_g r_g r_gᵀ, preconditioned by its diagonal. */
    private double[] newtonDirection() {
        double[] inverse = inverseMixture();
        int size = weights.length;
        int[] free = IntStream.range(0, size).filter(j -> weights[j] > 0).toArray();
        double[] residual = new double[size];
        double[] diagonal = new double[size];
        double[] search = new double[size];
        double[] direction = new double[size];
        double norm = 0;
        for (int j : free) {
            Column column = columns.get(j);
            for (int at = 0; at < column.genes.length; at++) {
                double ratio = column.densities[at] * inverse[column.genes[at]];
                residual[j] += ratio;
                diagonal[j] += ratio * ratio;
            }
            residual[j] -= genes;
            search[j] = residual[j] / diagonal[j];
            norm += residual[j] * search[j];
        }
        double enough = 1e-4 * norm;
        double[] product = new double[size];
        for (int iteration = 0; iteration < MOST_CONJUGATE_GRADIENTS && norm > enough; iteration++) {
            supervisor.checkCancelled();
            double[] change = mix(search);
            Arrays.setAll(change, gene -> change[gene] * inverse[gene] * inverse[gene]);
            double curvature = 0;
            for (int j : free) {
                product[j] = columns.get(j).dot(change);
                curvature += search[j] * product[j];
            }
            double next = 0;
            double overshoot = 0;
            for (int j : free) {
                direction[j] += norm / curvature * search[j];
                residual[j] -= norm / curvature * product[j];
                next += residual[j] * residual[j] / diagonal[j];
                overshoot += weights[j] + direction[j] < 0 ? Math.pow(weights[j] + direction[j], 2) * diagonal[j] : 0;
            }
            for (int j : free) {
                search[j] = residual[j] / diagonal[j] + next / norm * search[j];
            }
            // Going on is futile once cutting the step off at zero would cost more than is left to gain.
            norm = overshoot > next ? 0 : next;
        }
        return direction;
    }

    double[] weights() {
        return weights.clone();
    }

    /** 1/p_g, in the columns' units. */
    double[] inverseMixture() {
        return Arrays.stream(mixture).map(density -> 1 / density).toArray();
    }

    /** Σ ln p_g, in the columns' units. */
    double logLikelihood() {
        return Arrays.stream(mixture).map(Math::log).sum();
    }
}
