package org.genemix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.advice.Inspection;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Words;
import org.genemix.experiment.prepare.SampleChecks;
import org.genemix.experiment.sheet.DesignAccount;
import org.genemix.export.FigureFiles;
import org.genemix.export.Format;
import org.genemix.figures.Fonts;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Content;
import org.genemix.io.files.Guard;
import org.genemix.io.text.FileSource;
import org.genemix.result.TextTable;
import org.genemix.store.Tsv;
import org.genemix.view.SampleOverview;

/** {@code genemix inspect}. */
record InspectCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final Option<String> WRITE = Option.file("write", "Save the prepared matrix as plain TSV.");
    private static final Option<String> WRITE_SAMPLES = Option.file(
            "write-samples",
            "Save the sample sheet, as read or as guessed from the names, to edit and give with --samples.");
    private static final Option<String> WRITE_FIGURES = Option.file(
                    "write-figures",
                    "Draw the samples' library sizes, correlations and principal components into this folder, as PNG.")
            .withLabel("DIR");
    private static final List<Option<?>> OUTPUT =
            List.of(WRITE, WRITE_SAMPLES, WRITE_FIGURES, JsonAccount.OPTION, Syntax.FORCE, Syntax.QUIET);

    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public String summary() {
        return "Show what was read from your files, and which models suit them";
    }

    private Syntax syntax() {
        return new Syntax(
                        name(),
                        "MATRIX [--samples SHEET] [options]",
                        summary()
                                + ". It says what was guessed and what each step of preparation removes, and gives commands to paste.")
                .section("The experiment", ClusterCommand.EXPERIMENT)
                .section("Output", OUTPUT)
                .section("Reading, where guessing is not enough", ReadOptions.all())
                .section("Preparing the data, in this order", DataOptions.steps())
                .example("expression.tsv --samples samples.tsv")
                .example("counts.csv --write-samples samples.tsv")
                .example("counts.csv --min-count 10 --normalize size-factors --transform log2p1 --write prepared.tsv");
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = syntax();
        if (!syntax.parse(words, terminal)) {
            return;
        }
        String matrix = syntax.operands("MATRIX").get(0);
        Options options = syntax.values();
        if (options.get(JsonAccount.OPTION)) {
            terminal.keepForProgram();
        }
        Guard guard = syntax.guard(WRITE, WRITE_SAMPLES, WRITE_FIGURES);
        options.find(WRITE).map(Path::of).ifPresent(guard.forced()::requireFree);
        options.find(WRITE_SAMPLES).map(Path::of).ifPresent(guard::requireFree);
        LoadedFiles loaded = LoadedFiles.read(catalog, Path.of(matrix), options, List.of(), Options.defaults());
        loaded.warnings().forEach(terminal::warn);
        var inspection = Inspection.of(catalog, loaded, options);
        SampleChecks checks = inspection.checks();
        Stream.concat(
                        inspection.preparation().warnings().stream()
                                .filter(warning -> !inspection
                                        .preparation()
                                        .checks()
                                        .warning()
                                        .equals(Optional.of(warning))),
                        checks.warning().stream())
                .forEach(terminal::caution);
        var samples = new SampleOverview(checks);
        new ReadingPrinter(terminal).print(loaded, inspection, samples);
        // No command is proposed that would take lanes for replicates.
        Options summed = loaded.summingLanes(options);
        Optional<Plan> plan = advise(
                loaded.found().lanes().isEmpty()
                        ? inspection
                        : Inspection.of(catalog, loaded.withLanesSummed(), summed),
                matrix,
                summed,
                syntax.options().stream()
                        .filter(option -> !OUTPUT.contains(option))
                        .toList());
        options.find(WRITE_FIGURES).map(Path::of).ifPresent(folder -> draw(samples.figures(), folder, guard));
        options.find(WRITE)
                .map(Path::of)
                .ifPresent(file -> write(
                        file,
                        isEarlierOutput(file, loaded) ? guard.forced() : guard,
                        staging -> Tsv.write(staging, inspection.preparation().matrixInFileOrder())));
        options.find(WRITE_SAMPLES)
                .map(Path::of)
                .ifPresent(file -> write(
                        file,
                        guard,
                        staging ->
                                Tsv.write(staging, TextTable.of(loaded.inputs().sheet()))));
        terminal.answer(warnings -> JsonAccount.of(
                loaded.found().lanes().isEmpty() ? loaded : loaded.withLanesSummed(),
                plan,
                summed,
                Optional.empty(),
                warnings));
    }

    /** A prepared matrix of these samples needs no {@code --force}, and nor does an empty file. */
    private static boolean isEarlierOutput(Path file, LoadedFiles loaded) {
        return Files.isRegularFile(file)
                && (file.toFile().length() == 0
                        || FileSource.read(file, Optional.empty(), FileSource::firstLines).stream()
                                .limit(1)
                                .map(header -> List.of(header.split("\t", -1)))
                                .anyMatch(header -> header.get(0).equals("gene")
                                        && !Collections.disjoint(
                                                loaded.inputs().matrix().samples(), header)));
    }

    private void write(Path file, Guard guard, Content content) {
        guard.write(file, content);
        terminal.print("\nWrote " + file);
    }

    private void draw(List<Figure> figures, Path folder, Guard guard) {
        Fonts.obstacle().ifPresent(reason -> {
            throw new InputException(reason);
        });
        var files = new FigureFiles(Options.defaults(), terminal::warn);
        if (!figures.isEmpty()) {
            guard.forced()
                    .write(
                            folder,
                            figures.stream()
                                    .collect(Collectors.toMap(
                                            figure -> figure.name() + ".png",
                                            figure -> files.of(List.of(figure), Format.PNG))));
        }
        terminal.print("\nWrote " + Names.count(figures.size(), "figure") + " to " + folder);
    }

    /** Returns what {@code cluster} would run. The declared options are those that a command may be given again. */
    private Optional<Plan> advise(Inspection inspection, String matrix, Options given, List<Option<?>> declared) {
        Function<Options, String> cluster = options -> PlanPrinter.line(
                List.of("cluster", matrix), Words.of(options, declared, Option::name), List.of("--out", "result"));
        Optional<Plan> recommended = Optional.empty();
        try {
            Plan plan = inspection.plan();
            recommended = Optional.of(plan);
            terminal.print("\nRecommended:\n    " + cluster.apply(given));
            new PlanPrinter(terminal).print(plan, 2);
            terminal.offerCommands(remedy -> cluster.apply(remedy.applyTo(given, declared)));
            plan.doubts().forEach(terminal::caution);
        } catch (InputException | PluginFault none) {
            new DesignAccount(inspection.design()).table().ifPresent(new PlanPrinter(terminal)::columns);
        }
        List<Inspection.Advice> advice = inspection.advice();
        terminal.print("\nModels that suit:");
        advice.stream().filter(verdict -> verdict.obstacle().isEmpty()).forEach(verdict -> {
            var request = new Request(
                    catalog.model(verdict.model()),
                    Words.filled(given, verdict.core(), CoreOptions.recorded()),
                    verdict.family());
            terminal.print("  " + verdict.model() + ": " + request.model().description());
            terminal.print("    "
                    + PlanPrinter.line(
                            List.of("fit", verdict.model(), matrix),
                            request.words(),
                            List.of("--out", "result-" + verdict.model())));
        });
        if (advice.stream().anyMatch(verdict -> verdict.obstacle().isPresent())) {
            terminal.print("\nModels that do not:");
            advice.forEach(verdict -> verdict.obstacle()
                    .ifPresent(reason -> terminal.paragraph(verdict.model() + ": " + reason + ".", 2)));
        }
        return recommended;
    }
}
