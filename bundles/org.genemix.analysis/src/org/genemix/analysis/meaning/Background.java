package org.genemix.analysis.meaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.names.IdKind;
import org.genemix.result.Result;

/** The analysed genes, each once, however many rows it has. */
final class Background {
    private final List<GeneName> genes = new ArrayList<>();
    /** For each of the result's rows, its gene here; −1 if it has none. */
    private final int[] geneOfRow;

    private final GeneMatcher matcher;
    private final String[] shown;
    private int unnamed;

    /** @param byName whether rows with one symbol are one gene, and are found by all their names; otherwise only identifiers count
     * @param namedOnly whether a row that has nothing but its identifier is left out, as it could be in no set */
    Background(Result result, boolean byName, boolean namedOnly) {
        List<GeneName> names = result.names();
        geneOfRow = new int[names.size()];
        var numbers = new HashMap<String, Integer>();
        for (int row = 0; row < geneOfRow.length; row++) {
            GeneName name = names.get(row);
            String symbol = IdKind.first(name.symbol());
            boolean isNamed = !symbol.isEmpty() || !name.accessions().isEmpty();
            GeneName gene = !byName
                    ? GeneName.of(IdKind.first(name.id()), "")
                    : new GeneName(
                            !symbol.isEmpty()
                                    ? symbol
                                    : isNamed ? name.accessions().get(0) : IdKind.first(name.id()),
                            "",
                            "",
                            Stream.concat(Stream.of(name.id()), name.accessions().stream())
                                    .toList(),
                            name.synonyms());
            boolean analysed = result.genes().get(row).isAnalysed();
            unnamed += analysed && namedOnly && !isNamed ? 1 : 0;
            geneOfRow[row] = !analysed || (namedOnly && !isNamed)
                    ? -1
                    : numbers.computeIfAbsent(gene.id(), unseen -> genes.size());
            if (geneOfRow[row] == genes.size()) {
                genes.add(gene);
            } else if (geneOfRow[row] >= 0) {
                genes.set(geneOfRow[row], genes.get(geneOfRow[row]).with(gene));
            }
        }
        matcher = new GeneMatcher(genes);
        shown = genes.stream().map(GeneName::id).toArray(String[]::new);
        IntStream.range(0, geneOfRow.length)
                .filter(row -> geneOfRow[row] >= 0)
                .forEach(row -> shown[geneOfRow[row]] = byName
                        ? shown[geneOfRow[row]]
                        : IdKind.first(names.get(row).shown()));
    }

    int size() {
        return genes.size();
    }

    /** As a reader knows it. */
    String name(int gene) {
        return shown[gene];
    }

    /** How many analysed rows were left out for having no name. */
    int unnamed() {
        return unnamed;
    }

    /** For each gene, the places in {@code order} of its rows' labels. */
    int[][] clustersOf(List<String> labels, List<String> order) {
        var numbers = new HashMap<String, Integer>();
        order.forEach(cluster -> numbers.put(cluster, numbers.size()));
        int[][] clusters = new int[genes.size()][0];
        for (int row = 0; row < geneOfRow.length; row++) {
            Integer cluster = numbers.get(labels.get(row));
            if (geneOfRow[row] >= 0 && cluster != null) {
                clusters[geneOfRow[row]] = IntStream.concat(
                                Arrays.stream(clusters[geneOfRow[row]]), IntStream.of(cluster))
                        .distinct()
                        .toArray();
            }
        }
        return clusters;
    }

    /** What a collection's names find here. */
    Map<String, GeneMatcher.Match> matches(List<GmtFormat.GeneSet> sets) {
        var names = new LinkedHashSet<String>();
        sets.forEach(set -> names.addAll(set.members()));
        return matcher.findAll(names);
    }
}
