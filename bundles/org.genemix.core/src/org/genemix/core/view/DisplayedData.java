package org.genemix.core.view;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.core.prepare.LoggedCopy;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.prepare.Scaling;
import org.genemix.core.prepare.Statistics;
import org.genemix.result.Result;

/** Prepared values as they are drawn: on a log scale, and as fold changes where the model ignores a gene's level. */
public final class DisplayedData {
    /** Genes whose SD is this near to 1 were standardised before they got here, with n or with n − 1. */
    private static final double STANDARD_SLACK = 0.15;

    private final Dataset data;
    private final GroupLayout layout;
    private final ExpressionMatrix logged;
    private final ExpressionMatrix values;
    private final String loggedLabel;
    private final boolean centred;
    private final boolean foldChanges;
    private final OptionalInt reference;
    private final int[] rows;

    public DisplayedData(Preparation preparation, Result.Family family) {
        data = preparation.dataset();
        rows = preparation.rowsOfInput();
        layout = new GroupLayout(data, family.axisColumn());
        boolean unlogged = family.scale() != ValueScale.LOGGED;
        centred = unlogged || family.sortsByPattern();
        logged = LoggedCopy.of(data, family.scale());
        loggedLabel = unlogged ? "log2 expression" : preparation.valueLabel();
        foldChanges = centred && preparation.keepsFoldChanges() && !looksStandardised();
        reference = foldChanges ? layout.reference() : OptionalInt.empty();
        values = !centred
                ? logged
                : logged.withRows(row -> {
                    double offset = offset(row);
                    double[] own = logged.row(row);
                    Arrays.setAll(own, sample -> own[sample] - offset);
                    return own;
                });
    }

    private boolean looksStandardised() {
        return IntStream.range(0, logged.geneCount())
                .allMatch(row -> Math.abs(Math.sqrt(Statistics.variance(logged.row(row))) - 1) < STANDARD_SLACK);
    }

    public Dataset data() {
        return data;
    }

    GroupLayout layout() {
        return layout;
    }

    /** Less each gene's own level, where the model ignores it. */
    public ExpressionMatrix values() {
        return values;
    }

    public String valueLabel() {
        return foldChanges ? "log2 fold change" : loggedLabel + (centred ? ", centred" : "");
    }

    /** For a caption: what fold changes are measured from, if the values are such. */
    String referenceSentence() {
        return foldChanges
                ? " Fold changes are from "
                        + (reference.isPresent() ? layout.name(reference.getAsInt()) : "each gene's own mean") + "."
                : "";
    }

    /** The row of a gene of the result; −1 if preparation left it out. */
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
        return coloursAreCentred() ? Scaling.centered(values) : values;
    }

    public String colourLabel() {
        return foldChanges ? "log2 fold change from the mean" : valueLabel() + (coloursAreCentred() ? ", centred" : "");
    }

    private boolean coloursAreCentred() {
        double[] some = Vectors.sorted(Statistics.spread(values));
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

    /** A row's mean at each place. */
    double[] profile(int row) {
        return layout.profile(values, row);
    }

    /** What was subtracted from a row. */
    double offset(int row) {
        double base = reference.isPresent() ? layout.groups().means(logged, row)[reference.getAsInt()] : Double.NaN;
        return !centred ? 0 : Double.isNaN(base) ? logged.mean(row) : base;
    }
}
