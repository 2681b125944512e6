package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genemix.mixture.Block;
import org.genemix.mixture.SphericalCauchy;
import org.genemix.mixture.Step;

/**
 * One iteration. A gene's correlation with a shape is c = μ·Px / s, where m = μ·P and s² = μ²·P − m² are the shape's mean and
 * variance in the gene's metric. So both halves are matrix products, with a few short loops between that the compiler vectorises.
 */
final class ShapeStep implements Step {
    static final double LEAST_VARIANCE = 1e-9;

    /** The most that artanh η moves in one step. */
    private static final double LONGEST_STEP = 0.5;

    /** Up to this d, a density stays within 1e±80, since η ≤ 0.995. */
    private static final int MOST_DIMENSIONS_WITHOUT_LOGS = 60;

    // The block's workspaces.
    private static final int PRODUCTS = 0;
    private static final int MOMENTS = 1;
    private static final int GENES = 2;
    private static final int PULLS = 3;
    private static final int CURVATURES = 4;
    private static final int SLOPES = 5;

    private final ShapeComponents model;
    private final Profiles genes;
    private final List<Shapes.Component> components;
    private final int count;
    private final double[][] shapes;

    /** Each μ, or 0 where no mean is taken off; then each μ². */
    private final double[][] powers;

    ShapeStep(ShapeComponents model, List<Shapes.Component> components) {
        this.model = model;
        this.components = components;
        genes = model.genes();
        count = components.size();
        shapes = new double[count][];
        powers = new double[2 * count][genes.axes];
        for (int k = 0; k < count; k++) {
            shapes[k] = components.get(k).shape;
            powers[k] = genes.areCentred ? shapes[k] : new double[genes.axes];
            multiply(powers[count + k], shapes[k], shapes[k], 1, genes.axes);
        }
    }

    @Override
    public void logDensities(Block block) {
        int length = block.length();
        int dimension = genes.sharedDimension(block.start());
        boolean logs = dimension == 0 || dimension > MOST_DIMENSIONS_WITHOUT_LOGS;
        if (!logs) {
            block.holdsDensities();
        }
        Arrays.fill(block.values(count), logs ? 0 : 1);
        System.arraycopy(
                logs ? genes.flatOdds : genes.flatDensities, block.start(), block.values(count + 1), 0, length);
        if (count == 0) {
            return;
        }
        double[][] own = block.workspace(GENES, 3);
        System.arraycopy(genes.reliabilities, block.start(), own[0], 0, length);
        System.arraycopy(genes.dimensions, block.start(), own[1], 0, length);
        double[][] products = block.workspace(PRODUCTS, count);
        double[][] moments = block.workspace(MOMENTS, 2 * count);
        double[] zeros = new double[2 * count];
        genes.weightedValues.evaluate(block, zeros, shapes, products);
        genes.metrics.evaluate(block, zeros, powers, moments);
        for (int k = 0; k < count; k++) {
            invertDeviations(moments[count + k], moments[k], length);
            multiply(products[k], products[k], moments[count + k], 1, length);
            ratios(block.values(k), products[k], own[0], components.get(k).tightness, length);
            if (logs) {
                block.takeLogs(k);
                multiply(block.values(k), block.values(k), own[1], 0.5, length);
            } else {
                raiseToHalf(block.values(k), dimension, own[2], length);
            }
        }
    }

    /** To the power d/2, by squaring. */
    private static void raiseToHalf(double[] values, int dimension, double[] bases, int length) {
        int exponent = dimension % 2 == 0 ? dimension / 2 : dimension;
        if (dimension % 2 == 1) {
            takeRoots(values, length);
        }
        System.arraycopy(values, 0, bases, 0, length);
        for (int bit = Integer.highestOneBit(exponent) / 2; bit > 0; bit /= 2) {
            multiply(values, values, values, 1, length);
            if ((exponent & bit) != 0) {
                multiply(values, values, bases, 1, length);
            }
        }
    }

    private static void takeRoots(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = Math.sqrt(values[i]);
        }
    }

    /** Turns μ²·P into 1 / s. */
    private static void invertDeviations(double[] squares, double[] means, int length) {
        for (int i = 0; i < length; i++) {
            squares[i] = 1 / Math.sqrt(Math.abs(squares[i] - means[i] * means[i]) + LEAST_VARIANCE);
        }
    }

    private static void multiply(double[] product, double[] a, double[] b, double factor, int length) {
        for (int i = 0; i < length; i++) {
            product[i] = factor * a[i] * b[i];
        }
    }

    /** At the strength e = λη. */
    private static void ratios(
            double[] ratios, double[] correlations, double[] reliabilities, double tightness, int length) {
        for (int i = 0; i < length; i++) {
            ratios[i] = SphericalCauchy.base(tightness * reliabilities[i], correlations[i]);
        }
    }

    /** For each shape: u·Px; then v·P, vc·P and vcm·P; then the score and the information of η. */
    @Override
    public int sumCount() {
        return count * (4 * genes.axes + 2);
    }

    @Override
    public void accumulate(Block block, double[] sums) {
        if (count == 0) {
            return;
        }
        int length = block.length();
        double[][] own = block.workspace(GENES, 3);
        double[][] correlations = block.workspace(PRODUCTS, count);
        double[][] moments = block.workspace(MOMENTS, 2 * count);
        double[][] pulls = block.workspace(PULLS, count);
        double[][] curvatures = block.workspace(CURVATURES, 3 * count);
        double[][] slopes = block.workspace(SLOPES, 2 * count);
        for (int k = 0; k < count; k++) {
            double tightness = components.get(k).tightness;
            double[] z = block.values(k);
            double[] perQ = pulls[k];
            overOneLess(perQ, own[0], correlations[k], tightness, length);
            overOneLess(own[2], own[0], own[0], tightness * tightness, length);
            // The score of η is Σ z d (λc / (1 − ec) − ηλ² / (1 − e²)), and its information about Σ z d λ² / (1 − e²)².
            multiply(slopes[2 * k + 1], z, own[2], 1, length);
            multiply(perQ, z, perQ, 1, length);
            difference(slopes[2 * k], perQ, correlations[k], slopes[2 * k + 1], own[0], tightness, length);
            multiply(slopes[2 * k + 1], slopes[2 * k + 1], own[2], 1, length);
            // u = z d e / ((1 − e c) s), and v = u / s
            multiply(pulls[k], perQ, own[1], tightness, length);
            multiply(pulls[k], pulls[k], moments[count + k], 1, length);
            multiply(curvatures[k], pulls[k], moments[count + k], 1, length);
            multiply(curvatures[count + k], curvatures[k], correlations[k], 1, length);
            multiply(curvatures[2 * count + k], curvatures[count + k], moments[k], 1, length);
        }
        genes.weightedValues.accumulate(block, pulls, sums, 0);
        genes.metrics.accumulate(block, curvatures, sums, count * genes.axes);
        genes.byDimension.accumulate(block, slopes, sums, 4 * count * genes.axes);
    }

    /** λ / (1 − factor · λ · other) */
    private static void overOneLess(
            double[] quotients, double[] reliabilities, double[] other, double factor, int length) {
        for (int i = 0; i < length; i++) {
            quotients[i] = reliabilities[i] / (1 - factor * reliabilities[i] * other[i]);
        }
    }

    /** a b − factor · c d */
    private static void difference(
            double[] result, double[] a, double[] b, double[] c, double[] d, double factor, int length) {
        for (int i = 0; i < length; i++) {
            result[i] = a[i] * b[i] - factor * c[i] * d[i];
        }
    }

    /** Newton-like steps, which the engine halves until the likelihood rises. */
    @Override
    public double[] maximize(double[] sums, double[] sizes) {
        var moved = new ArrayList<Shapes.Component>(count);
        for (int k = 0; k < count; k++) {
            moved.add(moved(k, sums));
        }
        return model.theta(moved);
    }

    private Shapes.Component moved(int k, double[] sums) {
        int axes = genes.axes;
        int part = count * axes;
        Shapes.Component old = components.get(k);
        double[] shape = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            int at = k * axes + axis;
            shape[axis] = old.shape[axis]
                    + (sums[at] - old.shape[axis] * sums[2 * part + at] + sums[3 * part + at])
                            / (sums[part + at] + 1e-9);
        }
        // Fisher scoring in artanh η. The exact information has the factor d / (d + 1).
        double information = sums[4 * part + 2 * k + 1] * (genes.degrees() - 1) / genes.degrees();
        double step = sums[4 * part + 2 * k] / (information * (1 - old.tightness * old.tightness) + 1e-9);
        double shift = Math.tanh(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
        return new Shapes.Component(shape, genes.areCentred, (old.tightness + shift) / (1 + old.tightness * shift), 1);
    }
}
