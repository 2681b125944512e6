package org.genemix.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.advice.DesignGuess;
import org.genemix.core.advice.Inspection;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.internal.text.Names;
import org.genemix.io.result.StagedFile;
import org.genemix.io.result.StagedFolder;
import org.genemix.io.result.Tsv;
import org.genemix.result.Provenance;
import org.genemix.result.TextTable;

/** {@code genemix inspect}. */
record InspectCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final Option<String> WRITE = Option.file("write", "Save the prepared matrix as plain TSV.");
    private static final Option<String> WRITE_SAMPLES = Option.file(
            "write-samples",
            "Save the sample sheet, as read or as guessed from the names, to edit and give with --samples.");
    private static final List<Option<?>> OUTPUT = List.of(WRITE, WRITE_SAMPLES, Syntax.FORCE, Syntax.QUIET);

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
        inspection.preparation().warnings().forEach(terminal::warn);
        describe(loaded, inspection);
        advise(
                inspection,
                Stream.concat(Stream.of(matrix), syntax.words(option -> !OUTPUT.contains(option)).stream())
                        .toList());
        write(options, WRITE, file -> Tsv.write(file, inspection.preparation().matrixInFileOrder()));
        write(
                options,
                WRITE_SAMPLES,
                file -> Tsv.write(file, TextTable.of(loaded.inputs().sheet())));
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

    private void describe(LoadedFiles loaded, Inspection inspection) {
        ExpressionMatrix read = loaded.inputs().matrix();
        long missing = IntStream.range(0, read.geneCount())
                .mapToLong(gene -> read.sampleCount() - read.observed(gene))
                .sum();
        terminal.print("Matrix: " + Names.count(read.geneCount(), "gene") + ", "
                + Names.count(read.sampleCount(), "sample") + ", " + Names.count(missing, "missing cell"));
        loaded.notes().forEach(note -> terminal.paragraph(note, 2));
        terminal.paragraph("Genes: " + Names.list(read.genes()), 2);
        terminal.paragraph("Samples: " + Names.list(read.samples()), 2);
        SampleSheet sheet = loaded.inputs().sheet();
        if (sheet.columns().isEmpty()) {
            terminal.print(
                    "\nNo sample sheet, and the names suggest none. Start one with --write-samples samples.tsv.");
        } else {
            terminal.print(loaded.proposal()
                    .map(guess -> "\nSample sheet, with " + Names.list(guess.columns())
                            + " guessed from the names (save it with --write-samples):")
                    .orElse("\nSample sheet:"));
            terminal.columns(sheet.columns().stream()
                    .map(column -> List.of(column, describe(sheet, column)))
                    .toList());
        }
        List<Provenance.Step> steps = inspection.preparation().steps();
        if (!steps.isEmpty()) {
            terminal.print("\nPreparation:");
            terminal.columns(Stream.concat(
                            Stream.of(List.of("removed", "genes", "samples", "step")),
                            steps.stream()
                                    .map(step -> List.of(
                                            Integer.toString(step.genesRemoved()),
                                            Integer.toString(step.genes()),
                                            Integer.toString(step.samples()),
                                            step.description())))
                    .toList());
        }
        terminal.print(
                "\nThe " + (steps.isEmpty() ? "" : "prepared ") + "values look like " + inspection.scale() + ".");
    }

    private static String describe(SampleSheet sheet, String column) {
        Map<String, Long> counts = sheet.text(column).stream()
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()));
        long missing = Collections.frequency(sheet.text(column), "");
        String values = counts.entrySet().stream()
                .limit(6)
                .map(level -> level.getKey() + (level.getValue() > 1 ? " (" + level.getValue() + ")" : ""))
                .collect(Collectors.joining(", "));
        return (values.length() > 70 ? values.substring(0, 70) + "..." : values)
                + (counts.size() > 6 ? "; " + counts.size() + " values in all" : "")
                + (missing > 0 ? "; " + missing + " missing" : "");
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
