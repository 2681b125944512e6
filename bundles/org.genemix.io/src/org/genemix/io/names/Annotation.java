package org.genemix.io.names;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Identifiers;
import org.genemix.result.GeneNames;
import org.genemix.result.TextTable;

/** What an annotation says of some genes.
 *
 * @param entries for each of the genes, its entry there, without the transcripts that it has
 * @param matches how each that has one was found */
public record Annotation(List<GeneName> genes, List<Optional<GeneName>> entries, List<GeneMatcher.Match> matches) {
    static Annotation of(List<GeneName> genes, List<GeneName> all) {
        Map<GeneName, GeneMatcher.Match> found = new GeneMatcher(all).findGenes(genes);
        List<Optional<GeneMatcher.Match>> matches =
                genes.stream().map(gene -> Optional.ofNullable(found.get(gene))).toList();
        return new Annotation(
                genes,
                IntStream.range(0, genes.size())
                        .mapToObj(gene -> matches.get(gene)
                                .map(match -> best(
                                        genes.get(gene),
                                        match.genes().stream().map(all::get).toList())))
                        .toList(),
                matches.stream().flatMap(Optional::stream).toList());
    }

    /** Of several, the one that lists the gene's own identifier; then one with a real symbol; then the first. */
    private static GeneName best(GeneName gene, List<GeneName> entries) {
        GeneName entry = entries.size() == 1
                ? entries.get(0)
                : Collections.min(
                        entries,
                        Comparator.<GeneName, Boolean>comparing(
                                        own -> !own.accessions().contains(gene.id()))
                                .thenComparing(own -> own.symbol().matches("LOC\\d+")));
        return new GeneName(
                entry.id(),
                entry.symbol(),
                entry.description(),
                entry.accessions().stream()
                        .filter(name -> !name.contains(":") && IdKind.of(name) != IdKind.TRANSCRIPT)
                        .limit(4)
                        .toList(),
                entry.synonyms());
    }

    /** Each of the genes under its own identifier, with all that is now known of it. */
    public List<GeneName> names() {
        return IntStream.range(0, genes.size())
                .mapToObj(gene -> entries.get(gene).map(genes.get(gene)::with).orElse(genes.get(gene)))
                .toList();
    }

    /** As a result stores it: a row for each identifier that has an entry. */
    public TextTable table() {
        return new TextTable(
                List.of("id", "gene", "geneId", "symbol", "description", "otherIds", "synonyms"),
                IntStream.range(0, genes.size())
                        .boxed()
                        .flatMap(gene -> entries.get(gene).stream()
                                .map(entry -> List.of(
                                        genes.get(gene).id(),
                                        entry.shown(),
                                        entry.id(),
                                        entry.symbol(),
                                        entry.description(),
                                        GeneNames.joined(entry.accessions()),
                                        GeneNames.joined(entry.synonyms()))))
                        .distinct()
                        .toList());
    }

    /** Looks an identifier up in such a table. The first format's has only the first two columns. */
    public static Function<String, Optional<GeneName>> in(TextTable table) {
        var ids = new Identifiers(table.column(0));
        return id -> ids.find(id).stream()
                .findFirst()
                .map(table.rows()::get)
                .map(row -> row.size() == 2
                        ? GeneName.of(row.get(1), row.get(1))
                        : new GeneName(
                                row.get(2),
                                row.get(3),
                                row.get(4),
                                GeneNames.split(row.get(5)),
                                GeneNames.split(row.get(6))));
    }
}
