package org.genemix.io.sets;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.io.text.Limits;

/** The terms of an OBO file, with the relations along which an annotation holds: is_a and part_of. */
public final class Ontology {
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, List<String>> parents = new HashMap<>();
    private final Map<String, String> successors = new HashMap<>();
    private final Map<String, Set<String>> lineages = new HashMap<>();
    private String version = "";

    private Ontology() {}

    public static Ontology read(Source source) throws IOException {
        var ontology = new Ontology();
        try (var lines = new BufferedReader(source.text())) {
            var stanza = new HashMap<String, List<String>>();
            boolean term = false;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] sides = line.strip().split(":", 2);
                if (sides[0].startsWith("[")) {
                    ontology.add(term ? stanza : Map.of());
                    stanza.clear();
                    term = sides[0].equals("[Term]");
                    Limits.requireRoomToRead(source.name(), 600L * ontology.names.size());
                } else if (sides.length == 2 && sides[0].equals("data-version")) {
                    ontology.version = sides[1].strip();
                } else if (sides.length == 2) {
                    stanza.computeIfAbsent(sides[0], tag -> new ArrayList<>()).add(sides[1].strip());
                }
            }
            ontology.add(term ? stanza : Map.of());
        }
        if (ontology.names.isEmpty()) {
            throw new InputException(
                    source.name() + " has no [Term], so it is no ontology in OBO format, such as go-basic.obo.");
        }
        return ontology;
    }

    private void add(Map<String, List<String>> stanza) {
        // A value may be followed by {modifiers} and a ! comment.
        Function<String, List<String>> ids = tag -> stanza.getOrDefault(tag, List.of()).stream()
                .filter(value -> !tag.equals("relationship") || value.matches("part_of\\s.*"))
                .map(value -> value.replaceFirst("^part_of\\s+", "").split("[\\s{!]", 2)[0])
                .toList();
        for (String id : ids.apply("id").stream().limit(1).toList()) {
            ids.apply("alt_id").forEach(old -> successors.put(old, id));
            if (ids.apply("is_obsolete").contains("true")) {
                ids.apply("replaced_by").stream().limit(1).forEach(next -> successors.put(id, next));
            } else {
                names.put(
                        id,
                        stanza.getOrDefault("name", List.of(""))
                                .get(0)
                                .replaceFirst("\\s+!.*", "")
                                .replaceAll("\\\\(.)", "$1"));
                parents.put(
                        id,
                        Stream.concat(ids.apply("is_a").stream(), ids.apply("relationship").stream())
                                .toList());
            }
        }
    }

    /** Empty if the file states none. */
    public String version() {
        return version;
    }

    String name(String term) {
        return names.getOrDefault(term, "");
    }

    /** The term and all above it, but for the roots, which say nothing. Empty for a term that is unknown or obsolete. */
    Set<String> lineage(String term) {
        return lineages.computeIfAbsent(term, unseen -> {
            var found = new HashSet<String>();
            var open = new ArrayDeque<>(List.of(successors.getOrDefault(term, term)));
            while (!open.isEmpty()) {
                String next = open.pop();
                List<String> above = parents.getOrDefault(next, List.of());
                if (!above.isEmpty() && found.add(next)) {
                    open.addAll(above);
                }
            }
            return found;
        });
    }
}
