package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Enrichment;
import org.genemix.analysis.SetLibrary;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.search.SearchOptions;
import org.genemix.export.ResultStore;
import org.genemix.io.result.ResultReader;
import org.genemix.launcher.UserFolders;
import org.genemix.result.Addition;
import org.genemix.result.Result;

/** {@code genemix enrich}. */
record EnrichCommand(Terminal terminal) implements Command {
    private static final int COLUMNS_SHOWN = 5;

    @Override
    public String name() {
        return "enrich";
    }

    @Override
    public String summary() {
        return "Test each cluster of a result against gene sets";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT --gene-sets SETS [options]",
                        summary()
                                + ", by one-sided Fisher tests with the analysed genes as background. It adds tables/enrichment.tsv, tables/leading-sets.tsv and a dot plot to the result, in place of any earlier ones. Subclusters, where there are any, get tables/enrichment-subclusters.tsv.")
                .section("The sets", Enrichment.options())
                .section("Running", List.of(SearchOptions.THREADS, Syntax.QUIET))
                .example("result --gene-sets human")
                .example("result --gene-sets go.gmt --min-size 5")
                .example("result --gene-sets hallmark.gmt --annotation probes.tsv");
        if (syntax.parse(words, terminal)) {
            var reader = new ResultReader(Path.of(syntax.operands("RESULT").get(0)));
            Options options = syntax.values();
            try (Workers workers = terminal.workers(options)) {
                Result result = reader.result();
                Addition addition =
                        Enrichment.of(result, SetLibrary.in(UserFolders.data()).resolve(options), workers);
                ResultStore.add(reader.folder(), result, addition);
                new ResultPrinter(terminal).added(addition, COLUMNS_SHOWN, reader.folder());
            }
        }
    }
}
