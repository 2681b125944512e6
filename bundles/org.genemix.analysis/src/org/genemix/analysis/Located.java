package org.genemix.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.result.Result;

/**
 * Where the genes of a pasted list fall in a result.
 *
 * @param genes their places in the result
 * @param unknown the names that are neither a gene's nor its symbol
 */
public record Located(Result result, List<Integer> genes, List<String> unknown) {
    /** The names may stand on lines, or have spaces, commas or semicolons between. */
    public static Located of(Result result, String pasted) {
        var known = new GeneMatcher(result.names());
        var found = new LinkedHashSet<Integer>();
        var unknown = new ArrayList<String>();
        Stream.of(pasted.split("[\\s,;\"]+", -1))
                .filter(name -> !name.isEmpty())
                .distinct()
                .forEachOrdered(name -> {
                    List<Integer> places =
                            known.find(name).map(GeneMatcher.Match::genes).orElse(List.of());
                    found.addAll(places);
                    if (places.isEmpty()) {
                        unknown.add(name);
                    }
                });
        return new Located(result, List.copyOf(found), unknown);
    }

    public String sentence() {
        Table places = table();
        return "Found " + Names.count(genes.size(), "gene") + "."
                + (unknown.isEmpty() ? "" : " Not in the result: " + Names.list(unknown) + ".")
                + (genes.isEmpty()
                        ? ""
                        : " Where they fall: "
                                + Names.list(IntStream.range(0, places.rows())
                                        .mapToObj(row -> places.text("cluster", row)
                                                        .replaceFirst(
                                                                "^(?=[\\d.+]+$)",
                                                                result.family().noun() + " ")
                                                + " (" + Decimals.brief(places.number("found", row)) + ")")
                                        .toList())
                                + ".");
    }

    /** A row for each cluster that holds any, the fullest first. */
    public Table table() {
        List<GeneName> names = result.names();
        Map<String, Long> sizes =
                result.genes().stream().collect(Collectors.groupingBy(result::placeOf, Collectors.counting()));
        List<Map.Entry<String, List<Integer>>> rows = genes.stream()
                .collect(Collectors.groupingBy(
                        gene -> result.placeOf(result.genes().get(gene)), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(row -> -row.getValue().size()))
                .toList();
        return Table.of("located", "Where the genes fall", rows.size())
                .withCaption("'expected' is how many a random list of this length would put there.")
                .texts("cluster", row -> rows.get(row).getKey())
                .numbers("found", row -> rows.get(row).getValue().size())
                .numbers(
                        "expected",
                        row -> (double) genes.size()
                                * sizes.getOrDefault(rows.get(row).getKey(), 0L)
                                / result.genes().size())
                .texts(
                        "genes",
                        row -> rows.get(row).getValue().stream()
                                .map(gene -> names.get(gene).shown())
                                .collect(Collectors.joining(", ")));
    }
}
