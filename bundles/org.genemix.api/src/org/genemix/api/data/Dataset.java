package org.genemix.api.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prepared data as a family gets them: a matrix, and a sheet with one row for each of its columns, in their order.
 *
 * <p>So that results cannot depend on the order of the user's files, the product sorts samples by name and genes by
 * their values, complete genes first and those with the same missing cells together. It puts {@link
 * org.genemix.api.output.Table#perGene gene tables} back in the user's order.
 */
public final class Dataset {
    private final ExpressionMatrix matrix;
    private final SampleSheet sheet;
    private int[] fileOrder;
    private int[] sheetOrder;
    private @Nullable String groupColumn;
    private @Nullable String timeColumn;
    private boolean onlyChangingGenes;
    private List<String> factors = List.of();
    private @Nullable ExpressionMatrix background;
    private double @Nullable [] sizeFactors;
    private boolean normalised;
    private @Nullable RemovedBatches removedBatches;
    private Design design = Design.plain();
    private @Nullable ValueScale scale;

    private Dataset(ExpressionMatrix matrix, SampleSheet sheet) {
        if (!matrix.samples().equals(sheet.samples())) {
            throw new IllegalArgumentException("the sheet's rows must be the matrix's columns");
        }
        this.matrix = matrix;
        this.sheet = sheet;
        this.fileOrder = IntStream.range(0, matrix.sampleCount()).toArray();
        this.sheetOrder = fileOrder;
    }

    /** Data with no groups and no times, whose files had the samples in this order. */
    public static Dataset of(ExpressionMatrix matrix, SampleSheet sheet) {
        return new Dataset(matrix, sheet);
    }

    /** A copy with other genes or values for the same samples. What was learnt from all genes stays. */
    public Dataset withMatrix(ExpressionMatrix other) {
        return with(other, sheet);
    }

    /** A copy with this column of the sheet added or replaced.
     *
     * @since 1.1 */
    public Dataset withColumn(String column, List<String> values) {
        return with(matrix, sheet.with(column, values));
    }

    private Dataset with(ExpressionMatrix otherMatrix, SampleSheet otherSheet) {
        var copy = new Dataset(otherMatrix, otherSheet);
        copy.fileOrder = fileOrder;
        copy.sheetOrder = sheetOrder;
        copy.groupColumn = groupColumn;
        copy.timeColumn = timeColumn;
        copy.onlyChangingGenes = onlyChangingGenes;
        copy.factors = factors;
        copy.background = background;
        copy.sizeFactors = sizeFactors;
        copy.normalised = normalised;
        copy.removedBatches = removedBatches;
        copy.design = design;
        copy.scale = scale;
        return copy;
    }

    /** A copy whose replicates are the samples that agree in this column. */
    public Dataset groupedBy(String column) {
        Dataset copy = withMatrix(matrix);
        copy.groupColumn = column;
        copy.factors = List.of();
        return copy;
    }

    /** A copy whose times are in this column. */
    public Dataset timedBy(String column) {
        Dataset copy = withMatrix(matrix);
        copy.timeColumn = column;
        return copy;
    }

    /** A copy whose samples stood in these orders in the matrix's file and in the sheet's. */
    public Dataset orderedAs(int[] inMatrixFile, int[] inSheetFile) {
        Dataset copy = withMatrix(matrix);
        copy.fileOrder = inMatrixFile.clone();
        copy.sheetOrder = inSheetFile.clone();
        return copy;
    }

    /** A copy whose genes were selected for differing between the groups. */
    public Dataset selectedForChange() {
        Dataset copy = withMatrix(matrix);
        copy.onlyChangingGenes = true;
        return copy;
    }

    /** A copy whose groups are the combinations of these columns' values.
     *
     * @since 1.1 */
    public Dataset withFactors(List<String> columns) {
        Dataset copy = withMatrix(matrix);
        copy.factors = List.copyOf(columns);
        return copy;
    }

    /** A copy whose genes were selected from these.
     *
     * @since 1.1 */
    public Dataset withBackground(ExpressionMatrix allGenes) {
        Dataset copy = withMatrix(matrix);
        copy.background = allGenes;
        return copy;
    }

    /** A copy whose libraries have these relative depths.
     *
     * @since 1.1 */
    public Dataset withSizeFactors(double[] depths) {
        Dataset copy = withMatrix(matrix);
        copy.sizeFactors = depths.clone();
        return copy;
    }

    /** A copy whose samples were made comparable on the assumption that most genes do not change.
     *
     * @since 1.1 */
    public Dataset withNormalisedSamples() {
        Dataset copy = withMatrix(matrix);
        copy.normalised = true;
        return copy;
    }

    /** A copy from whose values these batches were subtracted.
     *
     * @since 1.1 */
    public Dataset withRemovedBatches(RemovedBatches batches) {
        Dataset copy = withMatrix(matrix);
        copy.removedBatches = batches;
        return copy;
    }

    /**
     * A copy with this design.
     *
     * @since 1.2
     */
    public Dataset withDesign(Design other) {
        Dataset copy = withMatrix(matrix);
        copy.design = other;
        return copy;
    }

    /**
     * A copy whose values are known to be of this kind.
     *
     * @since 1.2
     */
    public Dataset withScale(ValueScale kind) {
        Dataset copy = withMatrix(matrix);
        copy.scale = kind;
        return copy;
    }

    /**
     * The subjects, covariates, reference and order. See {@link org.genemix.api.ClusteringModel#handles()} for what was done about them.
     *
     * @since 1.2
     */
    public Design design() {
        return design;
    }

    /**
     * The kind of the values as they now stand. The product decides it once, from the file and the user's word; for data that were
     * not told, it is what they look like.
     *
     * @since 1.2
     */
    public ValueScale scale() {
        return scale == null ? ValueScale.guess(background()) : scale;
    }

    /**
     * Every usable gene of the file, prepared as the {@link #matrix()} was, whether it was selected or not. Learn from these
     * whatever genes share, such as a prior on variances: a selection is no fair sample.
     *
     * @since 1.1 */
    public ExpressionMatrix background() {
        return background == null ? matrix : background;
    }

    /** The columns whose combinations are the groups, such as strain and time. With one factor, the group column.
     *
     * @since 1.1 */
    public List<String> factors() {
        return factors.isEmpty() ? groupColumn().stream().toList() : factors;
    }

    /** For a family that takes counts, each library's relative depth, learnt from all genes.
     *
     * @since 1.1 */
    public Optional<double[]> sizeFactors() {
        return Optional.ofNullable(sizeFactors).map(double[]::clone);
    }

    /** Whether the samples were made comparable on the assumption that most genes do not change.
     *
     * @since 1.1 */
    public boolean hasNormalisedSamples() {
        return normalised;
    }

    /** What subtracting batches, subjects and covariates cost.
     *
     * @since 1.1 */
    public Optional<RemovedBatches> removedBatches() {
        return Optional.ofNullable(removedBatches);
    }

    public ExpressionMatrix matrix() {
        return matrix;
    }

    public SampleSheet sheet() {
        return sheet;
    }

    /** The column that {@code --group} names. For {@code --group A,B} the sheet has gained a column of that name. */
    public Optional<String> groupColumn() {
        return Optional.ofNullable(groupColumn);
    }

    /** The column that {@code --time} names. */
    public Optional<String> timeColumn() {
        return Optional.ofNullable(timeColumn);
    }

    /** Whether a test has removed the genes that do not differ between the groups. */
    public boolean onlyChangingGenes() {
        return onlyChangingGenes;
    }

    /** The samples in the order of the matrix's file. */
    public int[] fileOrder() {
        return fileOrder.clone();
    }

    /**
     * The samples in the order of the sheet's file.
     *
     * @since 1.2
     */
    public int[] sheetOrder() {
        return sheetOrder.clone();
    }

    /** The groups of replicates, in the design's order or else the sheet's. Without a group column each sample is its own group. */
    public Grouping groups() {
        return groupColumn == null ? Grouping.of(sheet.samples(), sheetOrder) : groups(groupColumn);
    }

    /** The samples grouped by any column, in the design's order or else the sheet's. */
    public Grouping groups(String column) {
        List<String> values = sheet.text(column);
        var ranks = new HashMap<String, Integer>();
        design.orders().getOrDefault(column, List.of()).forEach(level -> ranks.putIfAbsent(level, ranks.size()));
        return Grouping.of(
                values,
                Arrays.stream(sheetOrder)
                        .boxed()
                        .sorted(Comparator.comparingInt(sample -> ranks.getOrDefault(values.get(sample), ranks.size())))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** The samples of each {@link Design#dataSets data set}; as a rule there is one.
     *
     * @since 1.2
     */
    public List<int[]> dataSets() {
        return design.dataSets()
                .map(this::groups)
                .map(sets ->
                        IntStream.range(0, sets.size()).mapToObj(sets::members).toList())
                .orElse(List.of(IntStream.range(0, matrix.sampleCount()).toArray()));
    }

    /** Each gene's {@link Vectors#direction direction}. With several data sets it is those in each, weighted by their samples.
     *
     * @since 1.2
     */
    public IntFunction<double[]> directions() {
        List<int[]> sets = dataSets();
        return gene -> {
            double[] values = matrix.row(gene);
            for (int[] set : sets) {
                double[] own = Vectors.direction(Vectors.select(values, set));
                double weight = Math.sqrt((double) set.length / values.length);
                for (int at = 0; at < set.length; at++) {
                    values[set[at]] = weight * own[at];
                }
            }
            return values;
        };
    }
}
