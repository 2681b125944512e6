package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Inputs;
import org.genemix.internal.result.Provenance;
import org.genemix.internal.result.TextTable;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;

/** Applies the data options in their order, and keeps account of every gene. For one thread. */
public final class Preparation {
    /** Sums of squares of larger values lose all precision or overflow. */
    private static final double LARGEST_VALUE = 1e30;

    /** The name of the step that leaves out constant genes after every fit collapsed. */
    public static final String CONSTANT_GENES = "constant-genes";

    /** With a column's name, the name of the step that leaves out samples with no value in it. */
    public static final String MISSING_PREFIX = "missing-";

    private final Options options;
    private final ValueScale scale;
    private final Journal journal = new Journal();
    private final Roster roster;

    /** How each sample was normalised, learnt from the genes; empty if they were not. */
    private List<DoubleUnaryOperator> sampleMaps = List.of();

    private Preparation(Inputs inputs, Options options, List<String> familyColumns, ValueScale scale) {
        this.options = options;
        this.scale = scale;
        requireMemory(inputs.matrix());
        Dataset data = new SampleChoice(inputs, journal).choose(options, familyColumns);
        ExpressionMatrix named = table(inputs, DataOptions.ANNOTATION)
                .map(table -> GeneNames.annotate(data.matrix(), table, journal))
                .orElse(data.matrix());
        roster = new Roster(
                data.withMatrix(GeneNames.merge(named, options.get(DataOptions.DUPLICATES), journal)), journal);
        // Where an annotation has renamed the rows and none were merged, their identifiers still name them too.
        List<String> identifiers =
                roster.names().size() == named.geneCount() ? data.matrix().genes() : roster.names();
        roster.sort();
        table(inputs, DataOptions.GENES).ifPresent(list -> NamedGenes.keepListed(roster, identifiers, list, journal));
        filterByValues();
        requirePlausibleValues();
        learnNormalisation();
        changeValues(familyColumns);
        options.find(DataOptions.FDR).ifPresent(this::keepChanging);
        options.find(DataOptions.TOP_VARIABLE).ifPresent(this::keepMostVariable);
        options.find(DataOptions.SCALE).ifPresent(this::scaleGenes);
        warnOfConstantGenes();
    }

    private Preparation(Preparation fitted, ExpressionMatrix others, Inputs inputs) {
        options = fitted.options;
        scale = fitted.scale;
        ExpressionMatrix named = table(inputs, DataOptions.ANNOTATION)
                .map(table -> GeneNames.annotate(others, table, journal))
                .orElse(others);
        roster = new Roster(
                fitted.dataset().withMatrix(GeneNames.merge(named, options.get(DataOptions.DUPLICATES), journal)),
                journal);
        requirePlausibleValues();
        sampleMaps = fitted.sampleMaps;
        changeValues(List.of());
        options.find(DataOptions.SCALE).ifPresent(this::scaleGenes);
        excludeEmptyGenes();
    }

    /**
     * Other genes of the same samples, in their order, changed as these were. Normalisation is what was learnt from
     * these, and no filter applies.
     */
    public Preparation forOthers(ExpressionMatrix others, Inputs inputs) {
        return new Preparation(this, others, inputs);
    }

    /**
     * Prepares data for a fit.
     *
     * @param familyColumns the sample-sheet columns that the family needs
     * @param scale the kind of values that the family expects
     */
    public static Preparation of(Inputs inputs, Options options, List<String> familyColumns, ValueScale scale) {
        var preparation = new Preparation(inputs, options, familyColumns, scale);
        preparation.excludeEmptyGenes();
        preparation.roster.sort();
        return preparation;
    }

    /** Prepares data for no model in particular, so no gene is dropped unless an option drops it. */
    public static Preparation forInspection(Inputs inputs, Options options) {
        var preparation = new Preparation(inputs, options, List.of(), ValueScale.LOGGED);
        long empty = preparation.rows().filter(preparation::isEmpty).count();
        if (empty > 0) {
            preparation.warn("Empty, with no value at all: " + Names.count(empty, "gene") + ". A fit excludes these.");
        }
        return preparation;
    }

    /** The rows in the order that a {@link Dataset} promises. */
    public static int[] canonicalOrder(ExpressionMatrix matrix) {
        return Roster.canonicalOrder(matrix);
    }

    private static Optional<TextTable> table(Inputs inputs, Option<?> option) {
        return Optional.ofNullable(inputs.tables().get(option.name()));
    }

    /** The matrix as read, a step's input and output, and their rows and names. */
    private void requireMemory(ExpressionMatrix matrix) {
        boolean changed = DataOptions.steps().stream().anyMatch(options::isGiven);
        Limits.requireMemory(
                "Preparing this matrix",
                (long) matrix.geneCount() * ((changed ? 3 : 2) * (16 + 8L * matrix.sampleCount()) + 200));
    }

    private IntStream rows() {
        return IntStream.range(0, roster.matrix().geneCount());
    }

    private boolean isEmpty(int row) {
        return roster.matrix().observed(row) == 0;
    }

    private boolean isConstant(int row) {
        return !isEmpty(row) && Sample.isConstant(roster.matrix().row(row));
    }

    private boolean hasAbsurdValue(int row) {
        for (double value : roster.matrix().row(row)) {
            if (Math.abs(value) > LARGEST_VALUE) {
                return true;
            }
        }
        return false;
    }

    private void filterByValues() {
        options.find(DataOptions.MIN_COUNT)
                .ifPresent(least -> roster.filter(
                        "--min-count",
                        "Kept the genes with a total of at least " + Decimals.exact(least),
                        "total count below " + Decimals.exact(least),
                        row -> Arrays.stream(roster.matrix().row(row))
                                        .filter(Double::isFinite)
                                        .sum()
                                < least));
        int samples = roster.matrix().sampleCount();
        options.find(DataOptions.MAX_MISSING)
                .ifPresent(most -> roster.filter(
                        "--max-missing",
                        "Kept the genes with at most " + Decimals.percent(most) + " missing",
                        "more than " + Decimals.percent(most) + " missing",
                        row -> samples - roster.matrix().observed(row) > most * samples + 1e-9));
    }

    private void requirePlausibleValues() {
        rows().filter(this::hasAbsurdValue).findFirst().ifPresent(row -> {
            throw new InputException(
                    roster.matrix().genes().get(row)
                            + " has a value beyond 1e30, which is no expression value. If it stands for a missing one, name it with --missing.");
        });
    }

    private void learnNormalisation() {
        options.find(DataOptions.NORMALIZE).ifPresent(method -> {
            if (scale == ValueScale.COUNTS) {
                warn("--normalize was not applied: this model takes raw counts, and allows for library sizes itself.");
            } else {
                sampleMaps = Normalization.learn(roster.matrix(), method);
            }
        });
    }

    private void changeValues(List<String> familyColumns) {
        if (!sampleMaps.isEmpty()) {
            roster.change(
                    "--normalize",
                    "Normalised the samples (" + options.get(DataOptions.NORMALIZE) + ")",
                    Normalization.apply(roster.matrix(), sampleMaps));
        }
        options.find(DataOptions.FLOOR)
                .ifPresent(least -> roster.change(
                        "--floor",
                        "Raised lower values to " + Decimals.exact(least),
                        Scaling.map(roster.matrix(), value -> Math.max(value, least))));
        options.find(DataOptions.TRANSFORM).ifPresent(name -> {
            if (!name.equals("exp2") && ValueScale.guess(roster.matrix()) == ValueScale.LOGGED) {
                warn("--transform " + name + " was applied to values that look logged already.");
            }
            roster.change("--transform", "Transformed the values by " + name, Scaling.transform(roster.matrix(), name));
        });
        options.find(DataOptions.REMOVE_BATCH).ifPresent(column -> {
            BatchEffects.threatTo(roster.data(), column, familyColumns).ifPresent(this::warn);
            removeBatches(column);
        });
    }

    private void removeBatches(String column) {
        if (scale == ValueScale.COUNTS) {
            throw new InputException(
                    "--remove-batch would leave values that are not counts, and this model needs raw counts. Leave the option out, or analyse one batch with --where.");
        }
        // Batches multiply intensities.
        boolean viaLogs = scale == ValueScale.INTENSITIES;
        ExpressionMatrix removed = BatchEffects.remove(
                viaLogs ? roster.data().withMatrix(Scaling.transform(roster.matrix(), "log2")) : roster.data(), column);
        roster.change(
                "--remove-batch",
                "Removed the effects of " + column,
                viaLogs ? Scaling.transform(removed, "exp2") : removed);
    }

    private void keepChanging(double rate) {
        Grouping groups = roster.data().groups();
        if (!groups.hasReplicates() || groups.size() < 2) {
            throw new InputException(
                    "--fdr tests for differences between groups of replicates. Name a column that has at least two, with --group; without replicates use --top-variable.");
        }
        var test = new ModeratedF(LoggedCopy.of(roster.matrix(), scale), groups.canonical());
        journal.add(Table.perGene("moderated-f", "Moderated F test between the groups", roster.matrix())
                .numbers("F", test::statistic)
                .numbers("p", test::p)
                .numbers("bh", test::bh)
                .numbers("q", test::q)
                .selectRows(roster.inputOrder()));
        roster.filter(
                "--fdr",
                "Kept the genes that differ between groups, at a false discovery rate of " + Decimals.exact(rate)
                        + " (moderated F, Storey's q)",
                "no difference between groups at q = " + Decimals.exact(rate),
                row -> !(test.q(row) <= rate));
        roster.markSelectedForChange();
    }

    private void keepMostVariable(int count) {
        ExpressionMatrix judged = LoggedCopy.of(roster.matrix(), scale);
        double[] variances = rows().mapToDouble(row -> Sample.variance(judged.row(row)))
                .map(variance -> Double.isNaN(variance) ? -1 : variance)
                .toArray();
        var kept = new BitSet();
        Arrays.stream(SampleChoice.sorted(rows().toArray(), Comparator.comparingDouble(row -> -variances[row])))
                .limit(count)
                .forEach(kept::set);
        roster.filter(
                "--top-variable",
                "Kept the " + count + " most variable genes",
                "not among the " + count + " most variable",
                row -> !kept.get(row));
    }

    private void scaleGenes(String how) {
        if (how.equals("center")) {
            roster.change("--scale", "Centred each gene", Scaling.centered(roster.matrix()));
            return;
        }
        if (rows().anyMatch(this::isConstant)) {
            int removed = roster.filter(
                    "--scale",
                    "Left out constant genes, which cannot be standardised",
                    "constant, so it cannot be standardised",
                    this::isConstant);
            warn("Excluded " + Names.count(removed, "constant gene") + ", which cannot be standardised.");
        }
        roster.change("--scale", "Standardised each gene to mean 0 and SD 1", Scaling.standardized(roster.matrix()));
    }

    private void warnOfConstantGenes() {
        long constant = roster.matrix().sampleCount() < 2
                ? 0
                : rows().filter(row -> roster.matrix().observed(row) > 1 && isConstant(row))
                        .count();
        if (constant > 0) {
            warn(
                    "The data hold " + Names.count(constant, "constant gene")
                            + ", with one value in every sample. Such genes say nothing about the groups; --min-count or --top-variable leaves them out.");
        }
    }

    private void excludeEmptyGenes() {
        if (rows().anyMatch(this::isEmpty)) {
            warn("Excluded "
                    + Names.count(
                            roster.filter(
                                    "empty-genes",
                                    "Left out genes with no value",
                                    "empty: every value is missing",
                                    this::isEmpty),
                            "empty gene")
                    + ", with no value at all.");
        }
    }

    /** Leaves out the constant genes, as a fit cannot do with them; returns how many. */
    public int excludeConstantGenes() {
        long constant = rows().filter(this::isConstant).count();
        if (constant == 0 || constant == roster.matrix().geneCount()) {
            return 0;
        }
        warn("Excluded " + Names.count(constant, "constant gene") + ", on which every fit collapsed.");
        return roster.filter(
                CONSTANT_GENES,
                "Left out constant genes, on which every fit collapsed",
                "constant, so the model collapsed on it",
                this::isConstant);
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
                .map(how -> how.equals("center") ? "centred expression" : "standardised expression")
                .or(() -> options.find(DataOptions.TRANSFORM)
                        .filter(name -> name.startsWith("log"))
                        .map(name -> "log2 expression"))
                .orElse("expression");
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
