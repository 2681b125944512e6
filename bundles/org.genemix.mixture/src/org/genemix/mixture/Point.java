package org.genemix.mixture;

import java.util.Arrays;
import org.genemix.mixture.kernel.Sums;

/** Mixing weights and component parameters, as one vector to move in. Its arrays are never changed. */
final class Point {
    private final double[] weights;
    private final double[] theta;

    private Point(double[] weights, double[] theta) {
        this.weights = weights;
        this.theta = theta;
    }

    /** With weights in proportion to these positive sizes. */
    static Point of(double[] sizes, double[] theta) {
        double total = Sums.of(sizes, sizes.length);
        double[] weights = new double[sizes.length];
        Arrays.setAll(weights, k -> sizes[k] / total);
        return new Point(weights, theta);
    }

    double[] weights() {
        return weights;
    }

    double[] theta() {
        return theta;
    }

    double[] logWeights() {
        double[] logs = new double[weights.length];
        Arrays.setAll(logs, k -> Math.log(weights[k]));
        return logs;
    }

    /** The valid point nearest to a·p + b·q + c·r, where a + b + c = 1. */
    static Point combine(double a, Point p, double b, Point q, double c, Point r, Components components) {
        double[] weights = new double[p.weights.length];
        // A jump may shrink a cluster, but must not empty it.
        Arrays.setAll(
                weights, k -> Math.max(a * p.weights[k] + b * q.weights[k] + c * r.weights[k], 0.1 * r.weights[k]));
        double[] theta = new double[p.theta.length];
        Arrays.setAll(theta, i -> a * p.theta[i] + b * q.theta[i] + c * r.theta[i]);
        components.constrain(theta);
        return of(weights, theta);
    }

    /** The length of a·p + b·q + c·r. */
    static double norm(double a, Point p, double b, Point q, double c, Point r) {
        return Math.sqrt(
                squares(a, p.weights, b, q.weights, c, r.weights) + squares(a, p.theta, b, q.theta, c, r.theta));
    }

    private static double squares(double a, double[] p, double b, double[] q, double c, double[] r) {
        double sum = 0;
        for (int i = 0; i < p.length; i++) {
            double value = a * p[i] + b * q[i] + c * r[i];
            sum += value * value;
        }
        return sum;
    }

    double distanceTo(Point other) {
        return norm(1, this, -1, other, 0, other);
    }
}
