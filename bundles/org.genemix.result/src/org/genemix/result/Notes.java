package org.genemix.result;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a result says beside its numbers.
 *
 * @param method how the fit was made, for the methods of a paper
 * @param labels the names that the user gave to clusters, by the clusters' own names
 * @param additions the analyses that were added later
 */
public record Notes(String method, Map<String, String> labels, List<Note> additions) {
    /** What an added analysis found, and how. */
    public record Note(String name, String finding, String method) {}

    public static Notes of(String method) {
        return new Notes(method, Map.of(), List.of());
    }

    /** The fit's method and then each addition's, as one paragraph. */
    public String paragraph() {
        return Stream.concat(Stream.of(method), additions.stream().map(Note::method))
                .collect(Collectors.joining(" "))
                .strip();
    }
}
