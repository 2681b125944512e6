package org.genemix.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;

/** What a result's genes are called, as it stores that: the symbols in the gene list, and the rest in a table of its own. */
public final class GeneNames {
    public static final String TABLE = "gene-names";
    private static final String SEPARATOR = "|";

    private GeneNames() {}

    static List<GeneName> of(Result result) {
        Optional<Table> list = result.geneList();
        Optional<Table> more = result.table(TABLE)
                .filter(table -> table.rows() == result.genes().size());
        return IntStream.range(0, result.genes().size())
                .mapToObj(gene -> {
                    Function<String, String> cell = column ->
                            more.map(table -> table.text(column, gene)).orElse("");
                    return new GeneName(
                            result.genes().get(gene).gene(),
                            list.map(table -> table.text("symbol", gene))
                                    .filter(symbol -> !symbol.equals(Decimals.MISSING))
                                    .orElse(""),
                            cell.apply("description"),
                            split(cell.apply("otherIds")),
                            split(cell.apply("synonyms")));
                })
                .toList();
    }

    public static String joined(List<String> names) {
        return String.join(SEPARATOR, names);
    }

    public static List<String> split(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(Pattern.quote(SEPARATOR), -1));
    }

    /** Empty if nothing is known beyond the symbols. */
    public static Optional<Table> table(List<GeneName> names) {
        return Optional.of(Table.of(TABLE, "The genes' names", names.size())
                        .withCaption("Each gene's symbol, description, other identifiers and synonyms.")
                        .texts("gene", gene -> names.get(gene).id())
                        .texts("symbol", gene -> names.get(gene).symbol())
                        .texts("description", gene -> names.get(gene).description())
                        .texts("otherIds", gene -> joined(names.get(gene).accessions()))
                        .texts("synonyms", gene -> joined(names.get(gene).synonyms())))
                .filter(any -> names.stream().anyMatch(name -> !name.equals(GeneName.of(name.id(), name.symbol()))));
    }

    /** As the annotations of a matrix. */
    public static Map<String, List<String>> columns(List<GeneName> names) {
        var columns = new LinkedHashMap<String, List<String>>();
        columns.put("symbol", names.stream().map(GeneName::symbol).toList());
        columns.put("description", names.stream().map(GeneName::description).toList());
        columns.values().removeIf(cells -> cells.stream().allMatch(String::isEmpty));
        return columns;
    }
}
