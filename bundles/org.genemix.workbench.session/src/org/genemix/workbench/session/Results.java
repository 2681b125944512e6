package org.genemix.workbench.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.genemix.analysis.meaning.Enrichment;
import org.genemix.analysis.meaning.Meaning;
import org.genemix.analysis.meaning.Naming;
import org.genemix.api.Supervisor;
import org.genemix.core.registry.Catalog;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.export.ResultStore;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.genemix.result.View;
import org.genemix.store.ResultWriter;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.Settings;
import org.genemix.workbench.kit.Signal;
import org.genemix.workbench.kit.Task;

/** The open results, each with its selection, and which of them the views show. */
public final class Results {
    private final Map<Path, EditHistory> histories = new HashMap<>();
    private final Map<Path, View> views = new HashMap<>();
    private final SavedViews savedViews = new SavedViews();
    private final Map<Path, Meaning> testedSets = new ConcurrentHashMap<>();
    private final Supplier<Catalog> catalog;
    private final Workspace workspace;
    private final Signal changed = new Signal();
    private final Signal opened = new Signal();
    private final LatestOnlyRunner filtering = new LatestOnlyRunner();
    private final List<Selection> open = new ArrayList<>();
    private int current = -1;

    Results(Supplier<Catalog> catalog, Workspace workspace) {
        this.catalog = catalog;
        this.workspace = workspace;
    }

    /** Fires at any change, that of the selection among them. */
    public Signal changed() {
        return changed;
    }

    /** Fires when a result has been opened or fitted, and is to be brought to the front. */
    public Signal opened() {
        return opened;
    }

    public Optional<Selection> current() {
        return current < 0 ? Optional.empty() : Optional.of(open.get(current));
    }

    public List<OpenResult> all() {
        return open.stream().map(selection -> selection.filtered().openResult()).toList();
    }

    private int indexOf(Path folder) {
        return all().stream().map(OpenResult::folder).toList().indexOf(folder);
    }

    public boolean isUnsaved(OpenResult openResult) {
        return openResult.folder().startsWith(workspace.unsaved());
    }

    public void bringForward(int index) {
        current = index;
        changed.fire();
    }

    public void select(Selection selection) {
        int index = indexOf(selection.result());
        if (index >= 0) {
            FilteredResult filtered = open.get(index).filtered();
            open.set(index, filtered.equals(selection.filtered()) ? selection : selection.in(filtered));
            changed.fire();
        }
    }

    /** Hides the genes of the current result whose probability is below this. */
    public SavedViews savedViews() {
        return savedViews;
    }

    /** The user's latest choices, of which the drawing may still be under way. */
    public View viewOf(FilteredResult filtered) {
        return views.getOrDefault(filtered.openResult().folder(), filtered.view());
    }

    /** Changes what is shown of the current result, and saves that with it. */
    public void look(UnaryOperator<View> change) {
        current().map(Selection::filtered).ifPresent(filtered -> {
            View view = change.apply(viewOf(filtered));
            if (!view.equals(viewOf(filtered))) {
                views.put(filtered.openResult().folder(), view);
                savedViews.save(filtered.openResult(), view);
                catchUp(filtered);
            }
        });
    }

    private void catchUp(FilteredResult filtered) {
        OpenResult openResult = filtered.openResult();
        View view = viewOf(filtered);
        filtering.compute(() -> new FilteredResult(openResult, view), next -> {
            if (all().stream()
                    .anyMatch(other -> other.genes().equals(openResult.genes())
                            && other.folder().equals(openResult.folder()))) {
                replace(openResult, next);
            }
        });
    }

    private void replace(OpenResult old, FilteredResult next) {
        int index = indexOf(old.folder());
        if (index >= 0) {
            open.set(index, open.get(index).in(next));
            changed.fire();
        }
    }

    public void open(Path path) {
        Catalog installed = catalog.get();
        Task.start(
                "Opening " + path.getFileName(),
                task -> new FilteredResult(OpenResult.read(installed, path)),
                filtered -> {
                    add(filtered);
                    if (!isUnsaved(filtered.openResult())) {
                        workspace.remember(filtered.openResult().folder());
                    }
                });
    }

    /** Opens the fits that an earlier run left unsaved, and returns how many. */
    public int recover() {
        workspace.adoptAbandoned();
        List<Path> left = Workspace.children(workspace.unsaved());
        left.forEach(this::open);
        return left.size();
    }

    /** Writes a new result among the unsaved ones, and meanwhile makes it ready to show. For a job's thread. */
    public FilteredResult store(StoredAnalysis analysis, String name, Supervisor supervisor) {
        supervisor.checkCancelled();
        supervisor.report("storing the result");
        Result fitted = analysis.result();
        Result result = fitted.with(
                fitted.tables().stream()
                        .map(table -> ResultTables.computed(table, value -> value))
                        .toList(),
                fitted.figures(),
                fitted.notes());
        Path folder = Settings.free(workspace.unsaved(), name, "");
        Catalog installed = catalog.get();
        var filtered = new AtomicReference<FilteredResult>();
        StagedFolder staged = Guard.internal().reserve(folder, FolderKind.fresh("a result"));
        try {
            List<Runnable> tasks = List.of(
                    () -> ResultStore.save(analysis.with(result), staged, false, warning -> {}),
                    () -> filtered.set(new FilteredResult(
                            OpenResult.of(installed, folder, analysis.with(ResultWriter.asStored(result))))));
            supervisor.forEach(tasks.size(), task -> tasks.get(task).run());
            supervisor.checkCancelled();
            return Objects.requireNonNull(filtered.get());
        } catch (CancellationException unwanted) {
            Folders.delete(folder);
            throw unwanted;
        }
    }

    public void add(FilteredResult filtered) {
        int index = indexOf(filtered.openResult().folder());
        Selection fresh = Selection.ofGenes(filtered, Picked.none());
        views.remove(filtered.openResult().folder());
        if (index < 0) {
            open.add(fresh);
        } else {
            open.set(index, fresh);
        }
        bringForward(indexOf(filtered.openResult().folder()));
        opened.fire();
    }

    /** Runs a change to a stored result as a job, shows the changed result, and then tells {@code done}. */
    public void change(FilteredResult filtered, String title, Function<Task, Result> work, Consumer<Result> done) {
        Catalog installed = catalog.get();
        View view = viewOf(filtered);
        Task.startIn(
                filtered.openResult().folder(),
                title,
                task -> new FilteredResult(filtered.openResult().with(installed, work.apply(task)), view),
                next -> {
                    replace(filtered.openResult(), next);
                    if (!viewOf(next).equals(view)) {
                        catchUp(next);
                    }
                    done.accept(next.result());
                });
    }

    /** As {@link #change}, for a name, a merge or a split, which can be undone. */
    public void edit(FilteredResult filtered, UnaryOperator<Result> edit) {
        step(filtered, "Editing the clusters", (history, store) -> history.execute(store, edit));
    }

    private void step(FilteredResult filtered, String title, BiFunction<EditHistory, EditHistory.Store, Result> step) {
        OpenResult openResult = filtered.openResult();
        EditHistory history = histories.computeIfAbsent(openResult.folder(), folder -> new EditHistory());
        change(
                filtered,
                title,
                task -> step.apply(
                        history,
                        new EditHistory.Store(
                                openResult.presented(),
                                edit -> ResultStore.change(
                                        openResult.folder(),
                                        openResult.stored(),
                                        now -> retested(openResult.folder(), now, edit.apply(now), task)))),
                after -> {});
    }

    /** Notes the gene sets that a result was tested against, so that they follow its edits. For any thread. */
    public void tested(OpenResult openResult, Meaning sets) {
        testedSets.put(openResult.folder(), sets);
    }

    private Result retested(Path folder, Result before, Result after, Task task) {
        Meaning sets = testedSets.get(folder);
        return sets == null
                        || Regrouping.of(before).equals(Regrouping.of(after))
                        || !sets.sets().stream().allMatch(Files::exists)
                ? after
                : Enrichment.of(after, sets.sets(), sets.options(), task.workers())
                        .addTo(after);
    }

    private Optional<EditHistory> history() {
        return current().map(selection -> histories.get(selection.result()));
    }

    public boolean canUndo() {
        return history().filter(EditHistory::canUndo).isPresent();
    }

    public boolean canRedo() {
        return history().filter(EditHistory::canRedo).isPresent();
    }

    /** Takes back the last edit of the current result. What was added to it since stays. */
    public void undo() {
        current()
                .filter(any -> canUndo())
                .ifPresent(selection -> step(selection.filtered(), "Undoing", EditHistory::undo));
    }

    public void redo() {
        current()
                .filter(any -> canRedo())
                .ifPresent(selection -> step(selection.filtered(), "Redoing", EditHistory::redo));
    }

    /** Shows other clusters of the same data, with the gene names and sets of these. They take the place of this result only if that loses nothing. */
    public void switchTo(FilteredResult from, String title, BiFunction<Catalog, Supervisor, StoredAnalysis> other) {
        Catalog installed = catalog.get();
        OpenResult openResult = from.openResult();
        View view = View.WHOLE.with(viewOf(from).cuts());
        Optional<Meaning> sets = Optional.ofNullable(testedSets.get(openResult.folder()))
                .filter(known -> known.sets().stream().allMatch(Files::exists));
        Set<String> carried = sets.isPresent() ? Set.of(Naming.NAME, Enrichment.NAME) : Set.of(Naming.NAME);
        Task.start(
                title,
                task -> {
                    StoredAnalysis next =
                            Naming.carried(openResult.stored().result(), other.apply(installed, task.workers()));
                    Result named = next.result().with(next.result().notes().with(view));
                    return store(
                            next.with(sets.map(
                                            known -> Enrichment.of(named, known.sets(), known.options(), task.workers())
                                                    .addTo(named))
                                    .orElse(named)),
                            openResult.name().replaceFirst("-K\\d+(-\\d+)?$", "") + "-K"
                                    + named.chosen().clusters(),
                            task.workers());
                },
                filtered -> {
                    List.copyOf(open).stream()
                            .map(Selection::filtered)
                            .filter(old -> old.openResult().folder().equals(openResult.folder())
                                    && isUnsaved(old.openResult())
                                    && viewOf(old).equals(view))
                            .map(FilteredResult::openResult)
                            .filter(old -> old.result().notes().labels().isEmpty()
                                    && old.result().notes().additions().stream()
                                            .allMatch(note -> carried.contains(note.name())))
                            .forEach(this::close);
                    sets.ifPresent(known -> tested(filtered.openResult(), known));
                    open.add(Selection.ofGenes(filtered, Picked.none()));
                    bringForward(open.size() - 1);
                });
    }

    /** The result now lives in this folder. */
    public void saved(OpenResult openResult, Path target) {
        if (!target.equals(openResult.folder())) {
            all().stream().filter(other -> other.folder().equals(target)).forEach(this::close);
            int index = indexOf(openResult.folder());
            if (index >= 0) {
                Optional.ofNullable(histories.remove(openResult.folder()))
                        .ifPresent(edits -> histories.put(target, edits));
                views.remove(openResult.folder());
                Optional.ofNullable(testedSets.remove(openResult.folder()))
                        .ifPresent(sets -> testedSets.put(target, sets));
                replace(openResult, open.get(index).filtered().movedTo(target));
            }
            discard(openResult);
        }
        workspace.remember(target);
    }

    /** An unsaved result is deleted. */
    public void close(OpenResult openResult) {
        int index = indexOf(openResult.folder());
        if (index >= 0) {
            open.remove(index);
            histories.remove(openResult.folder());
            views.remove(openResult.folder());
            testedSets.remove(openResult.folder());
            discard(openResult);
            bringForward(Math.min(index < current ? current - 1 : current, open.size() - 1));
        }
    }

    private void discard(OpenResult openResult) {
        if (isUnsaved(openResult)) {
            savedViews.forget(openResult.folder());
            savedViews.await();
            Folders.delete(openResult.folder());
        }
    }
}
