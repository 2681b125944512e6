package org.genemix.analysis;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;

/** How two labellings agree on the genes that both label. */
public final class Comparison {
    /** Smaller clusters beyond this many share one row or column of the cross-table. The index counts them apart. */
    private static final int MOST_TABULATED = 300;

    private static final int MOST_DRAWN = 60;
    private static final String REST = "(smaller ones)";

    private record Pair(String first, String second) {}

    private final Labelling first;
    private final Labelling second;
    private final Map<Pair, Long> counts;

    /** @throws InputException if fewer than two genes have a label in both */
    public Comparison(Labelling first, Labelling second) {
        this.first = first;
        this.second = second;
        Map<GeneName, GeneMatcher.Match> matches = new GeneMatcher(first.genes()).findGenes(second.genes());
        counts = count(gene -> Optional.ofNullable(matches.get(gene))
                .map(match -> first.genes().get(match.genes().get(0)).id())
                .orElse(""));
        for (Labelling side : List.of(first, second)) {
            if (side.labels().stream().allMatch(String::isEmpty)) {
                throw new InputException("No gene has a label in " + side.name() + ", so there is nothing to compare.");
            }
        }
        if (genes() < 2) {
            throw new InputException(first.name() + " and " + second.name() + " have "
                    + Names.count(genes(), "labelled gene") + " in common, too few to compare. One has names such as "
                    + Names.list(
                            first.genes().stream().limit(3).map(GeneName::id).toList()) + "; the other has "
                    + Names.list(
                            second.genes().stream().limit(3).map(GeneName::id).toList())
                    + ". Use the same kind of identifier in both.");
        }
    }

    /** Rows of one name are paired in their order; a single row on one side stands for all on the other. */
    private Map<Pair, Long> count(Function<GeneName, String> inFirst) {
        Map<String, List<String>> others = byGene(second, inFirst);
        var pairs = new HashMap<Pair, Long>();
        byGene(first, GeneName::id).forEach((gene, own) -> {
            List<String> theirs = others.getOrDefault(gene, List.of());
            int fewer = Math.min(own.size(), theirs.size());
            IntStream.range(0, fewer == 1 ? Math.max(own.size(), theirs.size()) : fewer)
                    .mapToObj(at -> new Pair(own.get(at % own.size()), theirs.get(at % theirs.size())))
                    .filter(pair -> !pair.first().isEmpty() && !pair.second().isEmpty())
                    .forEach(pair -> pairs.merge(pair, 1L, Long::sum));
        });
        return pairs;
    }

    private static Map<String, List<String>> byGene(Labelling labelling, Function<GeneName, String> key) {
        return IntStream.range(0, labelling.genes().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> key.apply(labelling.genes().get(row)),
                        Collectors.mapping(labelling.labels()::get, Collectors.toList())));
    }

    /** How many genes have a label in both. */
    public long genes() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Hubert and Arabie's (1985): 1 for equal partitions, and about 0 for unrelated ones. */
    public double adjustedRandIndex() {
        double both = pairsWithin(counts.values());
        double inFirst = pairsWithin(sizes(Pair::first).values());
        double inSecond = pairsWithin(sizes(Pair::second).values());
        // ARI = (Σ C(n_ij, 2) − E) / ((Σ C(a_i, 2) + Σ C(b_j, 2)) / 2 − E), with E = Σ C(a_i, 2) Σ C(b_j, 2) / C(n, 2)
        double expected = inFirst * inSecond / pairsWithin(List.of(genes()));
        return both == inFirst && both == inSecond ? 1 : (both - expected) / ((inFirst + inSecond) / 2 - expected);
    }

    private static double pairsWithin(Collection<Long> sizes) {
        return (double) sizes.stream().mapToLong(size -> size * (size - 1) / 2).sum();
    }

    private Map<String, Long> sizes(Function<Pair, String> side) {
        return counts.entrySet().stream()
                .collect(Collectors.toMap(cell -> side.apply(cell.getKey()), Map.Entry::getValue, Long::sum));
    }

    /** The index, as scripts read it. */
    public String headline() {
        return String.format(Locale.ROOT, "ARI %.4f", adjustedRandIndex()).replace("-0.0000", "0.0000");
    }

    public String sentence() {
        return Names.count(genes(), "gene") + " in common, of " + labelled(first) + " with a label in " + first.name()
                + " and " + labelled(second) + " in " + second.name() + ". "
                + Decimals.percent(new CrossTable(MOST_TABULATED).matched / genes())
                + " of them fall into matched clusters.";
    }

    private static String labelled(Labelling side) {
        return String.format(
                Locale.ROOT,
                "%,d",
                side.labels().stream().filter(label -> !label.isEmpty()).count());
    }

    /** A row for each cluster of the first, and a column for each of the second, with matches on the diagonal. */
    public Table table() {
        var cross = new CrossTable(MOST_TABULATED);
        return Table.of("cross-table", "Genes by cluster", cross.rows.size())
                .texts(first.name() + " \\ " + second.name(), cross.rows::get)
                .numbers(
                        cross.columns,
                        row -> cross.cells.get(row).stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    public Figure figure() {
        var cross = new CrossTable(MOST_DRAWN);
        return new Figure(
                "cross-table",
                "Agreement: " + headline(),
                "The number of genes in each pair of clusters. Matched clusters are on the diagonal.",
                List.of(new Panel(
                        "",
                        Axis.categories(second.name(), cross.columns),
                        Axis.categories(first.name(), cross.rows),
                        List.of(new Layer.Tiles(Style.of(Style.NEUTRAL), cross.cells)))));
    }

    private final class CrossTable {
        private final List<String> rows;
        private final List<String> columns;
        private final List<List<Double>> cells;
        private final double matched;

        CrossTable(int most) {
            List<String> down = largest(first, sizes(Pair::first), most);
            List<String> across = largest(second, sizes(Pair::second), most);
            double[][] genes = new double[down.size()][across.size()];
            counts.forEach((pair, count) -> genes[Math.floorMod(down.indexOf(pair.first()), down.size())][
                    Math.floorMod(across.indexOf(pair.second()), across.size())] += count);
            int[] partners = Matching.best(genes);
            List<Integer> rowOrder = IntStream.range(0, down.size())
                    .boxed()
                    .sorted(Comparator.comparing(row -> partners[row] < 0))
                    .toList();
            List<Integer> columnOrder = IntStream.concat(
                            Arrays.stream(partners).filter(column -> column >= 0), IntStream.range(0, across.size()))
                    .distinct()
                    .boxed()
                    .toList();
            rows = rowOrder.stream().map(down::get).toList();
            columns = columnOrder.stream().map(across::get).toList();
            cells = rowOrder.stream()
                    .map(row -> columnOrder.stream()
                            .map(column -> genes[row][column])
                            .toList())
                    .toList();
            matched = IntStream.range(0, Math.min(rows.size(), columns.size()))
                    .filter(at -> !rows.get(at).equals(REST))
                    .mapToDouble(at -> cells.get(at).get(at))
                    .sum();
        }
    }

    private static List<String> largest(Labelling side, Map<String, Long> sizes, int most) {
        List<String> present = side.order().stream().filter(sizes::containsKey).toList();
        if (present.size() <= most) {
            return present;
        }
        return Stream.concat(
                        present.stream()
                                .sorted(Comparator.comparingLong(label -> -sizes.getOrDefault(label, 0L)))
                                .limit(most - 1L),
                        Stream.of(REST))
                .toList();
    }
}
