package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Answer;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.result.Addition;
import org.genemix.store.ResultReader;
import org.genemix.store.ResultUpdate;

/** {@code genemix ask}. */
record AskCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "ask";
    }

    @Override
    public String summary() {
        return "Ask a result of orderings which genes have, say, 'control < high'";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT QUESTION [options]",
                        summary()
                                + ". It adds a table of each gene's probability, summed over all orderings in which that holds, with a list at a chosen false discovery rate."
                                + "\nA question relates groups by <, <=, =, !=, >= and >, or is one of changing, rising, falling, 'peak at GROUP' and 'trough at GROUP'. Join several with 'and'.")
                .section("The answer", Answer.options())
                .section("Running", List.of(SearchOptions.THREADS, Syntax.QUIET))
                .example("result 'control < high'")
                .example("result rising --target-fdr 0.1")
                .example("result 'peak at 30 and 0 = 120' --name transient");
        if (syntax.parse(words, terminal)) {
            List<String> operands = syntax.operands("RESULT", "QUESTION");
            Path folder = new ResultReader(Path.of(operands.get(0))).folder();
            Options options = syntax.values();
            try (Workers workers = terminal.workers(options)) {
                ResultUpdate.requireWritable(folder);
                StoredAnalysis stored = StoredAnalysis.read(folder);
                Addition addition = Answer.of(catalog, stored, operands.get(1), options, workers);
                ResultStore.add(folder, stored, addition);
                new ResultPrinter(terminal).added(addition, stored.result().family(), Answer.LEADING_COLUMNS, folder);
            }
        }
    }
}
