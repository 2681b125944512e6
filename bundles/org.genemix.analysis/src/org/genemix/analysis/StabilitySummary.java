package org.genemix.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.experiment.Statistics;
import org.genemix.internal.text.Names;
import org.genemix.result.Addition;
import org.genemix.result.GeneResult;
import org.genemix.result.Notes;
import org.genemix.result.Resample;
import org.genemix.result.Result;

/** What the refits say of each cluster, gene and parameter. */
final class StabilitySummary {
    private static final String NAME = "stability";
    /** Hennig's (2007) bounds on the mean Jaccard index. */
    private static final double STABLE = 0.75;

    private static final double DISSOLVED = 0.5;
    private static final int MOST_DRAWN = 60;

    private final Bootstrap bootstrap;
    private final Result result;
    private final List<Resample> sound;
    private final int failed;
    private final int[] sizes;
    /** The clusters that have genes, and each one's indices in ascending order. */
    private final List<Integer> clusters;

    private final List<double[]> indices;

    StabilitySummary(Bootstrap bootstrap, Result result, List<Resample> resamples) {
        this.bootstrap = bootstrap;
        this.result = result;
        sound = resamples.stream().filter(resample -> !resample.failed()).toList();
        failed = resamples.size() - sound.size();
        if (sound.isEmpty()) {
            throw new InputException(
                    "Every refit collapsed or failed, so this fit is not stable at all. A cluster of very few genes is the usual cause; try fewer clusters.");
        }
        sizes = Memberships.ofLabels(
                        IntStream.range(
                                        0,
                                        bootstrap
                                                .preparedProblem()
                                                .data()
                                                .matrix()
                                                .geneCount())
                                .map(bootstrap::label)
                                .toArray(),
                        bootstrap.names().size())
                .sizes();
        clusters = IntStream.range(0, sizes.length)
                .filter(cluster -> sizes[cluster] > 0)
                .boxed()
                .toList();
        indices = clusters.stream()
                .map(cluster -> across(resample -> resample.jaccard().get(cluster)))
                .toList();
    }

    private double[] across(ToDoubleFunction<Resample> value) {
        return Vectors.sorted(sound.stream().mapToDouble(value).toArray());
    }

    private String name(int row) {
        return bootstrap.names().get(clusters.get(row));
    }

    private double jaccard(int row) {
        return Statistics.mean(indices.get(row));
    }

    Addition addition(long seed) {
        List<String> unstable = IntStream.range(0, clusters.size())
                .filter(row -> !(jaccard(row) >= STABLE))
                .mapToObj(this::name)
                .toList();
        String failures = failed == 0
                ? ""
                : " " + failed + " more refits collapsed or failed and were left out, so the true stability is lower.";
        String finding = (unstable.isEmpty()
                        ? "Every cluster is stable"
                        : clusters.size() - unstable.size() + " of the " + Names.count(clusters.size(), "cluster")
                                + (clusters.size() - unstable.size() == 1 ? " is" : " are") + " stable")
                + " over " + Names.count(sound.size(), "resample") + ", with a mean Jaccard index of " + STABLE
                + " or more." + (unstable.isEmpty() ? "" : " Not stable: " + Names.list(unstable) + ".") + failures;
        String method =
                "For stability the model was refitted to " + Names.count(sound.size() + failed, "bootstrap resample")
                        + " of the genes (seed " + seed + ")"
                        + (bootstrap.repeatsSearch() ? ", each time with the whole search" : "")
                        + ". Clusters were matched to the original ones "
                        + (bootstrap.hasNumberedClusters() ? "by the Hungarian method" : "by name")
                        + ", and judged by their mean Jaccard index (Hennig C (2007), Computational Statistics & Data Analysis 52:258-271); intervals for parameters are the 2.5th and 97.5th percentiles.";
        return new Addition(
                new Notes.Note(NAME, finding, method),
                List.of(clusterTable(), geneTable(), parameterTable()),
                List.of(figure()),
                List.of());
    }

    private Table clusterTable() {
        return Table.of(NAME, "Stability of the clusters", clusters.size())
                .withCaption(
                        "jaccard is the mean overlap of a cluster with its match in a refit: 1 if it always comes back the same. The middle 80% of the refits lie between low and high.")
                .texts("cluster", this::name)
                .numbers("genes", row -> sizes[clusters.get(row)])
                .numbers("jaccard", this::jaccard)
                .numbers("low", row -> Vectors.quantile(indices.get(row), 0.1))
                .numbers("high", row -> Vectors.quantile(indices.get(row), 0.9))
                .texts(
                        "verdict",
                        row -> jaccard(row) >= STABLE ? "stable" : jaccard(row) > DISSOLVED ? "doubtful" : "dissolves");
    }

    private Table geneTable() {
        ExpressionMatrix matrix = bootstrap.preparedProblem().data().matrix();
        int[] drawn = new int[matrix.geneCount()];
        int[] stayed = new int[drawn.length];
        for (Resample resample : sound) {
            resample.drawn().stream().forEach(row -> drawn[row]++);
            resample.stayed().stream().forEach(row -> stayed[row]++);
        }
        return Table.perGene("stability-genes", "Stability of the genes", matrix)
                .withCaption(
                        "stayRate is the share of the resamples with this gene in which it stayed with its most probable cluster.")
                .texts(
                        "cluster",
                        row -> bootstrap.label(row) < 0
                                ? GeneResult.UNASSIGNED
                                : bootstrap.names().get(bootstrap.label(row)))
                .numbers("stayRate", row -> (double) stayed[row] / drawn[row])
                .numbers("resamples", row -> drawn[row])
                .selectRows(bootstrap.preparedProblem().preparation().inputOrder());
    }

    private Table parameterTable() {
        List<Map.Entry<String, Double>> estimates =
                List.copyOf(bootstrap.estimates().entrySet());
        return Table.of("stability-parameters", "Bootstrap intervals of the parameters", estimates.size())
                .withCaption(
                        "95% of the refits lie between lower and upper. The names are those of result.json, with indices from 1. An interval means little for a cluster that is not stable.")
                .texts("parameter", row -> estimates.get(row).getKey())
                .numbers("estimate", row -> estimates.get(row).getValue())
                .numbers(List.of("lower", "upper"), row -> {
                    double[] values = across(resample -> resample.parameters().get(row));
                    return new double[] {Vectors.quantile(values, 0.025), Vectors.quantile(values, 0.975)};
                });
    }

    private Figure figure() {
        List<Integer> rows = IntStream.range(0, clusters.size())
                .boxed()
                .sorted(Comparator.comparingInt(row -> -sizes[clusters.get(row)]))
                .limit(MOST_DRAWN)
                .sorted()
                .toList();
        var layers = new ArrayList<Layer>();
        for (int at = 0; at < rows.size(); at++) {
            double[] own = indices.get(rows.get(at));
            layers.add(Layer.bars(
                    Style.of(result.clusters().indexOf(name(rows.get(at)))),
                    new double[] {at},
                    new double[] {Statistics.mean(own)},
                    0.7));
            layers.add(Layer.line(Style.of(Style.NEUTRAL), new double[] {at, at}, new double[] {
                Vectors.quantile(own, 0.1), Vectors.quantile(own, 0.9)
            }));
        }
        layers.add(Layer.line(
                Style.of(Style.NEUTRAL).dashed().labelled("stable above " + STABLE),
                new double[] {-0.5, rows.size() - 0.5},
                new double[] {STABLE, STABLE}));
        return new Figure(
                NAME,
                "Stability of the clusters",
                "A bar is the mean over the refits, and its line spans the middle 80% of them."
                        + (rows.size() < clusters.size()
                                ? " Only the " + MOST_DRAWN + " largest clusters are shown."
                                : ""),
                List.of(new Panel(
                        "",
                        Axis.categories("cluster", rows.stream().map(this::name).toList()),
                        Axis.linear("Jaccard index"),
                        layers)));
    }
}
