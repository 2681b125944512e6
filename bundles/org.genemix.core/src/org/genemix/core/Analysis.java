package org.genemix.core;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.AllCollapsed;
import org.genemix.core.registry.Catalog;
import org.genemix.core.report.ResultBuilder;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.Search;
import org.genemix.core.search.SearchListener;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchOutcome;
import org.genemix.core.search.SearchPlan;
import org.genemix.result.CandidateResult;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.Shard;

/** Prepares loaded data, searches, and gathers the result. */
public final class Analysis {
    private final Catalog catalog;
    private final Request request;
    private final LoadedFiles loaded;
    private final Supervisor supervisor;

    public Analysis(Catalog catalog, Request request, LoadedFiles loaded, Supervisor supervisor) {
        this.catalog = catalog;
        this.request = new Request(request.model(), loaded.inform(request.core()), request.family());
        this.loaded = loaded;
        this.supervisor = supervisor;
    }

    /**
     * Runs it all.
     *
     * @param listener hears each candidate's progress
     * @param warned hears each warning that is known before the search begins
     * @throws InputException if the data and options do not allow a fit
     */
    public Result run(SearchListener listener, Consumer<String> warned) {
        return complete(List.of(), listener, warned);
    }

    /** Runs the rest of a search whose first phase has fitted these candidates. */
    public Result complete(List<CandidateResult> fitted, SearchListener listener, Consumer<String> warned) {
        supervisor.report("preparing the data");
        Preparation preparation = PreparedProblem.prepare(request, loaded.inputs());
        try {
            return search(preparation, fitted, listener, warned);
        } catch (AllCollapsed collapsed) {
            // A pile of constant genes is a point of infinite density, which a model with free variances cannot leave.
            if (!preparation.excludeConstantGenes()) {
                throw collapsed.advice();
            }
            try {
                return search(preparation, List.of(), listener, warned);
            } catch (AllCollapsed again) {
                throw again.advice();
            }
        }
    }

    /** Runs one part of the search's first phase. */
    public Shard shard(Shard.Part part, SearchListener listener, Consumer<String> warned) {
        supervisor.report("preparing the data");
        PreparedProblem posed =
                PreparedProblem.of(request, loaded.inputs(), PreparedProblem.prepare(request, loaded.inputs()));
        SearchPlan plan = plan(posed);
        warnings(posed).forEach(warned);
        if (!plan.isDivisible()) {
            warned.accept("This fit has no independent candidates to divide, so 'genemix merge' will do all of it.");
        }
        List<CandidateResult> fitted = request.model()
                .call(() -> new Search(posed.problem(), posed.data(), plan, supervisor, listener).fitPart(part));
        Provenance provenance = provenance(posed.preparation(), plan);
        return new Shard(
                part,
                Shard.Kind.SEARCH,
                Shard.fingerprint(request.model().id(), provenance),
                request.model().id(),
                provenance,
                readingWarnings(posed.data()),
                fitted,
                List.of());
    }

    private Result search(
            Preparation preparation, List<CandidateResult> fitted, SearchListener listener, Consumer<String> warned) {
        PreparedProblem posed = PreparedProblem.of(request, loaded.inputs(), preparation);
        List<String> warnings = warnings(posed);
        SearchPlan plan = plan(posed);
        warnings.forEach(warned);
        return request.model().call(() -> {
            SearchOutcome outcome = new Search(posed.problem(), posed.data(), plan, supervisor, listener).run(fitted);
            supervisor.report("gathering the result");
            List<CandidateResult> candidates = outcome.describe(
                    catalog.criteria(),
                    plan.criterion().id(),
                    posed.data().matrix().geneCount(),
                    supervisor);
            return new ResultBuilder(request, posed, outcome.chosen(), loaded.inputs(), supervisor)
                    .build(
                            candidates,
                            candidates.get(outcome.entries().indexOf(outcome.chosenEntry())),
                            Stream.concat(warnings.stream(), outcome.warnings().stream())
                                    .toList(),
                            provenance(preparation, plan),
                            plan);
        });
    }

    private SearchPlan plan(PreparedProblem posed) {
        return posed.plan(catalog, request.core(), loaded.inputs());
    }

    private List<String> readingWarnings(Dataset data) {
        List<String> columns = Stream.of(
                        data.groupColumn().stream(),
                        data.factors().stream(),
                        data.timeColumn().stream(),
                        request.familyColumns().stream())
                .flatMap(Function.identity())
                .toList();
        return Stream.concat(loaded.warnings().stream(), loaded.guessesAmong(columns).stream())
                .toList();
    }

    private List<String> warnings(PreparedProblem posed) {
        return Stream.of(
                        readingWarnings(posed.data()),
                        posed.preparation().warnings(),
                        posed.problem().warnings())
                .flatMap(List::stream)
                .toList();
    }

    private Provenance provenance(Preparation preparation, SearchPlan plan) {
        var bundles = new TreeMap<>(catalog.bundles());
        Stream.of(request.model(), plan.criterion(), plan.initializer())
                .forEach(part -> bundles.put(part.bundle(), part.version()));
        ExpressionMatrix matrix = loaded.inputs().matrix();
        var read = new Provenance.Step("read", loaded.account(), 0, matrix.geneCount(), matrix.sampleCount());
        return new Provenance(
                request.optionTexts(),
                request.core().get(SearchOptions.SEED),
                loaded.inputs().files(),
                Stream.concat(Stream.of(read), preparation.steps().stream()).toList(),
                Provenance.PREPARATION,
                bundles,
                Runtime.version().toString());
    }
}
