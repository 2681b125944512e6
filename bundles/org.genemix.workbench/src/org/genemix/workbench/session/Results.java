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
import org.genemix.io.result.ResultWriter;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.genemix.result.View;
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
        return open.stream().map(selection -> selection.shown().content()).toList();
    }

    private int indexOf(Path folder) {
        return all().stream().map(OpenResult::folder).toList().indexOf(folder);
    }

    public boolean isUnsaved(OpenResult content) {
        return content.folder().startsWith(workspace.unsaved());
    }

    public void bringForward(int index) {
        current = index;
        changed.fire();
    }

    public void select(Selection selection) {
        int index = indexOf(selection.result());
        if (index >= 0) {
            FilteredResult shown = open.get(index).shown();
            open.set(index, shown.equals(selection.shown()) ? selection : selection.in(shown));
            changed.fire();
        }
    }

    /** Hides the genes of the current result whose probability is below this. */
    public SavedViews savedViews() { return savedViews; }

/** The user's latest choices, of which the drawing may still be under way. */
public View viewOf(FilteredResult shown) { return views.getOrDefault(shown.content().folder(), shown.view()); }

/** Changes what is shown of the current result, and saves that with it. */
public void look(UnaryOperator<View> change) { current().map(Selection::shown).ifPresent(shown -> { View view = change.apply(viewOf(shown));
if (!view.equals(viewOf(shown))) { views.put(shown.content().folder(), view); savedViews.save(shown.content(), view); catchUp(shown); } }); }

private void catchUp(FilteredResult shown) { OpenResult content = shown.content(); View view = viewOf(shown);
filtering.compute(() -> new FilteredResult(content, view), next -> { if (all().stream().anyMatch(other -> other.genes().equals(content.genes()) && other.folder().equals(content.folder()))) { replace(content, next); } }); }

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
                shown -> {
                    add(shown);
                    if (!isUnsaved(shown.content())) {
                        workspace.remember(shown.content().folder());
                    }
                });
    }

    /** Opens the fits that an earlier run left unsaved, and returns how many. */
    public int recover() {
        workspace.adoptAbandoned(); List<Path> left = Workspace.children(workspace.unsaved());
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
        var shown = new AtomicReference<FilteredResult>();
        StagedFolder staged = Guard.internal().reserve(folder, FolderKind.fresh("a result")); try {
            List<Runnable> tasks = List.of(
                    () -> ResultStore.save(analysis.with(result), staged, false, warning -> {}),
                    () -> shown.set(new FilteredResult(
                            OpenResult.of(installed, folder, analysis.with(ResultWriter.asStored(result))))));
            supervisor.forEach(tasks.size(), task -> tasks.get(task).run());
            supervisor.checkCancelled();
            return Objects.requireNonNull(shown.get());
        } catch (CancellationException unwanted) {
            Folders.delete(folder);
            throw unwanted;
        }
    }

    public void add(FilteredResult shown) {
        int index = indexOf(shown.content().folder());
        Selection fresh = Selection.ofGenes(shown, Picked.none()); views.remove(shown.content().folder());
        if (index < 0) {
            open.add(fresh);
        } else {
            open.set(index, fresh);
        }
        bringForward(indexOf(shown.content().folder()));
        opened.fire();
    }

    /** Runs a change to a stored result as a job, shows the changed result, and then tells {@code done}. */
    public void change(FilteredResult shown, String title, Function<Task, Result> work, Consumer<Result> done) { Catalog installed = catalog.get(); View view = viewOf(shown);
Task.startIn(shown.content().folder(), title, task -> new FilteredResult(shown.content().with(installed, work.apply(task)), view), next -> { replace(shown.content(), next); if (!viewOf(next).equals(view)) { catchUp(next); } done.accept(next.result()); }); }

    /** As {@link #change}, for a name, a merge or a split, which can be undone. */
    public void edit(FilteredResult shown, UnaryOperator<Result> edit) { step(shown, "Editing the clusters", (history, store) -> history.execute(store, edit)); }

private void step(FilteredResult shown, String title, BiFunction<EditHistory, EditHistory.Store, Result> step) { OpenResult content = shown.content(); EditHistory history = histories.computeIfAbsent(content.folder(), folder -> new EditHistory());
change(shown, title, task -> step.apply(history, new EditHistory.Store(content.presented(), edit -> ResultStore.change(content.folder(), content.stored(), now -> retested(content.folder(), now, edit.apply(now), task)))), after -> {}); }

    /** Notes the gene sets that a result was tested against, so that they follow its edits. For any thread. */
    public void tested(OpenResult content, Meaning sets) {
        testedSets.put(content.folder(), sets);
    }

    private Result retested(Path folder, Result before, Result after, Task task) {
        Meaning sets = testedSets.get(folder);
        return sets == null
                        || Regrouping.of(before).equals(Regrouping.of(after))
                        || !sets.sets().stream().allMatch(Files::exists)
                ? after
                : Enrichment.of(after, sets.sets(), sets.options(), task.workers()).addTo(after);
    }

    private Optional<EditHistory> history() { return current().map(selection -> histories.get(selection.result())); }

public boolean canUndo() { return history().filter(EditHistory::canUndo).isPresent(); }

public boolean canRedo() { return history().filter(EditHistory::canRedo).isPresent(); }

    /** Takes back the last edit of the current result. What was added to it since stays. */
    public void undo() { current().filter(any -> canUndo()).ifPresent(selection -> step(selection.shown(), "Undoing", EditHistory::undo)); }

public void redo() { current().filter(any -> canRedo()).ifPresent(selection -> step(selection.shown(), "Redoing", EditHistory::redo)); }

/** Shows other clusters of the same data, with the gene names and sets of these. They take the place of this result only if that loses nothing. */
public void switchTo(FilteredResult from, String title, BiFunction<Catalog, Supervisor, StoredAnalysis> other) { Catalog installed = catalog.get(); OpenResult content = from.content(); View view = View.WHOLE.with(viewOf(from).cuts()); Optional<Meaning> sets = Optional.ofNullable(testedSets.get(content.folder())).filter(known -> known.sets().stream().allMatch(Files::exists));
Set<String> carried = sets.isPresent() ? Set.of(Naming.NAME, Enrichment.NAME) : Set.of(Naming.NAME);
Task.start(title, task -> { StoredAnalysis next = Naming.carried(content.stored().result(), other.apply(installed, task.workers())); Result named = next.result().with(next.result().notes().with(view));
return store(next.with(sets.map(known -> Enrichment.of(named, known.sets(), known.options(), task.workers()).addTo(named)).orElse(named)), content.name().replaceFirst("-K\\d+(-\\d+)?$", "") + "-K" + named.chosen().clusters(), task.workers()); }, shown -> {
List.copyOf(open).stream().map(Selection::shown).filter(old -> old.content().folder().equals(content.folder()) && isUnsaved(old.content()) && viewOf(old).equals(view)).map(FilteredResult::content).filter(old -> old.result().notes().labels().isEmpty() && old.result().notes().additions().stream().allMatch(note -> carried.contains(note.name()))).forEach(this::close);
sets.ifPresent(known -> tested(shown.content(), known)); open.add(Selection.ofGenes(shown, Picked.none())); bringForward(open.size() - 1); }); }

    /** The result now lives in this folder. */
    public void saved(OpenResult content, Path target) {
        if (!target.equals(content.folder())) {
            all().stream().filter(other -> other.folder().equals(target)).forEach(this::close);
            int index = indexOf(content.folder());
            if (index >= 0) {
                Optional.ofNullable(histories.remove(content.folder())).ifPresent(edits -> histories.put(target, edits)); views.remove(content.folder());
                Optional.ofNullable(testedSets.remove(content.folder()))
                        .ifPresent(sets -> testedSets.put(target, sets));
                replace(content, open.get(index).shown().movedTo(target));
            }
            discard(content);
        }
        workspace.remember(target);
    }

    /** An unsaved result is deleted. */
    public void close(OpenResult content) {
        int index = indexOf(content.folder());
        if (index >= 0) {
            open.remove(index);
            histories.remove(content.folder()); views.remove(content.folder()); testedSets.remove(content.folder());
            discard(content);
            bringForward(Math.min(index < current ? current - 1 : current, open.size() - 1));
        }
    }

    private void discard(OpenResult content) {
        if (isUnsaved(content)) {
            savedViews.forget(content.folder()); savedViews.await(); Folders.delete(content.folder());
        }
    }
}
