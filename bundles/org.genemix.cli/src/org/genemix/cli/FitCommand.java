package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.genemix.api.ClusteringModel;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.Shards;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.Result;
import org.genemix.result.Shard;
import org.genemix.store.ResultFolder;
import org.genemix.store.ResultReader;
import org.genemix.store.ShardFolder;

/** {@code genemix fit}. */
record FitCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final String SYNOPSIS = "MATRIX [--samples SHEET] [options] --out DIR";

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String summary() {
        return "Cluster the genes with a model and options of your choice";
    }

    @Override
    public void run(List<String> words) {

        ModelArgument.of(this, SYNOPSIS, words, catalog, terminal).ifPresent(model -> {
            Syntax syntax = syntax(model.value());
            if (syntax.parse(words.subList(1, words.size()), terminal)) {
                List<Option<?>> own = model.value().options();
                Set<String> names = own.stream().map(Option::name).collect(Collectors.toSet());
                Predicate<Option<?>> isOwn = option ->
                        names.contains(option.name()) && !CoreOptions.recorded().contains(option);
                Path source = Path.of(syntax.operands("MATRIX").get(0));
                Options core = syntax.values(isOwn.negate());
                if (ResultReader.isResult(source)) {
                    StoredAnalysis stored = StoredAnalysis.read(source);
                    fit(
                            Plan.of(new Request(model, stored.experiment(core), syntax.values(isOwn))),
                            source,
                            Optional.of(stored.experimentData()),
                            syntax.guard());
                } else {
                    fit(
                            Plan.of(new Request(model, core, syntax.values(isOwn))),
                            source,
                            Optional.empty(),
                            syntax.guard());
                }
            }
        });
    }

    private Syntax syntax(ClusteringModel model) {
        Function<Option<?>, String> beside = option -> CoreOptions.nameBeside(model, option);
        Syntax syntax = new Syntax(
                        "fit " + model.id(),
                        SYNOPSIS,
                        model.title() + ". " + model.help() + "\n" + model.citation()
                                + "\nMATRIX may be an earlier result, whose data, samples and groups are then used.")
                .section(
                        "The experiment",
                        ClusterCommand.EXPERIMENT.stream()
                                .filter(option -> !option.equals(DesignOptions.IGNORE_COLUMN))
                                .toList(),
                        beside)
                .section("The model", model.options())
                .section("The search", SearchOptions.all(), beside)
                .section(
                        "Output",
                        List.of(Syntax.OUT, Syntax.FORCE, CoreOptions.NO_REPORT, Syntax.QUIET, Shards.OPTION),
                        beside)
                .section("Reading, where guessing is not enough", ReadOptions.all(), beside)
                .section("Preparing the data, in this order", DataOptions.steps(), beside);
        (model.examples().isEmpty() ? List.of("") : model.examples())
                .forEach(options ->
                        syntax.example(("expression.tsv --samples samples.tsv " + options).strip() + " --out result"));
        return syntax;
    }

    /** With the files already read under the same options, if they are. A shard gives no result. */
    Optional<Result> fit(Plan plan, Path matrix, Optional<LoadedFiles> read, Guard guard) {
        Request request = plan.request();
        Options core = request.core();
        Path out = Path.of(core.get(Syntax.OUT));
        catalog.criterion(core.get(SearchOptions.CRITERION));
        core.find(SearchOptions.INIT).ifPresent(catalog::initializer);
        Optional<Shard.Part> part = core.find(Shards.OPTION);
        StagedFolder folder = guard.reserve(out, part.isPresent() ? ShardFolder.KIND : ResultFolder.KIND);
        try (Workers workers = terminal.workers(core)) {
            terminal.activity("reading " + matrix.getFileName());
            LoadedFiles loaded = read.orElseGet(() -> LoadedFiles.read(
                    catalog, matrix, core, request.model().value().options(), request.family()));
            var analysis = new Analysis(catalog, plan, loaded, workers);
            if (part.isPresent()) {
                Shard shard = analysis.shard(part.get(), terminal::progress, terminal::caution);
                folder.publish(staging -> ShardFolder.write(shard, loaded.inputs(), staging));
                new ResultPrinter(terminal).shard(shard, out);
                return Optional.empty();
            }
            StoredAnalysis done = analysis.run(terminal::progress, terminal::caution);
            new ResultPrinter(terminal).publish(done, folder, core);
            return Optional.of(done.result());
        }
    }
}
