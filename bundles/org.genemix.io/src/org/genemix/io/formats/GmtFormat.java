package org.genemix.io.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.api.option.Options;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.osgi.service.component.annotations.Component;

/** GMT: gene sets, one to a line, each a name, a description and its members. */
@Component(service = FormatReader.class)
public final class GmtFormat extends StockFormat {
    /** A named set of genes. */
    public record GeneSet(String name, String description, List<String> members) {}

    public GmtFormat() {
        super("gmt", "GMT gene sets, as a list of genes", "[^\t]+\t[^\t]*\t");
    }

    /** Its lines differ in length, and members are words; or, if they are numbers, descriptions are addresses. */
    @Override
    public boolean recognizes(Source source) throws IOException {
        if (!super.recognizes(source)) {
            return false;
        }
        List<List<String>> lines = source.firstLines().stream()
                .map(line -> List.of(line.stripTrailing().split("\t", -1)))
                .toList();
        if (lines.stream().anyMatch(cells -> cells.size() < 3)) {
            return false;
        }
        boolean ragged = lines.size() == 1
                || 2 * lines.stream().map(List::size).distinct().count() > Math.min(lines.size(), 12);
        boolean words = lines.stream()
                .allMatch(cells ->
                        cells.stream().skip(2).noneMatch(cell -> cell.matches("[-+]?[\\d.,]+([eE][-+]?\\d+)?|NA|")));
        return (ragged && words && lines.size() > 1)
                || lines.stream().allMatch(cells -> cells.get(1).startsWith("http"));
    }

    /** Sets that all have one size look like any table, until the genes are known: then they fill the columns from the third on. */
    public static boolean listsGenes(Source source, Predicate<String> isGene) throws IOException {
        List<List<String>> lines = source.firstLines().stream()
                .map(line -> List.of(line.stripTrailing().split("\t", -1)))
                .toList();
        long columns = lines.stream()
                .flatMap(cells -> IntStream.range(2, cells.size())
                        .filter(at -> isGene.test(cells.get(at)))
                        .boxed())
                .distinct()
                .count();
        boolean headed = lines.size() > 1
                && lines.get(0).stream().noneMatch(isGene)
                && lines.stream().skip(1).allMatch(cells -> cells.stream().anyMatch(isGene));
        boolean named = source.name().matches("(?i).*\\.gmt(\\.gz)?");
        return lines.stream().allMatch(cells -> cells.size() > 2)
                && (named
                        ? columns > 0
                        : columns > 1 && !headed && !lines.stream().allMatch(cells -> isGene.test(cells.get(0))));
    }

    @Override
    public Reading readMatrix(Source source, Options options) {
        throw new InputException(
                source.name()
                        + " is a GMT file of gene sets, and holds no expression values. To analyse only its genes, give it with --genes.");
    }

    /** Reads every set. Only tabs separate, and a description may be empty. */
    public static List<GeneSet> read(Source source) throws IOException {
        var sets = new ArrayList<GeneSet>();
        // Large collections name the same genes again and again.
        var names = new HashMap<String, String>();
        long members = 0;
        try (var lines = new BufferedReader(source.text())) {
            long number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                var row = new Row(++number, List.of(line.split("\t", -1)));
                if (row.width() > 0 && row.cells().size() < 2) {
                    throw new InputException(
                            source.name() + ", line " + number
                                    + ": a line of a GMT file has a set's name, a description and its genes, with tabs between. This one has no tab.");
                }
                if (row.width() > 0) {
                    List<String> genes = row.cells(2, Math.max(2, row.width())).stream()
                            .filter(gene -> !gene.isEmpty())
                            .distinct()
                            .map(gene -> names.computeIfAbsent(gene, Function.identity()))
                            .toList();
                    sets.add(new GeneSet(row.cell(0), row.cell(1), genes));
                    members += genes.size();
                    Limits.requireRoomToRead(source.name(), 8 * members + 120L * names.size() + 400L * sets.size());
                }
            }
        }
        return sets;
    }
}
