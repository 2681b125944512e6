package org.genemix.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Panel;
import org.genemix.genemodel.QValues;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.Names;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.result.View;
import org.genemix.view.traits.Associations;

/** The figure for a paper as the user has chosen it, with a legend that says what is in it. */
public final class PaperFigure {
    public static final String NAME = "composite";

    private static final int MOST_MODULES = 9;
    private static final int MOST_TRAITS = 20;
    private static final int HUBS_NAMED = 4;
    private static final int MOST_LABELS = 40;

    private final ClusterFigures figures;
    private final Clustering clustering;
    private final DisplayedData data;
    private final Result result;
    private final Set<View.Part> parts;
    private final List<Integer> drawn;
    /** Every cluster against the chosen trait, the surest first. */
    private final List<Associations.Link> links;

    private final Set<Integer> labelled = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();

    /** @param chosen the places of the clusters to draw; none for the usual ones */
    public PaperFigure(ClusterFigures figures, Result result, View.Paper paper, List<Integer> chosen) {
        this.figures = figures;
        this.result = result;
        clustering = figures.clustering();
        data = clustering.data();
        List<View.Part> possible = possible();
        List<View.Part> wanted =
                paper.parts().stream().filter(possible::contains).toList();
        parts = EnumSet.copyOf(
                wanted.stream().allMatch(View.Part.SETS::equals)
                        ? List.of(
                                data.family().isCohort() && possible.contains(View.Part.TRAITS)
                                        ? View.Part.TRAITS
                                        : View.Part.HEATMAP,
                                View.Part.PROFILES,
                                View.Part.SETS)
                        : wanted);
        parts.removeIf(part -> part == View.Part.HEATMAP && parts.contains(View.Part.TRAITS));
        List<Integer> filled = chosen.stream()
                .filter(figures.members()::containsKey)
                .distinct()
                .toList();
        links = paper.trait().isEmpty()
                ? List.of()
                : clustering.associations().links().stream()
                        .filter(link -> link.trait().name().equals(paper.trait()))
                        .sorted(Comparator.comparingDouble(Associations.Link::p))
                        .toList();
        drawn = filled.isEmpty() ? usual() : filled;
        label(paper.genes());
    }

    private List<Integer> usual() {
        if (!links.isEmpty()) {
            return links.stream()
                    .filter(link -> link.isSure() || link.equals(links.get(0)))
                    .limit(MOST_MODULES)
                    .map(link -> clustering.names().indexOf(link.cluster()))
                    .toList();
        }
        return !data.family().isCohort()
                ? changing()
                : traits().isEmpty()
                        ? figures.drawnClusters().stream().limit(MOST_MODULES).toList()
                        : new TraitFigures(clustering)
                                .closest(MOST_MODULES).stream()
                                        .map(clustering.names()::indexOf)
                                        .toList();
    }

    /** The sheet's columns against which the clusters can be drawn. */
    public List<String> traits() {
        return clustering.associations().links().stream()
                .map(link -> link.trait().name())
                .distinct()
                .toList();
    }

    private Panel panel(int cluster, List<String> notes) {
        Panel profile = figures.profile(cluster, notes);
        return links.stream()
                .filter(link -> link.cluster().equals(clustering.names().get(cluster)))
                .findFirst()
                .map(new TraitFigures(clustering)::scatter)
                .map(points -> new Panel(
                        String.join(
                                "\n",
                                Stream.concat(Stream.of(points.title()), notes.stream())
                                        .toList()),
                        points.x(),
                        points.y(),
                        points.layers()))
                .orElse(isEven() ? ProfilePanels.evenlySpaced(profile) : profile);
    }

    private List<Integer> changing() {
        Set<String> unchanged = result.unchangedClusters();
        List<Integer> changing = figures.drawnClusters().stream()
                .filter(cluster -> !unchanged.contains(result.clusters().get(cluster)))
                .toList();
        return changing.isEmpty() ? figures.drawnClusters() : changing;
    }

    private void label(List<String> names) {
        if (names.isEmpty()) {
            return;
        }
        var known = new GeneMatcher(clustering.geneNames());
        Set<Integer> shown = drawn.stream()
                .flatMap(cluster -> figures.genes(cluster).stream())
                .collect(Collectors.toSet());
        var absent = new ArrayList<String>();
        for (String name : names) {
            List<Integer> genes = known.find(name).map(GeneMatcher.Match::genes).orElse(List.of());
            genes.stream()
                    .filter(gene -> shown.contains(gene) && labelled.size() < MOST_LABELS)
                    .forEach(labelled::add);
            if (genes.stream().noneMatch(labelled::contains)) {
                absent.add(name + " ("
                        + (genes.isEmpty()
                                ? "no such gene"
                                : shown.contains(genes.get(0))
                                        ? "beyond the " + MOST_LABELS + " that fit"
                                        : result.genes().get(genes.get(0)).isAssigned()
                                                ? "in a " + data.family().noun() + " that is not drawn"
                                                : result.placeOf(result.genes().get(genes.get(0))))
                        + ")");
            }
        }
        if (!absent.isEmpty()) {
            warnings.add("Not labelled: " + Names.list(absent) + ".");
        }
    }

    /** The parts that this result can give. */
    public List<View.Part> possible() {
        return Stream.of(View.Part.values())
                .filter(part -> part != View.Part.TRAITS
                        || !clustering.associations().links().isEmpty())
                .toList();
    }

    public Set<View.Part> parts() {
        return Collections.unmodifiableSet(parts);
    }

    /** The places of the clusters that it shows, in their order there. */
    public List<Integer> clusters() {
        return drawn;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Empty if no gene is in a cluster. */
    public Optional<Figure> figure() {
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        Optional<Figure> lead = parts.contains(View.Part.TRAITS)
                ? Optional.of(new TraitFigures(clustering)
                        .ofChosen(drawn.stream().map(clustering.names()::get).toList(), MOST_TRAITS))
                : parts.contains(View.Part.HEATMAP)
                        ? HeatMapFigure.of(figures, drawn).figure(labelled)
                        : Optional.empty();
        Map<String, List<String>> sets = parts.contains(View.Part.SETS) ? result.leadingSets() : Map.of();
        List<Panel> profiles = drawn.stream()
                .filter(any -> parts.contains(View.Part.PROFILES))
                .map(cluster -> panel(cluster, notes(cluster, sets)))
                .toList();
        List<String> captions = Stream.concat(
                        lead.map(Figure::caption).stream(),
                        profiles.isEmpty() ? Stream.empty() : Stream.of(profilesCaption(sets)))
                .toList();
        return Optional.of(new Figure(
                NAME,
                "Clusters at a glance",
                opening()
                        + (captions.size() == 1
                                ? " " + captions.get(0)
                                : " (a) " + captions.get(0) + " (b) " + captions.get(1)),
                Stream.concat(lead.stream().flatMap(figure -> figure.panels().stream()), profiles.stream())
                        .toList()));
    }

    private boolean isEven() {
        return links.isEmpty() && !data.family().isCohort() && data.layout().isCrowded();
    }

    private List<String> notes(int cluster, Map<String, List<String>> sets) {
        Stream<Integer> genes = parts.contains(View.Part.HEATMAP)
                ? Stream.empty()
                : labelled.isEmpty() && data.family().isCohort()
                        ? clustering.scores().hubs(clustering.names().get(cluster)).stream()
                                .limit(HUBS_NAMED)
                        : figures.genes(cluster).stream().filter(labelled::contains);
        return Stream.concat(
                        Stream.of(genes.map(clustering::nameOf).distinct().collect(Collectors.joining(", ")))
                                .filter(names -> !names.isEmpty()),
                        figures.sets(sets, cluster).stream())
                .toList();
    }

    private String profilesCaption(Map<String, List<String>> sets) {
        return (links.isEmpty()
                        ? figures.profilesCaption()
                        : "Each " + data.family().noun() + "'s score against "
                                + links.get(0).trait().name() + ". A point is a sample.")
                + (isEven() ? " The horizontal axis is not to scale." : "")
                + (parts.contains(View.Part.HEATMAP)
                        ? ""
                        : !labelled.isEmpty()
                                ? " Chosen genes are named above their profile."
                                : data.family().isCohort() ? " Each module's leading hubs are named." : "")
                + (drawn.stream()
                                .allMatch(cluster -> figures.sets(sets, cluster).isEmpty())
                        ? ""
                        : " Under each name are the gene sets most enriched in that "
                                + data.family().noun() + " (q ≤ 0.05), without redundant ones"
                                + (result.notes().view().isCut() ? ", as tested before the cut" : "")
                                + (Regrouping.of(result).isUntested(result)
                                        ? "; a merged one has those of its parts."
                                        : "."));
    }

    private String opening() {
        int shown = drawn.stream()
                .mapToInt(cluster -> figures.genes(cluster).size())
                .sum();
        int clustered = figures.members().values().stream().mapToInt(List::size).sum();
        View view = result.notes().view();
        String noun = data.family().noun();
        int outside = data.data().matrix().geneCount() - clustered;
        List<Integer> rest = figures.members().keySet().stream()
                .filter(cluster -> !drawn.contains(cluster))
                .toList();
        String others = Stream.of(
                        rest.isEmpty()
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        "%,d are in %s",
                                        clustered - shown,
                                        rest.size() == 1
                                                ? "the " + noun + " '"
                                                        + data.family()
                                                                .titleOf(result.clusters()
                                                                        .get(rest.get(0))) + "'"
                                                : "the other " + noun + "s"),
                        outside == 0
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        "%,d are in no %s%s",
                                        outside,
                                        noun,
                                        view.isCut() ? " or below that cut" : ""))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
        return Names.count(shown, "gene")
                + (view.isCut() ? " with " + view.cuts().inWords() + "," : "") + " in "
                + (drawn.size() < figures.members().size() ? drawn.size() + " of the " : "")
                + Names.count(figures.members().size(), noun) + ", from " + ExperimentAccount.samples(data) + "."
                + (others.isEmpty()
                        ? ""
                        : " Of the " + Names.count(data.data().matrix().geneCount(), "gene") + " analysed, " + others
                                + ".")
                + (allChange() ? " All that are drawn change, at a false discovery rate of 0.05." : "")
                + ExperimentAccount.allowances(data)
                        .map(sentence -> " " + sentence)
                        .collect(Collectors.joining());
    }

    private boolean allChange() {
        return result.geneList()
                .filter(list -> drawn.stream()
                        .flatMap(cluster -> figures.genes(cluster).stream())
                        .allMatch(gene -> list.number("q", gene) <= QValues.SIGNIFICANT))
                .isPresent();
    }
}
