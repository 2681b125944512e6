package org.genemix.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.result.Result;
import org.genemix.view.traits.Associations;
import org.genemix.view.traits.Trait;

/** The clusters' scores against the traits. */
record TraitFigures(Clustering clustering, Associations associations, Result.Family family) {
    TraitFigures(Clustering clustering) {
        this(clustering, clustering.associations(), clustering.data().family());
    }

    private static final int MOST_TRAITS = 40;
    private static final int MOST_CLUSTERS = 36;
    private static final int MOST_PANELS = 12;

    /** A designed experiment is not about its other columns, so there they are drawn only if some cluster follows one. */
    Stream<Figure> all() {
        return associations.links().isEmpty()
                        || (!family.isCohort() && associations.sure().findAny().isEmpty())
                ? Stream.empty()
                : Stream.concat(Stream.of(overview()), scatters().stream());
    }

    /** The first so many by their best link, in their own order. */
    private <T> List<T> best(Function<Associations.Link, T> side, int most) {
        Set<T> chosen = associations.links().stream()
                .sorted(Comparator.comparingDouble(Associations.Link::p))
                .map(side)
                .distinct()
                .limit(most)
                .collect(Collectors.toSet());
        return associations.links().stream()
                .map(side)
                .distinct()
                .filter(chosen::contains)
                .toList();
    }

    Figure overview() {
        return overview(best(Associations.Link::cluster, MOST_CLUSTERS), best(Associations.Link::trait, MOST_TRAITS));
    }

    /** With only the traits that some of these clusters follow, if there are any. */
    Figure ofChosen(List<String> clusters, int mostTraits) {
        Set<Trait> followed = associations
                .sure()
                .filter(link -> clusters.contains(link.cluster()))
                .map(Associations.Link::trait)
                .distinct()
                .limit(mostTraits)
                .collect(Collectors.toSet());
        return overview(
                clusters,
                followed.isEmpty()
                        ? best(Associations.Link::trait, mostTraits)
                        : associations.links().stream()
                                .map(Associations.Link::trait)
                                .distinct()
                                .filter(followed::contains)
                                .toList());
    }

    /** So many clusters, of those that follow a trait most surely. */
    List<String> closest(int most) {
        return best(Associations.Link::cluster, most);
    }

    private Figure overview(List<String> clusters, List<Trait> traits) {
        List<List<Associations.Link>> rows = traits.stream()
                .map(trait -> clusters.stream()
                        .flatMap(cluster -> associations.links().stream()
                                .filter(link -> link.trait().equals(trait)
                                        && link.cluster().equals(cluster)))
                        .toList())
                .toList();
        var tiles = new Layer.Correlations(
                Style.of(Style.NEUTRAL),
                rows.stream()
                        .map(row -> row.stream().map(Associations.Link::r).toList())
                        .toList(),
                rows.stream()
                        .map(row -> row.stream().map(Associations.Link::isSure).toList())
                        .toList());
        return new Figure(
                "traits",
                "Which " + family.noun() + "s follow which traits",
                "The correlation of each " + family.noun()
                        + "'s score with each trait: red where it rises with the trait, and blue where it falls. It is printed where q ≤ 0.05."
                        + (traits.stream().anyMatch(trait -> trait.levels().size() > 2)
                                ? " For a trait with three levels or more, red only says that they differ."
                                : "")
                        + (traits.size() * clusters.size()
                                        < associations.links().size()
                                ? " Only those with the surest links are shown."
                                : ""),
                List.of(new Panel(
                        "",
                        Axis.categories(
                                family.noun(),
                                clusters.stream().map(family::titleOf).toList()),
                        Axis.categories(
                                "", traits.stream().map(TraitFigures::label).toList()),
                        List.of(tiles))));
    }

    private static String label(Trait trait) {
        List<String> levels = trait.levels();
        return trait.name()
                + (levels.isEmpty()
                        ? ""
                        : " ("
                                + (levels.size() == 2
                                        ? levels.get(1) + " over " + levels.get(0)
                                        : levels.size() + " levels")
                                + ")");
    }

    private Optional<Figure> scatters() {
        var seen = new HashSet<Trait>();
        List<Panel> panels = associations.sure().toList().stream()
                .filter(link -> seen.add(link.trait()))
                .limit(MOST_PANELS)
                .map(this::scatter)
                .toList();
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "score-traits",
                        "Scores against traits",
                        "The traits with the surest links, each with the " + family.noun()
                                + " that follows it most closely. A point is a sample.",
                        panels));
    }

    Panel scatter(Associations.Link link) {
        Trait trait = link.trait();
        double[] x = trait.values();
        double[] y = associations.scores().of(link.cluster());
        var layers = new ArrayList<Layer>();
        for (int at = 0; at < trait.levels().size(); at++) {
            int level = at;
            int[] samples = IntStream.range(0, x.length)
                    .filter(sample -> Math.rint(x[sample]) == level)
                    .toArray();
            double median = Vectors.median(Vectors.select(y, samples));
            layers.add(Layer.line(
                    Style.of(Style.NEUTRAL), new double[] {level - 0.35, level + 0.35}, new double[] {median, median}));
            // Steps of the golden ratio spread the points evenly, with nothing random.
            IntStream.range(0, samples.length)
                    .forEach(rank -> x[samples[rank]] += 0.5 * (0.618 * (rank + 1) % 1 - 0.5));
        }
        layers.add(0, Layer.points(Style.of(clustering.colour(clustering.names().indexOf(link.cluster()))), x, y));
        return new Panel(
                ClusterFigures.named(family, link.cluster()) + String.format(Locale.ROOT, ": r = %.2f", link.r()),
                trait.levels().isEmpty()
                        ? Axis.linear(associations.scores().data().sheet().label(trait.name()))
                        : Axis.categories(trait.name(), trait.levels()),
                Axis.linear("score"),
                layers);
    }
}
