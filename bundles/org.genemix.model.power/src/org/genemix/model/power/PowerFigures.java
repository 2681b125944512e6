package org.genemix.model.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;

/** The figures of a pilot. */
record PowerFigures(Pilot pilot, Scores scores) {
    private static final int STEPS = 100;
    private static final int BINS = 60;
    private static final int MOST_POINTS = 2500;
    private static final int MOST_CURVES = 6;

    Figure power(PowerCurve curve, int[] replicates, List<Question.Effect> effects, double wanted) {
        double[] x = Arrays.stream(replicates).asDoubleStream().toArray();
        var layers = new ArrayList<>(List.of(target(x[0], x[x.length - 1], wanted)));
        for (int at = 0; at < effects.size(); at++) {
            Question.Effect effect = effects.get(at);
            double[] y = Arrays.stream(replicates)
                    .mapToDouble(count -> curve.power(count, effect.size()))
                    .toArray();
            layers.add(Layer.line(Style.of(at).labelled(effect.label()), x, y));
            layers.add(Layer.points(Style.of(at), x, y));
        }
        return new Figure(
                "power",
                "Power against replicates",
                "The chance that a gene with this change is called. The dashed line is the power that is wanted.",
                List.of(new Panel("", Axis.integer("replicates per group"), Axis.linear("power"), layers)));
    }

    Figure effects(PowerCurve curve, int[] replicates, List<Question.Effect> effects, double wanted) {
        double largest = Math.max(
                1.5 * curve.cutoff(pilot.replicates()),
                effects.stream().mapToDouble(Question.Effect::size).max().orElseThrow());
        double[] x = steps(0, largest);
        var layers = new ArrayList<>(List.of(target(0, largest, wanted)));
        int[] shown = Arrays.stream(replicates)
                .filter(curve::isExact)
                .limit(MOST_CURVES)
                .toArray();
        IntStream.range(0, shown.length)
                .forEach(at -> layers.add(Layer.line(
                        Style.of(at).labelled(shown[at] + " replicates"),
                        x,
                        Arrays.stream(x)
                                .map(effect -> curve.power(shown[at], effect))
                                .toArray())));
        return new Figure(
                "power-by-effect",
                "Power against the size of the change",
                "What each number of replicates can detect.",
                List.of(new Panel("", Axis.linear("difference in SD units"), Axis.linear("power"), layers)));
    }

    private static Layer target(double from, double to, double power) {
        return Layer.line(Style.of(Style.NEUTRAL).dashed(), new double[] {from, to}, new double[] {power, power});
    }

    private static double[] steps(double from, double to) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> from + (to - from) * step / STEPS)
                .toArray();
    }

    Figure deviations() {
        return new Figure(
                "sd",
                "Noise against level",
                "Each faint dot is a gene's SD over its replicates. The black dots are the SDs that are used.",
                List.of(deviations(0), deviations(1)));
    }

    private Panel deviations(int side) {
        List<Integer> byMean = IntStream.range(0, scores.genes())
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> scores.mean(side, gene)))
                .toList();
        int count = Math.min(MOST_POINTS, byMean.size());
        int[] shown = IntStream.range(0, count)
                .map(at -> byMean.get((int) ((long) at * byMean.size() / count)))
                .toArray();
        double[] x = Arrays.stream(shown)
                .mapToDouble(gene -> scores.mean(side, gene))
                .toArray();
        return new Panel(
                pilot.name(side),
                Axis.linear("mean"),
                Axis.linear("standard deviation"),
                List.of(
                        Layer.points(
                                Style.of(0).faint(),
                                x,
                                Arrays.stream(shown)
                                        .mapToDouble(gene -> scores.sampleDeviation(side, gene))
                                        .toArray()),
                        Layer.points(
                                Style.of(Style.NEUTRAL).faint(),
                                x,
                                Arrays.stream(shown)
                                        .mapToDouble(gene -> scores.deviation(side, gene))
                                        .toArray())));
    }

    Figure nullScores(NormalMixture fitted, double cutoff) {
        double reach = 1.1 * cutoff;
        double width = 2 * reach / BINS;
        double[] densities = new double[BINS];
        Arrays.stream(scores.nullScores())
                .filter(score -> Math.abs(score) < reach)
                .forEach(score ->
                        densities[Math.min(BINS - 1, (int) ((score + reach) / width))] += 1 / (width * scores.genes()));
        double[] x = steps(-reach, reach);
        double[] height = {0, Arrays.stream(densities).max().orElseThrow() / 2};
        return new Figure(
                "null-scores",
                "The null scores",
                "Differences between replicates, which show how a gene scores when nothing changes. The dashed lines are the pilot's cutoffs.",
                List.of(new Panel(
                        "",
                        Axis.linear("null score z"),
                        Axis.linear("density"),
                        List.of(
                                Layer.bars(
                                        Style.of(0).faint().labelled("genes"),
                                        IntStream.range(0, BINS)
                                                .mapToDouble(bin -> -reach + (bin + 0.5) * width)
                                                .toArray(),
                                        densities,
                                        width),
                                Layer.line(
                                        Style.of(Style.NEUTRAL).strong().labelled("fitted mixture"),
                                        x,
                                        Arrays.stream(x).map(fitted::density).toArray()),
                                Layer.line(Style.of(Style.NEUTRAL).dashed(), new double[] {-cutoff, -cutoff}, height),
                                Layer.line(Style.of(Style.NEUTRAL).dashed(), new double[] {cutoff, cutoff}, height)))));
    }
}
