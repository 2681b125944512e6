package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Assignment;
import org.genemix.analysis.Confirmation;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.GeneResult;

/** {@code genemix assign}. */
record AssignCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "assign";
    }

    @Override
    public String summary() {
        return "Place new genes into a result's clusters, or score the clusters in new samples";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT MATRIX [options] --out DIR",
                        summary()
                                + ".\nFor new genes the matrix has the same samples, on the scale of the result's own input. Its genes get the stored normalisation and the same transform and scaling, and no filter. The threshold is the result's unless you give one.\nFor new samples, such as a second cohort, it has the same genes. Each cluster gets its scores there, their tests against the new sheet, and a test of whether its genes still vary together.")
                .section("Output", List.of(Syntax.OUT, Syntax.FORCE, Syntax.QUIET))
                .section("New samples", Confirmation.options())
                .section("Placing and reading", Assignment.options())
                .example("result all-genes.tsv --out placed")
                .example("result cohort2.tsv --samples cohort2-sheet.tsv --out confirmed");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        List<String> paths = syntax.operands("RESULT", "MATRIX");
        Options options = syntax.values();
        Path out = Path.of(options.get(Syntax.OUT));
        StagedFolder folder = syntax.reserve(Assignment.KIND);
        try (Workers workers = terminal.workers(options)) {
            StoredAnalysis stored = StoredAnalysis.read(Path.of(paths.get(0)));
            LoadedFiles loaded =
                    LoadedFiles.read(catalog, Path.of(paths.get(1)), options, List.of(), Options.defaults());
            if (Confirmation.isOfNewSamples(stored, loaded.inputs().matrix(), options)) {
                var confirmation = new Confirmation(stored, loaded, options, workers);
                folder.publish(confirmation::write);
                confirmation.warnings().forEach(terminal::warn);
                new ResultPrinter(terminal)
                        .found(
                                confirmation.sentence(),
                                confirmation.tables().get(0),
                                Integer.MAX_VALUE,
                                confirmation.tables(),
                                out);
                return;
            }
            Assignment assignment = Assignment.of(catalog, stored, Path.of(paths.get(1)), loaded, options);
            folder.publish(assignment::write);
            assignment.warnings().forEach(terminal::warn);
            terminal.paragraph(assignment.sentence(), 0);
            new ResultPrinter(terminal)
                    .sizes(
                            GeneResult.sizes(stored.result().clusters(), assignment.genes()),
                            stored.result().family());
            terminal.print("\nGenes:  " + out.resolve("assignments.tsv"));
        }
    }
}
