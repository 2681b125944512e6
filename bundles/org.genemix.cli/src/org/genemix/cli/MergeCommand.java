package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Stability;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.stored.Shards;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.io.files.Folders;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.Addition;
import org.genemix.result.Shard;
import org.genemix.store.ResultFolder;
import org.genemix.store.ShardFolder;

/** {@code genemix merge}. */
record MergeCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "merge";
    }

    @Override
    public String summary() {
        return "Join the shards of a search, or of a stability analysis, into a result";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "SHARD... --out DIR",
                        summary() + ". The result is the one that a single machine gives.")
                .section("Options", Syntax.RESULT_OUTPUT)
                .example("shards/* --out result");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        List<Path> paths = syntax.someOperands("SHARD").stream().map(Path::of).toList();
        Options options = syntax.values();
        Path out = Path.of(options.get(Syntax.OUT));
        StagedFolder folder = syntax.reserve(ResultFolder.KIND);
        try (Workers workers = terminal.workers(options)) {
            List<Shard> shards =
                    paths.stream().map(path -> new ShardFolder(path).shard()).toList();
            Shards.requireComplete(shards, paths);
            Shard first = shards.get(0);
            Shards.requireVersions(first, catalog);
            var source = new ShardFolder(paths.get(0));
            if (first.kind() == Shard.Kind.SEARCH) {
                Request request = Request.of(catalog.model(first.model()), first.provenance());
                var analysis = new Analysis(
                        catalog,
                        Plan.of(options.get(CoreOptions.NO_REPORT) ? request.withoutReport() : request),
                        LoadedFiles.stored(source.inputs(), first.provenance(), first.warnings()),
                        workers);
                new ResultPrinter(terminal)
                        .publish(
                                analysis.complete(
                                        analysis.prepare(),
                                        shards.stream()
                                                .flatMap(shard -> shard.candidates().stream())
                                                .toList(),
                                        terminal::progress,
                                        terminal::caution),
                                folder,
                                options);
            } else {
                StoredAnalysis stored = StoredAnalysis.read(source.result());
                Addition addition = Stability.merge(catalog, stored, shards);
                folder.publish(staging -> {
                    Folders.copy(source.result(), staging);
                    ResultStore.add(staging, stored, addition);
                });
                new ResultPrinter(terminal).added(addition, stored.result().family(), Integer.MAX_VALUE, out);
            }
        }
    }
}
