package org.genemix.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.genemix.analysis.Comparison;
import org.genemix.analysis.Labelling;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.export.FigureFiles;
import org.genemix.export.Format;
import org.genemix.figures.Report;
import org.genemix.io.result.StagedFolder;
import org.genemix.io.result.Tsv;

/** {@code genemix compare}. */
record CompareCommand(Terminal terminal) implements Command {
    private static final int MOST_SHOWN = 40;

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
        options.find(Syntax.OUT).ifPresent(out -> write(comparison, Path.of(out), options.get(Syntax.FORCE)));
        terminal.print(comparison.headline());
        terminal.paragraph(comparison.sentence(), 0);
        terminal.print("");
        new ResultPrinter(terminal).rows(table, MOST_SHOWN, MOST_SHOWN + 1);
        if (Math.max(table.rows(), table.columns().size() - 1) > MOST_SHOWN) {
            terminal.print("  and more; --out writes the whole table");
        }
        options.find(Syntax.OUT).ifPresent(out -> terminal.print("\nWrote the table and its figure to " + out));
    }

    private void write(Comparison comparison, Path out, boolean force) {
        String table = comparison.table().name() + ".tsv";
        try (var folder =
                new StagedFolder(out, force, earlier -> Files.isRegularFile(earlier.resolve(table)), "a comparison")) {
            folder.publish(staging -> {
                Tsv.write(staging.resolve(table), comparison.table());
                Figure figure = comparison.figure();
                Report.obstacle()
                        .ifPresentOrElse(
                                terminal::warn,
                                () -> Stream.of(Format.SVG, Format.PDF, Format.PNG)
                                        .forEach(format -> new FigureFiles(Options.defaults(), terminal::warn)
                                                .write(
                                                        List.of(figure),
                                                        format,
                                                        staging.resolve(figure.name() + "." + format.extension()))));
            });
        }
    }
}
