package org.genemix.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/** Names that must differ. */
public final class Headings {
    private Headings() {}

    /** The names, with a number added to each repeat. */
    public static List<String> distinct(List<String> names) {
        var taken = new LinkedHashSet<String>();
        var repeats = new HashMap<String, Integer>();
        for (String name : names) {
            String free = name;
            while (!taken.add(free)) {
                free = name + " " + (1 + repeats.merge(name, 1, Integer::sum));
            }
        }
        return List.copyOf(taken);
    }

    public static Optional<String> firstRepeat(List<String> names) {
        var seen = new HashSet<String>();
        return names.stream().filter(name -> !seen.add(name)).findFirst();
    }
}
