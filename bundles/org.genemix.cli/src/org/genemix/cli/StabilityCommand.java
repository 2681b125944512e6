package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Stability;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.Shards;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.Addition;
import org.genemix.result.Shard;
import org.genemix.store.ResultReader;
import org.genemix.store.ResultUpdate;
import org.genemix.store.ShardFolder;

/** {@code genemix stability}. */
record StabilityCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "stability";
    }

    @Override
    public String summary() {
        return "Refit to resampled genes, to see which clusters hold";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT [options]",
                        summary()
                                + ". It adds to the result each cluster's Jaccard stability, each gene's rate of staying with its cluster, and intervals for the parameters.")
                .section("Resampling", Stability.options())
                .section("Running", List.of(SearchOptions.THREADS, Syntax.QUIET))
                .section("On several machines", List.of(Shards.OPTION, Syntax.OUT, Syntax.FORCE))
                .example("result")
                .example("result --resamples 1000 --shard 3/20 --out shards/3");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        Path folder = new ResultReader(Path.of(syntax.operands("RESULT").get(0))).folder();
        Options options = syntax.values();
        if (options.isGiven(Syntax.OUT) && !options.isGiven(Shards.OPTION)) {
            throw syntax.misuse(
                    "--out is the folder of a shard. Without --shard, the tables are added to the result itself.");
        }
        try (Workers workers = terminal.workers(options)) {
            StoredAnalysis stored = StoredAnalysis.read(folder);
            var stability = new Stability(catalog, stored, options);
            if (options.isGiven(Shards.OPTION)) {
                Path out = Path.of(options.get(Syntax.OUT));
                StagedFolder staged = syntax.reserve(ShardFolder.KIND);
                Shard shard = stability.shard(options.get(Shards.OPTION), workers, terminal::progress);
                staged.publish(staging -> ShardFolder.write(shard, folder, staging));
                new ResultPrinter(terminal).shard(shard, out);

            } else {
                ResultUpdate.requireWritable(folder);
                Addition addition = stability.run(workers, terminal::progress);
                ResultStore.add(folder, stored, addition);
                new ResultPrinter(terminal).added(addition, stored.result().family(), Integer.MAX_VALUE, folder);
            }
        }
    }
}
