package org.genemix.model.clusreg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Memberships;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;

/** The figures of a fit. */
final class ClusRegFigures {
    private static final int LINES_PER_CLUSTER = 30;
    private static final int MOST_POINTS = 5000;
    private static final int LEAST_POINTS_PER_CLUSTER = 100;
    private static final int MOST_PANELS = 60;
    private static final int STEPS = 24;
    private static final double NORMAL_QUANTILE = 1.959964;

    private final SampleSheet sheet;
    private final TraitDesign design;
    private final List<ClusterLine> lines;
    private final List<String> names;
    private final List<List<double[]>> members;
    private final int genes;

    ClusRegFigures(
            SampleSheet sheet,
            TraitDesign design,
            List<ClusterLine> lines,
            List<String> names,
            Memberships memberships,
            double[][] blups) {
        this.sheet = sheet;
        this.design = design;
        this.lines = lines;
        this.names = names;
        genes = blups.length;
        members = IntStream.range(0, lines.size())
                .mapToObj(k -> IntStream.range(0, genes)
                        .filter(gene -> memberships.label(gene) == k)
                        .mapToObj(gene -> blups[gene])
                        .toList())
                .toList();
    }

    List<Figure> figures() {
        return Stream.concat(IntStream.range(0, design.traits().size()).mapToObj(this::lines), Stream.of(slopes()))
                .toList();
    }

    /** The first trait's lines are the clusters' profiles. */
    private Figure lines(int trait) {
        String name = design.traits().get(trait);
        return new Figure(
                trait == 0 ? "profiles" : "profiles-" + (trait + 1),
                "Clusters along " + name,
                "The thick line is the cluster's, the band its 95% confidence interval, and the thin lines are predicted for some of its genes."
                        + (design.traits().size() > 1 ? " Other traits are held at their means." : ""),
                IntStream.range(0, Math.min(MOST_PANELS, lines.size()))
                        .mapToObj(k -> panel(trait, k))
                        .toList());
    }

    private Panel panel(int trait, int k) {
        DoubleSummaryStatistics range = design.range(trait);
        double[] x = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> range.getMin() + (range.getMax() - range.getMin()) * step / STEPS)
                .toArray();
        double[] ends = design.degree() == 1 ? new double[] {range.getMin(), range.getMax()} : x;
        Style style = Style.of(k);
        var layers = new ArrayList<Layer>();
        some(members.get(k), LINES_PER_CLUSTER)
                .forEach(gene ->
                        layers.add(Layer.line(style.faint(), ends, along(trait, ends, row -> Vectors.dot(row, gene)))));
        ClusterLine line = lines.get(k);
        DoubleFunction<double[]> edge = side -> along(
                trait,
                x,
                row -> Vectors.dot(row, line.beta().data)
                        + side * NORMAL_QUANTILE * Math.sqrt(Matrices.quadratic(line.variance(), row)));
        layers.add(Layer.band(style, x, edge.apply(-1), edge.apply(1)));
        layers.add(Layer.line(style.strong(), x, edge.apply(0)));
        int size = members.get(k).size();
        return new Panel(
                String.format(Locale.ROOT, "Cluster %s (%,d %s)", names.get(k), size, size == 1 ? "gene" : "genes"),
                Axis.linear(sheet.label(design.traits().get(trait))),
                Axis.linear("expression"),
                layers);
    }

    private double[] along(int trait, double[] x, ToDoubleFunction<double[]> atRow) {
        return Arrays.stream(x)
                .map(value -> atRow.applyAsDouble(design.rowAlong(trait, value)))
                .toArray();
    }

    private Figure slopes() {
        var panels = new ArrayList<Panel>();
        for (int trait = 0; trait < design.traits().size(); trait++) {
            int term = 1 + trait * design.degree();
            var layers = new ArrayList<Layer>();
            for (int k = 0; k < lines.size(); k++) {
                List<double[]> shown = some(members.get(k), (int) Math.max(
                        LEAST_POINTS_PER_CLUSTER,
                        (long) MOST_POINTS * members.get(k).size() / genes));
                layers.add(Layer.points(
                        Style.of(k).faint(),
                        shown.stream().mapToDouble(gene -> gene[0]).toArray(),
                        shown.stream().mapToDouble(gene -> gene[term]).toArray()));
            }
            IntStream.range(0, lines.size())
                    .forEach(k -> layers.add(Layer.points(
                            Style.of(k).strong().labelled(names.get(k)),
                            new double[] {lines.get(k).beta().get(0)},
                            new double[] {lines.get(k).beta().get(term)})));
            panels.add(new Panel(
                    "",
                    Axis.linear("intercept"),
                    Axis.linear((design.degree() == 1 ? "slope on " : "linear term in ")
                            + design.terms().get(term)),
                    layers));
        }
        return new Figure(
                "slopes",
                "Slopes against intercepts",
                "Small dots are genes' predicted coefficients"
                        + (genes > MOST_POINTS ? ", for a sample of the genes" : "")
                        + ", and large dots are the clusters'.",
                panels);
    }

    /** At most this many, evenly spaced. */
    private static List<double[]> some(List<double[]> all, int most) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(index -> all.get((int) ((index + 0.5) * all.size() / count)))
                .toList();
    }
}
