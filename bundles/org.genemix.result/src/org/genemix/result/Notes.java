package org.genemix.result;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a result says beside its numbers.
 *
 * @param method how the fit was made, for the methods of a paper
 * @param details what a statistician would ask of the fit, a sentence each
 * @param labels the names that the user gave to clusters, by the clusters' own names
 * @param additions the analyses that were added later
 */
public record Notes(String method, List<String> details, Map<String, String> labels, List<Note> additions, View view) {
    /** What an added analysis found, and how. */
    public record Note(String name, String finding, String method) {}

    public static Notes of(String method) {
        return new Notes(method, List.of(), Map.of(), List.of(), View.WHOLE);
    }

    public Notes withDetails(List<String> others) {
        return new Notes(method, others, labels, additions, view);
    }

    public Notes withLabels(Map<String, String> others) {
        return new Notes(method, details, others, additions, view);
    }

    /** Without the additions of these names. */
    public Notes without(Predicate<String> names) {
        return new Notes(
                method,
                details,
                labels,
                additions.stream().filter(note -> !names.test(note.name())).toList(),
                view);
    }

    /** In the place of any earlier one of its name. */
    public Notes with(Note note) {
        return new Notes(
                method,
                details,
                labels,
                Stream.concat(without(note.name()::equals).additions.stream(), Stream.of(note))
                        .toList(),
                view);
    }

    public Notes with(View other) {
        return new Notes(method, details, labels, additions, other);
    }

    /** The fit's method and then each addition's, as one paragraph. */
    public String paragraph() {
        return Stream.concat(Stream.of(method), additions.stream().map(Note::method))
                .collect(Collectors.joining(" "))
                .strip();
    }
}
