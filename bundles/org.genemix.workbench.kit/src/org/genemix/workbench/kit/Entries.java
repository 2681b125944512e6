package org.genemix.workbench.kit;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.result.Remedy;

/** The texts that were entered for some options, which need not be valid yet. Immutable. */
public final class Entries {
    private record Entry(Option<?> option, String text) {}

    /** By name, since a family may declare its options anew each time it is asked. */
    private final Map<String, Entry> texts;

    private Entries(Map<String, Entry> texts) {
        this.texts = texts;
    }

    public static Entries none() {
        return new Entries(Map.of());
    }

    /** Those of these options that have a value. */
    public static Entries of(Options values, List<Option<?>> options) {
        return of(options, option -> values.text(option).filter(any -> values.isGiven(option)));
    }

    /** Those of these options that a remedy changes. */
    public static Entries of(Remedy remedy, List<Option<?>> options) {
        return of(options, option -> Optional.ofNullable(remedy.options().get(option.name())));
    }

    private static Entries of(List<Option<?>> options, Function<Option<?>, Optional<String>> text) {
        return options.stream()
                .flatMap(option -> text
                        .apply(option)
                        .map(own -> none().with(option, own.replace(DataOptions.REPEAT_SEPARATOR, "; ")))
                        .stream())
                .reduce(none(), Entries::plus);
    }

    /** An empty text counts as not given, but still replaces another in {@link #plus}. */
    public Entries with(Option<?> option, String text) {
        return plus(new Entries(Map.of(option.name(), new Entry(option, text.strip()))));
    }

    public Entries plus(Entries others) {
        var all = new LinkedHashMap<>(texts);
        all.putAll(others.texts);
        return new Entries(all);
    }

    public Entries only(Collection<Option<?>> options) {
        var kept = new LinkedHashMap<String, Entry>();
        options.forEach(option -> kept.compute(option.name(), (name, absent) -> texts.get(name)));
        return new Entries(kept);
    }

    public String text(Option<?> option) {
        Entry entry = texts.get(option.name());
        return entry == null ? "" : entry.text();
    }

    public List<Option<?>> given() {
        return texts.values().stream()
                .filter(entry -> !entry.text().isEmpty())
                .<Option<?>>map(Entry::option)
                .toList();
    }

    /** Where the command line repeats an option, a field has semicolons. */
    private List<String> values(Option<?> option) {
        return DataOptions.isRepeatable(option)
                ? Stream.of(text(option).split(";", -1)).map(String::strip).toList()
                : List.of(text(option));
    }

    /**
     * The texts, parsed.
     *
     * @throws InputException if a text is not valid
     */
    public Options options() {
        Options options = Options.defaults();
        for (Option<?> option : given()) {
            options = options.with(option, String.join(DataOptions.REPEAT_SEPARATOR, values(option)));
        }
        return options;
    }

    /** Why the text of this option is not valid; empty if it is. */
    public String problem(Option<?> option) {
        try {
            only(List.of(option)).options();
            if (option.kind() == Option.Kind.FILE || option.kind() == Option.Kind.SAMPLE_TABLE) {
                return Path.of(text(option)).isAbsolute() || text(option).isEmpty()
                        ? ""
                        : "Give the whole path, or choose the file with the button.";
            }
            return "";
        } catch (InputException | InvalidPathException fault) {
            String message = Dialogs.describe(fault)
                    .replaceFirst("^" + Pattern.quote(Field.worded("--" + option.name())) + ": ", "");
            return message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1);
        }
    }

    public boolean isValid() {
        return given().stream().allMatch(option -> problem(option).isEmpty());
    }

    /** The same on a command line, where the function gives each option's name. */
    public List<String> words(Function<Option<?>, String> name) {
        return given().stream()
                .flatMap(option -> values(option).stream()
                        .flatMap(value -> option.kind() == Option.Kind.FLAG
                                ? Stream.of("--" + name.apply(option))
                                : Stream.of("--" + name.apply(option), value)))
                .toList();
    }
}
