package org.genemix.io.names;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.internal.text.GeneName;
import org.genemix.result.TextTable;

/** Finds the symbols, descriptions and accessions among a table's columns. Their content decides, and a heading breaks ties. */
public final class NameColumns {
    private static final Pattern SYMBOL = Pattern.compile("(?i).*symbol.*|(.*[ ._-])?gene[ ._-]?(short[ ._-])?names?");
    private static final Pattern PERHAPS_SYMBOL =
            Pattern.compile("(?i)genes?|name|feature.name|identifier|description");
    private static final Pattern DESCRIPTION = Pattern.compile("(?i).*(description|title|product|name).*");
    private static final Pattern ENTREZ = Pattern.compile("(?i).*(entrez|ncbi|locus.?link|gene).*");
    private static final Pattern SYNONYMS = Pattern.compile("(?i).*(synonym|alias|prev).*");

    private final TextTable table;
    private final List<Integer> others;
    private final List<IdKind> kinds;

    private NameColumns(TextTable table, int id) {
        this.table = table;
        others = IntStream.range(0, table.header().size())
                .filter(column -> column != id)
                .boxed()
                .toList();
        kinds = IntStream.range(0, table.header().size())
                .mapToObj(column -> IdKind.of(table.column(column)))
                .toList();
    }

    /** Whether a column of this heading should hold gene symbols. */
    public static boolean namesSymbols(String heading) {
        return SYMBOL.matcher(heading).matches();
    }

    private Stream<Integer> headed(Pattern heading) {
        return others.stream()
                .filter(column -> heading.matcher(table.header().get(column)).matches());
    }

    /** Biotypes and chromosomes look like symbols too, but are of a few kinds. */
    private boolean isVaried(int column) {
        List<String> cells = IdKind.some(table.column(column));
        return 5L * Set.copyOf(cells).size() > cells.size();
    }

    private Optional<Integer> headedSymbols() {
        return Stream.concat(
                        headed(SYMBOL)
                                .filter(column -> kinds.get(column) != IdKind.TEXT)
                                .sorted(Comparator.comparing(column -> kinds.get(column) != IdKind.SYMBOL)),
                        headed(PERHAPS_SYMBOL).filter(column -> kinds.get(column) == IdKind.SYMBOL && isVaried(column)))
                .filter(column -> !SYNONYMS.matcher(table.header().get(column)).matches())
                .findFirst();
    }

    private Optional<Integer> descriptions() {
        return Stream.concat(
                        headed(DESCRIPTION),
                        table.header().get(0).matches("column\\d") ? others.stream() : Stream.empty())
                .filter(column -> kinds.get(column) == IdKind.TEXT && isVaried(column))
                .findFirst();
    }

    /** Whole numbers are Entrez's only under such a heading. */
    private List<Integer> accessions() {
        return others.stream()
                .filter(column -> (kinds.get(column).isGeneAccession() || kinds.get(column) == IdKind.UNIPROT)
                        && (kinds.get(column) != IdKind.ENTREZ
                                || (ENTREZ.matcher(table.header().get(column)).matches()
                                        && !table.header()
                                                .get(column)
                                                .matches("(?i).*(start|end|length|size|count).*"))))
                .toList();
    }

    private static String cell(List<String> row, Optional<Integer> column) {
        return column.map(row::get).filter(cell -> !IdKind.isBlank(cell)).orElse("");
    }

    private List<GeneName> names(
            Function<List<String>, String> id, Optional<Integer> symbols, List<Integer> accessions) {
        Optional<Integer> descriptions = descriptions().filter(column -> !symbols.equals(Optional.of(column)));
        Optional<Integer> synonyms = headed(SYNONYMS).findFirst();
        return table.rows().stream()
                .map(row -> new GeneName(
                        id.apply(row),
                        cell(row, symbols),
                        cell(row, descriptions).replaceFirst(" \\[Source:.*", ""),
                        accessions.stream()
                                .map(row::get)
                                .filter(name -> !IdKind.isBlank(name) && !name.equals(id.apply(row)))
                                .distinct()
                                .toList(),
                        Stream.of(cell(row, synonyms).split("\\s*[|,;]\\s*", -1))
                                .filter(name -> !name.isEmpty())
                                .toList()))
                .toList();
    }

    /** For each row of a matrix, from the columns of text beside its values. Those have many uses, so here a symbol needs a heading that allows it. */
    public static List<GeneName> ofMatrix(List<String> ids, Map<String, List<String>> annotations) {
        List<String> headings = annotations.keySet().stream()
                .filter(heading -> Stream.of(SYMBOL, PERHAPS_SYMBOL, DESCRIPTION, ENTREZ)
                                .anyMatch(words -> words.matcher(heading).matches())
                        || heading.matches("(?i).*(ensembl|uniprot).*"))
                .toList();
        if (headings.isEmpty()) {
            return ids.stream().map(GeneName::of).toList();
        }
        List<List<String>> columns = Stream.concat(
                        Stream.of(ids), headings.stream().map(heading -> annotations.getOrDefault(heading, ids)))
                .toList();
        var found = new NameColumns(
                new TextTable(
                        Stream.concat(Stream.of(""), headings.stream()).toList(),
                        IntStream.range(0, ids.size())
                                .mapToObj(row -> columns.stream()
                                        .map(column -> column.get(row))
                                        .toList())
                                .toList()),
                0);
        return found.names(row -> row.get(0), found.headedSymbols(), found.accessions());
    }

    /** A gene for each row of an annotation, with the name in this column among its accessions. Its own id is what rows of one gene have in common: for transcripts the gene's accession, and otherwise the symbol. */
    static List<GeneName> ofAnnotation(TextTable table, int id, String file) {
        var found = new NameColumns(table, id);
        List<Integer> accessions = found.accessions();
        Optional<Integer> symbols = found.headedSymbols()
                .or(() -> found.others.stream()
                        .filter(column -> found.kinds.get(column) == IdKind.SYMBOL
                                && found.isVaried(column)
                                && !SYNONYMS.matcher(table.header().get(column)).matches())
                        .min(Comparator.comparing(column -> column < id)));
        Optional<Integer> gene = accessions.stream()
                .filter(column -> found.kinds.get(column).isGeneAccession())
                .findFirst()
                .or(() -> found.others.stream()
                        .filter(column -> table.header().get(column).matches("(?i)gene.?id"))
                        .findFirst());
        Optional<Integer> lastResort = symbols.isPresent() || gene.isPresent()
                ? Optional.empty()
                : found.others.stream()
                        .min(Comparator.<Integer, Boolean>comparing(
                                        column -> found.descriptions().equals(Optional.of(column)))
                                .thenComparing(column -> column < id));
        if (found.others.isEmpty()) {
            throw new InputException(
                    file
                            + " has only one column. An annotation has the matrix's identifiers and, beside them, the genes' symbols.");
        }
        boolean ofTranscripts = found.kinds.get(id) == IdKind.TRANSCRIPT
                || table.header().get(id).matches("(?i)(transcript|tx).*");
        List<Optional<Integer>> keys =
                ofTranscripts ? List.of(gene, symbols, lastResort) : List.of(symbols, gene, lastResort);
        return found
                .names(
                        row -> keys.stream()
                                .map(column -> cell(row, column))
                                .filter(cell -> !cell.isEmpty())
                                .findFirst()
                                .orElse(""),
                        symbols,
                        Stream.concat(Stream.of(id), accessions.stream()).toList())
                .stream()
                .filter(name -> !name.id().isEmpty())
                .toList();
    }
}
