package org.genemix.core.prepare;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;
import org.genemix.result.TextTable;

/** Applies the tables in which a user names genes. */
final class NamedGenes {
    private NamedGenes() {}

    /** The input genes that the list names, by their name or their identifier. */
    static BitSet listed(Roster roster, List<String> identifiers, TextTable list, Journal journal) {
        Set<String> exact = Set.copyOf(list.column(0));
        var present = new HashSet<>(roster.names());
        present.addAll(identifiers);
        // A name that is in the matrix as it is written does not also select its namesakes in another case.
        Set<String> loose = exact.stream()
                .filter(name -> !present.contains(name))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Predicate<String> listed = name -> exact.contains(name) || loose.contains(name.toLowerCase(Locale.ROOT));
        var genes = new BitSet();
        IntStream.range(0, identifiers.size())
                .filter(gene -> listed.test(roster.names().get(gene)) || listed.test(identifiers.get(gene)))
                .forEach(genes::set);
        Set<String> folded =
                present.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        List<String> absent = list.column(0).stream()
                .filter(name -> !folded.contains(name.toLowerCase(Locale.ROOT)))
                .distinct()
                .toList();
        if (!absent.isEmpty()) {
            journal.warn("--genes lists " + Names.count(absent.size(), "name") + " that the matrix does not have: "
                    + Names.list(absent) + ".");
        }
        return genes;
    }

    /** The partition of the present rows that a table of gene and cluster describes. */
    static Memberships partition(Roster roster, TextTable table) {
        var byName = new HashMap<String, Deque<String>>();
        table.rows()
                .forEach(row -> byName.computeIfAbsent(row.get(0), name -> new ArrayDeque<>())
                        .add(row.get(1)));
        // Rows of one name take that name's clusters in turn.
        List<String> clusters = roster.names().stream()
                .map(name -> Optional.ofNullable(byName.get(name))
                        .map(own -> own.size() > 1 ? own.remove() : own.element())
                        .orElse(""))
                .toList();
        var numbers = new HashMap<String, Integer>();
        Set<String> unplaced = Set.of("", "NA", GeneResult.EXCLUDED, GeneResult.UNASSIGNED);
        int[] labels = IntStream.range(0, roster.matrix().geneCount())
                .mapToObj(row -> clusters.get(roster.origin(row)))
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
