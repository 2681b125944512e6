package org.genemix.core.request;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchPlan;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.internal.text.Names;
import org.genemix.result.CandidateResult;
import org.genemix.result.Inputs;
import org.genemix.result.TextTable;
import org.genemix.result.Warning;

/** A family bound to prepared data. */
public record PreparedProblem(
        Installed<ClusteringModel> model, Preparation preparation, Options options, Problem problem) {
    /** The data as the family will get them. */
    public static Preparation prepare(Request request, Inputs inputs, Supervisor supervisor) {
        return prepare(request, inputs, brief -> Preparation.of(brief, supervisor));
    }

    public static Preparation prepare(Request request, Inputs inputs, Function<Preparation.Brief, Preparation> steps) {
        ClusteringModel model = request.model().value();
        Function<ValueKind, ValueScale> found = kind -> request.core()
                .find(DataOptions.TRANSFORM)
                .map(name -> name.equals(DataOptions.EXP2) ? ValueScale.INTENSITIES : ValueScale.LOGGED)
                .orElse(kind.scale());
        Preparation preparation = steps.apply(new Preparation.Brief(
                inputs,
                request.core(),
                request.familyColumns(),
                kind -> request.model()
                        .call(() -> new Preparation.Needs(
                                model.expectedScale(request.family(), found.apply(kind)),
                                model.takesAdjustedCounts(request.family()),
                                Set.copyOf(model.handles())))));
        Options family = withTables(request, inputs, preparation.dataset());
        preparation.exclude(
                model.id(),
                "Left out genes that the model cannot use",
                request.model().call(() -> model.unusableGenes(preparation.dataset(), family)));
        ScaleAdvice.warning(preparation.dataset(), preparation.scale(), request.core())
                .ifPresent(preparation::warn);
        return preparation;
    }

    public static PreparedProblem of(Request request, Inputs inputs, Preparation preparation) {
        Options family = withTables(request, inputs, preparation.dataset());
        return new PreparedProblem(
                request.model(),
                preparation,
                family,
                request.model().call(() -> request.model().value().pose(preparation.dataset(), family)));
    }

    public Dataset data() {
        return preparation.dataset();
    }

    /** Those of the preparation, and the family's. */
    public List<Warning> warnings() {
        return Stream.concat(
                        preparation.warnings().stream(),
                        problem.warnings().stream().map(Warning::advising))
                .toList();
    }

    /** Whether there is a number of clusters to choose. Either of a family's two declarations may deny it. */
    public boolean searchesClusters() {
        return model.value().searchesClusters()
                && (problem.explorer().isPresent() || !problem.defaultClusters().isEmpty());
    }

    /** How to search, under these of the core's options. */
    public SearchPlan plan(Catalog catalog, Options core, Inputs inputs) {
        return SearchPlan.of(
                catalog,
                core,
                problem,
                searchesClusters(),
                data(),
                Optional.ofNullable(inputs.tables().get(SearchOptions.START.name()))
                        .map(preparation::partition));
    }

    /** The same question, asked of other genes. */
    public Problem on(ExpressionMatrix genes) {
        return model.call(() -> model.value().pose(data().withMatrix(genes), options));
    }

    /** A stored candidate as a fit of this problem, or of one {@link #on} other genes. */
    public Fit restore(Problem target, CandidateResult stored, Supervisor supervisor) {
        return model.call(() -> target.restore(
                new Candidate(stored.structure(), searchesClusters() ? stored.clusters() : Candidate.NOT_SEARCHED),
                stored.parameters(),
                supervisor));
    }

    private static Options withTables(Request request, Inputs inputs, Dataset data) {
        Options options = request.family();
        for (Option<?> option : request.model().value().options()) {
            TextTable table = inputs.tables().get(option.name());
            if (option.kind() == Option.Kind.SAMPLE_TABLE && table != null) {
                SampleSheet sheet = table.toSheet();
                List<String> absent = data.matrix().samples().stream()
                        .filter(sample -> !sheet.samples().contains(sample))
                        .toList();
                if (!absent.isEmpty()) {
                    throw new InputException("--" + option.name() + " has "
                            + Names.count(sheet.samples().size(), "row") + " and needs one for each sample. It lacks "
                            + Names.list(absent) + ".");
                }
                options = options.withTable(
                        option,
                        sheet.select(data.matrix().samples().stream()
                                .mapToInt(sheet.samples()::indexOf)
                                .toArray()));
            }
        }
        return options;
    }
}
