package org.genemix.model.clusreg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.genemix.api.data.Vectors;

/**
 * The precision S of a gene's errors, for one pattern of missing cells: the inverse of R = σ_g² WWᵀ + D on its cells,
 * with the covariates projected out. It is the same in every cluster, so a gene enters each cluster's density only
 * through g = XᵀSy and yᵀSy. S is never formed: it is a diagonal less one term for each subject and covariate.
 */
final class Metric {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private final TraitDesign design;
    private final Genes.Cells cells;
    private final double[] precision;

    /** For each subject, Σ 1/D over its arrays, and κ = σ_g² / (1 + σ_g² Σ 1/D). */
    private final double[] subjectPrecision;

    private final double[] kappa;
    private final List<double[]> covariateTerms = new ArrayList<>();

    /** The columns of SX. */
    private final double[][] weighted;

    private final DMatrixRMaj information;
    private final double logConstant;

    Metric(TraitDesign design, Genes.Cells cells, double subjectVariance, IntToDoubleFunction errorVariance) {
        this.design = design;
        this.cells = cells;
        precision = new double[design.samples()];
        subjectPrecision = new double[design.subjects()];
        double logDeterminant = 0;
        for (int sample = 0; sample < precision.length; sample++) {
            precision[sample] = cells.present[sample] / errorVariance.applyAsDouble(sample);
            logDeterminant += cells.present[sample] * Math.log(errorVariance.applyAsDouble(sample));
            if (design.subjects() > 0) {
                subjectPrecision[design.subjectOf(sample)] += precision[sample];
            }
        }
        kappa = Arrays.stream(subjectPrecision)
                .map(total -> subjectVariance / (1 + subjectVariance * total))
                .toArray();
        logDeterminant += Arrays.stream(subjectPrecision)
                .map(total -> Math.log1p(subjectVariance * total))
                .sum();
        // The density is that of contrasts free of the covariates Z, whose determinant is |R| |ZᵀR⁻¹Z|.
        for (double[] covariate : cells.covariates) {
            double[] term = apply(covariate);
            double length = Vectors.dot(term, covariate);
            logDeterminant += Math.log(length);
            covariateTerms.add(
                    Arrays.stream(term).map(value -> value / Math.sqrt(length)).toArray());
        }
        logConstant = -0.5 * (cells.degrees * LOG_TWO_PI + logDeterminant);
        weighted = Arrays.stream(design.columns()).map(this::apply).toArray(double[][]::new);
        information = new DMatrixRMaj(
                Arrays.stream(design.columns()).map(this::project).toArray(double[][]::new));
    }

    /** Ordinary least squares. */
    static Metric plain(TraitDesign design, Genes.Cells cells) {
        return new Metric(design, cells, 0, sample -> 1);
    }

    /** Sy */
    double[] apply(double[] y) {
        double[] result = new double[y.length];
        for (int sample = 0; sample < y.length; sample++) {
            result[sample] = precision[sample] * y[sample];
        }
        if (kappa.length > 0) {
            double[] totals = bySubject(result);
            for (int sample = 0; sample < y.length; sample++) {
                result[sample] -=
                        precision[sample] * kappa[design.subjectOf(sample)] * totals[design.subjectOf(sample)];
            }
        }
        covariateTerms.forEach(term -> Bases.add(result, -Vectors.dot(term, y), term));
        return result;
    }

    /** XᵀSy */
    double[] project(double[] y) {
        double[] g = new double[weighted.length];
        for (int term = 0; term < g.length; term++) {
            g[term] = Vectors.dot(weighted[term], y);
        }
        return g;
    }

    /** Wᵀv */
    double[] bySubject(double[] vector) {
        double[] totals = new double[kappa.length];
        for (int sample = 0; sample < vector.length && totals.length > 0; sample++) {
            totals[design.subjectOf(sample)] += vector[sample];
        }
        return totals;
    }

    /** The live columns of SX. */
    double[][] weighted() {
        return weighted;
    }

    /** H = XᵀSX */
    DMatrixRMaj information() {
        return information;
    }

    /** −½ (n ln 2π + ln|R|), for the n contrasts. */
    double logConstant() {
        return logConstant;
    }

    Genes.Cells cells() {
        return cells;
    }

    /** S_aa */
    double diagonal(int sample) {
        double value =
                precision[sample] * (1 - (kappa.length > 0 ? precision[sample] * kappa[design.subjectOf(sample)] : 0));
        for (double[] term : covariateTerms) {
            value -= term[sample] * term[sample];
        }
        return value;
    }

    /** The diagonal of WᵀR⁻¹W, which has no other entries. */
    double[] subjectDiagonal() {
        return IntStream.range(0, kappa.length)
                .mapToDouble(subject -> subjectPrecision[subject] * (1 - kappa[subject] * subjectPrecision[subject]))
                .toArray();
    }

    /** tr WᵀSW */
    double subjectTrace() {
        return Arrays.stream(subjectDiagonal()).sum()
                - covariateTerms.stream()
                        .map(this::bySubject)
                        .mapToDouble(totals -> Vectors.dot(totals, totals))
                        .sum();
    }
}
