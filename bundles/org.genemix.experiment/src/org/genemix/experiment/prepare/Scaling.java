package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Statistics;
import org.genemix.internal.text.Decimals;

/** The steps that change each gene by itself. */
public final class Scaling {

    private static final double LOG_TWO = Math.log(2);

    /** 2 to this power is far above any intensity, so such a value was never a log. */
    private static final double LARGEST_EXPONENT = 100;

    private Scaling() {}

    static ExpressionMatrix map(ExpressionMatrix matrix, DoubleUnaryOperator function) {
        return matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            Arrays.setAll(row, sample -> function.applyAsDouble(row[sample]));
            return row;
        });
    }

    static double log2(double value) {
        // Exact at powers of two.
        int exponent = Math.getExponent(value);
        return exponent + Math.log(Math.scalb(value, -exponent)) / LOG_TWO;
    }

    /** A value that has no such transform becomes missing. */
    static ExpressionMatrix transform(ExpressionMatrix matrix, String name) {
        return map(
                matrix,
                switch (name) {
                    case DataOptions.LOG2 -> value -> value > 0 ? log2(value) : Double.NaN;
                    case DataOptions.LOG2P1 -> value -> value >= 0 ? log2(value + 1) : Double.NaN;
                    default -> value -> value <= LARGEST_EXPONENT ? Math.pow(2, value) : Double.NaN;
                });
    }

    static void requireTransformable(ExpressionMatrix matrix, String name) {
        if (name.equals(DataOptions.EXP2)) {
            requireAll(
                    matrix,
                    name,
                    value -> !(value > LARGEST_EXPONENT),
                    "far too large for a log",
                    "If the data are not logged, leave the option out.");
            return;
        }
        requireAll(
                matrix,
                name,
                value -> !(value < 0),
                "negative",
                "If the data are already logged, leave the option out; if they are intensities less a background, add --floor 1.");
        if (name.equals(DataOptions.LOG2)) {
            requireAll(matrix, name, value -> value != 0, "zero", "For counts use --transform log2p1.");
        }
    }

    private static void requireAll(
            ExpressionMatrix matrix, String transform, DoublePredicate valid, String what, String remedy) {
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            for (int sample = 0; sample < matrix.sampleCount(); sample++) {
                if (!valid.test(matrix.value(gene, sample))) {
                    throw new InputException("--transform " + transform + ": some values are " + what + ", such as "
                            + Decimals.brief(matrix.value(gene, sample)) + " for "
                            + matrix.genes().get(gene) + " in "
                            + matrix.samples().get(sample) + ". " + remedy);
                }
            }
        }
    }

    /** Each gene less its mean. */
    public static ExpressionMatrix centered(ExpressionMatrix matrix) {
        return scaled(matrix, row -> 1);
    }

    /** Each gene less its mean and over its SD. A constant gene becomes missing. */
    static ExpressionMatrix standardized(ExpressionMatrix matrix) {
        return scaled(matrix, row -> Statistics.isConstant(row) ? Double.NaN : Math.sqrt(Statistics.variance(row)));
    }

    private static ExpressionMatrix scaled(ExpressionMatrix matrix, ToDoubleFunction<double[]> divisor) {
        return matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            double mean = Statistics.mean(row);
            double scale = divisor.applyAsDouble(row);
            Arrays.setAll(row, sample -> (row[sample] - mean) / scale);
            return row;
        });
    }
}
