package org.genemix.workbench.session;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.widgets.Display;
import org.genemix.api.Candidate;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.SearchListener;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.result.CandidateResult;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Signal;
import org.genemix.workbench.kit.Task;

/** The fit that is running, or else the last one. */
public final class Fitting {
    private final Results results;
    private final Signal changed = new Signal();
    private Optional<Task> running = Optional.empty();
    private Map<Candidate, CandidateResult> best = Map.of();
    private String criterion = "";
    private String outcome = "";

    Fitting(Results results) {
        this.results = results;
    }

    /** Fires when a fit starts or ends. */
    public Signal changed() {
        return changed;
    }

    public boolean isRunning() {
        return running.isPresent();
    }

    public String status() {
        return running.map(task -> task.getName() + ": " + task.activity()).orElse(outcome);
    }

    public double share() {
        return running.map(Task::share).orElse(0.0);
    }

    /** The best fit so far of each candidate. */
    public List<CandidateResult> candidates() {
        return best.values().stream()
                .sorted(Comparator.comparing(CandidateResult::structure).thenComparingInt(CandidateResult::clusters))
                .toList();
    }

    public String criterion() {
        return criterion;
    }

    public void start(Catalog catalog, FitPlan plan) {
        var found = new ConcurrentHashMap<Candidate, CandidateResult>();
        best = found;
        criterion = plan.files().entries().options().get(SearchOptions.CRITERION);
        var job = new Task(
                "Fitting " + plan.model().id(),
                task -> {
                    StoredAnalysis fitted = plan.run(catalog, task.workers(), new SearchListener() {
                        @Override
                        public void progressed(int done, int total) {
                            task.progressed(done, total);
                        }

                        @Override
                        public void improved(CandidateResult candidate) {
                            found.put(new Candidate(candidate.structure(), candidate.clusters()), candidate);
                        }
                    });
                    return results.store(fitted, plan.name(), task.workers());
                },
                filtered -> {
                    end(filtered.result().summary().get(0));
                    results.add(filtered);
                },
                fault -> {
                    end("The fit stopped. " + Dialogs.describe(fault));
                    Dialogs.fault("The model could not be fitted", fault);
                });
        Display display = Display.getCurrent();
        // The job can also be cancelled from Eclipse's own progress view.
        job.addJobChangeListener(new JobChangeAdapter() {
            @Override
            public void done(IJobChangeEvent event) {
                if (event.getResult().matches(IStatus.CANCEL) && !display.isDisposed()) {
                    display.asyncExec(() -> running.filter(job::equals).ifPresent(task -> cancel()));
                }
            }
        });
        running = Optional.of(job);
        job.schedule();
        changed.fire();
    }

    /** What the last fit found says nothing about other data. */
    void forget() {
        if (!isRunning()) {
            best = Map.of();
            end("");
        }
    }

    public void cancel() {
        running.ifPresent(task -> {
            task.cancel();
            end("The fit was cancelled.");
        });
    }

    private void end(String how) {
        running = Optional.empty();
        outcome = how;
        changed.fire();
    }
}
