package org.genemix.io.sets;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.text.Limits;

/** Reactome's tables such as Ensembl2Reactome_All_Levels.txt: a line for each gene and pathway, of every species. */
public final class ReactomeTable {
    private static final int COLUMNS = 6;

    private ReactomeTable() {}

    public static boolean recognizes(Source source) throws IOException {
        return source.firstLines().stream()
                .limit(1)
                .anyMatch(line -> line.matches("[^\t]+\tR-[A-Z]{3}-\\d+\thttp[^\t]*\t.*"));
    }

    /** The pathways of the lines that pass the test, which is given a line's gene and its species. */
    public static List<GmtFormat.GeneSet> read(Source source, BiPredicate<String, String> wanted) throws IOException {
        var members = new LinkedHashMap<List<String>, Set<String>>();
        long kept = 0;
        try (var lines = new BufferedReader(source.text())) {
            long number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] cells = line.split("\t", -1);
                number++;
                if (cells.length < COLUMNS && !line.isBlank()) {
                    throw new InputException(
                            source.name() + ", line " + number
                                    + ": a line of Reactome's table has six columns with tabs between. The file may be cut short.");
                }
                if (cells.length >= COLUMNS && wanted.test(cells[0], cells[5].strip())) {
                    members.computeIfAbsent(List.of(cells[3].strip(), cells[1]), pathway -> new LinkedHashSet<>())
                            .add(cells[0]);
                    Limits.requireRoomToRead(source.name(), 150 * ++kept + 500L * members.size());
                }
            }
        }
        return members.entrySet().stream()
                .map(set ->
                        new GmtFormat.GeneSet(set.getKey().get(0), set.getKey().get(1), List.copyOf(set.getValue())))
                .toList();
    }
}
