package org.genemix.io.names;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.internal.text.GeneName;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;

/** NCBI's gene_info. */
public final class GeneInfo {
    private static final int COLUMNS = 10;

    private GeneInfo() {}

    public static boolean recognizes(Source source) throws IOException {
        return source.firstLines().stream()
                .limit(1)
                .anyMatch(line -> line.matches("\"?#(Format: )?tax_id\"?[\t ]+\"?GeneID\"?[\t ]+\"?Symbol.*"));
    }

    public static List<GeneName> read(Source source) throws IOException {
        if (!recognizes(source)) {
            throw new InputException(source.name() + " does not begin as NCBI's gene_info does, with #tax_id.");
        }
        var genes = new ArrayList<GeneName>();
        try (var lines = new BufferedReader(source.text())) {
            long number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                var row = new Row(++number, List.of(line.split("\t", -1)));
                if (row.isComment() || row.width() == 0 || number == 1) {
                    continue;
                }
                if (row.cells().size() < COLUMNS) {
                    throw new InputException(source.name() + ", line " + number
                            + ": a line of NCBI's gene_info has 16 columns with tabs between, and this has "
                            + row.cells().size() + ". The file may be cut short.");
                }
                // Of the cross-references, only numbers keep their database's name: a bare one would pass for Entrez's.
                Stream<String> references = list(row.cell(5))
                        .filter(own -> !own.startsWith("MIM:"))
                        .map(own -> own.matches("[^:]+:\\d+") ? own : own.substring(own.indexOf(':') + 1));
                genes.add(new GeneName(
                        row.cell(1),
                        row.cell(2),
                        row.cell(8).equals("-") ? "" : row.cell(8),
                        Stream.concat(references, list(row.cell(3)).map(GeneInfo::bare))
                                .distinct()
                                .toList(),
                        list(row.cell(4)).toList()));
                Limits.requireRoomToRead(source.name(), 1500L * genes.size());
            }
        }
        return genes;
    }

    /** The fly's and the worm's locus tags have a prefix that no one else uses. */
    private static String bare(String tag) {
        return tag.replaceFirst("^(Dmel|CELE)_", "");
    }

    private static Stream<String> list(String cell) {
        return Stream.of(cell.split("\\|", -1)).filter(part -> !part.isEmpty() && !part.equals("-"));
    }
}
