package org.genemix.analysis.meaning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.Names;

/** A collection of gene sets, as sets of the analysed genes.
 *
 * @param members for each set, its genes in ascending order
 * @param annotated the genes that are in any
 * @param bySynonym how many of those only a synonym found, in words */
record MatchedSets(
        SetFiles collection, Background background, List<int[]> members, BitSet annotated, String bySynonym) {
    private static final double FEW_MATCHED = 0.05;

    static MatchedSets of(SetFiles collection, Background background) {
        Map<String, GeneMatcher.Match> matches = background.matches(collection.sets());
        var genes = new HashMap<String, int[]>();
        var annotated = new BitSet();
        matches.forEach((name, match) -> {
            genes.put(name, match.genes().stream().mapToInt(Integer::intValue).toArray());
            match.genes().forEach(annotated::set);
        });
        return new MatchedSets(
                collection,
                background,
                collection.sets().stream()
                        .map(set -> distinct(set.members().stream()
                                .map(genes::get)
                                .filter(Objects::nonNull)
                                .flatMapToInt(Arrays::stream)
                                .toArray()))
                        .toList(),
                annotated,
                GeneMatcher.bySynonym(matches.values()));
    }

    private static int[] distinct(int[] genes) {
        Arrays.sort(genes);
        return IntStream.range(0, genes.length)
                .filter(at -> at == 0 || genes[at] != genes[at - 1])
                .map(at -> genes[at])
                .toArray();
    }

    int count() {
        return annotated.cardinality();
    }

    String sentence() {
        return String.format(
                Locale.ROOT,
                "%,d of the %s matched an identifier in %s%s",
                count(),
                Names.count(background.size(), "analysed gene"),
                collection.name(),
                bySynonym);
    }

    /** A few small sets cover little of the genome, so it is a bad sign only if little of either side matches. */
    Optional<String> doubt() {
        List<String> named = collection.sets().stream()
                .flatMap(set -> set.members().stream())
                .distinct()
                .toList();
        return count() > 0 && count() >= FEW_MATCHED * Math.min(named.size(), background.size())
                ? Optional.empty()
                : Optional.of(
                        (count() == 0 ? "None" : "Only " + count()) + " of the "
                                + Names.count(background.size(), "analysed gene") + " matched an identifier in "
                                + collection.name()
                                + ". The result has names such as "
                                + Names.list(IntStream.range(0, Math.min(3, background.size()))
                                        .mapToObj(background::name)
                                        .toList())
                                + "; the sets have "
                                + Names.list(named.stream().limit(3).toList())
                                + ". They may be different kinds of identifier, or of different species. Map the result's to the sets' with --annotation FILE, such as NCBI's gene_info or a GTF file, or get the sets with the result's kind.");
    }
}
