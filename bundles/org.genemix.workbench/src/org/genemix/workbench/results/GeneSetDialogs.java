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
import org.genemix.experiment.DataOptions;
import org.genemix.io.net.Web;
import org.genemix.launcher.UserFolders;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Task;

/** Asks which gene sets to test, and downloads an organism's once the user agrees. */
public final class GeneSetDialogs {
    private static final Option<String> KEPT = Option.text(
            "library", "Or else gene sets that you keep, or an organism whose Gene Ontology sets can be downloaded.");
    private static final Option<String> FILE = Option.file("gene-sets", "A GMT or GAF file, which may be gzipped.");
    private static final Option<Boolean> KEEP = Option.flag("keep", "Copy this file into your library, for next time.");
    private static final Option<String> ORGANISM =
            Option.text("organism", "One of these, or the Gene Ontology's name for another, such as PIG-uniprot.");

    private GeneSetDialogs() {}

    /** Hands on what makes the options of the test. That may read files, so it is for a job's thread. */
    static void choose(List<String> annotations, Consumer<Supplier<Options>> test) {
        SetLibrary library = SetLibrary.in(UserFolders.data());
        Set<String> kept = library.contents().keySet();
        new OptionsDialog(
                        "Test Gene Sets",
                        "Tests each cluster for an excess of each set's genes.",
                        "Test",
                        List.of(FILE, KEEP, KEPT, DataOptions.ANNOTATION, Enrichment.MIN_SIZE, Enrichment.MAX_SIZE),
                        Entries.none()
                                .with(KEPT, kept.size() == 1 ? kept.iterator().next() : ""))
                .requiringAny(KEPT, FILE)
                .suggesting(
                        KEPT,
                        Stream.concat(kept.stream(), Organism.names().stream())
                                .toList())
                .suggesting(DataOptions.ANNOTATION, annotations)
                .ask()
                .ifPresent(given -> {
                    Consumer<String> run = sets -> test.accept(() -> {
                        if (given.isGiven(FILE) && given.get(KEEP)) {
                            library.add(Path.of(sets), Optional.empty());
                        }
                        return given.with(Enrichment.GENE_SETS, sets);
                    });
                    String sets = given.find(FILE).orElseGet(() -> given.get(KEPT));
                    if (given.isGiven(FILE) || kept.contains(sets)) {
                        run.accept(sets);
                    } else {
                        fetch(sets, run);
                    }
                });
    }

    public static void fetch(Consumer<String> then) {
        fetch("", then);
    }

    private static void fetch(String suggested, Consumer<String> then) {
        SetLibrary library = SetLibrary.in(UserFolders.data());
        new OptionsDialog(
                        "Download Gene Sets",
                        "Downloads an organism's annotations and the ontology, some tens of megabytes, into "
                                + library.folder() + ". After that they work offline. None of your data is sent.",
                        "Download",
                        List.of(ORGANISM, Fetch.FROM),
                        Entries.none().with(ORGANISM, suggested))
                .requiring(ORGANISM)
                .suggesting(ORGANISM, Organism.names())
                .ask()
                .ifPresent(given -> Task.start(
                        "Downloading gene sets",
                        task -> {
                            new Fetch(Organism.named(given.get(ORGANISM)), given.find(Fetch.FROM)).into(library, Web.usual(), task.workers());
                            return given.get(ORGANISM);
                        },
                        organism -> {
                            Dialogs.status("The gene sets of " + organism + " are in your library.");
                            then.accept(organism);
                        }));
    }
}
