package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.Analysis;
import org.genemix.core.CoreOptions;
import org.genemix.core.Loaded;
import org.genemix.core.Request;
import org.genemix.core.Workers;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.SearchOptions;
import org.genemix.figures.Report;
import org.genemix.internal.result.Result;
import org.genemix.internal.text.Cells;
import org.genemix.internal.text.Names;
import org.genemix.io.result.ResultWriter;
import org.genemix.io.result.StagedFolder;

/** {@code genemix fit}. */
record FitCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final String SYNOPSIS = "MATRIX [--samples SHEET] [options] --out DIR";
    private static final Option<Boolean> NO_REPORT = Option.flag("no-report", "Write no figures and no report.");
    private static final int MOST_SHOWN = 12;
    private static final int MOST_ROWS = 18;

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String summary() {
        return "Cluster the genes with a model, and write a result folder with a report";
    }

    @Override
    public void run(List<String> words) {
        ModelChoice.of(this, SYNOPSIS, words, catalog, terminal).ifPresent(model -> {
            Syntax syntax = syntax(model.value());
            if (syntax.parse(words.subList(1, words.size()), terminal)) {
                List<Option<?>> own = model.value().options();
                Set<String> names = own.stream().map(Option::name).collect(Collectors.toSet());
                Predicate<Option<?>> isOwn = option ->
                        names.contains(option.name()) && !CoreOptions.recorded().contains(option);
                fit(
                        new Request(model, syntax.values(isOwn.negate()), syntax.values(isOwn)),
                        Path.of(syntax.operands("MATRIX").get(0)));
            }
        });
    }

    private Syntax syntax(ClusteringModel model) {
        Function<Option<?>, String> beside = option -> CoreOptions.nameBeside(model, option);
        Syntax syntax = new Syntax(
                        "fit " + model.id(), SYNOPSIS, model.title() + ". " + model.help() + "\n" + model.citation())
                .section("The experiment", List.of(CoreOptions.SAMPLES, DataOptions.GROUP, DataOptions.TIME), beside)
                .section("The model", model.options())
                .section("The search", SearchOptions.all(), beside)
                .section("Output", List.of(Syntax.OUT, Syntax.FORCE, NO_REPORT, Syntax.QUIET), beside)
                .section("Reading, where guessing is not enough", ReadOptions.all(), beside)
                .section("Preparing the data, in this order", DataOptions.steps(), beside);
        (model.examples().isEmpty() ? List.of("") : model.examples())
                .forEach(options ->
                        syntax.example(("expression.tsv --samples samples.tsv " + options).strip() + " --out result"));
        return syntax;
    }

    private void fit(Request request, Path matrix) {
        Options core = request.core();
        Path out = Path.of(core.get(Syntax.OUT));
        catalog.criterion(core.get(SearchOptions.CRITERION));
        core.find(SearchOptions.INIT).ifPresent(catalog::initializer);
        if (core.get(Syntax.QUIET)) {
            terminal.silenceProgress();
        }
        try (StagedFolder folder = StagedFolder.forResult(out, core.get(Syntax.FORCE));
                var workers = new Workers(Workers.count(core), terminal::activity)) {
            terminal.activity("reading " + matrix.getFileName());
            Loaded loaded =
                    Loaded.read(catalog, matrix, core, request.model().value().options(), request.family());
            Result found = new Analysis(catalog, request, loaded, workers).run(terminal::progress, terminal::warn);
            Optional<String> obstacle = core.get(NO_REPORT) ? Optional.empty() : Report.obstacle();
            boolean report = !core.get(NO_REPORT) && obstacle.isEmpty();
            Result result = core.get(NO_REPORT) ? found.withoutFigures() : found;
            terminal.activity("writing " + out);
            folder.publish(staging -> {
                ResultWriter.write(result, loaded.inputs(), staging);
                if (report) {
                    Report.write(result, staging);
                }
            });
            result.warnings().forEach(terminal::warn);
            obstacle.ifPresent(terminal::warn);
            summarise(result);
            terminal.print("\n" + (report ? "Report: " + out.resolve(Report.FILE) + "\n" : "") + "Genes:  "
                    + out.resolve("assignments.tsv"));
        }
    }

    private void summarise(Result result) {
        result.summary().forEach(sentence -> terminal.paragraph(sentence, 0));
        // A family that gives no posteriors has its answer in its first table.
        result.tables().stream()
                .findFirst()
                .filter(table ->
                        result.genes().stream().allMatch(gene -> Double.isNaN(gene.probability())) && table.rows() > 0)
                .ifPresent(table -> {
                    terminal.print("");
                    terminal.columns(Stream.concat(
                                    Stream.of(table.columns().stream()
                                            .map(Table.Column::name)
                                            .toList()),
                                    IntStream.range(0, Math.min(table.rows(), MOST_ROWS))
                                            .mapToObj(row -> table.columns().stream()
                                                    .map(column -> Cells.brief(column, row))
                                                    .toList()))
                            .toList());
                    if (table.rows() > MOST_ROWS) {
                        terminal.print("  and " + (table.rows() - MOST_ROWS) + " more rows in tables/" + table.name()
                                + ".tsv");
                    }
                });
        List<Map.Entry<String, Integer>> sizes = result.clusterSizes().entrySet().stream()
                .filter(size -> size.getValue() > 0 || result.clusters().size() <= MOST_SHOWN)
                .toList();
        int shown = sizes.size() <= MOST_ROWS ? sizes.size() : MOST_SHOWN;
        terminal.print("");
        terminal.columns(Stream.concat(
                        Stream.of(List.of("cluster", "genes")),
                        sizes.stream()
                                .limit(shown)
                                .map(size ->
                                        List.of(size.getKey(), size.getValue().toString())))
                .toList());
        if (shown < sizes.size()) {
            terminal.print("  and " + (sizes.size() - shown) + " more, with "
                    + Names.count(
                            sizes.stream()
                                    .skip(shown)
                                    .mapToInt(Map.Entry::getValue)
                                    .sum(),
                            "gene"));
        }
    }
}
