package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Simulations;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.search.SearchOptions;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;
import org.genemix.store.ResultFolder;

/** {@code genemix simulate}. */
record SimulateCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final String SYNOPSIS = "[--preset NAME] [--genes N] [--seed N] --out DIR";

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
        ModelArgument.of(this, SYNOPSIS, words, catalog, terminal).ifPresent(model -> {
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
                simulate(model, simulator.presets().get(names.indexOf(options.get(preset))), options);
            }
        });
    }

    private void simulate(Installed<ClusteringModel> model, Simulator.Preset preset, Options options) {
        Path out = Path.of(options.get(Syntax.OUT));
        int genes = options.find(GENES).orElse(preset.genes());
        Simulator.Simulation drawn = Simulations.write(
                model,
                preset,
                genes,
                options.get(SearchOptions.SEED),
                out,
                ResultFolder.guard(List.of(), options.get(Syntax.FORCE)));
        terminal.print("Simulated " + Names.count(genes, "gene") + " in "
                + Names.count(drawn.matrix().sampleCount(), "sample") + ". " + preset.description()
                + ".\nTo fit them:");
        terminal.print("  "
                + Names.commandLine(Stream.of(
                                List.of(
                                        "genemix",
                                        "fit",
                                        model.id(),
                                        out.resolve(Simulations.MATRIX).toString(),
                                        "--samples",
                                        out.resolve(Simulations.SHEET).toString()),
                                drawn.fitArguments(),
                                List.of("--out", "result"))
                        .flatMap(List::stream)
                        .toList()));
    }
}
