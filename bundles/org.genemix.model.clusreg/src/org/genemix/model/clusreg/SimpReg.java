package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.Vectors;

/** The paper's baseline: each gene regressed by itself, with an F test of all its slopes and Benjamini–Hochberg. */
final class SimpReg {
    static final double FALSE_DISCOVERY_RATE = 0.05;
    static final List<String> CALLS = List.of("down", "none", "up");

    private final double[][] coefficients;
    private final double[] pValues;
    private final double[] adjusted;
    private final double[] rise;

    /** {@code metric} gives the precision of the errors up to a factor. */
    SimpReg(Genes genes, Units units, Function<Genes.Cells, Metric> metric) {
        TraitDesign design = units.design();
        coefficients = new double[genes.count()][design.size()];
        pValues = new double[genes.count()];
        for (int from = 0; from < genes.count(); from = genes.runs().end(from)) {
            Metric own = metric.apply(genes.cells(from));
            boolean estimable =
                    SingularOps_DDRM.rank(own.information().copy(), 1e-9 * CommonOps_DDRM.trace(own.information()))
                            == design.size();
            DMatrixRMaj inverse = Matrices.inverse(own.information());
            for (int gene = from; gene < genes.runs().end(from); gene++) {
                Arrays.fill(coefficients[gene], Double.NaN);
                pValues[gene] = estimable ? regress(genes.values(gene), own, inverse, coefficients[gene]) : Double.NaN;
                coefficients[gene] = units.coefficients(coefficients[gene]);
            }
        }
        adjusted = FalseDiscovery.benjaminiHochberg(pValues);
        rise = design.rise();
    }

    /** Sets the coefficients, and returns the p-value. */
    private static double regress(double[] y, Metric metric, DMatrixRMaj inverse, double[] coefficients) {
        double[] g = metric.project(y);
        Matrices.apply(inverse, g, coefficients);
        double squares = Vectors.dot(y, metric.apply(y));
        double total = squares - g[0] * g[0] / metric.information().get(0, 0);
        double residual = Math.max(0, squares - Vectors.dot(g, coefficients));
        int degrees = metric.cells().degrees - g.length;
        // A constant gene leaves only rounding to explain.
        if (degrees < 1 || total <= 1e-13 * squares) {
            return Double.NaN;
        }
        return FDistribution.of(g.length - 1, degrees)
                .survivalProbability(Math.max(0, total - residual) / (g.length - 1) / (residual / degrees));
    }

    double[] coefficients(int gene) {
        return coefficients[gene];
    }

    double p(int gene) {
        return pValues[gene];
    }

    double q(int gene) {
        return adjusted[gene];
    }

    /** For a significant gene, whether its line ends above or below where it begins, along the first trait. */
    String call(int gene) {
        return CALLS.get(
                !(adjusted[gene] <= FALSE_DISCOVERY_RATE) ? 1 : Vectors.dot(rise, coefficients[gene]) < 0 ? 0 : 2);
    }
}
