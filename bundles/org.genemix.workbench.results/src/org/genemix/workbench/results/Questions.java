package org.genemix.workbench.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.analysis.Answer;
import org.genemix.analysis.Assignment;
import org.genemix.analysis.Comparison;
import org.genemix.analysis.Confirmation;
import org.genemix.analysis.Labelling;
import org.genemix.analysis.Rerun;
import org.genemix.analysis.Stability;
import org.genemix.analysis.meaning.Meaning;
import org.genemix.analysis.meaning.Naming;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.launcher.UserFolders;
import org.genemix.result.Addition;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.genemix.view.Reply;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.GalleryDialog;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;

/** The further analyses of a result. Each has the options of its command, and runs the same code. */
public record Questions(Session session) {
    private static final Option<String> OTHER_RESULT = Option.file(
                    "result", "Another result's folder. The list has those that are open.")
            .withLabel("RESULT");
    private static final Option<String> QUESTION = Option.text(
            "question",
            "Relate groups by <, <=, =, !=, >= or >; or write changing, rising, falling, peak at GROUP or trough at GROUP. Join several with 'and'.");
    private static final Option<String> TABLE = Option.file("table", "Or else a table of genes and their labels.");
    private static final Option<String> MATRIX = Option.file(
            "matrix",
            "New genes in the same samples, on the scale of the result's own input; or the same genes in new samples.");

    public void enrich(FilteredResult filtered) {
        OpenResult openResult = filtered.openResult();
        StoredAnalysis stored = openResult.stored();
        var made = new AtomicReference<Meaning.Found>();
        GeneSetDialogs.choose(
                stored.result(),
                options -> session.results()
                        .change(
                                filtered,
                                "Testing gene sets",
                                task -> {
                                    Meaning sets =
                                            SetLibrary.in(UserFolders.data()).resolve(stored.result(), options.get());
                                    Meaning.Found found = sets.of(stored, task.workers());
                                    task.workers().checkCancelled();
                                    made.set(found);
                                    Result changed = ResultStore.change(openResult.folder(), stored, found.change());
                                    session.results().tested(openResult, sets);
                                    return changed;
                                },
                                result -> Optional.ofNullable(made.get())
                                        .ifPresent(found -> tell(found.tests(), found.named()))));
    }

    public void name(FilteredResult filtered) {
        StoredAnalysis stored = filtered.openResult().stored();
        GeneSetDialogs.chooseNames(
                stored.result(),
                file -> session.results()
                        .change(
                                filtered,
                                "Naming the genes",
                                task -> {
                                    var naming = new Naming(stored.result(), file);
                                    return ResultStore.change(
                                            filtered.openResult().folder(),
                                            stored,
                                            now -> naming.applyTo(stored.with(now)));
                                },
                                result -> result.notes().additions().stream()
                                        .filter(note -> note.name().equals(Naming.NAME))
                                        .forEach(note -> Dialogs.inform(note.finding()))));
    }

    private static void tell(Addition addition, Optional<String> first) {
        ((FindingsView) Stage.RESULTS.show("findings"))
                .choose(addition.headline().name());
        Dialogs.inform(Stream.of(first.stream(), Stream.of(addition.note().finding()), addition.warnings().stream())
                .flatMap(Function.identity())
                .collect(Collectors.joining("\n\n")));
    }

    public void ask(FilteredResult filtered) {
        Catalog catalog = session.catalog();
        List<String> groups = filtered.openResult().data().data().groups().levels();
        String last = groups.get(groups.size() - 1);
        new OptionsDialog(
                        "Ask a Question",
                        "For clusters that are orderings of the groups. Each gene gets the summed probability of the orderings in which the answer is yes.",
                        "Ask",
                        List.of(QUESTION, Answer.TARGET_FDR),
                        Entries.none())
                .requiring(QUESTION)
                .suggesting(
                        QUESTION,
                        List.of(
                                groups.get(0) + " < " + last,
                                groups.get(0) + " > " + last,
                                "changing",
                                "rising",
                                "falling",
                                "peak at " + last))
                .ask()
                .ifPresent(options -> add(
                        filtered,
                        "Answering",
                        task -> Answer.of(
                                catalog,
                                filtered.openResult().stored(),
                                options.get(QUESTION),
                                options,
                                task.workers())));
    }

    public void stability(FilteredResult filtered) {
        Catalog catalog = session.catalog();
        new OptionsDialog(
                        "Check Stability",
                        "Fits the model again to resampled genes, to see which clusters come back.",
                        "Run",
                        Stability.options(),
                        Entries.none())
                .ask()
                .ifPresent(options -> add(
                        filtered,
                        "Checking stability",
                        task -> new Stability(catalog, filtered.openResult().stored(), options)
                                .run(task.workers(), task::progressed)));
    }

    private void add(FilteredResult filtered, String title, Function<Task, Addition> analysis) {
        var made = new AtomicReference<Addition>();
        session.results()
                .change(
                        filtered,
                        title,
                        task -> {
                            Addition addition = analysis.apply(task);
                            task.workers().checkCancelled();
                            made.set(addition);
                            return ResultStore.add(
                                    filtered.openResult().folder(),
                                    filtered.openResult().stored(),
                                    addition);
                        },
                        result -> Optional.ofNullable(made.get())
                                .ifPresent(addition -> tell(addition, Optional.empty())));
    }

    public void compare(FilteredResult filtered) {
        OpenResult openResult = filtered.openResult();
        List<String> others = session.results().all().stream()
                .map(OpenResult::folder)
                .filter(folder -> !folder.equals(openResult.folder()))
                .map(Path::toString)
                .toList();
        new OptionsDialog(
                        "Compare",
                        "Measures how " + openResult.name()
                                + " agrees with other clusters, over the genes that both have.",
                        "Compare",
                        List.of(OTHER_RESULT, TABLE, Labelling.COLUMN),
                        Entries.none()
                                .with(OTHER_RESULT, others.stream().findFirst().orElse("")))
                .suggesting(OTHER_RESULT, others)
                .requiringAny(OTHER_RESULT, TABLE)
                .ask()
                .ifPresent(options -> Task.start(
                        "Comparing",
                        task -> {
                            Labelling own = Labelling.of(
                                    openResult.name(), openResult.stored().result());
                            return new Comparison(
                                    own,
                                    Labelling.read(
                                            Path.of(options.find(TABLE).orElseGet(() -> options.get(OTHER_RESULT))),
                                            own,
                                            options));
                        },
                        comparison -> new GalleryDialog(
                                        "Comparison",
                                        comparison.headline() + ". " + comparison.sentence(),
                                        List.of(comparison.figure()),
                                        List.of(comparison.table()))
                                .open()));
    }

    public void assign(FilteredResult filtered) {
        Catalog catalog = session.catalog();
        StoredAnalysis stored = filtered.openResult().stored();
        new OptionsDialog(
                        "Assign New Genes or Samples",
                        "Places other genes of the same samples into these clusters; or scores other samples, and says how well each cluster holds together there.",
                        "Assign",
                        Stream.concat(
                                        Stream.of(MATRIX, CoreOptions.SAMPLES, Confirmation.NEW_SAMPLES),
                                        Assignment.options().stream()
                                                .filter(option ->
                                                        !ReadOptions.all().contains(option)
                                                                || option.equals(ReadOptions.SHEET)))
                                .distinct()
                                .toList(),
                        Entries.none())
                .requiring(MATRIX)
                .ask()
                .ifPresent(options -> Task.start(
                        "Assigning",
                        task -> assigned(catalog, stored, options, task),
                        reply -> new GalleryDialog(reply.question(), reply.sentence(), reply.figures(), reply.tables())
                                .open()));
    }

    private static Reply assigned(Catalog catalog, StoredAnalysis stored, Options options, Task task) {
        Path matrix = Path.of(options.get(MATRIX));
        LoadedFiles loaded = LoadedFiles.read(catalog, matrix, options, List.of(), Options.defaults());
        if (Confirmation.isOfNewSamples(stored, loaded.inputs().matrix(), options)) {
            var confirmation = new Confirmation(stored, loaded, options, task.workers());
            return new Reply(
                    "New Samples",
                    confirmation.sentence() + " " + String.join(" ", confirmation.warnings()),
                    List.of(),
                    List.of(),
                    confirmation.tables());
        }
        Assignment assignment = Assignment.of(catalog, stored, matrix, loaded, options);
        return new Reply(
                "New Genes",
                assignment.sentence() + " " + String.join(" ", assignment.warnings()),
                List.of(),
                List.of(),
                List.of(new ClusterLabels(stored.result()).of(ResultTables.genes(assignment.genes()))));
    }

    public void rerun(FilteredResult filtered) {
        Catalog catalog = session.catalog();
        StoredAnalysis stored = filtered.openResult().stored();
        var said = new ConcurrentLinkedDeque<>(stored.versionChanges(catalog));
        Task.start(
                "Running the analysis again",
                task -> {
                    Rerun rerun = Rerun.of(
                            catalog, stored, stored.request(catalog), task.workers(), task::progressed, warning -> {});
                    said.addFirst(rerun.verdict());
                    return session.results()
                            .store(rerun.analysis(), filtered.openResult().name() + "-again", task.workers());
                },
                again -> {
                    session.results().add(again);
                    Dialogs.inform(String.join("\n\n", said));
                });
    }
}
