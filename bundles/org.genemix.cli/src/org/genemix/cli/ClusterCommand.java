package org.genemix.cli;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.advice.ClusterPlanner;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.Shards;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.Words;
import org.genemix.result.Remedy;
import org.genemix.result.Result;
import org.genemix.store.ResultFolder;
import org.genemix.store.ShardFolder;

/** {@code genemix cluster}. It runs its plan as {@code fit} would, and prints the {@code fit} command that has the same one. */
record ClusterCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final List<Option<?>> OUTPUT =
            List.of(Syntax.OUT, Syntax.FORCE, CoreOptions.NO_REPORT, Syntax.QUIET, Shards.OPTION);
    /** The options of the experiment, as {@code cluster} and {@code inspect} take them. */
    static final List<Option<?>> EXPERIMENT = Stream.of(
                    List.<Option<?>>of(CoreOptions.SAMPLES),
                    DataOptions.design(),
                    DesignOptions.all(),
                    List.<Option<?>>of(DesignOptions.IGNORE_COLUMN))
            .<Option<?>>flatMap(List::stream)
            .toList();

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
        List<Option<?>> ofFamilies = familyOptions(catalog, words);
        Syntax syntax = syntax(ofFamilies);
        if (!syntax.parse(words, terminal)) {
            return;
        }
        String matrix = syntax.operands("MATRIX").get(0);
        Options core = syntax.values(option -> !ofFamilies.contains(option));
        if (core.get(JsonAccount.OPTION)) {
            terminal.keepForProgram();
        }

        // A fault in --out should not wait for a large file.
        syntax.reserve(core.isGiven(Shards.OPTION) ? ShardFolder.KIND : ResultFolder.KIND);
        LoadedFiles loaded = LoadedFiles.read(catalog, Path.of(matrix), core, List.of(), Options.defaults());
        if (loaded.found().lanes().isPresent()) {
            terminal.paragraph(
                    "Some columns are lanes of one library, and no biological replicates, so they are added up.", 0);
            core = loaded.summingLanes(core);
            loaded = loaded.withLanesSummed();
        }
        var texts = new LinkedHashMap<String, String>();
        ofFamilies.forEach(option -> syntax.text(option).ifPresent(text -> texts.put(option.name(), text)));
        cluster(catalog, syntax, ofFamilies, core, texts, loaded);
    }

    /** If a plugin's model that the user did not ask for fails, the next best takes over. */
    private void cluster(
            Catalog usable,
            Syntax syntax,
            List<Option<?>> ofFamilies,
            Options core,
            Map<String, String> texts,
            LoadedFiles loaded) {
        String matrix = syntax.operands("MATRIX").get(0);
        Plan plan;
        try (Workers workers = terminal.workers(core)) {
            terminal.activity("reading the design");
            plan = new ClusterPlanner(usable, loaded, Set.of(), workers).plan(core, texts);
        }
        Request request = plan.request();
        List<String> output = syntax.words(OUTPUT::contains);
        new PlanPrinter(terminal).print(plan, 0);
        terminal.print("\nThis command gives the same clusters, and takes any changes:\n  "
                + PlanPrinter.line(List.of("fit", request.model().id(), matrix), request.words(), output) + "\n");

        terminal.offerCommands(remedy -> {
            Options changed = remedy.applyTo(
                    core,
                    syntax.options().stream()
                            .filter(option -> !ofFamilies.contains(option))
                            .toList());
            // A family's own advice may be about an option that was not typed.
            var others = new LinkedHashMap<>(texts);
            remedy.options()
                    .forEach((option, text) -> others.compute(
                            option,
                            (same, old) -> syntax.options().stream()
                                            .anyMatch(
                                                    known -> known.name().equals(option) && !ofFamilies.contains(known))
                                    ? old
                                    : text));
            return PlanPrinter.line(
                    List.of(name(), matrix),
                    Words.of(
                            changed,
                            syntax.options().stream()
                                    .filter(option -> !OUTPUT.contains(option) && !ofFamilies.contains(option))
                                    .toList(),
                            Option::name),
                    Remedy.words(others),
                    Words.of(core.with(Syntax.FORCE, "true"), OUTPUT, Option::name));
        });
        boolean namesFiles = request.model().value().options().stream()
                .anyMatch(option -> option.kind() == Option.Kind.SAMPLE_TABLE
                        && request.family().isGiven(option));
        try {
            Optional<Result> found = new FitCommand(catalog, terminal)
                    .fit(plan, Path.of(matrix), namesFiles ? Optional.empty() : Optional.of(loaded), syntax.guard());
            terminal.answer(warnings -> JsonAccount.of(
                    loaded,
                    Optional.of(plan),
                    core,
                    found.map(result -> JsonAccount.found(result, core.get(Syntax.OUT))),
                    warnings));
        } catch (PluginFault fault) {
            if (!request.model().isPlugin() || core.isGiven(CoreOptions.MODEL) || !texts.isEmpty()) {
                throw fault;
            }
            terminal.warn("A plugin's model was passed over. " + fault.getMessage());
            cluster(usable.withoutModel(request.model().id()), syntax, ofFamilies, core, texts, loaded);
        }
    }

    private Syntax syntax(List<Option<?>> ofFamilies) {
        Set<String> taken = ofFamilies.stream().map(Option::name).collect(Collectors.toSet());
        UnaryOperator<List<Option<?>>> free = options -> options.stream()
                .filter(option -> !taken.contains(option.name()))
                .toList();
        return new Syntax(
                        name(),
                        "MATRIX [--samples SHEET] [options] --out DIR",
                        summary()
                                + ". It works out what the values are and what each column of the sheet is, takes the model that suits, and says what it decided. Any option that you give wins."
                                + " An option of one model, from 'genemix fit MODEL --help', also chooses that model.")
                .section("The experiment", free.apply(EXPERIMENT))
                .section(
                        "Output",
                        Stream.concat(OUTPUT.stream(), free.apply(List.of(JsonAccount.OPTION)).stream())
                                .toList())
                .section(
                        "The model",
                        Stream.concat(free.apply(List.of(CoreOptions.MODEL)).stream(), ofFamilies.stream())
                                .toList())
                .section("Preparing the data, in this order", free.apply(DataOptions.steps()))
                .section("Reading, where guessing is not enough", ReadOptions.all())
                .section("The search", SearchOptions.all())
                .example("counts.tsv --samples samples.tsv --out result")
                .example("counts.tsv --samples samples.tsv --group arm,week --subject patient --response --out result")
                .example(
                        "counts.tsv --samples samples.tsv --group strain,time --test strain:time --fdr 0.05 --out result");
    }

    /** Those options among the words that a family has, as the first that has each declares it. The core keeps its earlier names. */
    static List<Option<?>> familyOptions(Catalog catalog, List<String> words) {
        Set<String> typed = words.stream()
                .filter(word -> word.startsWith("--"))
                .map(word -> word.substring(2).split("=", -1)[0])
                .collect(Collectors.toCollection(HashSet::new));
        CoreOptions.recorded().stream()
                .filter(option -> !CoreOptions.yielding().contains(option))
                .forEach(option -> typed.remove(option.name()));
        var options = new LinkedHashMap<String, Option<?>>();
        catalog.models().stream()
                .flatMap(model -> model.value().options().stream())
                .filter(option -> typed.contains(option.name()))
                .forEach(option -> options.putIfAbsent(option.name(), option));
        return List.copyOf(options.values());
    }
}
