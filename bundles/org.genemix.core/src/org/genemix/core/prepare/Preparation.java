package org.genemix.core.prepare;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.TextTable;

/**
 * Applies the data options, and keeps account of every gene. Samples are chosen first. Then the usable genes are found, and the
 * steps that change values learn from all of them. Genes are selected last, so that no selection can bias what is learnt. For one
 * thread.
 */
public final class Preparation {
    /** The name of the step that leaves out constant genes after every fit collapsed. */
    public static final String CONSTANT_GENES = "constant-genes";

    /** With a column's name, the name of the step that leaves out samples with no value in it. */
    public static final String MISSING_PREFIX = "missing-";

    /**
     * What a family asks of its data.
     *
     * @param columns of the sample sheet
     * @param adjustedCounts whether batches may be divided out of counts
     */
    public record Needs(List<String> columns, ValueScale scale, boolean adjustedCounts) {
        public static final Needs NONE = new Needs(List.of(), ValueScale.LOGGED, false);
    }

    private final Options options;
    private final ValueScale scale;
    private final Journal journal = new Journal();
    private final Roster roster;
    private final GeneFilters filters;
    private final ValueSteps valueSteps;
    private final UsableGenes usable;
    private final SampleChecks checks;

    /** @param firstRelease for a result of the first release, the input genes that it analysed */
    private Preparation(Inputs inputs, Options options, Needs needs, Optional<BitSet> firstRelease) {
        this.options = options;
        scale = needs.scale();
        requireMemory(inputs.matrix());
        Dataset chosen = new SampleChoice(inputs, journal).choose(options, needs.columns());
        roster = roster(chosen, inputs);
        filters = new GeneFilters(roster, journal);
        // Where an annotation has renamed the rows and none were merged, their identifiers still name them too.
        List<String> identifiers = roster.names().size() == chosen.matrix().geneCount()
                ? chosen.matrix().genes()
                : roster.names();
        Optional<BitSet> listed =
                table(inputs, DataOptions.GENES).map(list -> NamedGenes.listed(roster, identifiers, list, journal));
        roster.sort();
        checks = new SampleChecks(
                roster.data(), ValueKind.of(chosen.matrix(), options).scale());
        checks.warnings().forEach(journal::warn);
        listed.filter(genes -> firstRelease.isPresent()).ifPresent(filters::keepListed);
        filters.keepUsable(options);

        int[] wanted = roster.rows()
                .filter(row ->
                        listed.map(genes -> genes.get(roster.origin(row))).orElse(true))
                .toArray();
        GeneFilters.requirePlausible(roster.matrix().selectGenes(wanted));
        valueSteps = new ValueSteps(roster, journal, options, needs.scale(), wanted);
        valueSteps.bringToScale(
                () -> ValueKind.of(chosen.matrix(), options),
                all -> firstRelease.isPresent() ? FirstRelease.teachers(all, options) : all);
        options.find(DataOptions.REMOVE_BATCH)
                .map(column -> valueSteps.removeBatches(column, needs))
                .filter(cost -> firstRelease.isEmpty())
                .ifPresent(cost -> roster.describe(data -> data.withRemovedBatches(cost)));
        usable = new UsableGenes(
                roster,
                needs.scale(),
                Term.named(chosen, options.find(DataOptions.TEST).orElse(Term.GROUPS)));

        ExpressionMatrix background = roster.matrix();
        firstRelease.ifPresentOrElse(analysed -> FirstRelease.select(roster, analysed, options), () -> select(listed));
        boolean allKept = roster.matrix().geneCount() == background.geneCount();
        scaleGenes();
        roster.describe(data -> data.withBackground(allKept ? data.matrix() : scaled(background)));
        filters.warnOfConstant();
    }

    private Preparation(Preparation fitted, ExpressionMatrix others, Inputs inputs) {
        options = fitted.options;
        scale = fitted.scale;
        valueSteps = fitted.valueSteps;
        usable = fitted.usable;
        checks = fitted.checks;
        roster = roster(fitted.dataset().withMatrix(others), inputs);
        filters = new GeneFilters(roster, journal);
        GeneFilters.requirePlausible(roster.matrix());
        valueSteps.repeatOn(roster);
        scaleGenes();
        filters.excludeEmpty();
    }

    /** Prepares data for a fit. */
    public static Preparation of(Inputs inputs, Options options, Needs needs) {
        return new Preparation(inputs, options, needs, Optional.empty()).forFitting();
    }

    /** The data that a stored result was fitted to, even where today's steps would give others. */
    public static Preparation asStored(Result result, Inputs inputs, Options options, Needs needs) {
        return new Preparation(inputs, options, needs, FirstRelease.analysedGenes(result)).forFitting();
    }

    /** Prepares data for no model in particular, so no gene is dropped unless an option drops it. */
    public static Preparation forInspection(Inputs inputs, Options options) {
        var preparation = new Preparation(inputs, options, Needs.NONE, Optional.empty());
        preparation.filters.warnOfEmpty();
        return preparation;
    }

    /** The samples that the options choose, with their groups and times, and with the values as they were read. */
    public static Dataset chosenSamples(Inputs inputs, Options options) {
        return new SampleChoice(inputs, new Journal()).choose(options, List.of());
    }

    /** Other genes of the same samples, in their order, changed by what was learnt from these. No filter applies. */
    public Preparation forOthers(ExpressionMatrix others, Inputs inputs) {
        return new Preparation(this, others, inputs);
    }

    /** The rows in the order that a {@link Dataset} promises. */
    public static int[] canonicalOrder(ExpressionMatrix matrix) {
        return Roster.canonicalOrder(matrix);
    }

    private Preparation forFitting() {
        filters.excludeEmpty();
        roster.sort();
        return this;
    }

    private static Optional<TextTable> table(Inputs inputs, Option<?> option) {
        return Optional.ofNullable(inputs.tables().get(option.name()));
    }

    private Roster roster(Dataset data, Inputs inputs) {
        ExpressionMatrix named = table(inputs, DataOptions.ANNOTATION)
                .map(table -> GeneNames.annotate(data.matrix(), table, journal))
                .orElse(data.matrix());
        return new Roster(
                data.withMatrix(GeneNames.merge(named, options.get(DataOptions.DUPLICATES), journal)), journal);
    }

    /** The matrix as read, a step's input and output, and their rows and names. */
    private void requireMemory(ExpressionMatrix matrix) {
        boolean changed = DataOptions.steps().stream().anyMatch(options::isGiven);
        Limits.requireMemory(
                "Preparing this matrix",
                (long) matrix.geneCount() * ((changed ? 3 : 2) * (16 + 8L * matrix.sampleCount()) + 200));
    }

    private void select(Optional<BitSet> listed) {
        listed.ifPresent(filters::keepListed);
        options.find(DataOptions.FDR).ifPresent(rate -> filters.keepChanging(usable, rate));
        options.find(DataOptions.TOP_VARIABLE).ifPresent(count -> filters.keepMostVariable(count, scale));
        if (options.isGiven(DataOptions.TEST) && !options.isGiven(DataOptions.FDR)) {
            warn("--test only says which q the gene list shows. To keep just the genes that pass it, add --fdr 0.05.");
        }
    }

    private void scaleGenes() {
        options.find(DataOptions.SCALE).ifPresent(how -> {
            boolean centres = how.equals(DataOptions.CENTER);
            if (!centres) {
                filters.excludeConstant(
                        "--scale", "which cannot be standardised", "constant, so it cannot be standardised");
            }
            roster.change(
                    "--scale",
                    centres ? "Centred each gene" : "Standardised each gene to mean 0 and SD 1",
                    scaled(roster.matrix()));
        });
    }

    private ExpressionMatrix scaled(ExpressionMatrix matrix) {
        return options.find(DataOptions.SCALE)
                .map(how -> how.equals(DataOptions.CENTER) ? Scaling.centered(matrix) : Scaling.standardized(matrix))
                .orElse(matrix);
    }

    /** Leaves out the constant genes, as a fit cannot do with them; says whether that changed anything. */
    public boolean excludeConstantGenes() {
        long constant = filters.constantGenes();
        if (constant == 0 || constant == roster.matrix().geneCount()) {
            return false;
        }
        filters.excludeConstant(
                CONSTANT_GENES, "on which every fit collapsed", "constant, so the model collapsed on it");
        return true;
    }

    /** The kind of values that the data were prepared to be. */
    public ValueScale scale() {
        return scale;
    }

    /** The samples, as they were read. */
    public SampleChecks checks() {
        return checks;
    }

    /** All genes from which the steps learnt, with their tests. */
    public UsableGenes usable() {
        return usable;
    }

    /** Leaves out these rows, each for its reason. */
    public void exclude(String step, String description, Map<Integer, String> reasons) {
        if (!reasons.isEmpty()) {
            roster.filter(step, description, row -> Optional.ofNullable(reasons.get(row)));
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
        return roster.data();
    }

    /** The prepared values with rows and columns in the order of the user's file. */
    public ExpressionMatrix matrixInFileOrder() {
        return roster.matrix()
                .selectGenes(roster.inputOrder())
                .selectSamples(roster.data().fileOrder());
    }

    /** The rows of the data, in the order of the user's file. */
    public int[] inputOrder() {
        return roster.inputOrder();
    }

    /** For every input gene, its row of the data; −1 if it has none. */
    public int[] rowsOfInput() {
        return roster.rowsOfInput();
    }

    /** Every input gene in input order: an analysed one as the function gives it for its row, any other as excluded. */
    public List<GeneResult> genes(IntFunction<GeneResult> ofRow) {
        return roster.genes(ofRow);
    }

    /** The partition that a table of gene and cluster describes. Genes that it does not place have no cluster. */
    public Memberships partition(TextTable table) {
        return NamedGenes.partition(roster, table);
    }

    /** What the values are, for an axis. */
    public String valueLabel() {
        return options.find(DataOptions.SCALE)
                .map(how -> how.equals(DataOptions.CENTER) ? "centred expression" : "standardised expression")
                .orElse(valueSteps.madeLogs() ? "log2 expression" : "expression");
    }

    /** Whether a difference between two prepared values is still one between logs of expression. */
    public boolean keepsFoldChanges() {
        return options.find(DataOptions.SCALE).map(DataOptions.CENTER::equals).orElse(true);
    }

    public List<Provenance.Step> steps() {
        return journal.steps();
    }

    public List<String> warnings() {
        return journal.warnings();
    }

    /** The tables that steps made. */
    public List<Table> tables() {
        return journal.tables();
    }
}
