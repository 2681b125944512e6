package org.genemix.workbench.session;

import java.util.Optional;
import org.genemix.api.Supervisor;
import org.genemix.core.Analysis;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.workbench.kit.Entries;

/** What Find Clusters runs: the plan of {@code genemix cluster}, as the window's forms hold it. */
public record ClusterRecipe(FitPlan plan, Plan decided, Preparation preparation) {
    /** @param asOnDisk whether the loaded data are just what the files hold, so that a fit need not read and prepare them again */
    static ClusterRecipe of(Catalog catalog, DataFiles files, LoadedFiles loaded, Plan decided, boolean asOnDisk) {
        Request request = decided.request();
        Entries given = files.entries();
        Entries steps = Entries.of(
                request.core(),
                DataOptions.settings().stream()
                        .filter(step -> given.text(step).isEmpty())
                        .toList());
        boolean needsGroups = decided.columns().isPresent()
                || !(given.text(DataOptions.FDR) + given.text(DataOptions.REMOVE_BATCH)).isEmpty();
        Entries all = (needsGroups ? given : given.with(DataOptions.GROUP, "").with(DataOptions.TIME, ""))
                .plus(Entries.of(request.core(), DataOptions.settings()))
                .plus(Entries.of(request.core(), SearchOptions.all()));
        Plan plan = decided.with(new Request(request.model(), all.options(), request.family()));
        Preparation preparation = new Analysis(catalog, plan, loaded, new Supervisor() {}).prepare();
        return new ClusterRecipe(
                new FitPlan(
                        request.model(),
                        new DataFiles(files.matrix(), all),
                        Entries.of(request.family(), request.model().value().options()),
                        steps,
                        true,
                        Optional.empty(),
                        Optional.of(new FitPlan.Decided(
                                plan, loaded, Optional.of(preparation).filter(any -> asOnDisk)))),
                plan,
                preparation);
    }
}
