package org.genemix.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.internal.text.Names;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;
import org.genemix.store.ResultFolder;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One command's flags and help, derived from option declarations. */
final class Syntax {
    static final Option<String> OUT = Option.file("out", "The folder to write.").withLabel("DIR");
    static final Option<Boolean> FORCE = Option.flag("force", "Replace an earlier output in that folder.");
    static final Option<Boolean> QUIET = Option.flag("quiet", "Show no progress.");

    /** Of a command that makes a result from stored inputs. */
    static final List<Option<?>> RESULT_OUTPUT =
            List.of(OUT, FORCE, CoreOptions.NO_REPORT, SearchOptions.THREADS, QUIET);

    private static final int HELP_WIDTH = 100;

    private final String command;
    private final String synopsis;
    private final String description;
    private final CommandSpec spec = CommandSpec.create();
    private final Map<Option<?>, OptionSpec> flags = new LinkedHashMap<>();
    private final Map<String, List<Option<?>>> sections = new LinkedHashMap<>();
    private final List<String> examples = new ArrayList<>();
    private final PositionalParamSpec operands = PositionalParamSpec.builder()
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .build();

    /** For a command such as "inspect", whose words follow this synopsis. */
    Syntax(String command, String synopsis, String description) {
        this.command = command;
        this.synopsis = synopsis;
        this.description = description;
        spec.addPositional(operands);
        spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).posixClusteredShortOptionsAllowed(false);
    }

    static boolean isHelp(String word) {
        return word.equals("--help") || word.equals("-h");
    }

    Syntax section(String heading, List<Option<?>> options) {
        return section(heading, options, Option::name);
    }

    /** Adds options under a heading, each with the name that the function gives it. */
    Syntax section(String heading, List<Option<?>> options, Function<Option<?>, String> name) {
        for (Option<?> option : options) {
            OptionSpec.Builder flag = OptionSpec.builder("--" + name.apply(option));
            flags.put(
                    option,
                    (option.kind() == Option.Kind.FLAG
                                    ? flag.arity("0").type(boolean.class).initialValue(false)
                                    : flag.arity("1")
                                            .paramLabel(option.label())
                                            .type(List.class)
                                            .auxiliaryTypes(String.class))
                            .build());
            spec.addOption(flags.get(option));
        }
        if (!options.isEmpty()) {
            sections.put(heading, options);
        }
        return this;
    }

    List<Option<?>> options() {
        return List.copyOf(flags.keySet());
    }

    Syntax example(String words) {
        examples.add("  genemix " + command + " " + words);
        return this;
    }

    /** Reads the words; false if they ask for help, which has then been printed. */
    boolean parse(List<String> words, Terminal terminal) {
        if (words.stream().anyMatch(Syntax::isHelp)) {
            printHelp(terminal);
            return false;
        }
        try {
            new CommandLine(spec).parseArgs(words.toArray(String[]::new));
            return true;
        } catch (CommandLine.UnmatchedArgumentException unknown) {
            String typed = unknown.getUnmatched().get(0).split("=", -1)[0];
            String guess = Names.nearest(
                            typed.replaceFirst("^-+", ""),
                            flags.values().stream()
                                    .map(flag -> flag.longestName().substring(2))
                                    .toList())
                    .map(name -> " Did you mean --" + name + "?")
                    .orElse("");
            throw misuse("There is no option " + typed + "." + guess);
        } catch (CommandLine.MissingParameterException missing) {
            throw misuse(missing.getMissing().stream()
                    .filter(OptionSpec.class::isInstance)
                    .map(flag -> ((OptionSpec) flag).longestName() + " needs a value: " + flag.paramLabel() + ".")
                    .findFirst()
                    .orElse("An option needs a value."));
        } catch (CommandLine.ParameterException other) {
            throw misuse(other.getMessage() + ".");
        }
    }

    InputException misuse(String message) {
        return new InputException(message + " See 'genemix " + command + " --help'.");
    }

    /** The words that are no option, which must be one for each of these names. */
    List<String> operands(String... names) {
        List<String> given = operands.originalStringValues();
        if (given.size() != names.length) {
            throw misuse(
                    given.size() < names.length
                            ? names[given.size()] + " is missing."
                            : "Did not expect '" + given.get(names.length) + "'.");
        }
        return given;
    }

    /** The words that are no option, of which there must be one or more. */
    List<String> someOperands(String name) {
        return operands.originalStringValues().isEmpty() ? operands(name) : operands.originalStringValues();
    }

    List<String> anyOperands() {
        return operands.originalStringValues();
    }

    /** For this command's writes. Whatever its words name, but for these outputs, counts as read. */
    Guard guard(Option<?>... outputs) {
        Stream<String> values = flags.entrySet().stream()
                .filter(flag -> !flag.getKey().equals(OUT)
                        && !List.of(outputs).contains(flag.getKey())
                        && (flag.getKey().kind() == Option.Kind.FILE
                                || flag.getKey().kind() == Option.Kind.SAMPLE_TABLE
                                || flag.getKey().equals(DataOptions.NORMALIZE_BY)))
                .flatMap(flag -> texts(flag.getValue()).stream());
        return ResultFolder.guard(
                Stream.concat(anyOperands().stream(), values)
                        .map(File::new)
                        .filter(File::exists)
                        .map(File::toPath)
                        .toList(),
                flags.entrySet().stream()
                        .anyMatch(flag -> flag.getKey().name().equals(FORCE.name())
                                && !texts(flag.getValue()).isEmpty()));
    }

    /** The place that {@code --out} names. */
    StagedFolder reserve(FolderKind kind) {
        return guard().reserve(Path.of(values(OUT::equals).get(OUT)), kind);
    }

    /** The values of all the options that were given. */
    Options values() {
        return values(option -> true);
    }

    /** The values of those of these options that were given. */
    Options values(Predicate<Option<?>> wanted) {
        Options options = Options.defaults();
        for (var flag : flags.entrySet()) {
            Option<?> option = flag.getKey();
            options = wanted.test(option) && !texts(flag.getValue()).isEmpty()
                    ? options.with(option, text(option).orElseThrow())
                    : options;
        }
        return options;
    }

    /** What was given to an option, not yet parsed. */
    Optional<String> text(Option<?> option) {
        OptionSpec flag = Objects.requireNonNull(flags.get(option));
        List<String> texts = texts(flag).stream().distinct().toList();
        boolean repeatable = DataOptions.isRepeatable(option);
        if (texts.size() > 1 && !option.isList() && !repeatable) {
            throw misuse(flag.longestName() + " is given more than once.");
        }
        return texts.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(repeatable ? DataOptions.REPEAT_SEPARATOR : ",", texts));
    }

    private static List<String> texts(OptionSpec flag) {
        return Boolean.TRUE.equals(flag.getValue())
                ? List.of("true")
                : flag.arity().max() == 0 ? List.of() : flag.originalStringValues();
    }

    /** The words that were given for these options, ready to give again. */
    List<String> words(Predicate<Option<?>> wanted) {
        return flags.entrySet().stream()
                .filter(flag -> wanted.test(flag.getKey()))
                .flatMap(flag -> texts(flag.getValue()).stream()
                        .flatMap(text -> flag.getKey().kind() == Option.Kind.FLAG
                                ? Stream.of(flag.getValue().longestName())
                                : Stream.of(flag.getValue().longestName(), text)))
                .toList();
    }

    private void printHelp(Terminal terminal) {
        terminal.print(("Usage: genemix " + command + " " + synopsis).strip());
        description.lines().forEach(paragraph -> {
            terminal.print("");
            terminal.paragraph(paragraph, 0);
        });
        sections.forEach((heading, options) -> {
            var table = CommandLine.Help.TextTable.forColumns(
                    CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF),
                    new CommandLine.Help.Column(30, 2, CommandLine.Help.Column.Overflow.SPAN),
                    new CommandLine.Help.Column(HELP_WIDTH - 30, 1, CommandLine.Help.Column.Overflow.WRAP));
            table.indentWrappedLines = 0;
            options.forEach(option -> table.addRowValues(
                    Objects.requireNonNull(flags.get(option)).longestName() + " " + option.label(), help(option)));
            terminal.print("\n" + heading + ":\n" + table.toString().stripTrailing());
        });
        if (!examples.isEmpty()) {
            terminal.print("\nExamples:\n" + String.join("\n", examples));
        }
    }

    private static String help(Option<?> option) {
        return option.help()
                + option.defaultText()
                        .filter(text -> option.kind() != Option.Kind.FLAG)
                        .map(text -> " Default: " + text + ".")
                        .orElse("");
    }
}
