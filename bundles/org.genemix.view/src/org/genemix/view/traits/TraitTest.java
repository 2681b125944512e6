package org.genemix.view.traits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.genemodel.Equations;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.LinearModel;
import org.genemix.internal.text.Decimals;

/** The F test of one trait against any score, on normal scores, so that no outlier decides. It allows for the design: clusters were chosen for differing between the groups, so only differences within them are evidence. */
final class TraitTest {
    private static final int FEWEST_DEGREES = 3;

    /** @param samples how many independent ones have a value
     * @param r the partial correlation; for three levels or more it has no sign, and is less what so many would explain by chance */
    record Outcome(int samples, double r, double p, String highestIn) {}

    private final Trait trait;
    private final Factor groups;
    /** The samples with a value. Where the trait is one of subjects, each subject's are one unit. */
    private final List<int[]> units;

    private final double[] values;
    private final double[] traitScores;
    private final Equations without;
    private final Equations with;

    /** @param groups what the clusters were fitted to
     * @param lines numeric columns that they were fitted to */
    TraitTest(Dataset data, Trait trait, Factor groups, List<String> lines) {
        this.trait = trait;
        this.groups = groups;
        SampleSheet sheet = data.sheet();
        Design design = data.design();
        double[] all = trait.values();
        Factor unit = design.subject()
                .map(column -> Factor.of(sheet, List.of(column)))
                .filter(subjects -> subjects.refines(Factor.of(all.length, sample -> all[sample])))
                .orElse(Factor.of(all.length, sample -> sample));
        units = IntStream.range(0, all.length)
                .filter(sample -> !Double.isNaN(all[sample]))
                .boxed()
                .collect(Collectors.groupingBy(unit::levelOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        values = means(all);
        traitScores = normalScores(values);
        Map<Boolean, List<String>> numeric = Stream.concat(design.covariates().stream(), lines.stream())
                .collect(Collectors.partitioningBy(sheet::isNumeric));
        Stream<String> blocks = Stream.<Stream<String>>of(
                        design.batches().stream(),
                        design.subject().filter(any -> unit.size() == all.length).stream(),
                        numeric.getOrDefault(false, List.<String>of()).stream(),
                        data.factors().stream().filter(factor -> groups.refines(Factor.of(sheet, List.of(factor)))))
                .flatMap(Function.identity());
        List<Factor> factors = Stream.concat(
                        Stream.of(Factor.constant(all.length), groups),
                        blocks.map(column -> Factor.of(sheet, List.of(column))))
                .filter(unit::refines)
                .map(factor -> Factor.of(units.size(), at -> factor.levelOf(units.get(at)[0])))
                .toList();
        List<double[]> columns = numeric.getOrDefault(true, List.of()).stream()
                .map(column -> centred(means(sheet.numbers(column))))
                .toList();
        without = new LinearModel(factors, columns, Optional.empty()).unweighted();
        with = (trait.levels().size() > 2
                        ? new LinearModel(
                                Stream.concat(factors.stream(), Stream.of(Factor.of(values.length, at -> values[at])))
                                        .toList(),
                                columns,
                                Optional.empty())
                        : new LinearModel(
                                factors,
                                Stream.concat(columns.stream(), Stream.of(traitScores))
                                        .toList(),
                                Optional.empty()))
                .unweighted();
    }

    private double[] means(double[] ofSample) {
        return units.stream()
                .mapToDouble(unit -> Statistics.mean(Vectors.select(ofSample, unit)))
                .toArray();
    }

    private static double[] centred(double[] values) {
        double mean = Statistics.mean(values);
        return Vectors.unit(Arrays.stream(values).map(value -> value - mean).toArray());
    }

    /** Φ⁻¹((rank − ½) / n), where equal values share their mean rank. */
    static double[] normalScores(double[] values) {
        var normal = NormalDistribution.of(0, 1);
        double[] sorted = Vectors.sorted(values);
        var scores = new HashMap<Double, Double>();
        for (int first = 0, end = 1; first < sorted.length; first = end) {
            while (end < sorted.length && sorted[end] == sorted[first]) {
                end++;
            }
            scores.put(sorted[first] + 0.0, normal.inverseCumulativeProbability((first + end) / (2.0 * sorted.length)));
        }
        return Arrays.stream(values)
                .map(value -> scores.getOrDefault(value + 0.0, 0.0))
                .toArray();
    }

    private int degrees() {
        return without.degreesLeft(LinearModel.FIXED) - with.degreesLeft(LinearModel.FIXED);
    }

    /** False if the design already determines the trait, or leaves too little. */
    boolean isPossible() {
        return degrees() > 0 && with.degreesLeft(LinearModel.FIXED) >= FEWEST_DEGREES;
    }

    Outcome of(double[] score) {
        double[] own = normalScores(means(withinGroups(score)));
        double total = without.of(own).squares(LinearModel.FIXED);
        double left = total > 0 ? Math.min(1, with.of(own).squares(LinearModel.FIXED) / total) : 1;
        double[] residuals = without.residuals(own);
        double sign = trait.levels().size() > 2 || Vectors.dot(residuals, traitScores) >= 0 ? 1 : -1;
        // P(F > f) = I(1 − R²; d₂/2, d₁/2)
        double explained = degrees() == 1
                ? 1 - left
                : Math.max(0, 1 - left * without.degreesLeft(LinearModel.FIXED) / with.degreesLeft(LinearModel.FIXED));
        return new Outcome(
                units.size(),
                sign * Math.sqrt(explained),
                RegularizedBeta.value(left, with.degreesLeft(LinearModel.FIXED) / 2.0, degrees() / 2.0),
                highestIn(residuals));
    }

    /** The groups' differences would otherwise take up the ranks. */
    private double[] withinGroups(double[] score) {
        return new LinearModel(List.of(groups), List.of(), Optional.empty())
                .unweighted()
                .residuals(score);
    }

    private String highestIn(double[] residuals) {
        return trait.levels().isEmpty()
                ? Decimals.MISSING
                : trait.levels()
                        .get(IntStream.range(0, values.length)
                                .boxed()
                                .collect(Collectors.groupingBy(
                                        at -> (int) values[at],
                                        TreeMap::new,
                                        Collectors.averagingDouble(at -> residuals[at])))
                                .entrySet()
                                .stream()
                                .max(Map.Entry.comparingByValue())
                                .orElseThrow()
                                .getKey());
    }
}
