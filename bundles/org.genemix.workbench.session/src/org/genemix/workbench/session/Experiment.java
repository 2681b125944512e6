package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.core.advice.Inspection;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.design.JoinedColumns;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Task;
import org.jspecify.annotations.Nullable;

/** The open data, as the user has described and prepared them so far. */
public final class Experiment {
    private static final List<Option<?>> GENE_FILES =
            List.of(DataOptions.ANNOTATION, DataOptions.GENES, DataOptions.NORMALIZE_BY);

    /**
     * What Find Clusters would make of the data, and which families suit them.
     *
     * @param preparation that of the recipe or, where there is none, of the user's steps alone
     * @param obstacle why there is no recipe; else empty
     */
    public record Prepared(
            LoadedFiles loaded,
            Inspection inspection,
            Preparation preparation,
            ExpressionMatrix matrix,
            List<Inspection.Advice> advice,
            Optional<ClusterRecipe> recipe,
            String obstacle) {}

    /** What an undo goes back to, and the option whose change left it. */
    private record State(
            DataFiles files,
            SampleSheet sheet,
            boolean sheetUnsaved,
            Set<Option<?>> switchedOff,
            Optional<Option<?>> typed) {}

    private final Session session;
    private final LatestOnlyRunner preparing = new LatestOnlyRunner();
    private final Set<Option<?>> switchedOff = new HashSet<>();
    private final Deque<State> earlier = new ArrayDeque<>();
    private final Deque<State> undone = new ArrayDeque<>();
    private final ModelChoice choice;
    private DataFiles files;
    private LoadedFiles loaded;
    private List<String> loadedGeneFiles;
    /** Null where the sheet was only proposed, and so is in no file that was read. */
    private final @Nullable SampleSheet sheetAsRead;

    private SampleSheet sheet;
    private boolean sheetUnsaved;
    private Optional<Prepared> prepared = Optional.empty();
    private String problem = "";

    Experiment(Session session, DataFiles files, LoadedFiles loaded) {
        this.session = session;
        this.loaded = loaded;
        sheet = loaded.inputs().sheet();
        sheetAsRead = loaded.proposal().isPresent() ? null : sheet;
        // The user has seen a guessed sheet, so from here on it is a sheet like any other.
        // A sheet of sums is none for the file, whose columns are summed anew each time.
        this.files = loaded.proposal().isPresent()
                        && files.entries().text(ReadOptions.SUM_BY).isEmpty()
                ? files.with(
                        CoreOptions.SAMPLES, session.workspace().keep(sheet).toString())
                : files;
        loadedGeneFiles = files.entries().only(GENE_FILES).words(Option::name);
        choice = new ModelChoice(session.planChanged());
    }

    /** With the values of steps that are switched off. */
    public DataFiles files() {
        return files;
    }

    /** Without them. */
    public DataFiles active() {
        return new DataFiles(
                files.matrix(),
                files.entries()
                        .only(DataFiles.options().stream()
                                .filter(option -> !switchedOff.contains(option))
                                .toList()));
    }

    /** The user's entries with the steps that Find Clusters adds to them. */
    public Entries inForce() {
        Entries added = prepared.flatMap(Prepared::recipe)
                .map(recipe -> recipe.plan().suggestedSteps())
                .orElse(Entries.none());
        Entries own = active().entries();
        return added.only(added.given().stream()
                        .filter(step -> !switchedOff.contains(step))
                        .toList())
                .plus(own.only(own.given()));
    }

    public LoadedFiles loaded() {
        return loaded;
    }

    public ModelChoice choice() {
        return choice;
    }

    public SampleSheet sheet() {
        return sheet;
    }

    public boolean hasUnsavedSheet() {
        return sheetUnsaved;
    }

    /** The last preparation that worked. */
    public Optional<Prepared> prepared() {
        return prepared;
    }

    /** Why the data cannot be prepared as they are now set; empty if they can. */
    public String problem() {
        return problem;
    }

    public boolean isReady() {
        return !preparing.isBusy() && problem.isEmpty();
    }

    /** Gives a step or a column of the design a value, and so switches it on. The keys typed into one field are undone together. */
    public void set(Option<?> option, String text) {
        boolean typing = option.choices().isEmpty() && option.kind() != Option.Kind.COLUMN;
        if (!typing || earlier.isEmpty() || !earlier.element().typed().equals(Optional.of(option))) {
            remember(Optional.of(option));
        }
        take(Entries.none().with(option, text));
    }

    /** Several at once. */
    public void set(Entries values) {
        remember(Optional.empty());
        take(values);
    }

    /** The same, and Find Clusters must not fill in those of these options that are left empty. */
    public void set(Entries values, List<Option<?>> settled) {
        remember(Optional.empty());
        switchedOff.addAll(settled);
        take(values);
    }

    /** As {@link #set(Entries)}, but a list keeps what it has. */
    public void add(Entries values) {
        Entries merged = values;
        for (Option<?> option : values.given()) {
            String old = active().entries().text(option);
            merged = option.isList() && !old.isEmpty() ? merged.with(option, old + "," + values.text(option)) : merged;
        }
        set(merged);
    }

    private void take(Entries values) {
        files = new DataFiles(files.matrix(), files.entries().plus(values));
        switchedOff.removeAll(values.given());
        prepare();
    }

    /** Also for a step that Find Clusters would add by itself. */
    public void switchTo(Option<?> step, boolean on) {
        remember(Optional.empty());
        if (on) {
            switchedOff.remove(step);
        } else {
            switchedOff.add(step);
        }
        prepare();
    }

    private State state(Optional<Option<?>> typed) {
        return new State(files, sheet, sheetUnsaved, Set.copyOf(switchedOff), typed);
    }

    private void remember(Optional<Option<?>> typed) {
        earlier.push(state(typed));
        undone.clear();
    }

    public boolean canUndo() {
        return !earlier.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    /** Takes back the last change to the design, the steps or the sheet, if there is one. */
    public void undo() {
        move(earlier, undone);
    }

    public void redo() {
        move(undone, earlier);
    }

    private void move(Deque<State> from, Deque<State> to) {
        if (!from.isEmpty()) {
            to.push(state(Optional.empty()));
            State state = from.pop();
            files = state.files();
            sheet = state.sheet();
            sheetUnsaved = state.sheetUnsaved();
            switchedOff.clear();
            switchedOff.addAll(state.switchedOff());
            prepare();
        }
    }

    public void edit(SampleSheet edited) {
        remember(Optional.empty());
        sheetUnsaved = true;
        use(
                edited,
                edited.columns().isEmpty()
                        ? ""
                        : session.workspace().keep(edited).toString());
    }

    /** Takes the sheet that is stored in this file. */
    public void adopt(SampleSheet stored, Path file) {
        remember(Optional.empty());
        sheetUnsaved = false;
        use(stored, file.toString());
    }

    /** Reads another sheet. Its likely design holds, unless it has the groups that were chosen. */
    public void loadSheet(Path file) {
        DataFiles asked = new DataFiles(files.matrix(), files.entries().only(ReadOptions.all()))
                .with(CoreOptions.SAMPLES, file.toString());
        Catalog catalog = session.catalog();
        Task.start(
                "Reading the sheet",
                task -> {
                    LoadedFiles read = asked.read(catalog);
                    return Map.entry(read, asked.withLikelyDesign(catalog, read).entries());
                },
                read -> {
                    SampleSheet other = read.getKey().inputs().sheet();
                    remember(Optional.empty());
                    sheetUnsaved = false;
                    if (!other.columns()
                            .containsAll(Factors.named(other, files.entries().text(DataOptions.GROUP)))) {
                        DataOptions.design()
                                .forEach(option -> files =
                                        files.with(option, read.getValue().text(option)));
                    }
                    use(other, file.toString());
                    if (!read.getKey().warnings().isEmpty()) {
                        Dialogs.inform(String.join("\n\n", read.getKey().warnings()));
                    }
                });
    }

    private void use(SampleSheet other, String file) {
        sheet = other;
        files = files.with(CoreOptions.SAMPLES, file);
        DataOptions.design().stream()
                .filter(option -> !Factors.named(other, files.entries().text(option)).stream()
                        .allMatch(column ->
                                JoinedColumns.with(other, column).columns().contains(column)))
                .forEach(option -> files = files.with(option, ""));
        prepare();
    }

    void prepare() {
        DataFiles asked = active();
        List<String> geneFiles = asked.entries().only(GENE_FILES).words(Option::name);
        Optional<LoadedFiles> known = Optional.of(loaded).filter(earlier -> geneFiles.equals(loadedGeneFiles));
        SampleSheet described = sheet;
        Catalog catalog = session.catalog();
        boolean asOnDisk = sheet.equals(sheetAsRead);
        Set<Option<?>> declined = Set.copyOf(switchedOff);
        preparing.compute(
                () -> prepare(
                        catalog, asked, known.orElseGet(() -> asked.read(catalog)), described, declined, asOnDisk),
                done -> {
                    loaded = done.loaded();
                    loadedGeneFiles = geneFiles;
                    prepared = Optional.of(done);
                    problem = "";
                    session.dataChanged().fire();
                    session.workspace().remember(asked);
                },
                fault -> {
                    problem = Dialogs.describe(fault);
                    session.dataChanged().fire();
                });
        session.dataChanged().fire();
    }

    private static Prepared prepare(
            Catalog catalog,
            DataFiles asked,
            LoadedFiles read,
            SampleSheet described,
            Set<Option<?>> declined,
            boolean asOnDisk) {
        var loaded = read.withSheet(described);
        var inspection = Inspection.asShown(catalog, loaded, asked.entries().options(), declined);
        Optional<ClusterRecipe> recipe = Optional.empty();
        Preparation preparation = inspection.preparation();
        String obstacle = "";
        try {
            ClusterRecipe found = ClusterRecipe.of(catalog, asked, loaded, inspection.plan(), asOnDisk);
            preparation = found.preparation();
            recipe = Optional.of(found);
        } catch (InputException | PluginFault none) {
            obstacle = Dialogs.describe(none);
        }
        return new Prepared(
                loaded,
                inspection,
                preparation,
                preparation.matrixInFileOrder(),
                inspection.advice(),
                recipe,
                obstacle);
    }
}
