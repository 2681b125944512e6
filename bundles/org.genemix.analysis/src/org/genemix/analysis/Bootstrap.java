package org.genemix.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.Supervisor;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.search.Search;
import org.genemix.core.search.SearchPlan;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.result.Resample;

/** Refits a result's chosen model to genes that are drawn with replacement. */
final class Bootstrap {
    private final PreparedProblem preparedProblem;
    private final SearchPlan plan;
    private final Fit fit;
    private final List<String> names;
    private final int[] labels;
    private final Map<String, Double> estimates;

    Bootstrap(Catalog catalog, StoredAnalysis stored) {
        preparedProblem = stored.pose(catalog);
        plan = stored.plan(catalog, preparedProblem);
        if (stored.result().clusters().isEmpty()) {
            throw new InputException(
                    "The result has no clusters, so there is nothing whose stability could be judged.");
        }
        fit = stored.restore(preparedProblem, stored.result().chosen());
        names = preparedProblem.model().call(fit::clusterNames);
        labels = stored.labels(preparedProblem, names);
        estimates = preparedProblem
                .model()
                .call(() -> cells(fit, IntStream.range(0, names.size()).toArray()));
    }

    /** Whether clusters are mere numbers, which a refit may give out in any order. */
    boolean hasNumberedClusters() {
        return plan.searchesClusters();
    }

    /** Whether a refit chooses its number of clusters anew. */
    boolean repeatsSearch() {
        return plan.explored();
    }

    private Map<String, Double> cells(Fit of, int[] order) {
        return Optional.of(of)
                .filter(numbered ->
                        hasNumberedClusters() && Arrays.stream(order).allMatch(cluster -> cluster >= 0))
                .flatMap(numbered -> numbered.parametersInOrder(order))
                .map(ParameterCells::of)
                .orElseGet(() -> ParameterCells.scalars(of.parameters()));
    }

    PreparedProblem preparedProblem() {
        return preparedProblem;
    }

    List<String> names() {
        return names;
    }

    int label(int row) {
        return labels[row];
    }

    Map<String, Double> estimates() {
        return estimates;
    }

    /** The resample of this number, which depends on nothing else but the seed. */
    Resample draw(int number, long seed, Supervisor supervisor) {
        RandomGenerator random = FitContext.standalone().withSeed(seed).random(number);
        // In ascending order the genes stay sorted as a Dataset promises.
        int[] rows = random.ints(labels.length, 0, labels.length).sorted().toArray();
        ExpressionMatrix genes = preparedProblem.data().matrix().selectGenes(rows);
        Start start = hasNumberedClusters()
                ? new Start.Partition(Memberships.ofLabels(
                        Arrays.stream(rows).map(this::label).toArray(), names.size()))
                : new Start.None();
        var failed = new Resample(number, new BitSet(), new BitSet(), List.of(), List.of());
        try {
            return preparedProblem
                    .model()
                    .call(() -> new Search(
                                    preparedProblem.on(genes),
                                    preparedProblem.data().withMatrix(genes),
                                    plan.forResample(random.nextLong()),
                                    supervisor,
                                    (done, total) -> {})
                            .refit(fit.candidate(), start)
                            .map(refit -> compare(number, rows, refit))
                            .orElse(failed));
        } catch (InputException unsuitable) {
            return failed;
        }
    }

    private Resample compare(int number, int[] rows, Fit refit) {
        int[] found = refit.memberships().labels();
        List<String> foundNames = refit.clusterNames();
        // A gene that was drawn twice counts once.
        int[] places = IntStream.range(0, rows.length)
                .filter(at -> at == 0 || rows[at] != rows[at - 1])
                .toArray();
        int[] before = Memberships.ofLabels(
                        Arrays.stream(places).map(at -> labels[rows[at]]).toArray(), names.size())
                .sizes();
        int[] after = Memberships.ofLabels(
                        Arrays.stream(places).map(at -> found[at]).toArray(), foundNames.size())
                .sizes();
        int[] partners;
        if (hasNumberedClusters()) {
            double[][] shared = new double[before.length][after.length];
            Arrays.stream(places)
                    .filter(at -> labels[rows[at]] >= 0 && found[at] >= 0)
                    .forEach(at -> shared[labels[rows[at]]][found[at]]++);
            IntStream.range(0, before.length)
                    .forEach(own -> Arrays.setAll(
                            shared[own], other -> jaccard(shared[own][other], before[own], after[other])));
            partners = Matching.best(shared);
        } else {
            partners = names.stream().mapToInt(foundNames::indexOf).toArray();
        }
        var drawn = new BitSet();
        var stayed = new BitSet();
        int[] kept = new int[before.length];
        for (int at : places) {
            int own = labels[rows[at]];
            drawn.set(rows[at]);
            if (own >= 0 && found[at] >= 0 && partners[own] == found[at]) {
                stayed.set(rows[at]);
                kept[own]++;
            }
        }
        Map<String, Double> cells = cells(refit, partners);
        return new Resample(
                number,
                drawn,
                stayed,
                IntStream.range(0, before.length)
                        .mapToObj(own -> before[own] == 0
                                ? Double.NaN
                                : jaccard(kept[own], before[own], partners[own] < 0 ? 0 : after[partners[own]]))
                        .toList(),
                estimates.keySet().stream()
                        .map(name -> cells.getOrDefault(name, Double.NaN))
                        .toList());
    }

    /** |A ∩ B| / |A ∪ B|. */
    private static double jaccard(double shared, int first, int second) {
        return shared / Math.max(1, first + second - shared);
    }
}
