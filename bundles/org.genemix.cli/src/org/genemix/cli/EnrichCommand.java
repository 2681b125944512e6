package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import org.genemix.analysis.meaning.Enrichment;
import org.genemix.analysis.meaning.Fetch;
import org.genemix.analysis.meaning.Meaning;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.store.ResultReader;
import org.genemix.store.ResultUpdate;

/** {@code genemix enrich}. */
record EnrichCommand(Terminal terminal) implements Command {
    private static final int COLUMNS_SHOWN = 5;

    @Override
    public String name() {
        return "enrich";
    }

    @Override
    public String summary() {
        return "Find what each cluster means, by testing it against gene sets";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "RESULT [--gene-sets SETS] [options]",
                        summary()
                                + ". With no --gene-sets it takes the Gene Ontology, Reactome and the gene names of your organism, and asks before it downloads them."
                                + " It adds tables/enrichment.tsv, tables/leading-sets.tsv and a dot plot to the result, in place of any earlier ones. Subclusters, where there are any, get tables/enrichment-subclusters.tsv.")
                .section("The sets", Enrichment.options())
                .section("Downloading", List.of(SetLibrary.ORGANISM, Fetching.YES, Fetch.FROM))
                .section("Running", List.of(SearchOptions.THREADS, Syntax.QUIET))
                .example("result --yes")
                .example("result --gene-sets go.gmt --min-size 5")
                .example("result --gene-sets hallmark.gmt --annotation Homo_sapiens.gene_info.gz");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        Path folder = new ResultReader(Path.of(syntax.operands("RESULT").get(0))).folder();
        Options options = syntax.values();
        ResultUpdate.requireWritable(folder);
        try (Workers workers = terminal.workers(options)) {
            StoredAnalysis stored = StoredAnalysis.read(folder);
            var fetching = new Fetching(terminal);
            if (!options.isGiven(Enrichment.GENE_SETS)) {
                fetching.ensure(stored.result(), options, Enrichment.GENE_SETS, workers);
            }
            Meaning.Found found =
                    fetching.library().resolve(stored.result(), options).of(stored, workers);
            ResultStore.change(folder, stored, found.change());
            found.named().ifPresent(sentence -> terminal.paragraph(sentence, 0));
            new ResultPrinter(terminal).added(found.tests(), stored.result().family(), COLUMNS_SHOWN, folder);
        }
    }
}
