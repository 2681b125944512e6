package org.genemix.core.advice;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;

/** Words of a command line, each option with its value. */
final class Arguments {
    private Arguments() {}

    /** The options among the words that are not taken, and of one that is repeated the first. */
    static List<String> without(Set<String> taken, List<String> words) {
        var seen = new HashSet<>(taken);
        var kept = new ArrayList<String>();
        boolean keeping = false;
        for (String word : words) {
            keeping = word.startsWith("--") ? seen.add(word.substring(2)) : keeping;
            if (keeping) {
                kept.add(word);
            }
        }
        return kept;
    }

    /** The values that the words give to these options. */
    static Options values(List<Option<?>> declared, List<String> words) {
        Options options = Options.defaults();
        for (Option<?> option : declared) {
            int at = words.indexOf("--" + option.name());
            options = at < 0
                    ? options
                    : options.with(option, option.kind() == Option.Kind.FLAG ? "true" : words.get(at + 1));
        }
        return options;
    }

    static Set<String> given(List<Option<?>> declared, Options options) {
        return declared.stream().filter(options::isGiven).map(Option::name).collect(Collectors.toSet());
    }
}
