package org.genemix.core;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.core.registry.AllCollapsed;
import org.genemix.core.registry.Catalog;
import org.genemix.core.report.ResultBuilder;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.Search;
import org.genemix.core.search.SearchListener;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchOutcome;
import org.genemix.core.search.SearchPlan;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.design.Estimability;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.result.CandidateResult;
import org.genemix.result.Provenance;
import org.genemix.result.Remedy;
import org.genemix.result.Result;
import org.genemix.result.Shard;
import org.genemix.result.Warning;

/** Prepares loaded data, searches, and gathers the result. */
public final class Analysis {
    private final Catalog catalog;
    private final Plan plan;
    private final Request request;
    private final LoadedFiles loaded;
    private final Supervisor supervisor;

    public Analysis(Catalog catalog, Plan plan, LoadedFiles loaded, Supervisor supervisor) {
        this.catalog = catalog;
        request = new Request(
                plan.request().model(),
                loaded.inform(plan.request().core()),
                plan.request().family());
        this.plan = plan.with(request);
        this.loaded = loaded;
        this.supervisor = supervisor;
    }

    /** The data as the family will get them. The supervisor must last as long as they are used. */
    public Preparation prepare() {
        supervisor.report("preparing the data");
        return PreparedProblem.prepare(request, loaded.inputs(), supervisor);
    }

    /**
     * Runs it all.
     *
     * @param listener hears each candidate's progress
     * @param warned hears each warning that is known before the search begins
     * @throws InputException if the data and options do not allow a fit
     */
    public StoredAnalysis run(SearchListener listener, Consumer<Warning> warned) {
        return complete(prepare(), List.of(), listener, warned);
    }

    /** Runs the rest on data that {@link #prepare} gave, where the first phase of the search has fitted these candidates. */
    public StoredAnalysis complete(
            Preparation preparation, List<CandidateResult> fitted, SearchListener listener, Consumer<Warning> warned) {
        try {
            return search(preparation, fitted, listener, warned);
        } catch (AllCollapsed collapsed) {
            // A pile of constant genes is a point of infinite density, which a model with free variances cannot leave.
            Preparation fewer = prepare();
            if (!fewer.excludeConstantGenes()) {
                throw collapsed.advice();
            }
            try {
                return search(fewer, List.of(), listener, warned);
            } catch (AllCollapsed again) {
                throw again.advice();
            }
        }
    }

    /** Runs one part of the search's first phase. */
    public Shard shard(Shard.Part part, SearchListener listener, Consumer<Warning> warned) {
        PreparedProblem preparedProblem = PreparedProblem.of(request, loaded.inputs(), prepare());
        SearchPlan search = searchPlan(preparedProblem);
        warnings(preparedProblem).forEach(warned);
        if (!search.isDivisible()) {
            warned.accept(Warning.of(
                    "This fit has no independent candidates to divide, so 'genemix merge' will do all of it."));
        }
        List<CandidateResult> fitted = request.model()
                .call(() -> new Search(preparedProblem.problem(), preparedProblem.data(), search, supervisor, listener)
                        .fitPart(part));
        Provenance provenance = provenance(preparedProblem.preparation(), search);
        return new Shard(
                part,
                Shard.Kind.SEARCH,
                Shard.fingerprint(request.model().id(), provenance),
                request.model().id(),
                provenance,
                readingWarnings(preparedProblem.data()),
                fitted,
                List.of());
    }

    private StoredAnalysis search(
            Preparation preparation, List<CandidateResult> fitted, SearchListener listener, Consumer<Warning> warned) {
        PreparedProblem preparedProblem = PreparedProblem.of(request, loaded.inputs(), preparation);
        List<Warning> warnings = warnings(preparedProblem);
        SearchPlan search = searchPlan(preparedProblem);
        warnings.forEach(warned);
        return request.model().call(() -> {
            SearchOutcome outcome = new Search(
                            preparedProblem.problem(), preparedProblem.data(), search, supervisor, listener)
                    .run(fitted);
            supervisor.report("gathering the result");
            List<CandidateResult> candidates = outcome.describe(
                    catalog.criteria(),
                    search.criterion().id(),
                    preparedProblem.data().matrix().geneCount(),
                    supervisor);
            var builder = new ResultBuilder(plan, preparedProblem, outcome.chosen(), loaded.inputs(), supervisor);
            Result result = builder.build(
                    candidates,
                    candidates.get(outcome.entries().indexOf(outcome.chosenEntry())),
                    Stream.concat(warnings.stream(), outcome.warnings().stream().map(Warning::of))
                            .toList(),
                    provenance(preparation, search),
                    search);
            return new StoredAnalysis(result, loaded.inputs(), builder.prepared());
        });
    }

    private SearchPlan searchPlan(PreparedProblem preparedProblem) {
        return preparedProblem.plan(catalog, request.core(), loaded.inputs());
    }

    private List<String> readingWarnings(Dataset data) {
        List<String> columns = Stream.of(
                        data.groupColumn().stream(),
                        data.factors().stream(),
                        data.timeColumn().stream(),
                        Estimability.nuisances(data.design()).stream(),
                        request.familyColumns().stream())
                .flatMap(Function.identity())
                .toList();
        return Stream.concat(loaded.warnings().stream(), loaded.guessesAmong(columns).stream())
                .toList();
    }

    private List<Warning> warnings(PreparedProblem preparedProblem) {
        // What a design leaves unexplained is what a cohort is about.
        boolean judgesDesign = plan.isAdvised() && !preparedProblem.problem().isOfCohort();
        return Stream.of(
                        readingWarnings(preparedProblem.data()).stream().map(Warning::of),
                        judgesDesign ? preparedProblem.preparation().globalShift().stream() : Stream.<Warning>empty(),
                        plan.doubts().stream(),
                        judgesDesign ? hiddenFactor(preparedProblem.preparation()).stream() : Stream.<Warning>empty(),
                        preparedProblem.warnings().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Unless a doubt has said as much. */
    private Optional<Warning> hiddenFactor(Preparation preparation) {
        return preparation
                .hiddenFactor()
                .filter(found -> found.remedy().isEmpty()
                        || plan.doubts().stream()
                                .noneMatch(doubt -> doubt.remedy()
                                        .map(Remedy::options)
                                        .equals(found.remedy().map(Remedy::options))));
    }

    private Provenance provenance(Preparation preparation, SearchPlan search) {
        var bundles = new TreeMap<>(catalog.bundles());
        Stream.of(request.model(), search.criterion(), search.initializer())
                .forEach(part -> bundles.put(part.bundle(), part.version()));
        ExpressionMatrix matrix = loaded.inputs().matrix();
        var read = new Provenance.Step("read", loaded.account(), 0, matrix.geneCount(), matrix.sampleCount());
        return new Provenance(
                request.optionTexts(),
                request.familyNames(),
                request.core().get(SearchOptions.SEED),
                loaded.inputs().files(),
                Stream.concat(Stream.of(read), preparation.steps().stream()).toList(),
                Provenance.PREPARATION,
                bundles,
                Runtime.version().toString());
    }
}
