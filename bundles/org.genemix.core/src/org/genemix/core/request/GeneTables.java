package org.genemix.core.request;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.core.view.InputNames;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.result.TextTable;

/** Finds the columns that matter in a user's table of genes, and keeps only those. */
public final class GeneTables {

    private final List<String> genes;
    private Identifiers known;

    public GeneTables(List<String> genes) {
        this.genes = genes;
        known = new Identifiers(genes);
    }

    /** Whether this is a gene of the matrix, or a symbol from its annotation. */
    public boolean knows(String name) {
        return !known.find(name).isEmpty();
    }

    /** Columns id and gene, for the matrix's identifiers. */
    public TextTable annotation(TextTable table, String file) {
        int id = geneColumn(table, file);
        List<Integer> others = IntStream.range(0, table.header().size())
                .filter(column -> column != id)
                .boxed()
                .toList();
        int symbol = others.stream()
                .filter(column -> InputNames.namesSymbols(table.header().get(column)))
                .findFirst()
                .or(() -> others.stream()
                        .filter(column -> table.header().get(column).equalsIgnoreCase("gene"))
                        .findFirst())
                // Failing a heading, the next column; but not one of a few kinds, such as biotypes or chromosomes.
                .or(() -> others.stream()
                        .filter(column -> column > id
                                && 5L * Set.copyOf(table.column(column)).size()
                                        > table.rows().size())
                        .findFirst())
                .or(() -> others.stream().filter(column -> column > id).findFirst())
                .or(() -> others.stream().findFirst())
                .orElseThrow(
                        () -> new InputException(
                                file
                                        + " has only one column. An annotation has the matrix's identifiers and, beside them, the genes' symbols."));
        List<List<String>> rows = table.rows().stream()
                .filter(row -> knows(row.get(id)) && !Set.of("", "NA", "---").contains(row.get(symbol)))
                .map(row -> List.of(row.get(id), row.get(symbol)))
                .toList();
        known = new Identifiers(Stream.concat(genes.stream(), rows.stream().map(row -> row.get(1)))
                .toList());
        return new TextTable(List.of("id", "gene"), rows);
    }

    /** The one column gene. */
    TextTable list(TextTable table, String file) {
        return new TextTable(
                List.of("gene"),
                table.column(geneColumn(table, file)).stream()
                        .filter(gene -> !gene.isEmpty())
                        .map(List::of)
                        .toList());
    }

    /** Columns gene and cluster. */
    TextTable partition(TextTable table, String file) {
        int gene = table.header().contains("gene") ? table.header().indexOf("gene") : geneColumn(table, file);
        int cluster = IntStream.range(0, table.header().size())
                .filter(column -> table.header().get(column).equalsIgnoreCase("cluster"))
                .findFirst()
                .orElse(table.header().size() == 2 ? 1 - gene : -1);
        if (cluster < 0) {
            throw new InputException(
                    file + " needs the columns 'gene' and 'cluster'. It has: " + Names.list(table.header()) + ".");
        }
        return new TextTable(
                List.of("gene", "cluster"),
                table.rows().stream()
                        .map(row -> List.of(row.get(gene), row.get(cluster)))
                        .toList());
    }

    /** The column that names most of the genes. */
    public int geneColumn(TextTable table, String file) {
        if (table.rows().isEmpty()) {
            throw new InputException(file + " has a header, and no rows below it.");
        }
        long[] hits = IntStream.range(0, table.header().size())
                .mapToLong(column ->
                        table.column(column).stream().filter(this::knows).count())
                .toArray();
        long most = Arrays.stream(hits).max().orElse(0);
        if (most == 0) {
            throw new InputException(file + " names none of the matrix's genes. It has names such as "
                    + Names.list(table.rows().stream()
                            .limit(3)
                            .map(row -> row.get(0))
                            .toList()) + "; the matrix has names such as "
                    + Names.list(genes.stream().limit(3).toList())
                    + ". Use the same kind of identifier in both, or map them with --annotation.");
        }
        return IntStream.range(0, hits.length)
                .filter(column -> hits[column] == most)
                .findFirst()
                .orElseThrow();
    }
}
