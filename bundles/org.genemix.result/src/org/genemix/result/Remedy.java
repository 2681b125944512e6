package org.genemix.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;

/**
 * A change of options that acts on a warning.
 *
 * @param action what it does, as on a button; empty if its options say all that is known
 * @param options the text of each, by its name on the command line; one that takes a list is added to
 */
public record Remedy(String action, Map<String, String> options) {
    /** "add", and then one option with its value, if it takes one. */
    private static final Pattern ADVICE =
            Pattern.compile("\\b[Aa]dd --([a-z-]+)(?: (?:'([^']*)'|(\\S+?))(?=[.,;]?(?:\\s|$)))?");

    public static Remedy of(String action, Option<?> option, String text) {
        return new Remedy(action, Map.of(option.name(), text));
    }

    /** What a warning advises in words, where it is only a text: that of a family, or of a result in the first format. */
    public static Optional<Remedy> inWords(String warning) {
        return ADVICE.matcher(warning)
                .results()
                .findFirst()
                .map(advice -> new Remedy(
                        "",
                        Map.of(
                                advice.group(1),
                                Objects.requireNonNullElse(
                                        advice.group(2), Objects.requireNonNullElse(advice.group(3), "true")))));
    }

    /** Those of these options that it changes, over the given ones. */
    public Options applyTo(Options given, List<Option<?>> declared) {
        Options changed = given;
        for (Option<?> option : declared) {
            String text = options.get(option.name());
            if (text != null) {
                changed = changed.with(
                        option,
                        given.text(option)
                                .filter(old -> option.isList())
                                .map(old -> old + "," + text)
                                .orElse(text));
            }
        }
        return changed;
    }

    /** As on a command line. */
    public String words() {
        return Names.commandLine(words(new TreeMap<>(options)));
    }

    /** A flag's text is "true", and stands for no word. */
    public static List<String> words(Map<String, String> texts) {
        return texts.entrySet().stream()
                .flatMap(option ->
                        Stream.of("--" + option.getKey(), option.getValue()).filter(word -> !word.equals("true")))
                .toList();
    }
}
