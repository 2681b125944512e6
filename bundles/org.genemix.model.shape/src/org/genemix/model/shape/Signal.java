package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.Vectors;

/** How much genes change, learnt from all their F statistics as a mixture over the ratio of signal variance to noise variance. */
final class Signal {
    /** The ratios are 0, ½, 1, 2 and so on up to 2^14. */
    private static final int RATIOS = 17;

    /** The first so many ratios count as flat. */
    private static final int FLAT_RATIOS = 2;

    private static final int ROUNDS = 200;
    /** In ln(1 + F). */
    private static final double BIN_WIDTH = 0.01;

    private static final double LEAST_SHARE = 1e-4;
    static final double SIGNIFICANT_Q = 0.05;
    static final double DOUBTFUL_Q = 0.25;

    /** How sure it is that a gene changes, by its false discovery rate. */
    enum Evidence {
        SIGNIFICANT,
        SOME,
        NONE
    }

    /**
     * What one gene's F says.
     *
     * @param flatOdds ln f0(F) − ln f1(F), the densities of flat and of changing genes
     * @param signalShare of its variance between groups, if it changes
     */
    record Verdict(double flatOdds, double signalShare, Evidence evidence) {}

    private final double[] shares = new double[RATIOS];
    private final double[] logScales = IntStream.range(0, RATIOS)
            .mapToDouble(at -> Math.log(1 + ratio(at)))
            .toArray();
    private final double significantP;
    private final double doubtfulP;

    Signal(List<GeneFit> tests) {
        learnShares(tests);
        double[] pValues = tests.stream().mapToDouble(GeneFit::pValue).toArray();
        double[] rates = FalseDiscovery.benjaminiHochberg(pValues);
        DoubleUnaryOperator largestP = rate -> IntStream.range(0, rates.length)
                .filter(gene -> rates[gene] <= rate)
                .mapToDouble(gene -> pValues[gene])
                .max()
                .orElse(rate / rates.length);
        significantP = largestP.applyAsDouble(SIGNIFICANT_Q);
        doubtfulP = largestP.applyAsDouble(DOUBTFUL_Q);
    }

    /** EM. Genes with the same degrees of freedom and nearly the same F count as copies of one, at their mean F. */
    private void learnShares(List<GeneFit> tests) {
        var bins = new LinkedHashMap<List<Long>, List<GeneFit>>();
        for (GeneFit test : tests) {
            bins.computeIfAbsent(
                            List.of(
                                    (long) test.degrees(),
                                    (long) noiseDegrees(test),
                                    Math.round(Math.log1p(test.statistic()) / BIN_WIDTH)),
                            key -> new ArrayList<>())
                    .add(test);
        }
        int[] sizes = bins.values().stream().mapToInt(List::size).toArray();
        double[][] likelihoods = bins.values().stream()
                .map(bin -> likelihoods(
                        bin.get(0), bin.stream().mapToDouble(GeneFit::statistic).sum() / bin.size()))
                .toArray(double[][]::new);
        Arrays.fill(shares, 1.0 / RATIOS);
        for (int round = 0; round < ROUNDS; round++) {
            double[] sums = new double[RATIOS];
            for (int bin = 0; bin < sizes.length; bin++) {
                addTo(sums, likelihoods[bin], sizes[bin] / Vectors.dot(likelihoods[bin], shares));
            }
            Arrays.setAll(shares, at -> shares[at] * sums[at] / tests.size());
        }
    }

    private static void addTo(double[] sums, double[] terms, double factor) {
        for (int at = 0; at < RATIOS; at++) {
            sums[at] += factor * terms[at];
        }
    }

    /** So many are as good as infinite. */
    private static double noiseDegrees(GeneFit test) {
        return Math.min(test.noiseDegrees(), 1e6);
    }

    private static double ratio(int at) {
        return at == 0 ? 0 : Math.scalb(0.25, at);
    }

    /** At ratio g, F / (1 + g) has the F distribution. Relative to the largest. */
    private double[] likelihoods(GeneFit test, double statistic) {
        double scaled = test.degrees() * statistic / noiseDegrees(test);
        double[] own = new double[RATIOS];
        double largest = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < RATIOS; at++) {
            own[at] = -0.5
                    * (test.degrees() * logScales[at]
                            + (test.degrees() + noiseDegrees(test)) * Math.log(1 + scaled / (1 + ratio(at))));
            largest = Math.max(largest, own[at]);
        }
        for (int at = 0; at < RATIOS; at++) {
            own[at] = Math.exp(own[at] - largest);
        }
        return own;
    }

    /** The estimated share of flat genes. */
    double flatShare() {
        return Arrays.stream(shares, 0, FLAT_RATIOS).sum();
    }

    Verdict of(GeneFit test) {
        double[] own = likelihoods(test, test.statistic());
        double[] densities = new double[2];
        double[] totals = new double[2];
        double signal = 0;
        for (int at = 0; at < RATIOS; at++) {
            int kind = at < FLAT_RATIOS ? 0 : 1;
            double share = shares[at] + LEAST_SHARE;
            densities[kind] += share * own[at];
            totals[kind] += share;
            signal += kind * share * own[at] * ratio(at) / (1 + ratio(at));
        }
        double p = test.pValue();
        return new Verdict(
                Math.max(Profiles.NEVER_FLAT, Math.log(densities[0] / totals[0]) - Math.log(densities[1] / totals[1])),
                signal / densities[1],
                p <= significantP ? Evidence.SIGNIFICANT : p <= doubtfulP ? Evidence.SOME : Evidence.NONE);
    }
}
