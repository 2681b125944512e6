package org.genemix.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.genemix.analysis.combine.Combination;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.Workers;
import org.genemix.core.advice.ClusterPlanner;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.search.SearchOptions;
import org.genemix.io.files.StagedFolder;
import org.genemix.store.ResultFolder;

/** {@code genemix combine}. */
record CombineCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "combine";
    }

    @Override
    public String summary() {
        return "Find the genes that go together in all of several experiments";
    }

    @Override
    public void run(List<String> words) {
        List<Option<?>> ofFamilies = ClusterCommand.familyOptions(catalog, words);
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT RESULT... [options] --out DIR",
                        summary()
                                + ". Each result brings its own design and kind of values, and all its usable genes. A gene counts most where it changes most surely, and is flat only if it is flat everywhere. Cohorts are combined into the modules that they share.")
                .section("Output", List.of(Syntax.OUT, Syntax.FORCE, CoreOptions.NO_REPORT, Syntax.QUIET))
                .section("The model", ofFamilies)
                .section(
                        "The search",
                        SearchOptions.all().stream()
                                .filter(option -> !option.equals(SearchOptions.START))
                                .toList())
                .example("heat cold drought --out stress");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        List<String> given =
                syntax.anyOperands().size() < 2 ? syntax.operands("RESULT", "A second RESULT") : syntax.anyOperands();
        Options core = syntax.values(option -> !ofFamilies.contains(option));
        var texts = new LinkedHashMap<String, String>();
        ofFamilies.forEach(option -> syntax.text(option).ifPresent(text -> texts.put(option.name(), text)));
        StagedFolder folder = syntax.reserve(ResultFolder.KIND);
        try (Workers workers = terminal.workers(core)) {
            LoadedFiles loaded = new Combination(given.stream().map(Path::of).toList(), workers).loaded();
            Plan plan = new ClusterPlanner(catalog, loaded, Set.of(), workers).combining(core, texts);
            new ResultPrinter(terminal)
                    .publish(
                            new Analysis(catalog, plan, loaded, workers).run(terminal::progress, terminal::caution),
                            folder,
                            core);
        }
    }
}
