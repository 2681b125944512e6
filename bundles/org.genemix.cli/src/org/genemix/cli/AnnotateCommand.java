package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.meaning.Enrichment;
import org.genemix.analysis.meaning.Fetch;
import org.genemix.analysis.meaning.Naming;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.genemix.store.ResultUpdate;

/** {@code genemix annotate}. */
record AnnotateCommand(Terminal terminal) implements Command {
    @Override
    public String name() {
        return "annotate";
    }

    @Override
    public String summary() {
        return "Give the genes of a result their symbols and descriptions";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT [--annotation FILE] [options]",
                        summary()
                                + ". The clusters and the identifiers stay as they are. With no --annotation it takes NCBI's names for your organism, and asks before it downloads them.")
                .section("The names", List.of(Enrichment.ANNOTATION))
                .section("Downloading", List.of(SetLibrary.ORGANISM, Fetching.YES, Fetch.FROM, Syntax.QUIET))
                .example("result --yes")
                .example("result --annotation genes.gtf.gz");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        Path folder = new ResultReader(Path.of(syntax.operands("RESULT").get(0))).folder();
        Options options = syntax.values();
        ResultUpdate.requireWritable(folder);
        try (Workers workers = terminal.workers(options)) {
            StoredAnalysis stored = StoredAnalysis.read(folder);
            var fetching = new Fetching(terminal);
            var naming = new Naming(
                    stored.result(),
                    options.find(Enrichment.ANNOTATION)
                            .map(Path::of)
                            .orElseGet(() -> fetching.library()
                                    .names(fetching.ensure(stored.result(), options, Enrichment.ANNOTATION, workers))
                                    .orElseThrow()));
            ResultStore.change(folder, stored, now -> naming.applyTo(stored.with(now)));
            terminal.paragraph(naming.sentence(), 0);
            terminal.print("\nGenes:  " + folder.resolve("tables").resolve(Result.GENE_LIST + ".tsv"));
        }
    }
}
