package org.genemix.workbench.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.core.Analysis;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchListener;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.workbench.kit.Entries;

/**
 * A fit, as the form describes it. Running it and running its {@link #words} go through the same calls.
 *
 * @param files the data with all the core's options
 * @param suggestedSteps the preparation that the family asks for, beyond the user's own
 */
public record FitPlan(
        Installed<ClusteringModel> model,
        DataFiles files,
        Entries family,
        Entries suggestedSteps,
        boolean stepsAccepted,
        Optional<String> obstacle,
        Optional<Decided> decided) {
    /** The plan of Find Clusters, with the data that were prepared for it, if a fit can use them as they are. */
    record Decided(Plan plan, LoadedFiles loaded, Optional<Preparation> preparation) {}

    public boolean isValid() {
        return files.entries().isValid() && family.isValid();
    }

    public String name() {
        return files.name() + "-" + model.id();
    }

    /** The equivalent command. */
    public List<String> words() {
        Function<List<Option<?>>, List<String>> core =
                options -> files.entries().only(options).words(option -> CoreOptions.nameBeside(model.value(), option));
        return Stream.of(
                        List.of("genemix", "fit", model.id(), files.matrix().toString()),
                        core.apply(DataFiles.options()),
                        family.only(model.value().options()).words(Option::name),
                        core.apply(SearchOptions.all()),
                        List.of("--out", "result"))
                .flatMap(List::stream)
                .toList();
    }

    /** The data as the fit will get them. Not for the window's thread. */
    public Preparation prepare(LoadedFiles loaded) {
        return PreparedProblem.prepare(
                new Request(model, loaded.inform(files.entries().options()), family.options()),
                loaded.inputs(),
                new Supervisor() {});
    }

    StoredAnalysis run(Catalog catalog, Supervisor supervisor, SearchListener listener) {
        Plan plan = decided.map(Decided::plan)
                .orElseGet(() -> Plan.of(new Request(model, files.entries().options(), family.options())));
        Optional<Preparation> ready = decided.flatMap(Decided::preparation);
        if (ready.isPresent()) {
            return new Analysis(catalog, plan, decided.orElseThrow().loaded(), supervisor)
                    .complete(ready.get(), List.of(), listener, warning -> {});
        }
        Request request = plan.request();
        supervisor.report("reading " + files.matrix().getFileName());
        LoadedFiles loaded = LoadedFiles.read(
                catalog, files.matrix(), request.core(), model.value().options(), request.family());
        supervisor.checkCancelled();
        return new Analysis(catalog, plan, loaded, supervisor).run(listener, warning -> {});
    }
}
