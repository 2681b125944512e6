package org.genemix.workbench.session;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Registry;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.experiment.DataOptions;
import org.genemix.workbench.kit.OpenFiles;
import org.genemix.workbench.kit.Signal;
import org.genemix.workbench.kit.Task;

/** All that is open. It is an OSGi service, so a view gets it from its site. */
public final class Session implements OpenFiles {
    /** A result brings its data back by itself only where a second copy costs little memory. */
    private static final long CELLS_RESTORED_UNASKED = 5_000_000;

    private final Registry registry;
    private final Workspace workspace;
    private final Results results;
    private final Fitting fitting;
    private final Signal dataChanged = new Signal();
    private final Signal planChanged = new Signal();
    private Optional<Experiment> experiment = Optional.empty();

    public Session(Registry registry, Path folder) {
        this.registry = registry;
        workspace = new Workspace(folder);
        results = new Results(registry::catalog, workspace);
        fitting = new Fitting(results);
        dataChanged.always(planChanged::fire);
        results.opened()
                .always(() -> results.current()
                        .filter(any -> experiment.isEmpty())
                        .map(selection -> selection.filtered().openResult())
                        .filter(openResult -> !openResult.isCombined()
                                && catalog()
                                        .hasModel(openResult.result().family().id())
                                && openResult.data().data().matrix().geneCount()
                                                * (long) openResult
                                                        .data()
                                                        .data()
                                                        .matrix()
                                                        .sampleCount()
                                        <= CELLS_RESTORED_UNASKED)
                        .ifPresent(openResult -> restore(openResult, opened -> {})));
    }

    public Catalog catalog() {
        return registry.catalog();
    }

    public Workspace workspace() {
        return workspace;
    }

    public Results results() {
        return results;
    }

    public Fitting fitting() {
        return fitting;
    }

    public Optional<Experiment> experiment() {
        return experiment;
    }

    /** Fires when other data are opened, their sheet or steps are edited, or their preparation is ready. */
    public Signal dataChanged() {
        return dataChanged;
    }

    /** Fires when anything changes that a fit would depend on. */
    public Signal planChanged() {
        return planChanged;
    }

    public Experiment open(DataFiles files, LoadedFiles loaded) {
        var opened = new Experiment(this, files, loaded);
        experiment = Optional.of(opened);
        fitting.forget();
        opened.prepare();
        return opened;
    }

    @Override
    public List<Path> paths() {
        return experiment.stream()
                .map(Experiment::files)
                .flatMap(files -> Stream.concat(
                        Stream.of(files.matrix()),
                        Stream.of(
                                        CoreOptions.SAMPLES,
                                        DataOptions.ANNOTATION,
                                        DataOptions.GENES,
                                        DataOptions.NORMALIZE_BY)
                                .map(option -> new File(files.entries().text(option)))
                                .filter(File::exists)
                                .map(File::toPath)))
                .toList();
    }

    /** The fit that the Fit command would run. */
    public Optional<FitPlan> plan() {
        return experiment.flatMap(open ->
                open.prepared().flatMap(prepared -> open.choice().plan(catalog(), open.active(), prepared)));
    }

    /** What Find Clusters would run, if it can run now. */
    public Optional<FitPlan> recipe() {
        return experiment
                .filter(open -> open.isReady() && !fitting.isRunning())
                .flatMap(Experiment::prepared)
                .flatMap(Experiment.Prepared::recipe)
                .map(ClusterRecipe::plan);
    }

    /** Opens the data of a result with the settings that made it, and then hands them on. */
    public void restore(OpenResult openResult, Consumer<Experiment> then) {
        Catalog installed = catalog();
        Optional<Experiment> before = experiment;
        Task.start(
                "Opening the data of " + openResult.name(),
                task -> StoredSettings.of(installed, openResult, workspace),
                settings -> {
                    // Data that were opened meanwhile are what the user wants.
                    if (experiment.equals(before)) {
                        Experiment opened = open(settings.files(), settings.loaded());
                        opened.choice().restore(settings.model(), settings.core(), settings.family());
                        then.accept(opened);
                    }
                });
    }

    /** Whether the plan is valid, and rests on the data as they now are. */
    public boolean canFit() {
        return !fitting.isRunning()
                && experiment.filter(Experiment::isReady).isPresent()
                && plan().filter(FitPlan::isValid).isPresent();
    }
}
