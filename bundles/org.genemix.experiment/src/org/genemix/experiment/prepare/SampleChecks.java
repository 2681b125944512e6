package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Statistics;
import org.genemix.internal.text.Names;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Names the samples that are nearly empty, copies, outliers, or in the wrong group. It drops none. */
public final class SampleChecks {
    /** A library is nearly empty below this share of the median one, and any sample below this share of its values. */
    private static final double EMPTY_LIBRARY = 0.05;

    private static final double EMPTY_COLUMN = 0.2;
    // Distances are variances, so these are the squares of factors in SD.
    private static final double COPY = 0.01;
    private static final double MISPLACED = 3;
    private static final double OUTLYING = 6;
    /** Fewer genes show nothing for sure. */
    private static final int FEWEST_GENES = 20;

    private final Dataset data;
    private final ValueScale scale;
    private final double[] totals;
    private final double[] measured;
    private final Optional<SampleDistances> distances;
    private final SortedMap<Integer, String> verdicts = new TreeMap<>();

    /** Of the chosen samples, with their values as they were read. */
    public SampleChecks(Dataset data) {
        this.data = data;
        scale = data.scale();
        ExpressionMatrix matrix = data.matrix();
        totals = new double[matrix.sampleCount()];
        measured = new double[totals.length];
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            tally(matrix.row(gene));
        }
        boolean comparable = totals.length > 2
                && totals.length <= SampleDistances.MOST_SAMPLES
                && matrix.geneCount() >= FEWEST_GENES;
        distances = comparable ? Optional.of(new SampleDistances(matrix, scale, totals)) : Optional.empty();
        if (totals.length <= SampleDistances.MOST_SAMPLES) {
            findEmpty();
        }
        distances.ifPresent(known -> {
            findCopies(known);
            findStrays(known);
        });
    }

    private void tally(double[] row) {
        for (int sample = 0; sample < row.length; sample++) {
            totals[sample] += row[sample] > 0 ? row[sample] : 0;
            // A column of zeros is normal among fold changes against time 0.
            measured[sample] += (scale == ValueScale.LOGGED ? !Double.isNaN(row[sample]) : row[sample] > 0) ? 1 : 0;
        }
    }

    private void findEmpty() {
        double total = Vectors.median(totals);
        double values = Vectors.median(measured);
        for (int sample = 0; sample < totals.length; sample++) {
            if (scale == ValueScale.COUNTS && (totals[sample] < EMPTY_LIBRARY * total || totals[sample] == 0)) {
                verdicts.put(
                        sample,
                        "is nearly empty, with " + Names.count(Math.round(totals[sample]), "read")
                                + " where the median library has " + Names.count(Math.round(total), "read"));
            } else if (scale != ValueScale.COUNTS && measured[sample] < EMPTY_COLUMN * values) {
                verdicts.put(
                        sample,
                        "is nearly empty, with " + Names.count((long) measured[sample], "value")
                                + " where the median sample has " + Names.count(Math.round(values), "value"));
            }
        }
    }

    private int[] unjudged() {
        return IntStream.range(0, totals.length)
                .filter(sample -> !verdicts.containsKey(sample))
                .toArray();
    }

    private static double nearest(SampleDistances known, int sample, IntStream others) {
        return others.filter(other -> other != sample)
                .mapToDouble(other -> known.between(sample, other))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    private void findCopies(SampleDistances known) {
        int[] varying = Arrays.stream(unjudged())
                .filter(sample -> !Statistics.isConstant(Statistics.column(known.logged(), sample)))
                .toArray();
        double usual = Vectors.median(Arrays.stream(varying)
                .mapToDouble(sample -> nearest(known, sample, Arrays.stream(varying)))
                .toArray());
        for (int sample : varying) {
            Arrays.stream(varying)
                    .filter(other -> other < sample && known.between(sample, other) <= COPY * usual)
                    .findFirst()
                    .ifPresent(other -> verdicts.put(
                            sample, "is a copy of " + data.matrix().samples().get(other) + ", or very nearly"));
        }
    }

    /** A sample is held against its nearest replicate, so that one stray does not make its whole group look bad. */
    private void findStrays(SampleDistances known) {
        Grouping groups = data.groups();
        int[] sound = unjudged();
        IntFunction<IntStream> members =
                group -> Arrays.stream(sound).filter(sample -> groups.levelOf(sample) == group);
        double[] own = IntStream.range(0, totals.length)
                .mapToDouble(sample -> verdicts.containsKey(sample)
                        ? Double.NaN
                        : nearest(known, sample, members.apply(groups.levelOf(sample))))
                .toArray();
        double usual = Vectors.median(own);
        for (int sample : sound) {
            // A whole group may be noisier than the rest, as tumours are. Of a pair, either may be the stray.
            double[] fellows = members.apply(groups.levelOf(sample))
                    .filter(other -> other != sample)
                    .mapToDouble(other -> own[other])
                    .toArray();
            double expected = fellows.length > 1 ? Math.max(usual, Vectors.median(fellows)) : usual;
            IntToDoubleFunction toGroup = group -> Vectors.median(members.apply(group)
                    .mapToDouble(other -> known.between(sample, other))
                    .toArray());
            Optional<Integer> home = IntStream.range(0, groups.size())
                    .filter(group -> own[sample] > MISPLACED * expected
                            && group != groups.levelOf(sample)
                            && toGroup.applyAsDouble(group) < Math.min(own[sample] / MISPLACED, MISPLACED * usual))
                    .boxed()
                    .min(Comparator.comparingDouble(toGroup::applyAsDouble));
            if (home.isPresent()) {
                verdicts.put(
                        sample,
                        "is more like the group " + groups.levels().get(home.get()) + " than its own, "
                                + groups.levels().get(groups.levelOf(sample)) + ", so its label may be wrong");
            } else if (usual > 0
                    && own[sample] > OUTLYING * expected
                    && (fellows.length > 1 || nearest(known, sample, Arrays.stream(sound)) > OUTLYING * expected)) {
                verdicts.put(
                        sample,
                        String.format(
                                Locale.ROOT,
                                "is an outlier, %.1f times as far from its nearest replicate as is usual",
                                Math.sqrt(own[sample] / expected)));
            }
        }
    }

    public Optional<Warning> warning() {
        List<String> names = data.matrix().samples();
        List<String> doubtful = verdicts.keySet().stream().map(names::get).toList();
        Remedy remedy =
                Remedy.of("Leave Out " + Names.list(doubtful), DataOptions.DROP_SAMPLES, String.join(",", doubtful));
        return Optional.of(Warning.of(
                        verdicts.entrySet().stream()
                                        .limit(12)
                                        .map(verdict -> "Sample " + names.get(verdict.getKey()) + " "
                                                + verdict.getValue() + ". ")
                                        .collect(Collectors.joining())
                                + (verdicts.size() > 12 ? "Others are doubtful too. " : "")
                                + "Nothing was dropped; to leave " + (verdicts.size() == 1 ? "it" : "them")
                                + " out, add " + remedy.words() + ".",
                        remedy))
                .filter(any -> !doubtful.isEmpty());
    }

    public Dataset data() {
        return data;
    }

    /** Empty unless the values are counts. */
    public Optional<double[]> librarySizes() {
        return scale == ValueScale.COUNTS ? Optional.of(totals.clone()) : Optional.empty();
    }

    /** Empty with too few samples or genes, or too many samples. */
    public Optional<SampleDistances> distances() {
        return distances;
    }

    /** How many genes have a value in the sample and, unless the values are logs, one above zero. */
    public double measured(int sample) {
        return measured[sample];
    }

    /** What is wrong with the sample, or the empty string. */
    public String verdict(int sample) {
        return verdicts.getOrDefault(sample, "");
    }
}
