package org.genemix.workbench.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.genemix.analysis.meaning.Enrichment;
import org.genemix.analysis.meaning.Fetch;
import org.genemix.analysis.meaning.Organism;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.io.net.Web;
import org.genemix.launcher.UserFolders;
import org.genemix.result.Result;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Task;

/** Asks which gene sets to test or names to add, and downloads an organism's once the user agrees. */
public final class GeneSetDialogs {
    private static final Option<String> KEPT = Option.text(
                    "library",
                    "Your organism, for the Gene Ontology, Reactome and the gene names; or gene sets that you keep.")
            .withLabel("NAME");
    private static final Option<String> FILE =
            Option.file("gene-sets", "Or else your own GMT or GAF file, which may be gzipped.");
    private static final Option<Boolean> KEEP = Option.flag("keep", "Copy this file into your library, for next time.");
    private static final Option<String> ORGANISM =
            Option.text("organism", "One of these, or the Gene Ontology's name for another, such as PIG-uniprot.");

    private GeneSetDialogs() {}

    private static SetLibrary library() {
        return SetLibrary.in(UserFolders.data());
    }

    private static Optional<String> organism(Result result) {
        return Organism.of(result.names()).map(Organism::name);
    }

    /** Hands on what makes the options of the test. That may read files, so it is for a job's thread. */
    static void choose(Result result, Consumer<Supplier<Options>> test) {
        Set<String> kept = library().contents().keySet();
        new OptionsDialog(
                        "Test Gene Sets",
                        "Finds what each cluster means, by testing it for an excess of each set's genes.",
                        "Test",
                        List.of(KEPT, FILE, KEEP, Enrichment.ANNOTATION),
                        Entries.none()
                                .with(
                                        KEPT,
                                        organism(result)
                                                .orElse(
                                                        kept.size() == 1
                                                                ? kept.iterator()
                                                                        .next()
                                                                : "")))
                .folding(List.of(Enrichment.BACKGROUND, Enrichment.MIN_SIZE, Enrichment.MAX_SIZE, Enrichment.ONTOLOGY))
                .requiringAny(KEPT, FILE)
                .suggesting(
                        KEPT,
                        Stream.concat(Organism.names().stream(), kept.stream()).toList())
                .ask()
                .ifPresent(given -> {
                    if (given.isGiven(FILE)) {
                        test.accept(() -> {
                            if (given.get(KEEP)) {
                                library().add(Path.of(given.get(FILE)), Optional.empty());
                            }
                            return given;
                        });
                        return;
                    }
                    String name = given.get(KEPT);
                    Options options = given.with(
                            Organism.names().contains(name) ? SetLibrary.ORGANISM : Enrichment.GENE_SETS, name);
                    withKept(name, () -> test.accept(() -> options));
                });
    }

    static void chooseNames(Result result, Consumer<Path> name) {
        new OptionsDialog(
                        "Add Gene Names",
                        "Gives the genes their symbols and descriptions. They keep their identifiers.",
                        "Add",
                        List.of(ORGANISM, Enrichment.ANNOTATION),
                        Entries.none().with(ORGANISM, organism(result).orElse("")))
                .requiringAny(ORGANISM, Enrichment.ANNOTATION)
                .suggesting(ORGANISM, Organism.names())
                .ask()
                .ifPresent(given -> given.find(Enrichment.ANNOTATION)
                        .map(Path::of)
                        .ifPresentOrElse(
                                name,
                                () -> withKept(
                                        given.get(ORGANISM),
                                        () -> library()
                                                .names(Organism.named(given.get(ORGANISM)))
                                                .ifPresent(name))));
    }

    private static void withKept(String name, Runnable then) {
        if (library().contents().containsKey(name)) {
            then.run();
        } else {
            fetch(name, then);
        }
    }

    public static void fetch(String suggested, Runnable then) {
        new OptionsDialog(
                        "Download Gene Sets",
                        "Downloads an organism's gene sets and gene names, some tens of megabytes, from the Gene Ontology, Reactome and NCBI into "
                                + library().folder() + ". After that they work offline. None of your data is sent.",
                        "Download",
                        List.of(ORGANISM),
                        Entries.none().with(ORGANISM, suggested))
                .folding(List.of(Fetch.FROM))
                .requiring(ORGANISM)
                .suggesting(ORGANISM, Organism.names())
                .ask()
                .ifPresent(given -> Task.start(
                        "Downloading gene sets",
                        task -> new Fetch(Organism.named(given.get(ORGANISM)), given.find(Fetch.FROM))
                                .into(library(), Web.usual(), task.workers()),
                        warnings -> {
                            Dialogs.status("The gene sets of " + given.get(ORGANISM) + " are in your library.");
                            if (!warnings.isEmpty()) {
                                Dialogs.inform(String.join("\n\n", warnings));
                            }
                            then.run();
                        }));
    }
}
