package org.genemix.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;
import org.genemix.api.input.ColumnRole;
import org.genemix.internal.text.Decimals;

/** Finds the columns of numbers at the edges of the samples that are no samples, whatever their headings. Samples are of one kind, and agree on which genes are high. */
record StrayColumns(Columns columns) {
    static final String REASON = "its numbers are unlike the samples' beside it";
    private static final int FEWEST_ROWS = 20;
    private static final int FEWEST_SAMPLES = 3;
    /** Rank correlations with the other columns' median. */
    private static final double ALIKE = 0.7;

    private static final double UNLIKE = 0.35;

    void setAside() {
        List<Integer> numeric = columns.undecided();
        if (numeric.size() <= FEWEST_SAMPLES || numeric.size() > 2000) {
            return;
        }
        List<Integer> edge = Stream.concat(
                        numeric.stream().takeWhile(column -> !isHeadedLikeOthers(column, numeric)),
                        IntStream.range(0, numeric.size())
                                .mapToObj(at -> numeric.get(numeric.size() - 1 - at))
                                .takeWhile(column -> !isHeadedLikeOthers(column, numeric)))
                .distinct()
                .toList();
        // One word among numbers is a missing value or a slip; several different ones are names.
        columns.giveAll(
                column -> edge.contains(column)
                        && edge.size() < numeric.size()
                        && columns.cells(column)
                                        .filter(cell ->
                                                !NumberCells.isNumber(cell) && !NumberCells.isUsuallyMissing(cell))
                                        .distinct()
                                        .count()
                                > 1,
                ColumnRole.Role.ANNOTATION,
                "it holds names among its numbers");
        if (edge.isEmpty() || columns.rowCount() < (edge.size() == numeric.size() ? 5 : 1) * FEWEST_ROWS) {
            return;
        }
        Map<Integer, double[]> ranks =
                columns.undecided().stream().collect(Collectors.toMap(Function.identity(), this::ranks));
        double[] typical = Vectors.direction(IntStream.range(0, columns.rowCount())
                .mapToDouble(row -> Vectors.median(
                        ranks.values().stream().mapToDouble(own -> own[row]).toArray()))
                .toArray());
        ToDoubleFunction<Integer> agreement =
                column -> Vectors.dot(typical, Vectors.direction(Objects.requireNonNull(ranks.get(column))));
        long alike = ranks.keySet().stream()
                .filter(column -> agreement.applyAsDouble(column) >= ALIKE)
                .count();
        List<Integer> left = columns.undecided();
        IntPredicate stray = column ->
                edge.contains(column) && Math.abs(agreement.applyAsDouble(column)) < UNLIKE && !isEmpty(column);
        int first = (int) left.stream().takeWhile(stray::test).count();
        int last = left.size()
                - 1
                - (int) IntStream.range(0, left.size())
                        .map(at -> left.get(left.size() - 1 - at))
                        .takeWhile(stray)
                        .count();
        if (alike >= FEWEST_SAMPLES && 2 * alike > left.size()) {
            columns.giveAll(
                    column -> left.indexOf(column) < first || left.indexOf(column) > last,
                    ColumnRole.Role.ANNOTATION,
                    REASON);
        }
    }

    /** A failed library, or the time from which changes are measured. */
    private boolean isEmpty(int column) {
        return columns.values(column).filter(value -> value != 0).count() < columns.rowCount() / 2.0;
    }

    /** Whether it has a digit where most others have, or begins as one of those does. */
    private boolean isHeadedLikeOthers(int column, List<Integer> numeric) {
        String own = columns.heading(column);
        Predicate<String> numbered = heading -> heading.chars().anyMatch(Character::isDigit);
        long others = numeric.stream().map(columns::heading).filter(numbered).count();
        return 2 * others > numeric.size()
                && (numbered.test(own)
                        || numeric.stream()
                                .map(columns::heading)
                                .filter(numbered)
                                .anyMatch(other -> other.regionMatches(true, 0, own, 0, Math.min(3, own.length()))));
    }

    private double[] ranks(int column) {
        double[] values = columns.cells(column)
                .mapToDouble(cell -> Decimals.parse(cell.replace(',', '.')))
                .toArray();
        double[] sorted = Vectors.sorted(values);
        return Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? value : (double) Arrays.binarySearch(sorted, value) / sorted.length)
                .toArray();
    }
}
