package org.genemix.io.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;

/** DIA-NN's matrices of protein groups or genes. Each run is headed by the path of its file. */
final class DiannTable implements ProteinTable {
    private static final Pattern RUN =
            Pattern.compile("(?i)(?:.*[/\\\\])?([^/\\\\]+?)(\\.(raw|d|dia|mzML|wiff2?))+[/\\\\]?");

    @Override
    public String name() {
        return "DIA-NN's matrix";
    }

    @Override
    public boolean matches(Columns columns) {
        return columns.heading(0).matches("Protein\\.Group|Genes")
                && !offered(columns).isEmpty();
    }

    /** Runs of one name in several folders keep their paths. */
    private static Map<String, Map<Integer, String>> offered(Columns columns) {
        Map<String, Map<Integer, String>> runs = ProteinTable.offered(
                columns,
                List.of("quantity"),
                (measure, heading) -> Optional.of(RUN.matcher(heading))
                        .filter(Matcher::matches)
                        .map(path -> path.group(1)));
        runs.values().stream()
                .filter(own -> Set.copyOf(own.values()).size() < own.size())
                .forEach(own -> own.replaceAll((column, name) -> columns.heading(column)));
        return runs;
    }

    @Override
    public Optional<ValueScale> assign(Columns columns, Options options) {
        return ProteinTable.assign(
                columns, options, offered(columns), "Protein\\.(Ids|Names)|Genes|First\\.Protein\\.Description");
    }
}
