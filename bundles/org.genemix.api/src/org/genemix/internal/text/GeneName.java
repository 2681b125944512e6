package org.genemix.internal.text;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a gene is called. A text that is not known is empty.
 *
 * @param accessions its other identifiers, such as Entrez's beside Ensembl's
 * @param synonyms other and older symbols, which other genes may have too */
public record GeneName(String id, String symbol, String description, List<String> accessions, List<String> synonyms) {
    public static GeneName of(String id) {
        return of(id, "");
    }

    public static GeneName of(String id, String symbol) {
        return new GeneName(id, symbol, "", List.of(), List.of());
    }

    /** Its symbol, or failing that its identifier. */
    public String shown() {
        return symbol.isEmpty() ? id : symbol;
    }

    /** Its identifier, its other accessions and its symbol, the surest first. */
    public Stream<String> sureNames() {
        return Stream.of(Stream.of(id), accessions.stream(), Stream.of(symbol))
                .flatMap(Function.identity())
                .filter(name -> !name.isEmpty());
    }

    /** Under its own identifier, with all that the other knows of it. What the other lacks stays. */
    public GeneName with(GeneName other) {
        String named = other.symbol.isEmpty() ? symbol : other.symbol;
        return new GeneName(
                id,
                named,
                other.description.isEmpty() ? description : other.description,
                Stream.of(accessions, List.of(other.id), other.accessions)
                        .flatMap(List::stream)
                        .filter(name -> !name.equals(id) && !name.equals(named))
                        .distinct()
                        .toList(),
                Stream.of(synonyms, List.of(symbol), other.synonyms)
                        .flatMap(List::stream)
                        .filter(name -> !name.isEmpty() && !name.equals(named))
                        .distinct()
                        .toList());
    }
}
