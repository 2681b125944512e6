package org.genemix.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.io.names.GeneTables;
import org.genemix.io.text.FileSource;
import org.genemix.result.ClusterLabels;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.result.TextTable;
import org.genemix.store.ResultReader;
import org.genemix.store.Tsv;

/**
 * Genes, each with a label or with none.
 *
 * @param labels one for each gene; empty for a gene that has none
 * @param order the distinct labels, as they are to be listed
 */
public record Labelling(String name, List<GeneName> genes, List<String> labels, List<String> order) {
    public static final Option<String> COLUMN = Option.text(
                    "column",
                    "The table's column of labels. By default the one named cluster, class, label, group or module, or the only other one.")
            .withLabel("NAME");

    private static final Pattern LABEL_HEADING = Pattern.compile("(?i)clusters?|class|label|group|module");
    private static final Set<String> NO_LABEL = Set.of("", "NA", GeneResult.EXCLUDED, GeneResult.UNASSIGNED);

    /** The clusters of a result, under the user's names for them. */
    public static Labelling of(String name, Result stored) {
        Result result = stored.regrouped();
        var names = new ClusterLabels(result);
        return new Labelling(
                name,
                result.names(),
                result.genes().stream()
                        .map(gene -> gene.isAssigned() ? names.of(gene.cluster()) : "")
                        .toList(),
                result.clusters().stream().map(names::of).toList());
    }

    /** The result in this folder. */
    public static Labelling of(Path result) {
        var reader = new ResultReader(result);
        return of(String.valueOf(reader.folder().toAbsolutePath().normalize().getFileName()), reader.result());
    }

    /** A result's folder, or a table that names some of these genes. */
    public static Labelling read(Path path, Labelling other, Options options) {
        String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        if (Files.isDirectory(path) || name.equals("result.json")) {
            return of(path);
        }
        var known = new GeneTables(new GeneMatcher(other.genes()));
        TextTable table = FileSource.read(path, options.find(ReadOptions.ENCODING), known::table);
        int genes = known.geneColumn(table, path.toString());
        List<String> labels = table.column(labelColumn(table, genes, options, path)).stream()
                .map(label -> NO_LABEL.contains(label) ? "" : label)
                .toList();
        return new Labelling(
                name,
                table.column(genes).stream()
                        .map(Tsv::unguarded)
                        .map(GeneName::of)
                        .toList(),
                labels,
                labels.stream()
                        .filter(label -> !label.isEmpty())
                        .distinct()
                        .sorted(Names.SHORTEST_FIRST)
                        .toList());
    }

    private static int labelColumn(TextTable table, int genes, Options options, Path path) {
        List<String> header = table.header();
        Optional<String> named = options.find(COLUMN);
        List<Integer> others = IntStream.range(0, header.size())
                .filter(column -> column != genes)
                .boxed()
                .toList();
        if (others.isEmpty()) {
            throw new InputException(
                    path + " has only one column. It needs the genes and, beside them, a label for each.");
        }
        return others.stream()
                .filter(column -> named.map(header.get(column)::equals)
                        .orElseGet(() -> others.size() == 1
                                || LABEL_HEADING.matcher(header.get(column)).matches()))
                .findFirst()
                .orElseThrow(() -> new InputException(named.map(name -> path + " has no column '" + name + "'. ")
                                .orElse("It is not clear which column of " + path
                                        + " holds the labels; name it with --column. ")
                        + Names.hint(
                                named.orElse(""),
                                others.stream().map(header::get).toList())));
    }
}
