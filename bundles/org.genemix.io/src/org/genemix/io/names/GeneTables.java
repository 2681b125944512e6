package org.genemix.io.names;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.io.formats.Genome;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.sets.GoAnnotations;
import org.genemix.io.table.SheetTable;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.Rows;
import org.genemix.result.TextTable;

/** Reads the files in which a user names some known genes, and keeps the columns that matter. */
public record GeneTables(GeneMatcher known) {
    /** A table whose rows name genes; a GMT file gives one column with all its sets' members. */
    public TextTable table(Source source) throws IOException {
        if (Genome.recognizes(source)) {
            return column(Genome.read(source).stream().flatMap(GeneName::sureNames));
        }
        if (new GmtFormat().recognizes(source) || GmtFormat.listsGenes(source, known::knows)) {
            return column(GmtFormat.read(source).stream().flatMap(set -> set.members().stream()));
        }
        return plain(source);
    }

    private static TextTable column(Stream<String> names) {
        return new TextTable(
                List.of("gene"),
                names.filter(name -> !name.isEmpty()).distinct().map(List::of).toList());
    }

    /** Names in a plain list may hold spaces. A heading such as "gene" can be a synonym, and is no gene for that. */
    private TextTable plain(Source source) throws IOException {
        Predicate<String> isGene = name -> known.find(name)
                .filter(match -> match.rule() != GeneMatcher.Rule.SYNONYM)
                .isPresent();
        try (Rows rows = source.firstLines().stream().anyMatch(line -> isGene.test(line.strip()))
                ? Rows.open(source, Delimiter.TAB)
                : Rows.open(source, Options.defaults())) {
            return SheetTable.read(rows, isGene);
        }
    }

    /** For each of the known genes, what NCBI's gene_info, a GTF, GFF3 or GAF file, or any table says of it.
     *
     * @throws InputException if it names none of them */
    public Annotation annotation(Source source) throws IOException {
        List<GeneName> entries;
        if (GeneInfo.recognizes(source)) {
            entries = GeneInfo.read(source);
        } else if (Genome.recognizes(source)) {
            entries = Genome.read(source);
        } else if (GoAnnotations.recognizes(source)) {
            entries = GoAnnotations.read(source).genes();
        } else {
            TextTable table = plain(source);
            entries = NameColumns.ofAnnotation(table, geneColumn(table, source.name()), source.name());
        }
        var annotation = Annotation.of(known.genes(), entries);
        if (annotation.matches().isEmpty()) {
            throw noneNamed(
                    source.name(),
                    entries.stream()
                            .limit(3)
                            .map(entry -> String.join(
                                    " = ", entry.sureNames().distinct().limit(3).toList()))
                            .toList());
        }
        return annotation;
    }

    /** The one column gene. */
    public TextTable list(Source source) throws IOException {
        TextTable table = table(source);
        return column(table.column(geneColumn(table, source.name())).stream());
    }

    /** Columns gene and cluster. */
    public TextTable partition(Source source) throws IOException {
        TextTable table = table(source);
        int gene = table.header().contains("gene") ? table.header().indexOf("gene") : geneColumn(table, source.name());
        int cluster = IntStream.range(0, table.header().size())
                .filter(column -> table.header().get(column).equalsIgnoreCase("cluster"))
                .findFirst()
                .orElse(table.header().size() == 2 ? 1 - gene : -1);
        if (cluster < 0) {
            throw new InputException(source.name() + " needs the columns 'gene' and 'cluster'. It has: "
                    + Names.list(table.header()) + ".");
        }
        return new TextTable(
                List.of("gene", "cluster"),
                table.rows().stream()
                        .map(row -> List.of(row.get(gene), row.get(cluster)))
                        .toList());
    }

    /** The column that names most of the genes by their identifiers, or else by any name. */
    public int geneColumn(TextTable table, String file) {
        if (table.rows().isEmpty()) {
            throw new InputException(file + " has a header, and no rows below it.");
        }
        GeneMatcher ids =
                GeneMatcher.ofIds(known.genes().stream().map(GeneName::id).toList());
        Function<GeneMatcher, long[]> hitsOf =
                matcher -> IntStream.range(0, table.header().size())
                        .mapToLong(column -> table.column(column).stream()
                                .distinct()
                                .filter(matcher::knows)
                                .count())
                        .toArray();
        long[] byId = hitsOf.apply(ids);
        long[] byAny = hitsOf.apply(known);
        return IntStream.range(0, byAny.length)
                .boxed()
                .filter(column -> byAny[column] > 0)
                .max(Comparator.comparingLong(column -> byAny[column] + byId[column]))
                .orElseThrow(() -> noneNamed(
                        file,
                        table.rows().stream().limit(3).map(row -> row.get(0)).toList()));
    }

    private InputException noneNamed(String file, List<String> examples) {
        return new InputException(
                file + " names none of the matrix's genes. It has names such as " + Names.list(examples)
                        + "; the matrix has names such as "
                        + Names.list(known.genes().stream()
                                .limit(3)
                                .map(GeneName::id)
                                .toList())
                        + ". They may be different kinds of identifier, or of different species. Use the same kind in both, or map them with --annotation.");
    }
}
