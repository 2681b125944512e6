package org.genemix.experiment;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;

/** Options to and from the words of a command line, and from one set of values to another. */
public final class Words {
    private Words() {}

    /**
     * What the words of a recipe give to these options, each under the name that the function gives it. Of one that is repeated, the
     * first counts.
     */
    public static Options parse(List<String> words, List<Option<?>> declared, Function<Option<?>, String> name) {
        Options options = Options.defaults();
        for (Option<?> option : declared) {
            String flag = "--" + name.apply(option);
            for (int at = 0; at < words.size() && !options.isGiven(option); at++) {
                if (words.get(at).startsWith(flag + "=")) {
                    options = options.with(option, words.get(at).substring(flag.length() + 1));
                } else if (words.get(at).equals(flag)) {
                    options = options.with(
                            option,
                            option.kind() == Option.Kind.FLAG
                                    ? "true"
                                    : at + 1 < words.size() ? words.get(at + 1) : "");
                }
            }
        }
        return options;
    }

    /** The words that give those of these options that were given. */
    public static List<String> of(Options options, List<Option<?>> declared, Function<Option<?>, String> name) {
        return declared.stream()
                .filter(options::isGiven)
                .flatMap(option -> options.text(option).stream()
                        .flatMap(text -> DataOptions.isRepeatable(option)
                                ? Stream.of(text.split(DataOptions.REPEAT_SEPARATOR, -1))
                                : Stream.of(text))
                        .flatMap(text -> option.kind() != Option.Kind.FLAG
                                ? Stream.of("--" + name.apply(option), text)
                                : text.equals("true") ? Stream.of("--" + name.apply(option)) : Stream.empty()))
                .toList();
    }

    /** The first values, and where those are not given the second's, for these options. */
    public static Options filled(Options first, Options second, Collection<? extends Option<?>> declared) {
        Options options = first;
        for (Option<?> option : declared) {
            options = first.isGiven(option) || !second.isGiven(option)
                    ? options
                    : options.with(option, second.text(option).orElseThrow());
        }
        return options;
    }

    /** The values of these options alone. */
    public static Options only(Options options, Collection<? extends Option<?>> declared) {
        return filled(Options.defaults(), options, declared);
    }
}
