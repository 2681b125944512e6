package org.genemix.core.advice;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Suitability;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.ScaleAdvice;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.Words;
import org.genemix.experiment.design.Estimability;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.prepare.GenesBeforeSelection;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.experiment.prepare.SampleChecks;
import org.genemix.experiment.sheet.DesignChoice;

/** What was read, what each step of preparation does to it, and which families suit it. */
public final class Inspection {
    /** From here on a table is a whole transcriptome, most of which does not respond. */
    private static final int MANY_GENES = 2000;

    private static final int ENOUGH_CHANGING = 100;
    private static final String READABLE_CLUSTERS = "2..12";

    /** One family's verdict, with the values that it asks for, whether or not the user has given others. */
    public record Advice(String model, Options core, Options family, Optional<String> obstacle) {}

    private final Catalog catalog;
    private final Options core;
    private final ClusterPlanner planner;
    private final DesignChoice design;
    private final Preparation preparation;
    private final ValueKind values;

    /** Of data whose groups and times are worked out unless they are given. */
    public static Inspection of(Catalog catalog, LoadedFiles loaded, Options core) {
        var planner = new ClusterPlanner(catalog, loaded, Set.of(), new Supervisor() {});
        return new Inspection(catalog, loaded, core, planner, planner.design(core));
    }

    /**
     * Of data whose groups and times the user has seen, so that none means none. Where they are those that would be worked out, the
     * reading is that one, with its reasons and doubts.
     *
     * @param declined the options that {@code genemix cluster} must not add
     */
    public static Inspection asShown(Catalog catalog, LoadedFiles loaded, Options core, Set<Option<?>> declined) {
        var fixed = new HashSet<>(declined);
        DataOptions.design().stream().filter(option -> !core.isGiven(option)).forEach(fixed::add);
        var planner = new ClusterPlanner(catalog, loaded, fixed, new Supervisor() {});
        Optional<DesignChoice> likeliest = Optional.empty();
        if (core.isGiven(DataOptions.GROUP) && DesignOptions.all().stream().noneMatch(core::isGiven)) {
            likeliest = Optional.of(planner.design(Words.only(
                            core,
                            Stream.concat(Stream.of(CoreOptions.SAMPLES), CoreOptions.recorded().stream())
                                    .filter(option -> !DataOptions.design().contains(option))
                                    .toList())))
                    .filter(found -> DataOptions.design().stream()
                            .allMatch(option -> found.options().text(option).equals(core.text(option))));
        }
        if (!core.isGiven(DataOptions.GROUP)) {
            likeliest = Optional.of(new ClusterPlanner(catalog, loaded, declined, new Supervisor() {}).design(core))
                    .filter(found -> DataOptions.design().stream()
                            .allMatch(option -> found.options().text(option).equals(core.text(option))));
        }
        return new Inspection(catalog, loaded, core, planner, likeliest.orElseGet(() -> planner.design(core)));
    }

    private Inspection(Catalog catalog, LoadedFiles loaded, Options core, ClusterPlanner planner, DesignChoice design) {
        this.catalog = catalog;
        this.core = core;
        this.planner = planner;
        this.design = design;
        // What is said of the design is about the groups, and so needs those that were found.
        boolean needsGroups = DesignOptions.all().stream().anyMatch(core::isGiven);
        preparation = Preparation.forInspection(
                Preparation.Brief.of(loaded.inputs(), needsGroups ? design.options() : loaded.inform(core)));
        values = preparation.dataset().scale() == preparation.kind().scale()
                ? preparation.kind()
                : ValueKind.of(
                        preparation.dataset().matrix(),
                        Options.defaults()
                                .with(
                                        DataOptions.VALUES,
                                        ValueKind.word(preparation.dataset().scale())));
    }

    public Preparation preparation() {
        return preparation;
    }

    /** The user's design or, as far as that leaves it open, the likeliest reading of the sheet. */
    public DesignChoice design() {
        return design;
    }

    /** The samples in the groups of that design. */
    public SampleChecks checks() {
        return core.isGiven(DataOptions.GROUP) || design.data().groupColumn().isEmpty()
                ? preparation.checks()
                : new SampleChecks(design.data()
                        .withMatrix(design.data()
                                .matrix()
                                .selectGenes(
                                        Preparation.canonicalOrder(design.data().matrix()))));
    }

    /** What the prepared values are, in words. */
    public String scale() {
        return values.words();
    }

    /**
     * What {@code genemix cluster} would run.
     *
     * @throws InputException if nothing
     */
    public Plan plan() {
        return planner.plan(core, design, Map.of());
    }

    public List<Advice> advice() {
        Dataset designed = design.data();
        ExpressionMatrix prepared = preparation.dataset().matrix();
        // Samples that the user's options keep may lack what the design needs, and the reverse.
        Dataset data = withoutRecords(
                prepared.samples().containsAll(designed.matrix().samples())
                        ? designed.withMatrix(prepared.selectSamples(designed.matrix().samples().stream()
                                        .mapToInt(sample -> Collections.binarySearch(prepared.samples(), sample))
                                        .toArray()))
                                .withScale(values.scale())
                        : designed);
        Options selection = selection(data);
        return catalog.models().stream()
                .map(model -> advise(model, data, selection))
                .toList();
    }

    /** Read counts, accessions and replicate numbers are numbers too, but no family should offer them as traits. */
    private static Dataset withoutRecords(Dataset data) {
        Dataset shown = data;
        for (String column : data.sheet().columns()) {
            boolean used = data.factors().contains(column)
                    || data.groupColumn().equals(Optional.of(column))
                    || data.timeColumn().equals(Optional.of(column))
                    || Estimability.nuisances(data.design()).contains(column);
            shown = used || Factors.mayBeFactor(column)
                    ? shown
                    : shown.withColumn(column, Collections.nCopies(data.matrix().sampleCount(), ""));
        }
        return shown;
    }

    private Advice advise(Installed<ClusteringModel> installed, Dataset data, Options selection) {
        ClusteringModel model = installed.value();
        List<Option<?>> all = CoreOptions.recorded();
        try {
            Suitability verdict = model.suitability(data);
            Optional<Offer> offer = Offer.of(installed, data, Options.defaults());
            if (offer.isPresent()) {
                Options designed = !offer.get().recipe().usesGroups()
                        ? Options.defaults()
                        : offer.get().takesAdjustedValues(data.scale())
                                ? design.options()
                                : Words.only(design.options(), groupOptions());
                return new Advice(
                        installed.id(),
                        UsualSteps.added(
                                Words.filled(designed, offer.get().core(), all),
                                data,
                                values,
                                offer.get().recipe(),
                                all),
                        offer.get().family(),
                        verdict.obstacle());
            }
            Options own = Offer.core(model, verdict.arguments());
            Options family = Words.parse(verdict.arguments(), model.options(), Option::name);
            own = own.isGiven(DataOptions.GROUP) || own.isGiven(DataOptions.TIME)
                    ? Words.filled(own, design.options(), List.of(DesignOptions.KEEP_BLANKS))
                    : own;
            boolean needsLogs =
                    model.expectedScale(family, values.scale()) == ValueScale.LOGGED && !model.takesAnyScale();
            own = needsLogs ? Words.filled(own, ScaleAdvice.towardsLogs(data), all) : own;
            return new Advice(
                    installed.id(),
                    needsLogs && model.searchesClusters() ? forProfiles(own, data, selection) : own,
                    family,
                    verdict.obstacle());
        } catch (RuntimeException | LinkageError fault) {
            return new Advice(
                    installed.id(),
                    Options.defaults(),
                    Options.defaults(),
                    Optional.of(installed.credit() + " failed to judge the data: "
                            + Objects.requireNonNullElse(
                                    fault instanceof PluginFault ? fault.getCause() : null, fault)));
        }
    }

    private static List<Option<?>> groupOptions() {
        return List.of(DataOptions.GROUP, DataOptions.TIME, DesignOptions.ORDER, DesignOptions.KEEP_BLANKS);
    }

    /** With what makes a model of profiles give a few readable clusters. */
    private Options forProfiles(Options own, Dataset data, Options selection) {
        // A test of the groups is no way to choose genes for a model of something else.
        Options added =
                own.isGiven(DataOptions.GROUP) || !selection.isGiven(DataOptions.FDR) ? selection : mostVariable(data);
        added = levelsDiffer(data.matrix()) ? added.with(DataOptions.SCALE, "standardize") : added;
        added = selection.isGiven(DataOptions.FDR) || selection.isGiven(DataOptions.TOP_VARIABLE)
                ? added.with(SearchOptions.CLUSTERS, READABLE_CLUSTERS)
                : added;
        return Words.filled(own, added, CoreOptions.recorded());
    }

    /** The options that leave a model of profiles the genes that respond. */
    private Options selection(Dataset data) {
        if (data.matrix().geneCount() <= MANY_GENES
                || core.isGiven(DataOptions.FDR)
                || core.isGiven(DataOptions.TOP_VARIABLE)) {
            return Options.defaults();
        }
        return GenesBeforeSelection.roughlyChanging(data.withDesign(Design.plain())) >= ENOUGH_CHANGING
                ? Options.defaults().with(DataOptions.FDR, "0.05")
                : mostVariable(data);
    }

    private static Options mostVariable(Dataset data) {
        return data.matrix().geneCount() > MANY_GENES
                ? Options.defaults().with(DataOptions.TOP_VARIABLE, Integer.toString(MANY_GENES))
                : Options.defaults();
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
}
