package org.genemix.core.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Axis;
import org.genemix.core.prepare.LoggedCopy;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.prepare.Sample;
import org.genemix.core.prepare.Scaling;
import org.genemix.internal.result.Result;

/** Prepared values as they are drawn: on a log scale, with the samples along the experiment's own axis. */
public final class DisplayedData {
    private final Dataset data;
    private final ExpressionMatrix logged;
    private final ExpressionMatrix values;
    private final String loggedLabel;
    private final boolean centred;
    private final int[] rows;
    private final Grouping groups;

    /** The groups in the order in which they are drawn, and where. */
    private final int[] levels;

    private final double[] places;
    private final Axis axis;
    private final List<String> designColumns;

    public DisplayedData(Preparation preparation, Result.Family family) {
        data = preparation.dataset();
        rows = preparation.rowsOfInput();
        boolean unlogged = family.scale() != ValueScale.LOGGED;
        centred = unlogged || family.sortsByPattern();
        logged = LoggedCopy.of(data.matrix(), family.scale());
        values = centred ? Scaling.centered(logged) : logged;
        loggedLabel = unlogged ? "log2 expression" : preparation.valueLabel();
        Optional<String> column = family.axisColumn().or(data::timeColumn);
        designColumns = Stream.of(data.groupColumn(), column, data.timeColumn())
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        groups = data.groupColumn().isPresent() || column.isEmpty() ? data.groups() : data.groups(column.get());
        // Groups that are named by numbers, such as times or doses, are drawn to scale too.
        Optional<String> scaled = column.or(() -> data.groupColumn().filter(data.sheet()::isNumeric))
                .filter(this::placesEachGroup);
        double[] x = scaled.map(this::numbersOfGroups)
                .orElseGet(
                        () -> IntStream.range(0, groups.size()).asDoubleStream().toArray());
        levels = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> x[level]))
                .mapToInt(Integer::intValue)
                .toArray();
        places = Arrays.stream(x).sorted().toArray();
        axis = scaled.map(name -> Axis.linear(data.sheet().label(name)))
                .orElseGet(() -> Axis.categories(data.groupColumn().orElse("sample"), groups.levels()));
    }

    private double[] numbersOfGroups(String column) {
        double[] numbers = data.sheet().numbers(column);
        return IntStream.range(0, groups.size())
                .mapToDouble(level -> numbers[groups.members(level)[0]])
                .toArray();
    }

    private boolean placesEachGroup(String column) {
        double[] numbers = data.sheet().numbers(column);
        double[] x = numbersOfGroups(column);
        return IntStream.range(0, numbers.length).allMatch(sample -> numbers[sample] == x[groups.levelOf(sample)])
                && Arrays.stream(x).distinct().count() == x.length;
    }

    public Dataset data() {
        return data;
    }

    /** The columns of the sheet by which the samples are grouped and ordered. */
    List<String> designColumns() {
        return designColumns;
    }

    /** Centred where the model ignores a gene's level. */
    public ExpressionMatrix values() {
        return values;
    }

    public String valueLabel() {
        return loggedLabel + (centred ? ", centred" : "");
    }

    /** The row of a gene of the result; −1 if preparation left it out. */
    public int row(int gene) {
        return rows[gene];
    }

    /** The samples, group by group, in the order drawn. */
    public int[] sampleOrder() {
        return Arrays.stream(levels)
                .flatMap(level -> Arrays.stream(groups.members(level)))
                .toArray();
    }

    /** Colours run both ways from zero, so values that lie all on one side are coloured around each gene's mean. */
    public ExpressionMatrix colourValues() {
        return isOneSided() ? Scaling.centered(values) : values;
    }

    public String colourLabel() {
        return valueLabel() + (isOneSided() ? ", centred" : "");
    }

    private boolean isOneSided() {
        double[] some = Sample.sorted(Sample.spread(values));
        return Sample.quantile(some, 0.1) > 0 || Sample.quantile(some, 0.9) < 0;
    }

    /** The size of value that gets the fullest colour: all but 2% are within it. */
    public static double colourLimit(ExpressionMatrix colours) {
        double limit = Sample.quantile(
                Sample.sorted(
                        Arrays.stream(Sample.spread(colours)).map(Math::abs).toArray()),
                0.98);
        return limit > 0 ? limit : 1;
    }

    Axis axis() {
        return axis;
    }

    double[] places() {
        return places.clone();
    }

    /** Where each sample is drawn. */
    double[] samplePlaces() {
        double[] x = new double[values.sampleCount()];
        IntStream.range(0, levels.length)
                .forEach(at -> Arrays.stream(groups.members(levels[at])).forEach(sample -> x[sample] = places[at]));
        return x;
    }

    /** A row's mean at each place. */
    double[] profile(int row) {
        return profile(values, row);
    }

    double[] profile(ExpressionMatrix matrix, int row) {
        double[] means = groups.means(matrix, row);
        double[] ordered = new double[levels.length];
        Arrays.setAll(ordered, at -> means[levels[at]]);
        return ordered;
    }

    /** What was subtracted from a row to centre it. */
    double offset(int row) {
        return centred ? logged.mean(row) : 0;
    }
}
