package org.genemix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.advice.DesignGuess;
import org.genemix.core.advice.Inspection;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.SampleChecks;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.view.SampleOverview;
import org.genemix.export.FigureFiles;
import org.genemix.export.Format;
import org.genemix.figures.Report;
import org.genemix.internal.text.Names;
import org.genemix.io.result.StagedFile;
import org.genemix.io.result.StagedFolder;
import org.genemix.io.result.Tsv;
import org.genemix.result.TextTable;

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
            List.of(WRITE, WRITE_SAMPLES, WRITE_FIGURES, Syntax.FORCE, Syntax.QUIET);

    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public String summary() {
        return "Show what was read from your files, and which models suit them";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "MATRIX [--samples SHEET] [options]",
                        summary()
                                + ". It says what was guessed and what each step of preparation removes, and gives commands to paste.")
                .section("The experiment", List.of(CoreOptions.SAMPLES, DataOptions.GROUP, DataOptions.TIME))
                .section("Output", OUTPUT)
                .section("Reading, where guessing is not enough", ReadOptions.all())
                .section("Preparing the data, in this order", DataOptions.steps())
                .example("expression.tsv --samples samples.tsv")
                .example("counts.csv --write-samples samples.tsv")
                .example("counts.csv --min-count 10 --normalize size-factors --transform log2p1 --write prepared.tsv");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        String matrix = syntax.operands("MATRIX").get(0);
        Options options = syntax.values();
        Stream<String> inputs = Stream.concat(
                Stream.of(matrix),
                Stream.of(CoreOptions.SAMPLES, DataOptions.ANNOTATION, DataOptions.GENES)
                        .flatMap(option -> options.find(option).stream()));
        protect(inputs.map(Path::of).toList(), options);
        LoadedFiles loaded = LoadedFiles.read(catalog, Path.of(matrix), options, List.of(), Options.defaults());
        loaded.warnings().forEach(terminal::warn);
        var inspection = new Inspection(catalog, loaded, options);
        SampleChecks checks = inspection.checks();
        Stream.concat(
                        inspection.preparation().warnings().stream()
                                .filter(warning -> !inspection
                                        .preparation()
                                        .checks()
                                        .warnings()
                                        .contains(warning)),
                        checks.warnings().stream())
                .forEach(terminal::warn);
        var samples = new SampleOverview(checks);
        new ReadingPrinter(terminal).print(loaded, inspection, samples);
        // No command is proposed that would take lanes for replicates.
        Options summed = loaded.summingLanes(options);
        advise(
                loaded.found().lanes().isEmpty()
                        ? inspection
                        : new Inspection(
                                catalog,
                                LoadedFiles.read(catalog, Path.of(matrix), summed, List.of(), Options.defaults()),
                                summed),
                Stream.of(
                                List.of(matrix),
                                syntax.words(option -> !OUTPUT.contains(option)),
                                ClusterCommand.laneWords(loaded))
                        .flatMap(List::stream)
                        .toList());
        options.find(WRITE_FIGURES).map(Path::of).ifPresent(folder -> draw(samples.figures(), folder));
        write(options, WRITE, file -> Tsv.write(file, inspection.preparation().matrixInFileOrder()));
        write(
                options,
                WRITE_SAMPLES,
                file -> Tsv.write(file, TextTable.of(loaded.inputs().sheet())));
    }

    private void draw(List<Figure> figures, Path folder) {
        Report.obstacle().ifPresent(reason -> {
            throw new InputException(reason);
        });
        try {
            Files.createDirectories(folder);
        } catch (IOException fault) {
            throw StagedFolder.unwritable(folder, fault);
        }
        figures.forEach(figure -> new FigureFiles(Options.defaults(), terminal::warn)
                .write(List.of(figure), Format.PNG, folder.resolve(figure.name() + ".png")));
        terminal.print("\nWrote " + Names.count(figures.size(), "figure") + " to " + folder);
    }

    /** An input is never overwritten, and a sheet, which may have been edited by hand, only on request. */
    private static void protect(List<Path> inputs, Options options) {
        for (Option<String> output : List.of(WRITE, WRITE_SAMPLES)) {
            options.find(output).map(Path::of).filter(Files::isRegularFile).ifPresent(file -> {
                if (inputs.stream().anyMatch(input -> isSameFile(input, file))) {
                    throw new InputException(
                            "--" + output.name() + " would overwrite the input " + file + ". Choose another name.");
                }
                if (output.equals(WRITE_SAMPLES) && !options.get(Syntax.FORCE)) {
                    throw new InputException(file + " exists. Add --force to replace it, or choose another name.");
                }
            });
        }
    }

    private static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException absent) {
            return false;
        }
    }

    private void write(Options options, Option<String> option, StagedFolder.Content content) {
        options.find(option).ifPresent(file -> {
            StagedFile.write(Path.of(file), content);
            terminal.print("\nWrote " + file);
        });
    }

    private void advise(Inspection inspection, List<String> given) {
        List<Inspection.Advice> advice = inspection.advice();
        List<DesignGuess> designs = inspection.designs();
        for (DesignGuess design : designs) {
            inspection.decision(design).ifPresent(decision -> {
                terminal.print(
                        designs.size() == 1
                                ? "\nRecommended:"
                                : "\nRecommended, if the groups are by " + String.join(" and ", design.groups()) + ":");
                terminal.print("    genemix cluster "
                        + Names.commandLine(Stream.of(
                                        given,
                                        designs.size() == 1 ? List.<String>of() : ClusterCommand.groupWords(design),
                                        List.of("--out", "result"))
                                .flatMap(List::stream)
                                .toList()));
                decision.explanation().stream().skip(1).forEach(sentence -> terminal.paragraph(sentence, 2));
            });
        }
        terminal.print("\nModels that suit:");
        advice.stream().filter(verdict -> verdict.obstacle().isEmpty()).forEach(verdict -> {
            terminal.print("  " + verdict.model() + ": "
                    + catalog.model(verdict.model()).description());
            terminal.print("    "
                    + Names.commandLine(Stream.of(
                                    List.of("genemix", "fit", verdict.model()),
                                    given,
                                    verdict.arguments(),
                                    List.of("--out", "result-" + verdict.model()))
                            .flatMap(List::stream)
                            .toList()));
        });
        if (advice.stream().anyMatch(verdict -> verdict.obstacle().isPresent())) {
            terminal.print("\nModels that do not:");
            advice.forEach(verdict -> verdict.obstacle()
                    .ifPresent(reason -> terminal.paragraph(verdict.model() + ": " + reason + ".", 2)));
        }
    }
}
