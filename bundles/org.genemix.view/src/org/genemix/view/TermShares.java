package org.genemix.view;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.genemodel.QValues;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** For each term of the design, the genes that depend on it by their own tests, and so each cluster's share of those. */
public final class TermShares {
    private final Map<String, Set<String>> dependent = new LinkedHashMap<>();
    private final Result result;
    private final Map<String, List<Integer>> members;

    public TermShares(Result result) {
        this.result = result;
        members = GeneResult.members(result.clusters(), result.genes());
        result.table("design-tests")
                .ifPresent(tests -> IntStream.range(0, tests.rows()).forEach(row -> {
                    Set<String> genes = dependent.computeIfAbsent(tests.text("term", row), term -> new HashSet<>());
                    if (tests.number("q", row) <= QValues.SIGNIFICANT) {
                        genes.add(tests.text("gene", row));
                    }
                }));
    }

    List<String> terms() {
        return List.copyOf(dependent.keySet());
    }

    /** Those that have genes. */
    List<String> clusters() {
        return List.copyOf(members.keySet());
    }

    /** Of these genes, by their places. */
    List<Integer> dependent(String term, Stream<Integer> genes) {
        return genes.filter(gene -> dependent
                        .getOrDefault(term, Set.of())
                        .contains(result.genes().get(gene).gene()))
                .toList();
    }

    private List<Integer> genes(String cluster) {
        return members.getOrDefault(cluster, List.of());
    }

    double share(String term, String cluster) {
        return (double) dependent(term, genes(cluster).stream()).size()
                / genes(cluster).size();
    }

    Table table(List<String> terms) {
        List<String> clusters = clusters();
        IntFunction<String> cluster = row -> clusters.get(row / terms.size());
        IntFunction<String> term = row -> terms.get(row % terms.size());
        return Table.of(Result.CLUSTER_TERMS, "What each cluster depends on", clusters.size() * terms.size())
                .withCaption(
                        "significant counts the cluster's genes that depend on the term, at q ≤ 0.05 by their own tests.")
                .texts("cluster", cluster)
                .texts("term", term)
                .numbers("genes", row -> genes(cluster.apply(row)).size())
                .numbers(
                        "significant",
                        row -> dependent(term.apply(row), genes(cluster.apply(row)).stream())
                                .size());
    }

    /** In the place of the fit's table, whose effects no longer hold of edited or cut clusters. */
    public Table table() {
        return table(terms());
    }
}
