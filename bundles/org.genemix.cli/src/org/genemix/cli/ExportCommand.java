package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.Export;

/** {@code genemix export}. */
record ExportCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final Option<String> OUT = Option.file(
                    "out", "The file to write; for figures, a folder gets one file for each.")
            .withLabel("PATH");
    private static final Option<Boolean> FORCE = Option.flag("force", "Replace files that exist.");

    @Override
    public String name() {
        return "export";
    }

    @Override
    public String summary() {
        return "Write a result for Excel, GSEA or TreeView, or its figures for a paper";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(name(), "RESULT --format FORMAT --out PATH [options]", summary() + ".")
                .section("Output", List.of(Export.FORMAT, Export.SAFE_NAMES, OUT, FORCE, Syntax.QUIET))
                .section("Figures", Export.figureOptions())
                .example("result --format xlsx --out clusters.xlsx")
                .example("result --format pdf --figure profiles --width 180mm --out figure2.pdf")
                .example("result --format png --dpi 600 --out figures");
        if (syntax.parse(words, terminal)) {
            Path folder = Path.of(syntax.operands("RESULT").get(0));
            Options options = syntax.values();
            Path out = Path.of(options.get(OUT));
            new Export(catalog, StoredAnalysis.read(folder), options, options.get(FORCE), terminal::warn)
                    .to(out)
                    .forEach(file -> terminal.print("Wrote " + file));
        }
    }
}
