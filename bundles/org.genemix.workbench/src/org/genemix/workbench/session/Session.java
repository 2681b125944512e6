package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.Optional;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Registry;
import org.genemix.core.request.LoadedFiles;
import org.genemix.workbench.kit.Signal;

/** All that is open. It is an OSGi service, so a view gets it from its site. */
public final class Session {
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

    /** The fit that the Fit command would run. */
    public Optional<FitPlan> plan() {
        return experiment.flatMap(open ->
                open.prepared().flatMap(prepared -> open.choice().plan(catalog(), open.active(), prepared)));
    }

    /** Whether the plan is valid, and rests on the data as they now are. */
    public boolean canFit() {
        return !fitting.isRunning()
                && experiment.filter(Experiment::isReady).isPresent()
                && plan().filter(FitPlan::isValid).isPresent();
    }
}
