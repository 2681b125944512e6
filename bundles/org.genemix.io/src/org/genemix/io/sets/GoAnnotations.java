package org.genemix.io.sets;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Identifiers;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.text.Limits;

/** A GAF file, of version 2.0 to 2.2: which genes are annotated to which terms. */
public final class GoAnnotations {
    private static final int ID = 1;
    private static final int SYMBOL = 2;
    private static final int QUALIFIER = 3;
    private static final int TERM = 4;
    private static final int NAME = 9;
    private static final int SYNONYMS = 10;
    private static final int COLUMNS = 15;

    private static final Pattern DATE =
            Pattern.compile("(?i)!\\s*(?:date.generated|generated|date):\\s*(\\d{4}-\\d\\d-\\d\\d)");

    private record Product(String id, String symbol, String name, Set<String> synonyms, Set<String> terms) {}

    private final Map<String, Product> products = new LinkedHashMap<>();

    private String date = "";

    private GoAnnotations() {}

    public static boolean recognizes(Source source) throws IOException {
        return source.firstLines().stream()
                .anyMatch(line -> line.startsWith("!gaf-version")
                        || line.matches("([^\t]*\t){4}GO:\\d+\t([^\t]*\t){3}[PFC]\t.*"));
    }

    public static GoAnnotations read(Source source) throws IOException {
        var read = new GoAnnotations();
        var terms = new HashMap<String, String>();
        try (var lines = new BufferedReader(source.text())) {
            long number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                Matcher dated = DATE.matcher(line);
                read.date =
                        read.date.isEmpty() && line.startsWith("!") && dated.lookingAt() ? dated.group(1) : read.date;
                if (line.startsWith("!") || line.isBlank()) {
                    continue;
                }
                List<String> cells =
                        Stream.of(line.split("\t", -1)).map(String::strip).toList();
                if (cells.size() < COLUMNS) {
                    throw new InputException(source.name() + ", line " + number
                            + ": a line of a GAF file has 15 to 17 columns with tabs between, and this has "
                            + cells.size() + ". The file may be cut short.");
                }
                Product product = read.products.computeIfAbsent(
                        cells.get(0) + ":" + cells.get(ID),
                        key -> new Product(
                                cells.get(ID),
                                cells.get(SYMBOL),
                                cells.get(NAME),
                                new LinkedHashSet<>(),
                                new HashSet<>()));
                Collections.addAll(product.synonyms(), cells.get(SYNONYMS).split("\\|", -1));
                if (Stream.of(cells.get(QUALIFIER).split("\\|", -1)).noneMatch("NOT"::equalsIgnoreCase)) {
                    product.terms().add(terms.computeIfAbsent(cells.get(TERM), Function.identity()));
                }
                Limits.requireRoomToRead(source.name(), 20 * number + 700L * read.products.size());
            }
        }
        if (read.products.isEmpty()) {
            throw new InputException(source.name() + " holds no annotation.");
        }
        return read;
    }

    /** When the file was made; empty if it does not say. */
    public String date() {
        return date;
    }

    public List<GeneName> genes() {
        return products.values().stream()
                .map(product -> new GeneName(
                        product.id(),
                        product.symbol(),
                        product.name(),
                        List.of(),
                        product.synonyms().stream()
                                .filter(name -> !name.isEmpty())
                                .toList()))
                .distinct()
                .toList();
    }

    /**
     * A set for each term, with the genes of the terms below it. A gene goes by the first of its names that is {@code known}: its
     * id, its symbol, or a synonym that no other gene has.
     */
    public List<GmtFormat.GeneSet> sets(Ontology ontology, Predicate<String> known) {
        var owners = new HashMap<String, Set<String>>();
        products.values()
                .forEach(product -> Stream.concat(Stream.of(product.symbol()), product.synonyms().stream())
                        .forEach(name -> owners.computeIfAbsent(Identifiers.key(name), key -> new HashSet<>())
                                .add(product.symbol())));
        var members = new TreeMap<String, Set<String>>();
        for (Product product : products.values()) {
            String name = Stream.concat(
                            Stream.of(product.id(), product.symbol()),
                            product.synonyms().stream()
                                    .filter(synonym -> owners.getOrDefault(Identifiers.key(synonym), Set.of())
                                                    .size()
                                            == 1))
                    .filter(own -> !own.isEmpty() && known.test(own))
                    .findFirst()
                    .orElse(product.symbol());
            product.terms().stream()
                    .flatMap(term -> ontology.lineage(term).stream())
                    .forEach(term -> members.computeIfAbsent(term, key -> new LinkedHashSet<>())
                            .add(name));
        }
        return members.entrySet().stream()
                .map(set -> new GmtFormat.GeneSet(
                        (set.getKey() + " " + ontology.name(set.getKey())).strip(), "", List.copyOf(set.getValue())))
                .toList();
    }
}
