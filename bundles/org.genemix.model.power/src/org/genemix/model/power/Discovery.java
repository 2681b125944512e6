package org.genemix.model.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;

/** A forecast in words, as a table and as figures. */
record Discovery(PosteriorProblem problem, Forecast forecast) {
    private static final List<Integer> REPLICATES = NextExperiment.REPLICATES;

    private List<Double> depths() {
        return problem.next().depths();
    }

    private double share(int depth, int size) {
        return forecast.whole().share(depth, size);
    }

    /** The depth nearest to the pilot's. */
    private int usualDepth() {
        return IntStream.range(0, depths().size())
                .boxed()
                .min(Comparator.comparingDouble(depth -> Math.abs(Math.log(depths().get(depth)))))
                .orElseThrow();
    }

    Findings findings() {
        String fold = Question.brief(problem.next().foldChange()) + "-fold or more between " + problem.name(0) + " and "
                + problem.name(1);
        int depth = usualDepth();
        if (Double.isNaN(share(depth, 0))) {
            return Findings.none()
                    .withSentence("The pilot shows hardly any gene that changes " + fold
                            + ", so there is no share of them to predict.")
                    .withSentence("Try a smaller --fold-change, or other groups with --compare.")
                    .with(table());
        }
        int size = IntStream.range(0, REPLICATES.size())
                .filter(at -> share(depth, at) >= problem.wantedShare())
                .findFirst()
                .orElse(REPLICATES.size() - 1);
        Findings findings = Findings.none()
                .withSentence("With " + REPLICATES.get(size) + " replicates of each group"
                        + (depths().get(depth) == 1 ? "" : " at " + depthName(depth)) + " you would find "
                        + (share(depth, size) < problem.wantedShare() ? "only " : "") + percent(share(depth, size))
                        + " of the genes that change " + fold + ".")
                .withSentence(String.format(
                        Locale.ROOT,
                        "About %,.0f genes change by that much, and the test has a false discovery rate of %s%s.",
                        forecast.whole().wanted(),
                        Question.brief(problem.next().rate()),
                        Double.isNaN(forecast.bound(depth, size, 1))
                                ? ""
                                : "; the pilot leaves that share between " + percent(forecast.bound(depth, size, -1))
                                        + " and " + percent(forecast.bound(depth, size, 1))))
                .with(table())
                .with(figure());
        return tradeOff(depth).map(findings::withSentence).orElse(findings);
    }

    private static String percent(double share) {
        return share > 0.99 ? "over 99%" : Math.round(100 * share) + "%";
    }

    private String depthName(int depth) {
        return depths().get(depth) == 1
                ? "the pilot's depth"
                : Question.brief(depths().get(depth)) + " × the pilot's depth";
    }

    /** Twice the reads, spent in the two ways. */
    private Optional<String> tradeOff(int depth) {
        int deeper = depths().indexOf(2 * depths().get(depth));
        int three = REPLICATES.indexOf(3);
        return deeper < 0
                ? Optional.empty()
                : Optional.of("Three replicates would find " + percent(share(depth, three))
                        + ". Twice the reads would find " + percent(share(deeper, three)) + " if spent on depth, and "
                        + percent(share(depth, REPLICATES.indexOf(6))) + " if spent on six replicates.");
    }

    private Table table() {
        int sizes = REPLICATES.size();
        return Table.of("discovery", "What the next experiment would find", depths().size() * sizes)
                .withCaption(
                        "shareFound is that of the genes which truly change by foldChange or more; lower and upper are its 90% interval. calls counts all genes called, whatever their change. depth is a multiple of the pilot's.")
                .numbers("replicates", row -> REPLICATES.get(row % sizes))
                .numbers("depth", row -> depths().get(row / sizes))
                .numbers("foldChange", row -> problem.next().foldChange())
                .numbers("shareFound", row -> share(row / sizes, row % sizes))
                .numbers("calls", row -> Math.rint(forecast.whole().calls(row / sizes, row % sizes)))
                .numbers("lower", row -> forecast.bound(row / sizes, row % sizes, -1))
                .numbers("upper", row -> forecast.bound(row / sizes, row % sizes, 1));
    }

    private Figure figure() {
        boolean several = depths().size() > 1;
        var panels = new ArrayList<>(
                List.of(panel(several ? "By replicates" : "", Axis.integer("replicates of each group"), depth -> 1)));
        if (several) {
            panels.add(panel(
                    "By all reads together", Axis.log("reads for each group, in pilot libraries"), depths()::get));
        }
        return new Figure(
                "discovery",
                several ? "More replicates, or deeper sequencing?" : "What more replicates would find",
                "The share of the genes that change "
                        + Question.brief(problem.next().foldChange())
                        + "-fold or more which a test would find. A band is the 90% interval that the pilot leaves, found by leaving its samples out in turn."
                        + (several
                                ? " On the right, the highest line at a number of reads is the best way to spend them."
                                : ""),
                panels);
    }

    private Panel panel(String title, Axis axis, IntToDoubleFunction cost) {
        var layers = new ArrayList<Layer>();
        for (int at = 0; at < depths().size(); at++) {
            int depth = at;
            Function<IntToDoubleFunction, double[]> along = value ->
                    IntStream.range(0, REPLICATES.size()).mapToDouble(value).toArray();
            double[] x = along.apply(size -> REPLICATES.get(size) * cost.applyAsDouble(depth));
            double[] y = along.apply(size -> 100 * share(depth, size));
            layers.add(
                    0,
                    Layer.band(
                            Style.of(depth),
                            x,
                            along.apply(size -> 100 * forecast.bound(depth, size, -1)),
                            along.apply(size -> 100 * forecast.bound(depth, size, 1))));
            layers.add(Layer.line(
                    Style.of(depth).strong().labelled(problem.next().counts() ? depthName(depth) : ""), x, y));
            layers.add(Layer.points(Style.of(depth), x, y));
        }
        return new Panel(title, axis, Axis.linear("changed genes found (%)"), layers);
    }
}
