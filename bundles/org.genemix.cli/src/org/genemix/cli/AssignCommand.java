package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.Assignment;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.io.result.StagedFolder;
import org.genemix.result.GeneResult;

/** {@code genemix assign}. */
record AssignCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "assign";
    }

    @Override
    public String summary() {
        return "Place new genes into the clusters of a result";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT MATRIX [options] --out DIR",
                        summary()
                                + ". The matrix has the same samples, on the scale of the result's own input. Its genes get the stored normalisation and the same transform and scaling, and no filter. The threshold is the result's unless you give one.")
                .section("Output", List.of(Syntax.OUT, Syntax.FORCE, Syntax.QUIET))
                .section("Placing and reading", Assignment.options())
                .example("result all-genes.tsv --out placed");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        List<String> paths = syntax.operands("RESULT", "MATRIX");
        Options options = syntax.values();
        Path out = Path.of(options.get(Syntax.OUT));
        try (StagedFolder folder = Assignment.reserve(out, options.get(Syntax.FORCE))) {
            StoredAnalysis stored = StoredAnalysis.read(Path.of(paths.get(0)));
            Assignment assignment = Assignment.of(catalog, stored, Path.of(paths.get(1)), options);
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
