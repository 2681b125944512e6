package org.genemix.view;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.prepare.GenesBeforeSelection;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.result.Result;

/** What the linear model says of each input gene: its mean in each of a layout's groups, its changes, and its q. */
public final class GeneChanges {
    private final double[][] means;
    private final double[] qValues;
    private final int reference;
    /** Under {@code --response}, each gene's differences from the reference arm. */
    private final Optional<IntFunction<double[]>> responses;

    private GeneChanges(
            double[][] means, double[] qValues, GroupLayout layout, Optional<IntFunction<double[]>> responses) {
        this.means = means;
        this.qValues = qValues;
        this.responses = layout.isCombined() ? Optional.of(gene -> means[gene]) : responses;
        reference = layout.reference().orElse(0);
    }

    /** A cohort has no groups between which a gene could change. */
    private static GeneChanges none(int genes, GroupLayout layout) {
        double[][] means = new double[genes][0];
        return new GeneChanges(
                means,
                DoubleStream.generate(() -> Double.NaN).limit(genes).toArray(),
                layout,
                Optional.of(gene -> means[gene]));
    }

    public static GeneChanges of(Preparation preparation, DisplayedData data) {
        GroupLayout layout = data.layout();
        if (data.family().isCohort()) {
            return none(preparation.rowsOfInput().length, layout);
        }
        GenesBeforeSelection usable = preparation.usable();
        double[] qValues = usable.qValues(usable.term());
        double[][] means = IntStream.range(0, qValues.length)
                .mapToObj(usable.means(layout.groups()))
                .toArray(double[][]::new);
        return new GeneChanges(
                means,
                qValues,
                layout,
                Optional.of(usable).filter(any -> layout.isResponse()).map(any -> {
                    double[][] responses = IntStream.range(0, qValues.length)
                            .mapToObj(usable.responses())
                            .toArray(double[][]::new);
                    return gene -> responses[gene];
                }));
    }

    /** As a result's gene list has them. Without one they come from the values that are shown, and have no q. */
    public static GeneChanges of(Result result, DisplayedData data) {
        GroupLayout layout = data.layout();
        if (data.family().isCohort()) {
            return none(result.genes().size(), layout);
        }
        int[] order = layout.order().toArray();
        Optional<Table> list = result.geneList()
                .filter(table -> table.columns().size() >= GeneList.FIRST_MEAN + order.length
                        && table.columns().subList(GeneList.FIRST_MEAN, GeneList.FIRST_MEAN + order.length).stream()
                                .allMatch(Table.NumberColumn.class::isInstance));
        IntFunction<double[]> shown = gene -> data.row(gene) < 0
                ? DoubleStream.generate(() -> Double.NaN).limit(order.length).toArray()
                : data.groupMeans(data.row(gene));
        double[][] means = IntStream.range(0, result.genes().size())
                .mapToObj(gene -> list.map(table -> {
                            double[] own = new double[order.length];
                            IntStream.range(0, order.length)
                                    .forEach(at -> own[order[at]] = ((Table.NumberColumn)
                                                    table.columns().get(GeneList.FIRST_MEAN + at))
                                            .cells()
                                            .applyAsDouble(gene));
                            return own;
                        })
                        .orElseGet(() -> shown.apply(gene)))
                .toArray(double[][]::new);
        return new GeneChanges(
                means,
                IntStream.range(0, means.length)
                        .mapToDouble(gene ->
                                list.map(table -> table.number("q", gene)).orElse(Double.NaN))
                        .toArray(),
                layout,
                Optional.of(shown).filter(any -> layout.isResponse()));
    }

    /** Not to be changed. */
    double[] means(int gene) {
        return means[gene];
    }

    /** What is clustered: the means, or the responses. Not to be changed. */
    double[] profile(int gene) {
        return responses.map(known -> known.apply(gene)).orElse(means[gene]);
    }

    /** From the reference, in each group. */
    double[] changes(int gene) {
        double[] changes = profile(gene).clone();
        double base = responses.isPresent() ? 0 : changes[reference];
        for (int group = 0; group < changes.length; group++) {
            changes[group] = responses.isEmpty() && group == reference ? Double.NaN : changes[group] - base;
        }
        return changes;
    }

    /** The place of the number that is furthest from 0; −1 if all are NaN. */
    static int largest(double[] changes) {
        int largest = -1;
        for (int at = 0; at < changes.length; at++) {
            largest = Math.abs(changes[at]) > (largest < 0 ? -1 : Math.abs(changes[largest])) ? at : largest;
        }
        return largest;
    }

    double q(int gene) {
        return qValues[gene];
    }

    /** For each group, the mean over these genes of their distance from their own mean, or of their response. */
    double[] typical(List<Integer> genes, int groups) {
        return mean(genes, this::profile, responses.isEmpty(), groups);
    }

    static double[] mean(List<Integer> genes, IntFunction<double[]> values, boolean centres, int groups) {
        double[] sums = new double[groups];
        int[] counts = new int[groups];
        for (int gene : genes) {
            double[] profile = values.apply(gene);
            double centre = centres ? Statistics.mean(profile) : 0;
            for (int group = 0; group < groups; group++) {
                sums[group] += Double.isNaN(profile[group]) ? 0 : profile[group] - centre;
                counts[group] += Double.isNaN(profile[group]) ? 0 : 1;
            }
        }
        Arrays.setAll(sums, group -> sums[group] / counts[group]);
        return sums;
    }
}
