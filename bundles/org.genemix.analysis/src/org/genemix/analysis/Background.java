package org.genemix.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.genemix.internal.text.Identifiers;
import org.genemix.io.formats.GmtFormat;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.result.TextTable;

/** The analysed genes under the names that gene sets use, each once, with the clusters in which each has a row. */
final class Background {
    /** Affymetrix lists all the genes that a probe may measure. */
    private static final Pattern FURTHER_GENES = Pattern.compile("\\s*///.*");

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<BitSet> clusters = new ArrayList<>();
    private int unnamed;

    /** Where there is an annotation, a row that it does not name is left out: it could be in no set. */
    Background(Result result, Optional<TextTable> annotation, Labelling clustering) {
        Function<String, Optional<String>> symbols =
                annotation.map(table -> Identifiers.translation(table.rows())).orElse(Optional::of);
        var clusterNumbers = new HashMap<String, Integer>();
        clustering.order().forEach(cluster -> clusterNumbers.put(cluster, clusterNumbers.size()));
        for (int at = 0; at < result.genes().size(); at++) {
            GeneResult row = result.genes().get(at);
            String name = symbols.apply(row.gene()).orElse(null);
            if (row.isAnalysed() && name == null) {
                unnamed++;
            } else if (row.isAnalysed() && name != null) {
                BitSet own = clusters.get(add(FURTHER_GENES.matcher(name).replaceFirst("")));
                Optional.ofNullable(clusterNumbers.get(clustering.labels().get(at)))
                        .ifPresent(own::set);
            }
        }
    }

    private int add(String name) {
        return numbers.computeIfAbsent(Identifiers.key(name), unseen -> {
            names.add(name);
            clusters.add(new BitSet());
            return names.size() - 1;
        });
    }

    List<String> names() {
        return names;
    }

    /** How many analysed rows the annotation has no gene for. */
    int unnamed() {
        return unnamed;
    }

    BitSet clustersOf(int gene) {
        return clusters.get(gene);
    }

    /** For each set, its genes that are in the background. */
    List<int[]> within(List<GmtFormat.GeneSet> sets) {
        var index = new Identifiers(names);
        var known = new HashMap<String, List<Integer>>();
        return sets.stream()
                .map(set -> {
                    var members = new BitSet();
                    set.members()
                            .forEach(member ->
                                    known.computeIfAbsent(member, index::find).forEach(members::set));
                    return members.stream().toArray();
                })
                .toList();
    }
}
