package org.genemix.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Names;

/**
 * The user's merges and splits. They are stored as an addition, so the fit's own files never change.
 *
 * @param targets for each fitted cluster or subcluster that was moved, the edited cluster that it is now in
 */
public record Regrouping(Map<String, String> targets) {
    /** Of the addition, and of its table. */
    public static final String NAME = "edits";

    /** A table or figure of such a name is shown in place of the fit's, whose name follows. */
    public static final String PREFIX = "edited-";

    public static Regrouping of(Result result) {
        var targets = new LinkedHashMap<String, String>();
        result.table(NAME)
                .filter(table -> result.notes().additions().stream()
                        .anyMatch(note -> note.name().equals(NAME)))
                .ifPresent(table -> IntStream.range(0, table.rows())
                        .forEach(row -> targets.put(table.text("fitted", row), table.text("edited", row))));
        return new Regrouping(targets);
    }

    public Table table() {
        List<String> parts = List.copyOf(targets.keySet());
        return Table.of(NAME, "Merged and split clusters", parts.size())
                .withCaption(
                        "Where the clusters and subclusters of the fit were moved. The model's own tables still describe the fit.")
                .texts("fitted", parts::get)
                .texts("edited", row -> targets.getOrDefault(parts.get(row), ""));
    }

    /** The fitted clusters or subclusters that a cluster is made of. */
    public List<String> parts(String cluster) {
        List<String> parts = targets.keySet().stream()
                .filter(part -> cluster.equals(targets.get(part)))
                .toList();
        return parts.isEmpty() ? List.of(cluster) : parts;
    }

    /** The subclusters of each fitted cluster, in the clusters' order. */
    private static Map<String, SortedSet<String>> subclusters(Result fitted) {
        var all = new LinkedHashMap<String, SortedSet<String>>();
        fitted.clusters().forEach(cluster -> all.put(cluster, new TreeSet<>(Names.SHORTEST_FIRST)));
        fitted.subclusters()
                .ifPresent(names -> IntStream.range(0, names.size())
                        .filter(gene -> !names.get(gene).isEmpty())
                        .forEach(gene -> Objects.requireNonNull(
                                        all.get(fitted.genes().get(gene).cluster()))
                                .add(names.get(gene))));
        return all;
    }

    /** With these clusters as one, which is named as in "2+5". */
    public Regrouping merge(Result fitted, List<String> clusters) {
        Set<String> chosen =
                clusters.stream().flatMap(cluster -> parts(cluster).stream()).collect(Collectors.toSet());
        var parts = new ArrayList<String>();
        var moved = new LinkedHashMap<>(targets);
        moved.keySet().removeAll(chosen);
        // A cluster whose subclusters all meet again is itself again.
        subclusters(fitted)
                .forEach((cluster, own) -> parts.addAll(
                        chosen.contains(cluster) || (!own.isEmpty() && chosen.containsAll(own))
                                ? List.of(cluster)
                                : own.stream().filter(chosen::contains).toList()));
        parts.forEach(part -> moved.put(part, String.join("+", parts)));
        return normal(fitted, moved);
    }

    /** With a merged cluster in its parts again, or a fitted one in its subclusters. Any other stays as it is. */
    public Regrouping split(Result fitted, String cluster) {
        var moved = new LinkedHashMap<>(targets);
        Collection<String> parts = parts(cluster).size() > 1
                ? parts(cluster)
                : subclusters(fitted).getOrDefault(cluster, Collections.emptySortedSet());
        parts.stream().filter(part -> parts.size() > 1).forEach(part -> moved.put(part, part));
        return normal(fitted, moved);
    }

    private static Regrouping normal(Result fitted, Map<String, String> moved) {
        fitted.clusters().forEach(cluster -> moved.remove(cluster, cluster));
        return new Regrouping(moved);
    }

    /** What was done, as in "merged 2 and 5; split 3 into its subclusters". */
    public String describe(Result fitted) {
        return Stream.concat(
                        subclusters(fitted).entrySet().stream()
                                .filter(own -> own.getValue().stream().anyMatch(targets::containsKey))
                                .map(own -> "cluster " + own.getKey() + " was split into its subclusters"),
                        targets.values().stream()
                                .distinct()
                                .map(this::parts)
                                .filter(parts -> parts.size() > 1)
                                .map(parts -> "clusters " + String.join(" and ", parts) + " were merged"))
                .collect(Collectors.joining("; "));
    }

    /** The result with its genes in the edited clusters, and with the tables and figures that were made of those. */
    public Result applyTo(Result fitted) {
        if (targets.isEmpty()) {
            return fitted;
        }
        Optional<List<String>> finer = fitted.subclusters();
        List<String> clusters = List.copyOf(colours(fitted).keySet());
        List<GeneResult> genes = IntStream.range(0, fitted.genes().size())
                .mapToObj(gene -> moved(
                        fitted.genes().get(gene),
                        finer.map(names -> names.get(gene)).orElse("")))
                .toList();
        Result moved = fitted.withGenes(clusters, genes)
                .restated(
                        List.of(Names.count(
                                        genes.stream()
                                                .filter(GeneResult::isAssigned)
                                                .count(),
                                        "gene") + " fall into "
                                + Names.count(clusters.size(), fitted.family().noun()) + ", after edits."),
                        "Before the edits");
        return moved.with(
                replaced(
                        fitted.tables().stream()
                                .map(table ->
                                        table.name().equals(Result.LEADING_SETS) ? inherited(table, clusters) : table)
                                .toList(),
                        Table::name,
                        (table, name) -> ResultTables.named(name, table)),
                replaced(
                        fitted.figures(),
                        Figure::name,
                        (figure, name) -> new Figure(name, figure.title(), figure.caption(), figure.panels())),
                moved.notes());
    }

    /** Until it is tested itself, a merged cluster has the leading sets of its parts. */
    private Table inherited(Table sets, List<String> clusters) {
        IntFunction<String> owner = row -> targets.getOrDefault(sets.text("cluster", row), sets.text("cluster", row));
        return IntStream.range(0, sets.rows()).allMatch(row -> clusters.contains(sets.text("cluster", row)))
                ? sets
                : Table.of(sets.name(), sets.title(), sets.rows())
                        .withCaption(sets.caption()
                                + " They were tested before the edits, so a merged cluster has those of its parts.")
                        .texts("cluster", owner)
                        .with(sets.columns().subList(1, sets.columns().size()))
                        .selectRows(IntStream.range(0, sets.rows())
                                .filter(row -> clusters.contains(owner.apply(row)))
                                .boxed()
                                .sorted(Comparator.<Integer>comparingInt(row -> clusters.indexOf(owner.apply(row)))
                                        .thenComparingDouble(row -> sets.number("q", row)))
                                .mapToInt(Integer::intValue)
                                .toArray());
    }

    /** The edited clusters in their order, each with its colour. One keeps that of its first part, unless another has taken it. */
    public Map<String, Integer> colours(Result fitted) {
        var colours = new LinkedHashMap<String, Integer>();
        int spare = fitted.clusters().size();
        int place = 0;
        for (var own : subclusters(fitted).entrySet()) {
            for (String part :
                    own.getValue().stream().anyMatch(targets::containsKey) ? own.getValue() : Set.of(own.getKey())) {
                String cluster = targets.getOrDefault(part, part);
                if (!colours.containsKey(cluster)) {
                    colours.put(cluster, colours.containsValue(place) ? spare++ : place);
                }
            }
            place++;
        }
        return colours;
    }

    /** Merged clusters add their probabilities. A subcluster has none of its own, and keeps its cluster's. */
    private GeneResult moved(GeneResult gene, String subcluster) {
        String target = targets.getOrDefault(subcluster, targets.getOrDefault(gene.cluster(), gene.cluster()));
        var sums = new LinkedHashMap<String, Double>();
        gene.posteriors()
                .forEach(own -> sums.merge(
                        own.cluster().equals(gene.cluster())
                                ? target
                                : targets.getOrDefault(own.cluster(), own.cluster()),
                        own.probability(),
                        Double::sum));
        return new GeneResult(
                gene.gene(),
                target,
                gene.isAssigned() ? Math.min(1, sums.getOrDefault(target, gene.probability())) : gene.probability(),
                gene.note(),
                sums.entrySet().stream()
                        .map(sum -> new GeneResult.Posterior(sum.getKey(), sum.getValue()))
                        .sorted(Comparator.comparingDouble(posterior -> -posterior.probability()))
                        .toList());
    }

    private static <T> List<T> replaced(List<T> items, Function<T, String> name, BiFunction<T, String, T> renamed) {
        var byName = new LinkedHashMap<String, T>();
        for (T item : items) {
            String own = name.apply(item);
            if (own.startsWith(PREFIX)) {
                byName.put(own.substring(PREFIX.length()), renamed.apply(item, own.substring(PREFIX.length())));
            } else {
                byName.putIfAbsent(own, item);
            }
        }
        return List.copyOf(byName.values());
    }

    /** Whether gene sets were tested for clusters that these edits have done away with. */
    public boolean isUntested(Result result) {
        List<String> order =
                result.notes().additions().stream().map(Notes.Note::name).toList();
        return order.contains("enrichment") && order.indexOf("enrichment") < order.indexOf(NAME);
    }
}
