package org.genemix.api.option;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.genemix.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * One setting with a name, a type, a range and perhaps a default. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    /** How a value is entered. Kinds may be added. */
    public enum Kind {
        FLAG,
        INTEGER,
        NUMBER,
        CHOICE,
        TEXT,
        /** The name of a sample-sheet column. The core leaves out samples that have no value in it. */
        COLUMN,
        /** A file with a row for each sample. The core reads it: see {@link Options#table}. */
        SAMPLE_TABLE,
        FILE
    }

    private record Syntax<V>(Kind kind, String label, List<String> choices, boolean list, Function<String, V> parser) {}

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final String name;
    private final String help;
    private final Syntax<T> syntax;
    private final @Nullable String defaultText;

    private Option(String name, String help, Syntax<T> syntax, @Nullable String defaultText) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("an option's name has lower-case letters, digits and hyphens: " + name);
        }
        this.name = name;
        this.help = help;
        this.syntax = syntax;
        this.defaultText = defaultText;
    }

    private static <V> Option<V> of(String name, String help, Kind kind, String label, Function<String, V> parser) {
        return new Option<>(name, help, new Syntax<>(kind, label, List.of(), false, parser), null);
    }

    /** Off unless it is given. */
    public static Option<Boolean> flag(String name, String help) {
        return of(name, help, Kind.FLAG, "", Values::flag).withDefault("false");
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Option<Integer> integer(String name, int least, int most, String help) {
        return of(name, help, Kind.INTEGER, "N", text -> Values.integer(text, least, most));
    }

    /** A finite number from {@code least} to {@code most}. */
    public static Option<Double> number(String name, double least, double most, String help) {
        return of(name, help, Kind.NUMBER, "X", text -> Values.number(text, least, most));
    }

    /** A finite number above {@code lower} and below {@code upper}, which may be infinite. */
    public static Option<Double> between(String name, double lower, double upper, String help) {
        return of(name, help, Kind.NUMBER, "X", text -> Values.between(text, lower, upper));
    }

    /** One of some words. */
    public static Option<String> choice(String name, List<String> choices, String help) {
        List<String> words = List.copyOf(choices);
        String label = words.size() <= 4 ? String.join("|", words) : "NAME";
        return new Option<>(
                name, help, new Syntax<>(Kind.CHOICE, label, words, false, text -> Values.choice(text, words)), null);
    }

    /** Any text. */
    public static Option<String> text(String name, String help) {
        return parsed(name, Function.identity(), help);
    }

    /** Text in a form of the family's own. The parser throws an {@link InputException} that says what it expects. */
    public static <V> Option<V> parsed(String name, Function<String, V> parser, String help) {
        return of(name, help, Kind.TEXT, "TEXT", parser);
    }

    /** See {@link Kind#COLUMN}. */
    public static Option<String> column(String name, String help) {
        return of(name, help, Kind.COLUMN, "COLUMN", Function.identity());
    }

    /** See {@link Kind#SAMPLE_TABLE}. */
    public static Option<String> sampleTable(String name, String help) {
        return of(name, help, Kind.SAMPLE_TABLE, "FILE", Function.identity());
    }

    /** The path of a file or folder. */
    public static Option<String> file(String name, String help) {
        return of(name, help, Kind.FILE, "FILE", Function.identity());
    }

    /** This option for several values, separated by commas. */
    public Option<List<T>> list() {
        Function<String, List<T>> parser =
                text -> Values.items(text).stream().map(syntax.parser()).toList();
        return new Option<>(name, help, new Syntax<>(kind(), label() + "[,...]", choices(), true, parser), defaultText);
    }

    /** This option with a value, written as a user would, that holds when none is given. */
    public Option<T> withDefault(String text) {
        parse(text);
        return new Option<>(name, help, syntax, text);
    }

    /** This option with another placeholder for its value in the help, such as {@code A,B}. */
    public Option<T> withLabel(String label) {
        return new Option<>(name, help, new Syntax<>(kind(), label, choices(), isList(), syntax.parser()), defaultText);
    }

    /** Without the leading dashes. */
    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    public Kind kind() {
        return syntax.kind();
    }

    /** The placeholder for the value in the help. */
    public String label() {
        return syntax.label();
    }

    /** The words that a {@link Kind#CHOICE} takes. */
    public List<String> choices() {
        return syntax.choices();
    }

    public boolean isList() {
        return syntax.list();
    }

    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    /**
     * The value that this text stands for.
     *
     * @throws InputException if it is not of the option's type or range
     */
    public T parse(String text) {
        try {
            return syntax.parser().apply(text.strip());
        } catch (InputException fault) {
            throw new InputException("--" + name + ": " + fault.getMessage(), fault);
        }
    }
}
