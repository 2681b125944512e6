package org.genemix.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.Criterion;
import org.genemix.api.FitContext;
import org.genemix.api.Initializer;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;

/**
 * The search options, resolved for one problem.
 *
 * @param clusters the numbers of clusters to begin with; empty if the family has no K to search, or explores as it sees fit
 * @param explored whether the family's own explorer takes the place of the product's search
 * @param mostClusters how far the range may grow; 0 if it is fixed
 * @param searches over how many of the explorer's the probabilities are averaged
 * @param reshuffle whether the best fits are also tried with one cluster removed and another split
 * @param tolerance for the chosen fit and its rivals
 * @param roughTolerance for all other fits
 */
public record SearchPlan(
        List<Integer> clusters,
        boolean explored,
        int mostClusters,
        Installed<Criterion> criterion,
        Installed<Initializer> initializer,
        int restarts,
        int searches,
        Optional<Memberships> start,
        Optional<Candidate> picked,
        boolean reshuffle,
        long seed,
        double tolerance,
        double roughTolerance,
        int maxIterations,
        List<String> warnings) {

    /** More clusters than this are of little use to read, so the default range stops growing here. */
    private static final int MOST_BY_DEFAULT = 40;

    /** Differences between candidates grow with the number of genes, so the accuracy needed to rank them does too. */
    private static final double ROUGH_TOLERANCE_PER_GENE = 5e-4;

    /** Bytes for each gene and cluster: a few sets of posteriors at a time. */
    private static final long BYTES_PER_MEMBERSHIP = 24;

    public static SearchPlan of(
            Catalog catalog,
            Options options,
            Problem problem,
            boolean searched,
            Dataset data,
            Optional<Memberships> start) {
        int genes = data.matrix().geneCount();
        var warnings = new ArrayList<String>();
        List<Integer> clusters = List.of();
        boolean explored = searched && start.isEmpty() && problem.explorer().isPresent();
        if (explored && options.isGiven(SearchOptions.INIT)) {
            throw new InputException(
                    "--init does not apply: this model finds its own starts. Leave the option out, or give a partition with --start.");
        }
        int searches =
                start.isPresent() ? 1 : options.find(SearchOptions.SEARCHES).orElse(1);
        if (searched && searches > 1 && !explored) {
            throw new InputException(
                    "--searches does not apply: this model has no search of its own to repeat. 'genemix stability' shows how firm its clusters are.");
        }
        searches = explored && !isRandom(problem) ? 1 : searches;
        if (!searched) {
            SearchOptions.ofClusters().stream()
                    .filter(options::isGiven)
                    .findFirst()
                    .ifPresent(option -> {
                        throw new InputException(
                                "--" + option.name()
                                        + " does not apply: this model finds its clusters with no search over their number. Leave the option out.");
                    });
        } else if (!explored || options.isGiven(SearchOptions.CLUSTERS)) {
            clusters = clusters(options, problem, genes, start, warnings);
            Limits.requireMemory(
                    "Fitting " + Names.count(genes, "gene") + " in up to " + Collections.max(clusters) + " clusters",
                    genes
                            * (32L * data.matrix().sampleCount()
                                    + 400
                                    + BYTES_PER_MEMBERSHIP * Collections.max(clusters)));
        }
        boolean grows = !options.isGiven(SearchOptions.CLUSTERS) && start.isEmpty();
        Optional<Double> tolerance = options.find(SearchOptions.TOLERANCE);
        return new SearchPlan(
                clusters,
                explored,
                grows ? Math.min(MOST_BY_DEFAULT, genes / 2) : 0,
                catalog.criterion(options.get(SearchOptions.CRITERION)),
                catalog.initializer(options.find(SearchOptions.INIT).orElseGet(problem::defaultInitializer)),
                explored && !isRandom(problem) ? 1 : options.get(SearchOptions.RESTARTS),
                searches,
                start,
                options.find(SearchOptions.CANDIDATE),
                !options.isGiven(SearchOptions.INIT) && start.isEmpty(),
                options.get(SearchOptions.SEED),
                tolerance.orElse(FitContext.DEFAULT_TOLERANCE),
                tolerance.orElse(Math.max(FitContext.DEFAULT_TOLERANCE, ROUGH_TOLERANCE_PER_GENE * genes)),
                options.get(SearchOptions.MAX_ITERATIONS),
                warnings);
    }

    private static boolean isRandom(Problem problem) {
        return problem.explorer().orElseThrow().isRandom();
    }

    /** Whether the number of clusters is chosen, so that clusters are mere numbers. If not, the family names them. */
    public boolean searchesClusters() {
        return explored || !clusters.isEmpty();
    }

    /** Whether the search has a first phase of independent fits, which shards can divide. */
    public boolean isDivisible() {
        return searchesClusters() && start.isEmpty() && searches == 1;
    }

    /** The plan for one refit to resampled genes. */
    public SearchPlan forResample(long ownSeed) {
        return new SearchPlan(
                picked.filter(candidate -> explored && candidate.clusters() > 0)
                        .map(candidate -> List.of(candidate.clusters()))
                        .orElse(clusters),
                explored,
                0,
                criterion,
                initializer,
                restarts,
                1,
                Optional.empty(),
                Optional.empty(),
                false,
                ownSeed,
                tolerance,
                roughTolerance,
                maxIterations,
                List.of());
    }

    private static List<Integer> clusters(
            Options options, Problem problem, int genes, Optional<Memberships> start, List<String> warnings) {
        Optional<List<Integer>> given = options.find(SearchOptions.CLUSTERS);
        if (start.isPresent()) {
            int count = start.get().clusters();
            if (given.isPresent() && !given.get().equals(List.of(count))) {
                throw new InputException("--start has " + Names.count(count, "cluster") + ", but --clusters asks for "
                        + options.text(SearchOptions.CLUSTERS).orElse("") + ". Leave --clusters out.");
            }
            if (count > SearchOptions.MOST_CLUSTERS || options.isGiven(SearchOptions.INIT)) {
                throw new InputException(
                        count > SearchOptions.MOST_CLUSTERS
                                ? "--start has " + count + " clusters, and the limit is " + SearchOptions.MOST_CLUSTERS
                                        + "."
                                : "--start and --init both say how to begin. Give one.");
            }
            int unplaced = genes - Arrays.stream(start.get().sizes()).sum();
            if (unplaced > 0) {
                warnings.add("--start has no cluster for " + Names.count(unplaced, "gene") + "; the fit placed them.");
            }
            return List.of(count);
        }
        if (given.isEmpty()) {
            List<Integer> usual = problem.defaultClusters().stream()
                    .filter(count -> count <= genes / 2)
                    .toList();
            return usual.isEmpty() ? List.of(1) : usual;
        }
        List<Integer> possible =
                given.get().stream().filter(count -> count <= genes).toList();
        if (possible.isEmpty()) {
            throw new InputException("--clusters asks for " + given.get().get(0) + " clusters, but the data hold only "
                    + Names.count(genes, "gene") + ".");
        }
        if (possible.size() < given.get().size()) {
            warnings.add(
                    "The data hold only " + Names.count(genes, "gene") + ", so no more clusters than that were tried.");
        }
        return possible;
    }
}
