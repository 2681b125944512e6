package org.genemix.experiment.prepare;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.option.Option;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.TextTable;

/** Applies the tables in which a user names genes. */
final class NamedGenes {
    private NamedGenes() {}

    /** The input genes that the list names. */
    static BitSet listed(KeptGenes keptGenes, TextTable list, Option<?> option, Journal journal) {
        List<String> names = list.column(0).stream().distinct().toList();
        Map<String, GeneMatcher.Match> matches = new GeneMatcher(keptGenes.geneNames()).findAll(names);
        List<String> absent =
                names.stream().filter(name -> !matches.containsKey(name)).toList();
        String bySynonym = GeneMatcher.bySynonym(matches.values());
        if (!absent.isEmpty() || !bySynonym.isEmpty()) {
            journal.warn("--" + option.name() + " matched " + matches.size() + bySynonym
                    + (absent.isEmpty()
                            ? "."
                            : ", and lists " + Names.count(absent.size(), "name") + " that the matrix does not have: "
                                    + Names.list(absent) + "."));
        }
        var genes = new BitSet();
        matches.values().forEach(match -> match.genes().forEach(genes::set));
        return genes;
    }

    /** The present rows that {@code --normalize-by} names, by a list or else by how their names begin. */
    static int[] anchors(KeptGenes keptGenes, String text, Optional<BitSet> listed) {
        int[] rows = keptGenes
                .rows()
                .filter(row -> listed.map(genes -> genes.get(keptGenes.origin(row)))
                        .orElseGet(() -> Stream.concat(
                                        Stream.of(keptGenes.names().get(keptGenes.origin(row))),
                                        keptGenes.geneNames().get(keptGenes.origin(row)).accessions().stream())
                                .anyMatch(name -> name.startsWith(text))))
                .toArray();
        if (rows.length == 0) {
            throw new InputException("--normalize-by: "
                    + (listed.isPresent()
                            ? "none of the genes in " + text + " is"
                            : "there is no file " + text + ", and no name that begins so is")
                    + " among the genes that pass the filters.");
        }
        return rows;
    }

    /** The partition of the present rows that a table of gene and cluster describes. */
    static Memberships partition(KeptGenes keptGenes, TextTable table) {
        var byName = new HashMap<String, Deque<String>>();
        table.rows()
                .forEach(row -> byName.computeIfAbsent(row.get(0), name -> new ArrayDeque<>())
                        .add(row.get(1)));
        Function<String, Optional<String>> respelled = Identifiers.translation(table.rows());
        // Rows of one name take that name's clusters in turn.
        List<String> clusters = keptGenes.names().stream()
                .map(name -> Optional.ofNullable(byName.get(name))
                        .map(own -> own.size() > 1 ? own.remove() : own.element())
                        .or(() -> respelled.apply(name))
                        .orElse(""))
                .toList();
        var numbers = new HashMap<String, Integer>();
        Set<String> unplaced = Set.of("", "NA", GeneResult.EXCLUDED, GeneResult.UNASSIGNED);
        int[] labels = IntStream.range(0, keptGenes.matrix().geneCount())
                .mapToObj(row -> clusters.get(keptGenes.origin(row)))
                .mapToInt(cluster -> unplaced.contains(cluster)
                        ? Memberships.NONE
                        : numbers.computeIfAbsent(cluster, unseen -> numbers.size()))
                .toArray();
        if (numbers.isEmpty()) {
            throw new InputException(
                    "--start gives a cluster to none of the genes that are analysed. Check its column 'gene' against the matrix.");
        }
        return Memberships.ofLabels(labels, numbers.size());
    }
}
