package org.genemix.view;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.prepare.Lazy;
import org.genemix.experiment.prepare.LoggedCopy;
import org.genemix.experiment.prepare.Scaling;
import org.genemix.result.GeneResult;
import org.genemix.result.PreparedData;
import org.genemix.result.Result;

/** Prepared values as they are drawn: on a log scale, and as fold changes where the model ignores a gene's level. */
public final class DisplayedData {
    /** Genes whose SD is this near to 1 were standardised before they got here, with n or with n − 1. */
    private static final double STANDARD_SLACK = 0.15;

    private final Result.Family family;
    private final Dataset data;
    private final Optional<ExpressionMatrix> curves;
    private final GroupLayout layout;
    private final ExpressionMatrix logged;
    private final Lazy<ExpressionMatrix> values;
    private final String loggedLabel;
    private final boolean centred;
    private final boolean foldChanges;
    private final OptionalInt reference;
    private final int[] rows;

    /** Of a result with these genes. */
    public DisplayedData(PreparedData prepared, Result.Family family, List<GeneResult> genes) {
        this.family = family;
        data = prepared.data();
        curves = prepared.curves();
        rows = GeneResult.rows(genes);
        layout = new GroupLayout(data, family.axisColumn());
        boolean unlogged = family.scale() != ValueScale.LOGGED;
        centred = unlogged || family.sortsByPattern();
        logged = LoggedCopy.of(data, family.scale());
        loggedLabel = unlogged ? "log2 expression" : prepared.valueLabel();
        foldChanges = centred && prepared.keepsFoldChanges() && !looksStandardised();
        // A rhythm has no beginning.
        reference = foldChanges && data.design().cycle().isEmpty() && !family.isCohort() && !layout.isCombined()
                ? layout.reference()
                : OptionalInt.empty();
        values = new Lazy<>(() -> !centred ? logged : logged.withRows(this::values));
    }

    private boolean looksStandardised() {
        return IntStream.range(0, logged.geneCount())
                .allMatch(row -> Math.abs(Math.sqrt(Statistics.variance(logged.row(row))) - 1) < STANDARD_SLACK);
    }

    public Dataset data() {
        return data;
    }

    public GroupLayout layout() {
        return layout;
    }

    /** Less each gene's own level, where the model ignores it. */
    public ExpressionMatrix values() {
        return values.get();
    }

    /** One row of the {@link #values()}. */
    public double[] values(int row) {
        double offset = offset(row);
        double[] own = logged.row(row);
        Arrays.setAll(own, sample -> own[sample] - offset);
        return own;
    }

    /** The values on a log scale, with their design. */
    public Dataset logs() {
        return data.withMatrix(logged);
    }

    public Result.Family family() {
        return family;
    }

    public String valueLabel() {
        return foldChanges ? "log2 fold change" : loggedLabel + (centred ? ", centred" : "");
    }

    /** For a caption: what fold changes are measured from, if the values are such. */
    String referenceSentence() {
        return foldChanges
                ? " Fold changes are from "
                        + (reference.isPresent() || layout.isCombined()
                                ? layout.referenceName()
                                : "each gene's own mean")
                        + "."
                : "";
    }

    /** The row of a gene of the result; −1 if it was not analysed. */
    public int row(int gene) {
        return rows[gene];
    }

    /** The samples, group by group, in the order drawn. */
    public int[] sampleOrder() {
        return layout.order()
                .flatMap(level -> Arrays.stream(layout.groups().members(level)))
                .toArray();
    }

    /** Colours run both ways from zero, so fold changes, and values that lie all on one side, are coloured around each gene's mean. */
    public ExpressionMatrix colourValues() {
        return coloursAreCentred() ? Scaling.centered(logged) : values();
    }

    public String colourLabel() {
        return foldChanges && !layout.isCombined()
                ? "log2 fold change from the mean"
                : valueLabel() + (coloursAreCentred() ? ", centred" : "");
    }

    private boolean coloursAreCentred() {
        if (layout.isCombined() || family.isCohort()) {
            return false;
        }
        double[] some = Vectors.sorted(Statistics.spread(values()));
        return reference.isPresent() || Vectors.quantile(some, 0.1) > 0 || Vectors.quantile(some, 0.9) < 0;
    }

    /** The size of value that gets the fullest colour: all but 2% are within it. */
    public static double colourLimit(ExpressionMatrix colours) {
        double limit = Vectors.quantile(
                Vectors.sorted(
                        Arrays.stream(Statistics.spread(colours)).map(Math::abs).toArray()),
                0.98);
        return limit > 0 ? limit : 1;
    }

    boolean hasCurves() {
        return curves.isPresent();
    }

    /** A row's mean in each group, or its curve there. */
    double[] groupMeans(int row) {
        double offset = offset(row);
        return Arrays.stream(groupMeans(logged, row)).map(mean -> mean - offset).toArray();
    }

    private double[] groupMeans(ExpressionMatrix matrix, int row) {
        if (curves.isEmpty()) {
            return layout.groups().means(matrix, row);
        }
        // The curve is brought to the level of these values.
        double[] distances = matrix.row(row);
        Arrays.setAll(distances, sample -> distances[sample] - curves.get().value(row, sample));
        double shift = Statistics.mean(distances);
        return Arrays.stream(layout.groups().means(curves.get(), row))
                .map(value -> value + shift)
                .toArray();
    }

    /** The same at each place. */
    double[] profile(int row) {
        return layout.placed(groupMeans(row));
    }

    /** What was subtracted from a row. */
    double offset(int row) {
        double base = reference.isPresent() ? groupMeans(logged, row)[reference.getAsInt()] : Double.NaN;
        return !centred || layout.isCombined() ? 0 : Double.isNaN(base) ? logged.mean(row) : base;
    }
}
