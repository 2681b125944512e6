package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.design.Estimability;
import org.genemix.experiment.design.Sketch;
import org.genemix.genemodel.CurveSize;
import org.genemix.genemodel.GeneModel;
import org.genemix.genemodel.Lessons;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.io.names.NameColumns;
import org.genemix.io.text.Limits;
import org.genemix.result.CombinedPart;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Learnt;
import org.genemix.result.PreparedData;
import org.genemix.result.Provenance;
import org.genemix.result.Remedy;
import org.genemix.result.TextTable;
import org.genemix.result.Warning;

/**
 * Applies the data options, and keeps account of every gene. Samples are chosen first. Then the usable genes are found, and the
 * steps that change values learn from all of them. Genes are selected last, so that no selection can bias what is learnt.
 */
public final class Preparation {
    /** The name of the step that leaves out constant genes after every fit collapsed. */
    public static final String CONSTANT_GENES = "constant-genes";
    /** With a column's name, the name of the step that leaves out samples with no value in it. */
    public static final String MISSING_PREFIX = "missing-";
    /** Among what is learnt: the divisors of {@code --normalize size-factors}. */
    public static final String NORMALISING_FACTORS = "normalisingFactors";
    /** Among what is learnt: the degrees of freedom that subtracting effects cost, and the inflation of variance; or no number. */
    public static final String BATCH_COST = "batchCost";

    /**
     * What a family asks of its data.
     *
     * @param adjustedCounts whether effects may be divided out of counts
     * @param handled the features of a design that it allows for itself
     */
    public record Needs(ValueScale scale, boolean adjustedCounts, Set<Design.Feature> handled) {
        public static final Needs NONE = new Needs(ValueScale.LOGGED, false, Set.of());
    }

    /**
     * What is to be prepared.
     *
     * @param columns those of the sheet that the family needs
     * @param needs given the kind of the values as they were read
     */
    public record Brief(Inputs inputs, Options options, List<String> columns, Function<ValueKind, Needs> needs) {
        /** For no model in particular. */
        public static Brief of(Inputs inputs, Options options) {
            return new Brief(inputs, options, List.of(), any -> Needs.NONE);
        }
    }

    private record Stored(Learnt learnt, List<GeneResult> genes) {}

    private final Options options;
    private final ValueKind kind;
    private final Needs needs;
    private final Lessons lessons;
    private final Journal journal = new Journal();
    private final KeptGenes keptGenes;
    private final GeneFilters filters;
    private final ValueSteps valueSteps;
    private final Adjustment adjustment;
    private final GenesBeforeSelection usable;
    private final SampleChecks checks;
    private final GeneScaling scaling;

    private Preparation(Brief brief, Optional<Stored> stored, Supervisor supervisor) {
        Inputs inputs = brief.inputs();
        options = brief.options();
        requireMemory(inputs.matrix());
        lessons = stored.map(known -> new Lessons(known.learnt().numbers())).orElseGet(Lessons::none);
        var choice = new SampleChoice(inputs, journal);
        Dataset samples = choice.choose(options, brief.columns());
        kind = stored.map(known -> ValueKind.valueOf(known.learnt().values()))
                .orElseGet(() -> ValueKind.of(samples.matrix(), options));
        needs = brief.needs().apply(kind);
        Dataset alone = choice.design(samples.withScale(kind.scale()), options);
        Dataset designed = inputs.parts().isEmpty()
                ? alone
                : alone.withDesign(alone.design().withDataSets(CombinedPart.SET));
        Optional<JoinedFits> joined = joined(inputs, designed);
        Dataset chosen = Designs.withCurve(designed, options, () -> (int) lessons.recallOne(
                "curveSize", () -> CurveSize.of(designed.withMatrix(Sketch.of(designed.matrix(), kind)), supervisor)));
        Estimability.threat(chosen, brief.columns()).ifPresent(journal::warn);
        Estimability.obstacle(chosen).ifPresent(reason -> {
            throw new InputException(reason + " Leave out the option that names it.");
        });
        keptGenes = keptGenes(chosen, inputs, table(inputs, DataOptions.ANNOTATION));
        filters = new GeneFilters(keptGenes, journal);

        Function<Option<?>, Optional<BitSet>> list =
                option -> table(inputs, option).map(names -> NamedGenes.listed(keptGenes, names, option, journal));
        Optional<BitSet> listed = list.apply(DataOptions.GENES);
        keptGenes.sort();
        checks = new SampleChecks(keptGenes.data());
        checks.warning().filter(any -> joined.isEmpty()).ifPresent(journal::warn);
        stored.ifPresentOrElse(
                known -> filters.keepStored(known.genes(), known.learnt().usable()::get),
                () -> filters.keepUsable(options));
        int[] wanted = keptGenes
                .rows()
                .filter(row ->
                        listed.map(genes -> genes.get(keptGenes.origin(row))).orElse(true))
                .toArray();
        GeneFilters.requirePlausible(keptGenes.matrix().selectGenes(wanted));
        valueSteps = new ValueSteps(keptGenes, journal, options, needs.scale(), wanted, lessons);
        valueSteps.bringToScale(
                kind,
                options.find(DataOptions.NORMALIZE_BY)
                        .map(text -> NamedGenes.anchors(keptGenes, text, list.apply(DataOptions.NORMALIZE_BY))));
        removeSharedTrend(supervisor);
        var modelling = new Modelling(keptGenes.data(), needs.scale(), options, lessons, supervisor);
        adjustment = new Adjustment(modelling, needs);
        adjustment.applyTo(keptGenes, modelling.usable(), keptGenes.matrix().selectGenes(wanted));
        keptGenes.describe(data -> adjustment.withCost(data, lessons));
        joined.ifPresent(fits -> keptGenes.giveFits(fits::of));
        usable = new GenesBeforeSelection(keptGenes, modelling, joined.map(JoinedFits::qValues));
        // A term that the design lacks is refused before any work is done.
        usable.term();
        Dataset background = keptGenes.data();
        scaling = new GeneScaling(background, needs.scale(), options, supervisor);
        stored.ifPresentOrElse(
                known -> filters.keepStored(
                        known.genes(), gene -> known.genes().get(gene).isAnalysed()),
                () -> select(listed));
        describeSelection();
        boolean allKept = keptGenes.matrix().geneCount() == background.matrix().geneCount();
        scaling.applyTo(keptGenes, filters);
        keptGenes.describe(
                data -> data.withBackground(allKept ? data.matrix() : scaling.withFits(background.matrix())));
        filters.warnOfConstant();
    }

    private Preparation(Preparation fitted, ExpressionMatrix others, Inputs read, Inputs inputs) {
        options = fitted.options;
        kind = fitted.kind;
        needs = fitted.needs;
        lessons = fitted.lessons;
        valueSteps = fitted.valueSteps;
        adjustment = fitted.adjustment;
        usable = fitted.usable;
        checks = fitted.checks;
        scaling = fitted.scaling;
        keptGenes = keptGenes(fitted.dataset().withMatrix(others), read, table(inputs, DataOptions.ANNOTATION));
        filters = new GeneFilters(keptGenes, journal);
        GeneFilters.requirePlausible(keptGenes.matrix());
        valueSteps.repeatOn(keptGenes);
        adjustment.applyTo(keptGenes, adjustment.modelling().of(keptGenes.matrix()), keptGenes.matrix());
        scaling.applyTo(keptGenes, filters);
        filters.excludeEmpty();
    }

    /** Prepares data for a fit. The supervisor must last as long as the preparation is used, since tests are run when they are wanted. */
    public static Preparation of(Brief brief, Supervisor supervisor) {
        return new Preparation(brief, Optional.empty(), supervisor).forFitting();
    }

    /** The data that a stored result was fitted to: nothing that it learnt is learnt again, and its genes are not selected again. */
    public static Preparation asStored(Brief brief, Learnt learnt, List<GeneResult> genes) {

        return new Preparation(brief, Optional.of(new Stored(learnt, genes)), new Supervisor() {}).forFitting();
    }

    /** Prepares data for no model in particular, so no gene is dropped unless an option drops it. */
    public static Preparation forInspection(Brief brief) {
        var preparation = new Preparation(brief, Optional.empty(), new Supervisor() {});
        preparation.filters.warnOfEmpty();
        return preparation;
    }

    /** The samples that the options choose, with the values as they were read, and with no design. */
    public static Dataset chosenSamples(Inputs inputs, Options options) {
        return new SampleChoice(inputs, new Journal()).choose(options, List.of());
    }

    /** Other genes of the same samples, in their order, changed by what was learnt from these. No filter applies. */
    public Preparation forOthers(ExpressionMatrix others, Inputs read, Inputs fitted) {
        return new Preparation(this, others, read, fitted);
    }

    /** The rows in the order that a {@link Dataset} promises. */
    public static int[] canonicalOrder(ExpressionMatrix matrix) {
        return KeptGenes.canonicalOrder(matrix);
    }

    private Optional<JoinedFits> joined(Inputs inputs, Dataset data) {
        if (inputs.parts().isEmpty()) {
            return Optional.empty();
        }
        JoinedFits.requireSuitable(options, needs);
        return Optional.of(new JoinedFits(inputs.parts(), data));
    }

    private Preparation forFitting() {
        filters.excludeEmpty();
        keptGenes.sort();
        return this;
    }

    private void removeSharedTrend(Supervisor supervisor) {
        if (options.find(DataOptions.SHARED_TREND).equals(Optional.of(DataOptions.REMOVE))) {
            Dataset some = keptGenes.data().withMatrix(GeneModel.sample(keptGenes.matrix()));
            valueSteps.removeTrend(lessons.recall(
                    "sharedTrend",
                    () -> new Modelling(some, needs.scale(), options, Lessons.none(), supervisor).sharedTrend()));
        }
    }

    private static Optional<TextTable> table(Inputs inputs, Option<?> option) {
        return Optional.ofNullable(inputs.tables().get(option.name()));
    }

    /** The data's rows are those of the inputs, and its samples some of theirs. The annotation is that of the fit. */
    private KeptGenes keptGenes(Dataset data, Inputs read, Optional<TextTable> annotation) {
        ExpressionMatrix matrix = data.matrix();
        NamedRows rows = NamedRows.of(
                matrix,
                NameColumns.ofMatrix(matrix.genes(), read.geneAnnotations()),
                annotation,
                read.readsPerBase()
                        .map(rates -> rates.selectSamples(matrix.samples().stream()
                                .mapToInt(rates.samples()::indexOf)
                                .toArray())),
                options.get(DataOptions.DUPLICATES),
                journal);
        return new KeptGenes(data.withMatrix(rows.matrix()), rows.names(), journal);
    }

    /** The matrix as read, a step's input and output, and their rows and names. */
    private void requireMemory(ExpressionMatrix matrix) {
        boolean changed = DataOptions.settings().stream().anyMatch(options::isGiven);
        Limits.requireMemory(
                "Preparing this matrix",
                (long) matrix.geneCount() * ((changed ? 3 : 2) * (16 + 8L * matrix.sampleCount()) + 200));
    }

    private void select(Optional<BitSet> listed) {
        listed.ifPresent(filters::keepListed);
        options.find(DataOptions.FDR).ifPresent(rate -> filters.keepChanging(usable, rate));
        options.find(DataOptions.TOP_VARIABLE).ifPresent(count -> filters.keepMostVariable(count, needs.scale()));
    }

    private void describeSelection() {
        if (options.isGiven(DataOptions.FDR)) {
            keptGenes.describe(Dataset::selectedForChange);
            journal.add(usable.selectingTest());
            if (!usable.rates().areStoreys()
                    && !options.find(DataOptions.FDR_METHOD).equals(Optional.of(DataOptions.BH))) {
                warn(
                        "--fdr used Benjamini-Hochberg in place of Storey's q, since too few genes have large p-values to tell how many are unchanged."
                                + " If the table was filtered before, any rate found on it is too low; give all genes.");
            }
        } else if (options.isGiven(DataOptions.TEST)) {
            journal.warn(Warning.of(
                    "--test only says which q the gene list shows. To keep just the genes that pass it, add --fdr 0.05.",
                    Remedy.of("Keep Only the Genes That Pass", DataOptions.FDR, "0.05")));
        }
    }

    /** Leaves out the constant genes, as a fit cannot do with them; says whether that changed anything. */
    public boolean excludeConstantGenes() {
        long constant = filters.constantGenes();
        if (constant == 0 || constant == keptGenes.matrix().geneCount()) {
            return false;
        }
        filters.excludeConstant(
                CONSTANT_GENES, "on which every fit collapsed", "constant, so the model collapsed on it");
        return true;
    }

    /** The kind of values that the data were prepared to be. */
    public ValueScale scale() {
        return needs.scale();
    }

    /** What the values were taken for, as they were read. */
    public ValueKind kind() {
        return kind;
    }

    /** The strongest pattern that the design leaves unexplained, if it is strong. */
    public Optional<Warning> hiddenFactor() {
        Modelling modelling = adjustment.modelling();
        return HiddenFactor.of(
                modelling.data().withMatrix(GeneModel.sample(modelling.usable().logs())));
    }

    /** A sign that most genes move one way, unless the samples were normalised by rows that do not. */
    public Optional<Warning> globalShift() {
        return options.isGiven(DataOptions.NORMALIZE_BY)
                ? Optional.empty()
                : GlobalShift.of(
                        keptGenes.names(), usable, adjustment.modelling().data());
    }

    /** The samples, as they were read. */
    public SampleChecks checks() {
        return checks;
    }

    /** All genes from which the steps learnt, with their tests. */
    public GenesBeforeSelection usable() {
        return usable;
    }

    /** Leaves out these rows, each for its reason. */
    public void exclude(String step, String description, Map<Integer, String> reasons) {
        if (!reasons.isEmpty()) {
            keptGenes.filter(step, description, row -> Optional.ofNullable(reasons.get(row)));
            reasons.values().stream()
                    .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()))
                    .forEach((reason, count) -> warn(
                            "Excluded " + Names.count(count, "gene") + " that the model cannot use: " + reason + "."));
        }
    }

    public void warn(String warning) {
        journal.warn(warning);
    }

    /** The data as they now stand. */
    public Dataset dataset() {
        return keptGenes.data();
    }

    /** The prepared values with rows and columns in the order of the user's file. */
    public ExpressionMatrix matrixInFileOrder() {
        return keptGenes
                .matrix()
                .selectGenes(keptGenes.inputOrder())
                .selectSamples(keptGenes.data().fileOrder());
    }

    /** What each input gene is called. */
    public List<GeneName> geneNames() {
        return keptGenes.geneNames();
    }

    /** The rows of the data, in the order of the user's file. */
    public int[] inputOrder() {
        return keptGenes.inputOrder();
    }

    /** For every input gene, its row of the data; −1 if it has none. */
    public int[] rowsOfInput() {
        return keptGenes.rowsOfInput();
    }

    /** Every input gene in input order: an analysed one as the function gives it for its row, any other as excluded. */
    public List<GeneResult> genes(IntFunction<GeneResult> ofRow) {
        return keptGenes.genes(ofRow);
    }

    /** The partition that a table of gene and cluster describes. Genes that it does not place have no cluster. */
    public Memberships partition(TextTable table) {
        return NamedGenes.partition(keptGenes, table);
    }

    /** The present genes as a result stores and shows them, and all that was learnt so far. */
    public PreparedData shown() {
        int[] order = keptGenes.inputOrder();
        int[] genes = Arrays.stream(order).map(keptGenes::origin).toArray();
        ExpressionMatrix values = adjustment.subtracted().equals(adjustment.effects())
                ? keptGenes.matrix().selectGenes(order)
                : scaling.of(adjustment
                        .modelling()
                        .usable()
                        .without(adjustment.effects())
                        .selectGenes(Arrays.stream(genes).map(usable::row).toArray()));
        Dataset data = dataset();
        boolean keepsFoldChanges = scaling.keepsFoldChanges();
        Grouping groups = data.groups();
        Optional<ExpressionMatrix> curves = Optional.of(data.design())
                .filter(design -> design.curveSize() > 0 && keepsFoldChanges)
                .map(design -> {
                    IntFunction<double[]> means =
                            design.response().isEmpty() ? usable.means(groups) : usable.responses();
                    return values.withRows(row -> {
                        double[] own = means.apply(genes[row]);
                        return IntStream.range(0, values.sampleCount())
                                .mapToDouble(sample -> own[groups.levelOf(sample)])
                                .toArray();
                    });
                });
        return new PreparedData(
                data.withMatrix(values).withBackground(values),
                curves,
                valueLabel(),
                keepsFoldChanges,
                learnt(),
                Optional.empty());
    }

    public Learnt learnt() {
        return new Learnt(kind.name(), usable.genes(), lessons.all());
    }

    /** What the values are, for an axis. */
    public String valueLabel() {
        return scaling.label().orElse(valueSteps.madeLogs() ? "log2 expression" : "expression");
    }

    public List<Provenance.Step> steps() {
        return journal.steps();
    }

    public List<Warning> warnings() {
        return journal.warnings();
    }

    /** The tables that steps made. */
    public List<Table> tables() {
        return journal.tables();
    }
}
