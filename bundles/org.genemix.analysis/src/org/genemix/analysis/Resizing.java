package org.genemix.analysis;

import java.util.Comparator;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.Words;
import org.genemix.result.Result;

/** The same analysis with one cluster more, or one fewer. */
public final class Resizing {
    private Resizing() {}

    public static boolean isPossible(Catalog catalog, Result result, int step) {
        return catalog.hasModel(result.family().id())
                && catalog.model(result.family().id()).value().searchesClusters()
                && result.chosen().clusters() + step >= 1;
    }

    /** The best such fit that the search has kept, or else a new one. */
    public static StoredAnalysis of(Catalog catalog, StoredAnalysis stored, int step, Supervisor supervisor) {
        Result result = stored.result();
        int wanted = result.chosen().clusters() + step;
        return result.candidates().stream()
                .filter(candidate ->
                        candidate.clusters() == wanted && candidate.note().isEmpty())
                .min(Comparator.comparingDouble(
                        candidate -> candidate.criteria().getOrDefault(result.criterion(), Double.NaN)))
                .map(candidate -> stored.show(catalog, candidate))
                .orElseGet(() -> {
                    Request asked = stored.request(catalog);
                    Options core = Words.only(
                                    asked.core(),
                                    CoreOptions.recorded().stream()
                                            .filter(option -> !option.equals(SearchOptions.CANDIDATE))
                                            .toList())
                            .with(SearchOptions.CLUSTERS, Integer.toString(wanted));
                    return new Analysis(
                                    catalog,
                                    Plan.again(new Request(asked.model(), core, asked.family()), result),
                                    stored.loaded(),
                                    supervisor)
                            .run((done, total) -> {}, warning -> {});
                });
    }
}
