package org.genemix.api.option;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;

/** The values that a user gave to some {@link Option}s. Immutable. */
public final class Options {
    private final Map<String, String> texts;
    private final Map<String, SampleSheet> tables;

    private Options(Map<String, String> texts, Map<String, SampleSheet> tables) {
        this.texts = texts;
        this.tables = tables;
    }

    /** Every option at its default. */
    public static Options defaults() {
        return new Options(Map.of(), Map.of());
    }

    /**
     * A copy in which this option has the value that the text stands for.
     *
     * @throws InputException if the option does not take it
     */
    public Options with(Option<?> option, String text) {
        option.parse(text);
        var grown = new HashMap<>(texts);
        grown.put(option.name(), text);
        return new Options(grown, tables);
    }

    /** A copy in which this sample-table option has this content. */
    public Options withTable(Option<?> option, SampleSheet table) {
        var grown = new HashMap<>(tables);
        grown.put(option.name(), table);
        return new Options(texts, grown);
    }

    /** Whether the user gave the option, even if with its default value. */
    public boolean isGiven(Option<?> option) {
        return texts.containsKey(option.name()) || tables.containsKey(option.name());
    }

    /** The text that was given, else that of the default. */
    public Optional<String> text(Option<?> option) {
        return Optional.ofNullable(texts.get(option.name())).or(option::defaultText);
    }

    /** The value that was given, else the default. */
    public <T> Optional<T> find(Option<T> option) {
        return text(option).map(option::parse);
    }

    /**
     * The value of an option that has a default or is required.
     *
     * @throws InputException that asks for the option, if it has no value
     */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow(() -> missing(option));
    }

    /**
     * The content of a sample-table option, with its rows in the order of the data's samples.
     *
     * @throws InputException that asks for the option, if it was not given
     */
    public SampleSheet table(Option<?> option) {
        return Optional.ofNullable(tables.get(option.name())).orElseThrow(() -> missing(option));
    }

    private static InputException missing(Option<?> option) {
        return new InputException("--" + option.name() + " " + option.label() + " is needed. " + option.help());
    }
}
