package org.genemix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.data.Grouping;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.advice.Decision;
import org.genemix.core.advice.DesignGuess;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.Shards;
import org.genemix.internal.text.Names;

/** {@code genemix cluster}. It decides on the words of a {@code fit} command and runs those, so the two cannot differ. */
record ClusterCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final List<Option<?>> OUTPUT =
            List.of(Syntax.OUT, Syntax.FORCE, CoreOptions.NO_REPORT, Syntax.QUIET, Shards.OPTION);

    @Override
    public String name() {
        return "cluster";
    }

    @Override
    public String summary() {
        return "Find the clusters in a table of counts or other values, with no further advice";
    }

    @Override
    public void run(List<String> words) {
        List<Option<?>> ofFamilies = familyOptions(words);
        Syntax syntax = new Syntax(
                        name(),
                        "MATRIX [--samples SHEET] [options] --out DIR",
                        summary()
                                + ". It works out what the values are and which samples are replicates, takes the model that suits, and says what it decided. Any option that you give wins."
                                + " An option of one model, from 'genemix fit MODEL --help', also chooses that model.")
                .section("The experiment", List.of(CoreOptions.SAMPLES, DataOptions.GROUP, DataOptions.TIME))
                .section("Output", OUTPUT)
                .section("The model", ofFamilies)
                .section("Preparing the data, in this order", DataOptions.steps())
                .section("Reading, where guessing is not enough", ReadOptions.all())
                .section("The search", SearchOptions.all())
                .example("counts.tsv --samples samples.tsv --out result")
                .example(
                        "counts.tsv --samples samples.tsv --group strain,time --test strain:time --fdr 0.05 --out result");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        String matrix = syntax.operands("MATRIX").get(0);
        Options core = syntax.values(option -> !ofFamilies.contains(option));
        // A missing --out should not wait for a large file.
        core.get(Syntax.OUT);
        LoadedFiles loaded = LoadedFiles.read(catalog, Path.of(matrix), core, List.of(), Options.defaults());
        if (loaded.found().lanes().isPresent()) {
            terminal.paragraph(
                    "Some columns are lanes of one library, and no biological replicates, so they are added up.", 0);
            run(joined(words, laneWords(loaded)));
            return;
        }
        List<String> input = Stream.concat(
                        Stream.of(matrix),
                        syntax.words(option -> !OUTPUT.contains(option) && !ofFamilies.contains(option)).stream())
                .toList();
        List<String> familyWords = syntax.words(ofFamilies::contains);
        List<String> output = syntax.words(OUTPUT::contains);

        List<DesignGuess> designs = DesignGuess.of(Preparation.chosenSamples(loaded.inputs(), core));
        Decision decision = Decision.of(catalog, loaded, core, designs.get(0), familyWords);
        if (designs.size() > 1 && decision.usesGroups()) {
            throw question(
                    designs,
                    loaded,
                    core,
                    reading -> line(name(), joined(input, familyWords, groupWords(reading), output)));
        }

        List<String> fit = joined(
                List.of(decision.model().id()),
                besideFamily(decision.model().value(), input),
                familyWords,
                decision.arguments(),
                output);
        decision.explanation().forEach(sentence -> terminal.paragraph(sentence, 0));
        terminal.print("This command gives the same result, and takes any changes:\n  " + line("fit", fit) + "\n");
        boolean namesFiles = decision.model().value().options().stream()
                .anyMatch(option -> option.kind() == Option.Kind.SAMPLE_TABLE && fit.contains("--" + option.name()));
        new FitCommand(catalog, terminal).run(fit, namesFiles ? Optional.empty() : Optional.of(loaded));
    }

    /** Those options among the words that are a family's and not the core's, as the first family that has each declares it. */
    private List<Option<?>> familyOptions(List<String> words) {
        Set<String> typed = words.stream()
                .filter(word -> word.startsWith("--"))
                .map(word -> word.substring(2).split("=", -1)[0])
                .collect(Collectors.toCollection(HashSet::new));
        CoreOptions.recorded().forEach(option -> typed.remove(option.name()));
        var options = new LinkedHashMap<String, Option<?>>();
        catalog.models().stream()
                .flatMap(model -> model.value().options().stream())
                .filter(option -> typed.contains(option.name()))
                .forEach(option -> options.putIfAbsent(option.name(), option));
        return List.copyOf(options.values());
    }

    /** The core's options under the names that they have beside this family's. */
    private static List<String> besideFamily(ClusteringModel model, List<String> words) {
        Map<String, String> flags = CoreOptions.recorded().stream()
                .collect(Collectors.toMap(
                        option -> "--" + option.name(), option -> "--" + CoreOptions.nameBeside(model, option)));
        return words.stream().map(word -> flags.getOrDefault(word, word)).toList();
    }

    static List<String> laneWords(LoadedFiles loaded) {
        return loaded.found()
                .lanes()
                .map(column -> List.of("--" + ReadOptions.SUM_BY.name(), column))
                .orElse(List.of());
    }

    static List<String> groupWords(DesignGuess design) {
        return List.of("--group", String.join(",", design.groups()));
    }

    private static InputException question(
            List<DesignGuess> designs, LoadedFiles loaded, Options core, Function<DesignGuess, String> command) {
        return new InputException(
                "The sample sheet can be read in more than one way. Which samples are replicates? Run the command that is right."
                        + designs.stream()
                                .limit(3)
                                .map(design -> {
                                    Grouping groups = Preparation.chosenSamples(loaded.inputs(), design.addTo(core))
                                            .groups();
                                    return "\n\n"
                                            + (groups.hasReplicates()
                                                    ? "Those with the same " + String.join(" and ", design.groups())
                                                    : "None")
                                            + ", in " + Names.count(groups.size(), "group") + " ("
                                            + Names.list(groups.levels()) + "):\n  " + command.apply(design);
                                })
                                .collect(Collectors.joining()));
    }

    @SafeVarargs
    private static List<String> joined(List<String>... parts) {
        var words = new ArrayList<String>();
        for (List<String> part : parts) {
            words.addAll(part);
        }
        return words;
    }

    private static String line(String command, List<String> words) {
        return "genemix " + command + " " + Names.commandLine(words);
    }
}
