package org.genemix.core.stored;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.genemix.api.Fit;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.Catalog;
import org.genemix.core.report.ResultBuilder;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchPlan;
import org.genemix.core.view.ClusterFigures;
import org.genemix.core.view.DisplayedData;
import org.genemix.internal.text.Decimals;
import org.genemix.io.result.ResultReader;
import org.genemix.result.CandidateResult;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.result.Result;

/** A result with the inputs that it holds: enough to show, repeat or question the analysis. */
public record StoredAnalysis(Result result, Inputs inputs) {
    /** A stored log-likelihood and its restored fit's may differ by this much, and a relative 1e-6. */
    private static final double LIKELIHOOD_SLACK = 0.1;

    public static StoredAnalysis read(Path folder) {
        var reader = new ResultReader(folder);
        return new StoredAnalysis(reader.result(), reader.inputs());
    }

    /** The request that made it, which needs its family to be installed. */
    public Request request(Catalog catalog) {
        String id = result.family().id();
        if (!catalog.hasModel(id)) {
            throw new InputException(
                    "This needs the model '" + id
                            + "', which made the result and is not installed. Install its plugin; the result can be viewed, enriched and exported without it.");
        }
        return Request.of(catalog.model(id), result.provenance().options());
    }

    /**
     * The options for another analysis of the same experiment: the user's own, and otherwise those of this one that say what its
     * samples and usable genes are. Selections and transforms were for its model, and are not carried over.
     */
    public Options experiment(Options given) {
        Stream.of(CoreOptions.SAMPLES, DataOptions.ANNOTATION, DataOptions.GENES, SearchOptions.START)
                .filter(given::isGiven)
                .findFirst()
                .ifPresent(option -> {
                    throw new InputException(
                            "--" + option.name()
                                    + " cannot be added to a result's data. Give the matrix itself; the result has a copy under data/.");
                });
        Options stored = CoreOptions.recorded(result.provenance().options(), Set.of());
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
                DataOptions.FLOOR,
                DataOptions.VALUES,
                DataOptions.REMOVE_BATCH)) {
            options = given.isGiven(option)
                    ? options
                    : Request.given(options, option, stored.text(option).orElse(null));
        }
        return options;
    }

    /** The data of {@link #experiment}. */
    public LoadedFiles experimentData() {
        Set<String> roles = Set.of(DataOptions.ANNOTATION.name());
        var tables = new HashMap<>(inputs.tables());
        tables.keySet().retainAll(roles);
        return LoadedFiles.stored(
                new Inputs(
                        inputs.matrix(),
                        inputs.geneAnnotations(),
                        inputs.sheet(),
                        tables,
                        inputs.files().stream()
                                .filter(file -> roles.contains(file.role())
                                        || !inputs.tables().containsKey(file.role()))
                                .toList()),
                result.provenance(),
                List.of());
    }

    public LoadedFiles loaded() {
        return LoadedFiles.stored(inputs, result.provenance(), List.of());
    }

    /** The problem as the search had it. */
    public PreparedProblem pose(Catalog catalog) {
        Request request = request(catalog);
        Preparation preparation = PreparedProblem.prepare(
                request, inputs, needs -> Preparation.asStored(result, inputs, request.core(), needs));
        if (result.provenance().steps().stream().anyMatch(step -> step.name().equals(Preparation.CONSTANT_GENES))) {
            preparation.excludeConstantGenes();
        }
        return PreparedProblem.of(request, inputs, preparation);
    }

    public SearchPlan plan(Catalog catalog, PreparedProblem posed) {
        return posed.plan(catalog, request(catalog).core(), inputs);
    }

    /** A stored candidate as a fit, checked against its stored likelihood. */
    public Fit restore(PreparedProblem posed, CandidateResult candidate) {
        return restore(posed, candidate, new Supervisor() {});
    }

    public Fit restore(PreparedProblem posed, CandidateResult candidate, Supervisor supervisor) {
        Fit fit = posed.restore(posed.problem(), candidate, supervisor);
        if (!(Math.abs(fit.logLikelihood() - candidate.logLikelihood())
                <= LIKELIHOOD_SLACK + 1e-6 * Math.abs(candidate.logLikelihood()))) {
            throw new InputException("The stored parameters no longer give the stored log-likelihood ("
                    + Decimals.rounded(fit.logLikelihood(), 8) + ", not "
                    + Decimals.rounded(candidate.logLikelihood(), 8) + "). The result's data were changed, or "
                    + posed.model().credit()
                    + " differs from the version that made it. Fit it again with 'genemix rerun'.");
        }
        return fit;
    }

    /** The result with one of its candidates shown, and with no new search. Names and additions are not carried over. */
    public Result show(Catalog catalog, CandidateResult candidate) {
        if (!candidate.note().isEmpty()) {
            throw new InputException("This candidate cannot be shown, as it " + candidate.note() + ".");
        }
        PreparedProblem posed = pose(catalog);
        Request asked = request(catalog);
        Request request = candidate.equals(result.chosen())
                ? asked
                : new Request(
                        asked.model(),
                        asked.core().with(SearchOptions.CANDIDATE, candidate.structure() + ":" + candidate.clusters()),
                        asked.family());
        Fit fit = restore(posed, candidate);
        List<String> warnings = Stream.concat(
                        posed.preparation().warnings().stream(), posed.problem().warnings().stream())
                .toList();
        return request.model()
                .call(() -> new ResultBuilder(request, posed, fit, inputs, new Supervisor() {})
                        .build(
                                result.candidates(),
                                candidate,
                                warnings,
                                result.provenance().withOptions(request.optionTexts()),
                                plan(catalog, posed)));
    }

    /** The data as they were prepared. This needs no family, so genes that only the family left out are still there. */
    public Preparation prepared() {
        List<String> columns = result.provenance().steps().stream()
                .map(Provenance.Step::name)
                .filter(name -> name.startsWith(Preparation.MISSING_PREFIX))
                .map(name -> name.substring(Preparation.MISSING_PREFIX.length()))
                .toList();
        return Preparation.asStored(
                result,
                inputs,
                CoreOptions.recorded(result.provenance().options(), Set.of()),
                new Preparation.Needs(columns, result.family().scale(), true));
    }

    /** Each bundle of the result that is now absent or of another version, in words. */
    public List<String> versionChanges(Catalog catalog) {
        return catalog.changesSince(result.provenance().bundles());
    }

    /** The result's figures. For one that was fitted with no report they are drawn now, by its family if that is installed. */
    public List<Figure> figures(Catalog catalog) {
        if (result.figures().stream().anyMatch(figure -> figure.name().equals("profiles"))
                || result.clusters().isEmpty()) {
            return result.figures();
        }
        List<Figure> drawn;
        if (catalog.hasModel(result.family().id())) {
            drawn = show(catalog, result.chosen()).figures();
        } else {
            var standard = new ClusterFigures(
                    new DisplayedData(prepared(), result.family()), result.clusters(), result.genes(), 0);
            drawn = Stream.of(standard.profiles(Map.of()), standard.heatMap())
                    .flatMap(Optional::stream)
                    .toList();
        }
        return Stream.concat(
                        drawn.stream(),
                        result.figures().stream()
                                .filter(stored -> drawn.stream()
                                        .noneMatch(figure -> figure.name().equals(stored.name()))))
                .toList();
    }
}
