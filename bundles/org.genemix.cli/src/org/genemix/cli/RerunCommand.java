package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Rerun;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.Request;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.io.files.StagedFolder;
import org.genemix.store.ResultFolder;

/** {@code genemix rerun}. */
record RerunCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "rerun";
    }

    @Override
    public String summary() {
        return "Make a result again from its folder alone";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT --out DIR",
                        summary()
                                + ". It says whether the outcome is the same, and whether the version of any bundle differs.")
                .section("Options", Syntax.RESULT_OUTPUT)
                .example("result --out again");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        Path source = Path.of(syntax.operands("RESULT").get(0));
        Options options = syntax.values();
        StagedFolder folder = syntax.reserve(ResultFolder.KIND);
        try (Workers workers = terminal.workers(options)) {
            StoredAnalysis stored = StoredAnalysis.read(source);
            Request request = stored.request(catalog);
            Rerun rerun = Rerun.of(
                    catalog,
                    stored,
                    options.get(CoreOptions.NO_REPORT) ? request.withoutReport() : request,
                    workers,
                    terminal::progress,
                    terminal::caution);
            new ResultPrinter(terminal).publish(rerun.analysis(), folder, options);
            terminal.print("");
            terminal.paragraph(rerun.verdict(), 0);
        }
    }
}
