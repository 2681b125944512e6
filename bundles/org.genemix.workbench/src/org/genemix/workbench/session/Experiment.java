package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.core.advice.Inspection;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Factors;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.LatestOnlyRunner;

/** The open data, as the user has described and prepared them so far. */
public final class Experiment {
    private static final List<Option<?>> GENE_FILES = List.of(DataOptions.ANNOTATION, DataOptions.GENES);

    /** What the steps make of the data, and which families suit the outcome. */
    public record Prepared(
            LoadedFiles loaded, Inspection inspection, ExpressionMatrix matrix, List<Inspection.Advice> advice) {}

    private final Session session;
    private final LatestOnlyRunner preparing = new LatestOnlyRunner();
    private final Set<Option<?>> switchedOff = new HashSet<>();
    private final Deque<SampleSheet> earlierSheets = new ArrayDeque<>();
    private final ModelChoice choice;
    private DataFiles files;
    private LoadedFiles loaded;
    private List<String> loadedGeneFiles;
    private SampleSheet sheet;
    private boolean sheetUnsaved;
    private Optional<Prepared> prepared = Optional.empty();
    private String problem = "";

    Experiment(Session session, DataFiles files, LoadedFiles loaded) {
        this.session = session;
        this.loaded = loaded;
        sheet = loaded.inputs().sheet();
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

    /** Gives a step or a column of the design a value, and so switches it on. */
    public void set(Option<?> option, String text) {
        files = files.with(option, text);
        switchTo(option, true);
    }

    public void switchTo(Option<?> step, boolean on) {
        if (on) {
            switchedOff.remove(step);
        } else {
            switchedOff.add(step);
        }
        prepare();
    }

    public void edit(SampleSheet edited) {
        earlierSheets.push(sheet);
        change(edited);
    }

    public boolean canUndo() {
        return !earlierSheets.isEmpty();
    }

    /** Takes back the last edit of the sheet, if there is one. */
    public void undo() {
        if (canUndo()) {
            change(earlierSheets.pop());
        }
    }

    private void change(SampleSheet edited) {
        sheetUnsaved = true;
        use(
                edited,
                edited.columns().isEmpty()
                        ? ""
                        : session.workspace().keep(edited).toString());
    }

    /** Takes the sheet that is stored in this file. */
    public void adopt(SampleSheet stored, Path file) {
        sheetUnsaved = false;
        use(stored, file.toString());
    }

    private void use(SampleSheet other, String file) {
        sheet = other;
        files = files.with(CoreOptions.SAMPLES, file);
        DataOptions.design().stream()
                .filter(option -> !other.columns()
                        .containsAll(Factors.named(other, files.entries().text(option))))
                .forEach(option -> files = files.with(option, ""));
        prepare();
    }

    void prepare() {
        DataFiles asked = active();
        List<String> geneFiles = asked.entries().only(GENE_FILES).words(Option::name);
        Optional<LoadedFiles> known = Optional.of(loaded).filter(earlier -> geneFiles.equals(loadedGeneFiles));
        SampleSheet described = sheet;
        Catalog catalog = session.catalog();
        preparing.compute(
                () -> prepare(catalog, asked, known.orElseGet(() -> asked.read(catalog)), described),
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

    private static Prepared prepare(Catalog catalog, DataFiles asked, LoadedFiles read, SampleSheet described) {
        var loaded = read.withSheet(described);
        var inspection = new Inspection(catalog, loaded, asked.entries().options());
        return new Prepared(
                loaded,
                inspection,
                inspection.preparation().matrixInFileOrder(),
                inspection.advice(DataOptions.steps()));
    }
}
