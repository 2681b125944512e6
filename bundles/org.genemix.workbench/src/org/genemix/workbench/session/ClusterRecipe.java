package org.genemix.workbench.session;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.core.advice.Decision;
import org.genemix.core.advice.DesignGuess;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.search.SearchOptions;
import org.genemix.workbench.kit.Entries;

/**
 * What Find Clusters runs: the decision of {@code genemix cluster}, as a plan.
 *
 * @param otherReadings the other ways in which the sheet may be meant
 */
public record ClusterRecipe(FitPlan plan, List<String> explanation, List<DesignGuess> otherReadings) {
    /** {@code declined} are the steps that the user has switched off. */
    static ClusterRecipe of(Catalog catalog, DataFiles files, LoadedFiles loaded, Set<Option<?>> declined) {
        Entries given = files.entries();
        Dataset data = Preparation.chosenSamples(loaded.inputs(), given.options());
        // The window shows the groups and times, so here an empty one is the user's word and is not guessed.
        var design = new DesignGuess(data.groupColumn().stream().toList(), data.timeColumn());
        Decision decision = Decision.of(catalog, loaded, given.options(), design, List.of());
        Entries steps = Entries.of(decision.arguments(), DataOptions.steps());
        if (!decision.usesGroups() && (given.text(DataOptions.FDR) + given.text(DataOptions.REMOVE_BATCH)).isEmpty()) {
            given = given.with(DataOptions.GROUP, "").with(DataOptions.TIME, "");
        }
        Entries all = given.plus(steps.only(steps.given().stream()
                        .filter(step -> !declined.contains(step))
                        .toList()))
                .plus(Entries.of(decision.arguments(), SearchOptions.all()));
        Entries family =
                Entries.of(decision.arguments(), decision.model().value().options());
        List<DesignGuess> readings = DesignGuess.of(Preparation.chosenSamples(
                loaded.inputs(),
                given.with(DataOptions.GROUP, "").with(DataOptions.TIME, "").options()));
        boolean keepsBatches = declined.contains(DataOptions.REMOVE_BATCH);
        return new ClusterRecipe(
                new FitPlan(
                        decision.model(), new DataFiles(files.matrix(), all), family, steps, true, Optional.empty()),
                decision.explanation().stream()
                        .filter(sentence -> !(keepsBatches && sentence.endsWith("are removed.")))
                        .toList(),
                readings.stream()
                        .filter(reading -> readings.size() > 1
                                && decision.usesGroups()
                                && !String.join(",", reading.groups()).equals(all.text(DataOptions.GROUP)))
                        .limit(3)
                        .toList());
    }
}
