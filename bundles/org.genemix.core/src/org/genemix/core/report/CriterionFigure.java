package org.genemix.core.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.result.CandidateResult;

/** The criterion against K, with a line for each structure. */
public final class CriterionFigure {
    /** A second panel is added when this share of the candidates, the best, spans little of the first. */
    private static final double CLOSE_UP_SHARE = 0.25;

    private CriterionFigure() {}

    /** Empty if there was nothing to choose. While a search runs, none is chosen yet. */
    public static Optional<Figure> of(
            List<CandidateResult> candidates, Optional<CandidateResult> chosen, String criterion) {
        ToDoubleFunction<CandidateResult> score = candidate ->
                candidate.note().isEmpty() ? candidate.criteria().getOrDefault(criterion, Double.NaN) : Double.NaN;
        double[] scores = candidates.stream()
                .mapToDouble(score)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (scores.length < 2) {
            return Optional.empty();
        }
        String name = criterion.toUpperCase(Locale.ROOT);
        var panels = new ArrayList<Panel>();
        double cut = scores[(int) (CLOSE_UP_SHARE * scores.length)];
        boolean closeUp = scores.length >= 16 && cut - scores[0] < 0.15 * (scores[scores.length - 1] - scores[0]);
        panels.add(panel(closeUp ? "All candidates" : "", "number of clusters", name, candidates, chosen, score));
        if (closeUp) {
            panels.add(panel(
                    "The best quarter",
                    "number of clusters, K",
                    name + " above the best",
                    candidates,
                    chosen,
                    candidate -> score.applyAsDouble(candidate) <= cut
                            ? score.applyAsDouble(candidate) - scores[0]
                            : Double.NaN));
        }
        return Optional.of(new Figure(
                "criterion",
                "Choosing the model",
                name
                        + " of each candidate; smaller is better. The large dot is the one chosen. Collapsed and failed fits are left out.",
                panels));
    }

    /** The candidate drawn nearest to a point of a panel, with distances across and up measured in these units. */
    public static Optional<CandidateResult> nearest(
            List<CandidateResult> candidates,
            String criterion,
            int panel,
            double x,
            double y,
            double xUnit,
            double yUnit) {
        List<CandidateResult> drawn = candidates.stream()
                .filter(candidate -> candidate.note().isEmpty())
                .toList();
        ToDoubleFunction<CandidateResult> score =
                candidate -> candidate.criteria().getOrDefault(criterion, Double.NaN);
        double base = panel == 0 ? 0 : drawn.stream().mapToDouble(score).min().orElse(0);
        return drawn.stream()
                .min(Comparator.comparingDouble(candidate -> Math.hypot(
                        (candidate.clusters() - x) / xUnit, (score.applyAsDouble(candidate) - base - y) / yUnit)));
    }

    private static Panel panel(
            String title,
            String xLabel,
            String yLabel,
            List<CandidateResult> candidates,
            Optional<CandidateResult> chosen,
            ToDoubleFunction<CandidateResult> score) {
        List<String> structures =
                candidates.stream().map(CandidateResult::structure).distinct().toList();
        var layers = new ArrayList<Layer>();
        for (String structure : structures) {
            List<CandidateResult> own = candidates.stream()
                    .filter(candidate -> candidate.structure().equals(structure))
                    .toList();
            double[] x = own.stream().mapToDouble(CandidateResult::clusters).toArray();
            double[] y = own.stream().mapToDouble(score).toArray();
            Style style = Style.of(structures.indexOf(structure));
            layers.add(Layer.line(style.labelled(structure), x, y));
            layers.add(Layer.points(style, x, y));
        }
        chosen.ifPresent(best -> layers.add(Layer.points(
                Style.of(Style.NEUTRAL).strong().labelled("chosen"),
                new double[] {best.clusters()},
                new double[] {score.applyAsDouble(best)})));
        return new Panel(title, Axis.integer(xLabel), Axis.linear(yLabel), layers);
    }
}
