package org.genemix.core.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Recipe;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Factors;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.prepare.SampleChecks;
import org.genemix.core.prepare.Statistics;
import org.genemix.core.prepare.UsableGenes;
import org.genemix.core.prepare.ValueKind;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.ScaleAdvice;

/** What was read, what each step of preparation does to it, and which families suit it. */
public final class Inspection {
    /** From here on a table is a whole transcriptome, most of which does not respond. */
    private static final int MANY_GENES = 2000;

    private static final int ENOUGH_CHANGING = 100;
    private static final String READABLE_CLUSTERS = "2..12";

    /**
     * One family's verdict.
     *
     * @param arguments the options to add to those that the user gave
     */
    public record Advice(String model, List<String> arguments, Optional<String> obstacle) {}

    private final Catalog catalog;
    private final LoadedFiles loaded;
    private final Options core;
    private final Preparation preparation;
    private final ValueKind values;

    public Inspection(Catalog catalog, LoadedFiles loaded, Options core) {
        this.catalog = catalog;
        this.loaded = loaded;
        this.core = core;
        preparation = Preparation.forInspection(loaded.inputs(), loaded.inform(core));
        values = ValueKind.of(
                preparation.dataset().matrix(),
                core.isGiven(DataOptions.TRANSFORM) ? Options.defaults() : loaded.inform(core));
    }

    public Preparation preparation() {
        return preparation;
    }

    /** The samples in their groups, if the sheet has only one likely reading. */
    public SampleChecks checks() {
        return core.isGiven(DataOptions.GROUP) || designs().size() > 1
                ? preparation.checks()
                : preparation.checks().under(designs().get(0).addTo(core));
    }

    /** What the prepared values look like, in words. */
    public String scale() {
        return values.words();
    }

    /** The user's groups and times or, failing those, the likely readings of the sheet. */
    public List<DesignGuess> designs() {
        return DesignGuess.of(preparation.dataset());
    }

    /** The prepared data under the likeliest reading. */
    public Dataset likelyDesign() {
        DesignGuess design = designs().get(0);
        return Factors.design(preparation.dataset(), design.addTo(core));
    }

    public List<Advice> advice() {
        return advice(CoreOptions.recorded());
    }

    /** With only these of the user's options left out of the arguments. */
    public List<Advice> advice(List<Option<?>> known) {
        Dataset data = withoutRecords(likelyDesign());
        List<String> selection = selection(data);
        return catalog.models().stream()
                .map(model -> advise(model, data, selection, Arguments.given(known, core)))
                .toList();
    }

    /** Read counts, accessions and replicate numbers are numbers too, but no family should offer them as traits. */
    private static Dataset withoutRecords(Dataset data) {
        Dataset shown = data;
        for (String column : data.sheet().columns()) {
            boolean used = data.factors().contains(column)
                    || data.groupColumn().equals(Optional.of(column))
                    || data.timeColumn().equals(Optional.of(column));
            shown = used || Factors.mayBeFactor(column)
                    ? shown
                    : shown.withColumn(column, Collections.nCopies(data.matrix().sampleCount(), ""));
        }
        return shown;
    }

    private Advice advise(
            Installed<ClusteringModel> installed, Dataset data, List<String> selection, Set<String> given) {
        ClusteringModel model = installed.value();
        try {
            Suitability verdict = model.suitability(data);
            Optional<Recipe> recipe = model.recipe(data, values.scale(), Options.defaults());
            var arguments = new ArrayList<>(recipe.map(own -> Stream.of(
                                    own.usesGroups() ? designs().get(0).arguments() : List.<String>of(),
                                    own.arguments(),
                                    UsualSteps.arguments(data, values))
                            .flatMap(List::stream)
                            .toList())
                    .orElseGet(verdict::arguments));
            if (recipe.isEmpty()
                    && model.expectedScale(Arguments.values(model.options(), arguments), values.scale())
                            == ValueScale.LOGGED
                    && !model.takesAnyScale()) {
                arguments.addAll(ScaleAdvice.towardsLogs(data.matrix(), values.scale()));
                if (model.searchesClusters()) {
                    // A test of the groups is no way to choose genes for a model of something else.
                    arguments.addAll(
                            arguments.contains("--group") || !selection.contains("--fdr")
                                    ? selection
                                    : mostVariable(data));
                    arguments.addAll(levelsDiffer(data.matrix()) ? List.of("--scale", "standardize") : List.of());
                    arguments.addAll(selection.isEmpty() ? List.of() : List.of("--clusters", READABLE_CLUSTERS));
                }
            }
            return new Advice(installed.id(), Arguments.without(given, arguments), verdict.obstacle());
        } catch (RuntimeException | LinkageError fault) {
            return new Advice(
                    installed.id(), List.of(), Optional.of(installed.credit() + " failed to judge the data: " + fault));
        }
    }

    /** The options that leave a model of profiles the genes that respond. */
    private List<String> selection(Dataset data) {
        if (data.matrix().geneCount() <= MANY_GENES
                || core.isGiven(DataOptions.FDR)
                || core.isGiven(DataOptions.TOP_VARIABLE)) {
            return List.of();
        }
        return UsableGenes.roughlyChanging(data, values.scale()) >= ENOUGH_CHANGING
                ? List.of("--fdr", "0.05")
                : mostVariable(data);
    }

    private static List<String> mostVariable(Dataset data) {
        return data.matrix().geneCount() > MANY_GENES
                ? List.of("--top-variable", Integer.toString(MANY_GENES))
                : List.of();
    }

    /** Whether genes differ far more in level than they change, so that unscaled clusters would be mere bands of level. */
    private boolean levelsDiffer(ExpressionMatrix matrix) {
        int stride = 1 + matrix.geneCount() / MANY_GENES;
        List<double[]> rows = IntStream.range(0, matrix.geneCount())
                .filter(gene -> gene % stride == 0)
                .mapToObj(matrix::row)
                .toList();
        return values != ValueKind.LOGS
                || Statistics.variance(
                                rows.stream().mapToDouble(Statistics::mean).toArray())
                        > 2
                                * Vectors.median(rows.stream()
                                        .mapToDouble(Statistics::variance)
                                        .toArray());
    }

    /** What {@code genemix cluster} would run under this reading, if anything. */
    public Optional<Decision> decision(DesignGuess design) {
        try {
            return Optional.of(Decision.of(catalog, loaded, core, design, List.of()));
        } catch (InputException | PluginFault none) {
            return Optional.empty();
        }
    }
}
