package org.genemix.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Table;
import org.genemix.core.request.Plan;
import org.genemix.internal.text.Names;

/** Says how an experiment was understood. */
record PlanPrinter(Terminal terminal) {
    private static final int LONGEST_NAMES = 40;

    /** A command of ours, from its parts. */
    @SafeVarargs
    static String line(List<String>... parts) {
        var words = new ArrayList<>(List.of("genemix"));
        for (List<String> part : parts) {
            words.addAll(part);
        }
        return Names.commandLine(words);
    }

    void print(Plan plan, int indent) {
        plan.explanation().forEach(sentence -> terminal.paragraph(sentence, indent));
        plan.columns().ifPresent(this::columns);
    }

    /** Columns with one role for one reason share a line. */
    void columns(Table table) {
        Map<List<String>, List<String>> alike = IntStream.range(0, table.rows())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> List.of(table.text("role", row), table.text("reason", row)),
                        LinkedHashMap::new,
                        Collectors.mapping(row -> table.text("column", row), Collectors.toList())));
        terminal.print("");
        terminal.columns(Stream.concat(
                        Stream.of(List.of("column", "role", "why")),
                        alike.entrySet().stream()
                                .map(same -> List.of(
                                        names(same.getValue()),
                                        same.getKey().get(0),
                                        same.getKey().get(1))))
                .toList());
    }

    private static String names(List<String> columns) {
        int shown = columns.size();
        while (shown > 1 && String.join(", ", columns.subList(0, shown)).length() > LONGEST_NAMES) {
            shown--;
        }
        return String.join(", ", columns.subList(0, shown))
                + (shown < columns.size() ? " and " + (columns.size() - shown) + " more" : "");
    }
}
