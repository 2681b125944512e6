package org.genemix.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Finds genes by name, whatever the case, the form of Unicode or an accession's version, and by either name of a joined identifier. */
public final class Identifiers {
    private static final Pattern VERSION = Pattern.compile("\\b(ens[a-z]*\\d{6,}|[nx][mrp]_\\d{5,})\\.\\d+");
    /** Between joined names: a bar, a semicolon, Affymetrix's slashes, or whatever follows an Ensembl accession. */
    private static final Pattern JOINT = Pattern.compile(
            "\\s*(?:\\||;|///)\\s*|(?<=^ens[a-z]{1,6}\\d{11})[_: ](?!par_y)|[_: ](?=ens[a-z]+\\d{11}$)");

    private final Map<String, List<Integer>> byKey = new HashMap<>();
    private final Map<String, List<Integer>> byAccession = new HashMap<>();
    private final Map<String, List<Integer>> byPart = new HashMap<>();

    private final List<String> names;

    public Identifiers(List<String> names) {
        this.names = names;
        for (int at = 0; at < names.size(); at++) {
            int place = at;
            String key = key(names.get(at));
            String accession = unversioned(key);
            byKey.computeIfAbsent(key, first -> new ArrayList<>(1)).add(at);
            if (!accession.equals(key)) {
                byAccession
                        .computeIfAbsent(accession, first -> new ArrayList<>(1))
                        .add(at);
            }
            parts(accession)
                    .forEach(part -> byPart.computeIfAbsent(part, first -> new ArrayList<>(1))
                            .add(place));
        }
    }

    /** With each accent as one character. macOS writes them as two. */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Names with one key are the same gene, unless both are there: the fly has a dl and a Dl. */
    public static String key(String name) {
        return composed(name).toLowerCase(Locale.ROOT);
    }

    private static String unversioned(String key) {
        return key.indexOf('.') < 0 ? key : VERSION.matcher(key).replaceAll("$1");
    }

    /** None if the name is not joined. */
    private static List<String> parts(String key) {
        if (key.indexOf('|') < 0
                && key.indexOf(';') < 0
                && !key.contains("///")
                && !(key.length() > 16 && key.contains("ens"))) {
            return List.of();
        }
        List<String> parts = JOINT.splitAsStream(key)
                .filter(part -> part.length() > 1)
                .distinct()
                .toList();
        return parts.equals(List.of(key)) ? List.of() : parts;
    }

    /** The places of the names that this one matches, under the strictest rule that finds any. */
    public List<Integer> find(String name) {
        String key = key(name);
        if (byKey.containsKey(key)) {
            List<Integer> alike = byKey.getOrDefault(key, List.of());
            List<Integer> exact = alike.size() == 1
                    ? alike
                    : alike.stream().filter(at -> names.get(at).equals(name)).toList();
            return exact.isEmpty() ? alike : exact;
        }
        String accession = unversioned(key);
        List<Integer> found = whole(accession);
        found = found.isEmpty() ? byPart.getOrDefault(accession, List.of()) : found;
        return found.isEmpty()
                ? parts(accession).stream()
                        .flatMap(part -> whole(part).stream())
                        .distinct()
                        .toList()
                : found;
    }

    private List<Integer> whole(String accession) {
        return byKey.getOrDefault(accession, byAccession.getOrDefault(accession, List.of()));
    }

    /** Looks a name up in the first column of these rows, and gives the second. */
    public static Function<String, Optional<String>> translation(List<List<String>> rows) {
        var identifiers = new Identifiers(rows.stream().map(row -> row.get(0)).toList());
        return name -> identifiers.find(name).stream()
                .findFirst()
                .map(row -> rows.get(row).get(1));
    }
}
