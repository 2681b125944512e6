package org.genemix.core;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.Search;
import org.genemix.core.search.SearchListener;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchOutcome;
import org.genemix.core.search.SearchPlan;
import org.genemix.internal.result.Provenance;
import org.genemix.internal.result.Result;
import org.genemix.internal.result.TextTable;
import org.genemix.internal.text.Names;

/** Prepares loaded data, searches, and gathers the result. */
public final class Analysis {
    private final Catalog catalog;
    private final Request request;
    private final Loaded loaded;
    private final Supervisor supervisor;

    public Analysis(Catalog catalog, Request request, Loaded loaded, Supervisor supervisor) {
        this.catalog = catalog;
        this.request = request;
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
        try {
            return analyse(listener, warned);
        } catch (InputException | CancellationException known) {
            throw known;
        } catch (RuntimeException | LinkageError fault) {
            throw new IllegalStateException("Fitting " + request.model().credit() + " failed: " + fault, fault);
        }
    }

    private Result analyse(SearchListener listener, Consumer<String> warned) {
        ClusteringModel model = request.model().value();
        supervisor.report("preparing the data");
        ValueScale scale = model.expectedScale(request.family());
        Preparation preparation = Preparation.of(loaded.inputs(), request.core(), request.familyColumns(), scale);
        Options family = withTables(preparation.dataset());
        preparation.exclude(
                model.id(), "Genes that the model cannot use", model.unusableGenes(preparation.dataset(), family));
        ScaleAdvice.warning(preparation.dataset().matrix(), scale, request.core())
                .ifPresent(preparation::warn);
        try {
            return search(preparation, family, scale, listener, warned);
        } catch (Search.AllCollapsed collapsed) {
            // A pile of constant genes is a point of infinite density, which a model with free variances cannot leave.
            if (preparation.excludeConstantGenes() == 0) {
                throw collapsed.advice();
            }
            try {
                return search(preparation, family, scale, listener, warned);
            } catch (Search.AllCollapsed again) {
                throw again.advice();
            }
        }
    }

    private Result search(
            Preparation preparation,
            Options family,
            ValueScale scale,
            SearchListener listener,
            Consumer<String> warned) {
        Dataset data = preparation.dataset();
        Problem problem = request.model().value().pose(data, family);
        List<String> columns = Stream.of(
                        data.groupColumn().stream(), data.timeColumn().stream(), request.familyColumns().stream())
                .flatMap(Function.identity())
                .toList();
        List<String> warnings = Stream.of(
                        loaded.warnings(), loaded.guessesAmong(columns), preparation.warnings(), problem.warnings())
                .flatMap(List::stream)
                .toList();
        SearchPlan plan = SearchPlan.of(
                catalog,
                request.core(),
                problem,
                data,
                Optional.ofNullable(loaded.inputs().tables().get(SearchOptions.START.name()))
                        .map(preparation::partition));
        warnings.forEach(warned);
        SearchOutcome outcome = new Search(problem, data, plan, supervisor, listener).run();
        supervisor.report("gathering the result");
        return new ResultBuilder(catalog, request, preparation, problem, outcome)
                .build(scale, warnings, provenance(preparation, plan), supervisor);
    }

    private Options withTables(Dataset data) {
        Options options = request.family();
        for (Option<?> option : request.model().value().options()) {
            TextTable table = loaded.inputs().tables().get(option.name());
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

    private Provenance provenance(Preparation preparation, SearchPlan plan) {
        var bundles = new TreeMap<>(catalog.bundles());
        Stream.of(request.model(), plan.criterion(), plan.initializer())
                .forEach(part -> bundles.put(part.bundle(), part.version()));
        ExpressionMatrix matrix = loaded.inputs().matrix();
        var read = new Provenance.Step(
                "read",
                loaded.notes().isEmpty() ? "Read the matrix." : String.join(" ", loaded.notes()),
                0,
                matrix.geneCount(),
                matrix.sampleCount());
        return new Provenance(
                request.optionTexts(),
                request.core().get(SearchOptions.SEED),
                loaded.inputs().files(),
                Stream.concat(Stream.of(read), preparation.steps().stream()).toList(),
                bundles,
                Runtime.version().toString());
    }
}
