package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.VariancePrior;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;

/** Checks the model's assumption about replicates: a constant CV for intensities, and Poisson variation for counts. */
final class Diagnostics {
    private static final int MOST_POINTS = 3000;
    private static final int QUANTILES = 199;

    /** χ² is a poor guide for smaller counts. */
    private static final double LEAST_MEAN_COUNT = 5;

    private static final double OVERDISPERSED = 1.25;

    private static final int GENES_TO_JUDGE = 500;

    /** A prior of so few degrees of freedom lets the middle 80% of the variances span more than a factor of 3. */
    private static final double UNEVEN_DEGREES = 10;

    /**
     * One gene's variation within groups.
     *
     * @param squaredCv the pooled Σ ((x − expected) / expected)² over its degrees of freedom
     * @param pearson Σ (x − expected)² / expected
     */
    private record Spread(double mean, double squaredCv, double pearson, int degrees) {}

    private final ExpressionMatrix matrix;
    private final List<int[]> groups;
    private final double[] sizes;
    private final boolean counts;
    private final List<Spread> spreads;

    Diagnostics(ExpressionMatrix matrix, Grouping grouping, double[] sizes) {
        this.matrix = matrix;
        this.sizes = sizes;
        groups = IntStream.range(0, grouping.size()).mapToObj(grouping::members).toList();
        counts = sizes.length > 0;
        spreads = IntStream.range(0, matrix.geneCount())
                .mapToObj(this::spread)
                .filter(spread -> spread.degrees() > 0)
                .toList();
    }

    private int[] observed(int gene, int[] members) {
        return Arrays.stream(members)
                .filter(sample -> !Double.isNaN(matrix.value(gene, sample)))
                .toArray();
    }

    private double total(int gene, int[] samples) {
        return Arrays.stream(samples)
                .mapToDouble(sample -> matrix.value(gene, sample))
                .sum();
    }

    private Spread spread(int gene) {
        double relative = 0;
        double pearson = 0;
        int degrees = 0;
        for (int[] members : groups) {
            int[] samples = observed(gene, members);
            double rate = total(gene, samples)
                    / Arrays.stream(samples)
                            .mapToDouble(sample -> counts ? sizes[sample] : 1)
                            .sum();
            for (int at = 0; at < samples.length && rate > 0; at++) {
                double expected = rate * (counts ? sizes[samples[at]] : 1);
                double square = Math.pow(matrix.value(gene, samples[at]) - expected, 2);
                relative += square / (expected * expected);
                pearson += square / expected;
                degrees += at > 0 ? 1 : 0;
            }
        }
        return new Spread(matrix.mean(gene), relative / degrees, pearson, degrees);
    }

    /** 1/CV², or a usual value where there are no replicates. */
    double replicateShape() {
        return 1
                / Math.max(
                        1e-7,
                        spreads.stream()
                                .mapToDouble(Spread::squaredCv)
                                .average()
                                .orElse(0.1));
    }

    Findings addTo(Findings findings, Shapes shapes) {
        if (spreads.isEmpty()) {
            return findings;
        }
        Findings shown = findings.with(cvFigure(shapes));
        if (!counts) {
            Findings checked = shown.with(intensityQuantiles(shapes.alpha()));
            return isUneven()
                    ? checked.withWarning(
                            "Some genes are much noisier than others, and this model gives all the same noise. It takes the noisy genes for changed, and misses changes in the quiet ones. Add --dispersion per-gene.")
                    : checked;
        }
        List<Spread> deep = spreads.stream()
                .filter(spread -> spread.mean() >= LEAST_MEAN_COUNT)
                .toList();
        if (deep.isEmpty()) {
            return shown;
        }
        double degrees = deep.stream().mapToDouble(Spread::degrees).sum();
        double dispersion = deep.stream().mapToDouble(Spread::pearson).sum() / degrees;
        shown = shown.with(countQuantiles(deep));
        // Under the model the dispersion is 1, with variance 2 / degrees.
        return dispersion < Math.max(OVERDISPERSED, 1 + 4 * Math.sqrt(2 / degrees))
                ? shown
                : shown.withWarning(String.format(
                        Locale.ROOT,
                        "The counts are overdispersed: replicates vary %.1f times as much as Poisson allows. The model takes that noise for differences between groups, so it finds too"
                                + " many orderings and is too sure of them. Use --observation negative-binomial.",
                        dispersion));
    }

    /** Whether the genes' CVs spread clearly more than sampling explains. */
    private boolean isUneven() {
        return spreads.size() >= GENES_TO_JUDGE
                && VariancePrior.of(
                                spreads.stream()
                                        .mapToDouble(spread -> spread.squaredCv() * spread.degrees())
                                        .toArray(),
                                spreads.stream().mapToInt(Spread::degrees).toArray())
                        .filter(prior -> prior.degrees() < UNEVEN_DEGREES)
                        .isPresent();
    }

    private Figure cvFigure(Shapes shapes) {
        int count = Math.min(MOST_POINTS, spreads.size());
        List<Spread> shown = IntStream.range(0, count)
                .mapToObj(at -> spreads.get((int) ((long) at * spreads.size() / count)))
                .toList();
        DoubleSummaryStatistics range = shown.stream().mapToDouble(Spread::mean).summaryStatistics();
        double[] ends = {range.getMin(), range.getMax()};
        return new Figure(
                "cv",
                "Variation between replicates",
                "Each dot is a gene's coefficient of variation within groups. The dots should scatter around the line; where they lie above it, the model is too sure.",
                List.of(new Panel(
                        "",
                        Axis.log(counts ? "mean count" : "mean intensity"),
                        Axis.log("coefficient of variation"),
                        List.of(
                                Layer.points(
                                        Style.of(0).faint().labelled("genes"),
                                        shown.stream().mapToDouble(Spread::mean).toArray(),
                                        shown.stream()
                                                .mapToDouble(spread -> spread.squaredCv() > 1e-16
                                                        ? Math.sqrt(spread.squaredCv())
                                                        : Double.NaN)
                                                .toArray()),
                                Layer.line(
                                        Style.of(Style.NEUTRAL).strong().labelled("the model"),
                                        ends,
                                        Arrays.stream(ends)
                                                .map(mean -> 1 / Math.sqrt(counts ? mean : shapes.alpha()))
                                                .toArray())))));
    }

    /** A value's share of its group's sum is Beta(α, (n − 1)α) whatever the mean, which allows for estimating the mean. */
    private Figure intensityQuantiles(double alpha) {
        DoubleStream.Builder levels = DoubleStream.builder();
        for (int gene = 0; gene < matrix.geneCount(); gene += 1 + matrix.geneCount() / MOST_POINTS) {
            for (int[] members : groups) {
                int[] samples = observed(gene, members);
                for (int at = 0; at < samples.length && samples.length > 1; at++) {
                    levels.add(RegularizedBeta.value(
                            Math.min(1, matrix.value(gene, samples[at]) / total(gene, samples)),
                            alpha,
                            (samples.length - 1) * alpha));
                }
            }
        }
        return quantiles(
                "intensity over its group's mean",
                levels.build().sorted().toArray(),
                GammaDistribution.of(alpha, 1 / alpha));
    }

    /** Pearson's statistic over its degrees of freedom is Gamma(d/2, 2/d); this takes the genes with the largest d. */
    private Figure countQuantiles(List<Spread> deep) {
        int degrees = deep.stream().mapToInt(Spread::degrees).max().orElseThrow();
        double[] observed = deep.stream()
                .filter(spread -> spread.degrees() == degrees)
                .mapToDouble(spread -> spread.pearson() / degrees)
                .sorted()
                .toArray();
        return quantiles(
                "variance over mean",
                GammaDistribution.of(degrees / 2.0, 2.0 / degrees),
                share -> observed[(int) (share * observed.length)]);
    }

    private static Figure quantiles(String what, double[] levels, GammaDistribution model) {
        return quantiles(
                what,
                model,
                share -> levels.length == 0
                        ? Double.NaN
                        : model.inverseCumulativeProbability(
                                Math.max(1e-15, Math.min(1 - 1e-15, levels[(int) (share * levels.length)]))));
    }

    private static Figure quantiles(String what, GammaDistribution model, DoubleUnaryOperator observed) {
        double[] shares = IntStream.rangeClosed(1, QUANTILES)
                .mapToDouble(at -> at / (QUANTILES + 1.0))
                .toArray();
        double[] expected =
                Arrays.stream(shares).map(model::inverseCumulativeProbability).toArray();
        return new Figure(
                "qq",
                "Gamma Q-Q plot",
                "Quantiles of the replicates' variation against the model's. Dots that leave the line at the ends show heavier tails than the model has.",
                List.of(new Panel(
                        "",
                        Axis.linear("expected " + what),
                        Axis.linear("observed"),
                        List.of(
                                Layer.line(Style.of(Style.NEUTRAL).dashed(), expected, expected),
                                Layer.points(
                                        Style.of(0),
                                        expected,
                                        Arrays.stream(shares).map(observed).toArray())))));
    }
}
