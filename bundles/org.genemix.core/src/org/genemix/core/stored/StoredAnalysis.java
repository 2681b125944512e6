package org.genemix.core.stored;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Fit;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.registry.Catalog;
import org.genemix.core.report.ResultBuilder;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchPlan;
import org.genemix.core.stored.migration.Migration;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.internal.text.Decimals;
import org.genemix.result.CandidateResult;
import org.genemix.result.Inputs;
import org.genemix.result.PreparedData;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.genemix.view.ClusterFigures;
import org.genemix.view.Clustering;
import org.genemix.view.DisplayedData;
import org.genemix.view.ResultFigures;

/** A result with its data: enough to show, repeat or question the analysis. */
public record StoredAnalysis(Result result, Inputs inputs, PreparedData prepared) {
    /** A stored log-likelihood and its restored fit's may differ by this much, and a relative 1e-6. */
    private static final double LIKELIHOOD_SLACK = 0.1;
    /** Where it has moved further, as a correction to a family may move it, this share of the genes must keep their cluster. */
    private static final double LEAST_AGREEMENT = 0.95;

    /** Nothing is written, whatever the folder's format. */
    public static StoredAnalysis read(Path folder) {
        var reader = new ResultReader(folder);
        Result result = reader.result();
        if (!reader.isFirstFormat()) {
            return new StoredAnalysis(result, reader.inputs(), reader.prepared(result.genes()));
        }
        Inputs inputs = reader.inputs();
        try {
            Migration migrated = Migration.of(result, inputs);
            List<Provenance.Step> steps = result.provenance().steps();
            if (migrated.prepared().data().matrix().sampleCount()
                    != steps.get(steps.size() - 1).samples()) {
                throw new IllegalArgumentException("they leave other samples than were analysed");
            }
            return new StoredAnalysis(migrated.result(), inputs, migrated.prepared());
        } catch (RuntimeException unfit) {
            throw reader.damaged(
                    "data/samples.tsv",
                    "with data/expression.tsv, it no longer gives the data that were analysed (" + unfit.getMessage()
                            + ")");
        }
    }

    /** The same data with a result whose tables, names or additions have changed. */
    public StoredAnalysis with(Result changed) {
        return new StoredAnalysis(changed, inputs, prepared);
    }

    public DisplayedData displayed() {
        return new DisplayedData(prepared(), result.family(), result.genes());
    }

    /** The request that made it, which needs its family to be installed. */
    public Request request(Catalog catalog) {
        String id = result.family().id();
        if (!catalog.hasModel(id)) {
            throw new InputException(
                    "This needs the model '" + id
                            + "', which made the result and is not installed. Install its plugin; the result can be viewed, enriched and exported without it.");
        }
        return Request.of(catalog.model(id), result.provenance());
    }

    /**
     * The options for another analysis of the same experiment: the user's own, and otherwise those of this one that say what its
     * samples and usable genes are. Selections and transforms were for its model, and are not carried over.
     */
    public Options experiment(Options given) {
        Stream.of(
                        CoreOptions.SAMPLES,
                        DataOptions.ANNOTATION,
                        DataOptions.GENES,
                        DataOptions.NORMALIZE_BY,
                        SearchOptions.START)
                .filter(given::isGiven)
                .findFirst()
                .ifPresent(option -> {
                    throw new InputException(
                            "--" + option.name()
                                    + " cannot be added to a result's data. Give the matrix itself; the result has a copy under data/.");
                });
        Options stored = CoreOptions.recorded(result.provenance());
        Options options = given;
        for (Option<?> option : List.of(
                DataOptions.GROUP,
                DataOptions.TIME,
                DataOptions.WHERE,
                DataOptions.DROP_SAMPLES,
                DataOptions.ANNOTATION,
                DataOptions.DUPLICATES,
                DataOptions.MIN_COUNT,
                DataOptions.MAX_MISSING,
                DataOptions.NORMALIZE,
                DataOptions.NORMALIZE_BY,
                DataOptions.ABSENT,
                DataOptions.FLOOR,
                DataOptions.VALUES,
                DataOptions.REMOVE_BATCH,
                DesignOptions.SUBJECT,
                DesignOptions.COVARIATE,
                DesignOptions.REFERENCE,
                DesignOptions.ORDER,
                DesignOptions.KEEP_BLANKS)) {
            // An order or a reference is about the result's own groups.
            boolean regrouped = Stream.of(DataOptions.GROUP, DataOptions.WHERE, DataOptions.DROP_SAMPLES)
                            .anyMatch(given::isGiven)
                    && (option.equals(DesignOptions.REFERENCE) || option.equals(DesignOptions.ORDER));
            options = given.isGiven(option) || regrouped
                    ? options
                    : Request.given(options, option, stored.text(option).orElse(null));
        }
        return options;
    }

    /** The data of {@link #experiment}. */
    public LoadedFiles experimentData() {
        Set<String> roles = Set.of(DataOptions.ANNOTATION.name(), DataOptions.NORMALIZE_BY.name());

        return LoadedFiles.stored(inputs.withTables(roles::contains), result.provenance(), List.of());
    }

    public LoadedFiles loaded() {
        return LoadedFiles.stored(inputs(), result.provenance(), List.of());
    }

    /** The problem as the search had it. */
    public PreparedProblem pose(Catalog catalog) {
        Request request = request(catalog);
        return PreparedProblem.of(
                request,
                inputs(),
                PreparedProblem.prepare(
                        request,
                        inputs(),
                        brief -> Preparation.asStored(brief, prepared().learnt(), result.genes())));
    }

    public SearchPlan plan(Catalog catalog, PreparedProblem preparedProblem) {
        return preparedProblem.plan(catalog, request(catalog).core(), inputs());
    }

    /**
     * For each row of the posed data, the number of its cluster as it was decided and stored, or {@link Memberships#NONE}. A gene that is
     * only below the threshold has its likeliest.
     */
    public int[] labels(PreparedProblem preparedProblem, List<String> clusters) {
        var numbers = new HashMap<String, Integer>();
        clusters.forEach(cluster -> numbers.put(cluster, numbers.size()));
        int[] rows = preparedProblem.preparation().rowsOfInput();
        int[] labels = new int[preparedProblem.data().matrix().geneCount()];
        IntStream.range(0, rows.length)
                .filter(gene -> rows[gene] >= 0)
                .forEach(gene -> labels[rows[gene]] = result.genes()
                        .get(gene)
                        .decidedCluster()
                        .map(numbers::get)
                        .orElse(Memberships.NONE));
        return labels;
    }

    private boolean agrees(PreparedProblem preparedProblem, Fit fit) {
        int[] stored = labels(preparedProblem, preparedProblem.model().call(fit::clusterNames));
        int[] restored = preparedProblem.model().call(fit::memberships).labels();
        return IntStream.range(0, stored.length)
                        .filter(row -> stored[row] == restored[row])
                        .count()
                >= LEAST_AGREEMENT * stored.length;
    }

    /** A stored candidate as a fit, checked against its stored likelihood or else against the stored clusters. */
    public Fit restore(PreparedProblem preparedProblem, CandidateResult candidate) {
        return restore(preparedProblem, candidate, new Supervisor() {});
    }

    public Fit restore(PreparedProblem preparedProblem, CandidateResult candidate, Supervisor supervisor) {
        Fit fit = preparedProblem.restore(preparedProblem.problem(), candidate, supervisor);
        if (!(Math.abs(fit.logLikelihood() - candidate.logLikelihood())
                        <= LIKELIHOOD_SLACK + 1e-6 * Math.abs(candidate.logLikelihood()))
                && !agrees(
                        preparedProblem,
                        candidate.equals(result.chosen())
                                ? fit
                                : preparedProblem.restore(preparedProblem.problem(), result.chosen(), supervisor))) {
            throw new InputException("The stored parameters no longer give the stored log-likelihood ("
                    + Decimals.rounded(fit.logLikelihood(), 8) + ", not "
                    + Decimals.rounded(candidate.logLikelihood(), 8) + "). The result's data were changed, or "
                    + preparedProblem.model().credit()
                    + " differs from the version that made it. Fit it again with 'genemix rerun'.");
        }
        return fit;
    }

    /** The result with one of its candidates shown, and with no new search. Names and additions are not carried over. */
    public StoredAnalysis show(Catalog catalog, CandidateResult candidate) {
        if (!candidate.note().isEmpty()) {
            throw new InputException("This candidate cannot be shown, as it " + candidate.note() + ".");
        }
        PreparedProblem preparedProblem = pose(catalog);
        Request asked = request(catalog);
        Request request = candidate.equals(result.chosen())
                ? asked
                : new Request(
                        asked.model(),
                        asked.core().with(SearchOptions.CANDIDATE, candidate.structure() + ":" + candidate.clusters()),
                        asked.family());
        Fit fit = restore(preparedProblem, candidate);
        return request.model().call(() -> {
            var builder =
                    new ResultBuilder(Plan.again(request, result), preparedProblem, fit, inputs(), new Supervisor() {});
            Result visible = builder.build(
                    result.candidates(),
                    candidate,
                    preparedProblem.warnings(),
                    result.provenance().withOptions(request.optionTexts(), request.familyNames()),
                    plan(catalog, preparedProblem));
            return new StoredAnalysis(visible, inputs, builder.prepared());
        });
    }

    /** Each bundle of the result that is now absent or of another version, in words. */
    public List<String> versionChanges(Catalog catalog) {
        return catalog.changesSince(result.provenance().bundles());
    }

    /** The result's figures. For one that was fitted with no report they are drawn now, from its stored clusters. */
    public List<Figure> figures(Catalog catalog, DisplayedData data) {
        if (result.figures().stream()
                        .anyMatch(figure -> figure.name().equals(result.family().isCohort() ? "hubs" : "profiles"))
                || result.clusters().isEmpty()) {
            return result.figures();
        }
        // The first format did not keep a family's own figures, so they need the family.
        List<Figure> others = prepared()
                .undrawn()
                .orElseGet(() -> catalog.hasModel(result.family().id())
                        ? show(catalog, result.chosen()).result().figures().stream()
                                .filter(figure -> !ClusterFigures.NAMES.contains(figure.name()))
                                .toList()
                        : List.of());
        List<Figure> drawn = ResultFigures.of(others, Clustering.of(data, result));
        return Stream.concat(
                        drawn.stream(),
                        result.figures().stream()
                                .filter(stored -> drawn.stream()
                                        .noneMatch(figure -> figure.name().equals(stored.name()))))
                .toList();
    }
}
