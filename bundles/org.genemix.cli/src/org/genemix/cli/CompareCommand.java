package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Comparison;
import org.genemix.analysis.Labelling;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.export.FigureFiles;
import org.genemix.export.Format;
import org.genemix.figures.Fonts;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.StagedFolder;
import org.genemix.store.Tsv;

/** {@code genemix compare}. */
record CompareCommand(Terminal terminal) implements Command {
    private static final int MOST_SHOWN = 40;
    private static final FolderKind KIND =
            FolderKind.marked("a comparison", "cross-table.tsv", "cross-table\\.(svg|pdf|png)");

    @Override
    public String name() {
        return "compare";
    }

    @Override
    public String summary() {
        return "Measure how a result agrees with another, or with a table of labels";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT RESULT|TABLE [options]",
                        summary()
                                + ". It prints the adjusted Rand index and the matched cross-table, over the genes that have a label in both. With --out it also writes the table and its figure.")
                .section("Options", List.of(Labelling.COLUMN, Syntax.OUT, Syntax.FORCE, Syntax.QUIET))
                .example("result other-result --out comparison")
                .example("result known.tsv --column phase");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        List<String> paths = syntax.operands("RESULT", "The second RESULT or TABLE");
        Options options = syntax.values();
        Labelling first = Labelling.of(Path.of(paths.get(0)));
        var comparison = new Comparison(first, Labelling.read(Path.of(paths.get(1)), first, options));
        Table table = comparison.table();
        options.find(Syntax.OUT).ifPresent(out -> write(comparison, syntax.reserve(KIND)));
        terminal.print(comparison.headline());
        terminal.paragraph(comparison.sentence(), 0);
        terminal.print("");
        new ResultPrinter(terminal).rows(table, MOST_SHOWN, MOST_SHOWN + 1);
        if (Math.max(table.rows(), table.columns().size() - 1) > MOST_SHOWN) {
            terminal.print("  and more; --out writes the whole table");
        }
        options.find(Syntax.OUT).ifPresent(out -> terminal.print("\nWrote the table and its figure to " + out));
    }

    /** The table and its figure. */
    private void write(Comparison comparison, StagedFolder folder) {
        folder.publish(staging -> {
            Tsv.write(staging.resolve(comparison.table().name() + ".tsv"), comparison.table());
            Figure figure = comparison.figure();
            Fonts.obstacle().ifPresent(terminal::warn);
            for (Format format :
                    Fonts.obstacle().isPresent() ? List.<Format>of() : List.of(Format.SVG, Format.PDF, Format.PNG)) {
                new FigureFiles(Options.defaults(), terminal::warn)
                        .of(List.of(figure), format)
                        .writeTo(staging.resolve(figure.name() + "." + format.extension()));
            }
        });
    }
}
