package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.EditedResult;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.Export;
import org.genemix.export.ViewOptions;

/** {@code genemix export}. */
record ExportCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final Option<String> OUT = Option.file(
                    "out", "The file to write; for figures, a folder gets one file for each.")
            .withLabel("PATH");
    private static final Option<Boolean> PAPER = Option.flag(
            "paper",
            "Write a folder with the composite figure (as it was chosen in the window, or else 180 mm wide), its legend and the supplement.");
    private static final Option<Boolean> FORCE = Option.flag("force", "Replace files that exist.");

    @Override
    public String name() {
        return "export";
    }

    @Override
    public String summary() {
        return "Write a result for Excel, GSEA, TreeView or Cytoscape, or its figures for a paper";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(name(), "RESULT [--paper | --format FORMAT] --out PATH [options]", summary() + ".")
                .section(
                        "Output",
                        List.of(
                                PAPER,
                                Export.FORMAT,
                                Export.SUPPLEMENT,
                                Export.SAFE_NAMES,
                                Export.HUBS,
                                OUT,
                                FORCE,
                                Syntax.QUIET))
                .section("What is shown; by default, what was last saved in the window", ViewOptions.all())
                .section("Figures", Export.figureOptions())
                .example("result --paper --out paper")
                .example("result --paper --width 85mm --clusters 3,1 --label FKBP5,KLF15 --out paper")
                .example("result --format xlsx --out clusters.xlsx")
                .example("result --format pdf --figure profiles --width 180mm --out figure2.pdf")
                .example("result --format png --dpi 600 --out figures");
        if (syntax.parse(words, terminal)) {
            Path folder = Path.of(syntax.operands("RESULT").get(0));
            Options options = syntax.values();
            Path out = Path.of(options.get(OUT));
            if (options.get(PAPER) && Stream.of(Export.FORMAT, Export.FIGURE).anyMatch(options::isGiven)) {
                throw syntax.misuse("--paper chooses its own formats and figure. Leave out --format and --figure.");
            }
            var export = new Export(
                    catalog,
                    ViewOptions.applyTo(new EditedResult(StoredAnalysis.read(folder)), options),
                    options,
                    syntax.guard(OUT),
                    terminal::warn);
            (options.get(PAPER) ? export.forPaper(out) : export.to(out))
                    .forEach(file -> terminal.print("Wrote " + file));
        }
    }
}
