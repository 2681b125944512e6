package org.genemix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.SearchOptions;
import org.genemix.internal.result.TextTable;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.io.result.StagedFolder;
import org.genemix.io.result.Tsv;
import org.genemix.io.text.Limits;

/** {@code genemix simulate}. */
record SimulateCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final String SYNOPSIS = "[--preset NAME] [--genes N] [--seed N] --out DIR";
    private static final String LABEL = "SIMULATED.txt";
    private static final Option<Integer> GENES =
            Option.integer("genes", 1, Limits.GENES, "How many genes to draw; by default as many as in the preset.");

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String summary() {
        return "Draw a data set from a model, with each gene's true class";
    }

    @Override
    public void run(List<String> words) {
        ModelChoice.of(this, SYNOPSIS, words, catalog, terminal).ifPresent(model -> {
            Simulator simulator = model.value()
                    .simulator()
                    .orElseThrow(() -> new InputException(model.id() + " cannot simulate data."));
            List<String> names =
                    simulator.presets().stream().map(Simulator.Preset::name).toList();
            Option<String> preset = Option.choice("preset", names, "The setting to draw from.")
                    .withLabel("NAME")
                    .withDefault(names.get(0));
            String presets = simulator.presets().stream()
                    .map(setting -> "\nPreset " + setting.name() + ": " + setting.description() + "; "
                            + Names.count(setting.genes(), "gene") + ".")
                    .collect(Collectors.joining());
            Syntax syntax = new Syntax(
                            "simulate " + model.id(),
                            SYNOPSIS,
                            summary() + ". It writes expression.tsv, samples.tsv and genes.tsv." + presets)
                    .section(
                            "Options",
                            List.of(preset, GENES, SearchOptions.SEED, Syntax.OUT, Syntax.FORCE, Syntax.QUIET))
                    .example("--preset " + names.get(0) + " --seed 7 --out simulated");
            if (syntax.parse(words.subList(1, words.size()), terminal)) {
                syntax.operands();
                Options options = syntax.values(option -> true);
                simulate(model.id(), simulator, simulator.presets().get(names.indexOf(options.get(preset))), options);
            }
        });
    }

    private void simulate(String model, Simulator simulator, Simulator.Preset preset, Options options) {
        Path out = Path.of(options.get(Syntax.OUT));
        int genes = options.find(GENES).orElse(preset.genes());
        long seed = options.get(SearchOptions.SEED);
        try (var folder =
                new StagedFolder(out, options.get(Syntax.FORCE), SimulateCommand::isSimulation, "a simulation")) {
            Simulator.Simulation drawn = simulator.simulate(
                    preset.name(), genes, FitContext.standalone().withSeed(seed).random(0));
            ExpressionMatrix matrix = drawn.matrix();
            folder.publish(staging -> {
                Tsv.write(
                        staging.resolve("expression.tsv"),
                        matrix.withRows(gene -> Arrays.stream(matrix.row(gene))
                                .map(value -> Decimals.parse(Decimals.rounded(value, 6)))
                                .toArray()));
                Tsv.write(staging.resolve("samples.tsv"), TextTable.of(drawn.samples()));
                Tsv.write(
                        staging.resolve("genes.tsv"),
                        Table.perGene("genes", "", matrix).texts("class", drawn.classes()::get));
                Files.writeString(
                        staging.resolve(LABEL),
                        "These data are simulated, not measured. genes.tsv has each gene's true class.\n"
                                + preset.description() + ".\n\n    genemix simulate " + model + " --preset "
                                + preset.name() + " --genes " + genes + " --seed " + seed + " --out DIR\n");
            });
            terminal.print("Simulated " + Names.count(genes, "gene") + " in "
                    + Names.count(matrix.sampleCount(), "sample") + ". " + preset.description() + ".\nTo fit them:");
            terminal.print("  "
                    + Names.commandLine(Stream.of(
                                    List.of(
                                            "genemix",
                                            "fit",
                                            model,
                                            out.resolve("expression.tsv").toString(),
                                            "--samples",
                                            out.resolve("samples.tsv").toString()),
                                    drawn.fitArguments(),
                                    List.of("--out", "result"))
                            .flatMap(List::stream)
                            .toList()));
        }
    }

    /** A simulation with nothing else put beside it, such as a result. */
    private static boolean isSimulation(Path folder) {
        String[] names = folder.toFile().list();
        return names != null
                && List.of(names).contains(LABEL)
                && Set.of(LABEL, "expression.tsv", "samples.tsv", "genes.tsv").containsAll(List.of(names));
    }
}
