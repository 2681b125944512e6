package org.genemix.io.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.Reading;
import org.genemix.internal.text.Names;
import org.genemix.io.cells.CellMatrix;

/**
 * {@code --sum-by}.
 *
 * @param by a column of the sheet, or several with commas between
 */
record Summing(CellMatrix cells, String by, String file) {
    record Sums(Reading reading, Optional<SampleSheet> sheet) {}

    /** The user's sheet, which the function matches to some names, may list the columns that are summed or, if it need not, the sums. */
    Sums run(Function<List<String>, Optional<SampleSheet>> given) throws IOException {
        SampleSheet own = SheetProposal.lanes(cells.cells().samples())
                .map(lanes -> SheetColumns.joined(cells.cells(), lanes))
                .orElse(cells.cells());
        Optional<SampleSheet> ofParts;
        try {
            ofParts = given.apply(own.samples());
        } catch (InputException ofOtherNames) {
            if (!own.columns().containsAll(columns(own))) {
                throw ofOtherNames;
            }
            Reading sums = sum(own);
            return new Sums(sums, given.apply(sums.matrix().samples()));
        }
        return new Sums(
                sum(ofParts.map(sheet -> SheetColumns.joined(sheet, own)).orElse(own)), Optional.empty());
    }

    private List<String> columns(SampleSheet sheet) {
        return sheet.columns().contains(by)
                ? List.of(by)
                : Stream.of(by.split(",", -1)).map(String::strip).toList();
    }

    /** The sums keep each column of the sheet in which their parts agree. */
    private Reading sum(SampleSheet sheet) throws IOException {
        List<List<String>> keys = columns(sheet).stream().map(sheet::text).toList();
        var rowsOf = new LinkedHashMap<String, List<Integer>>();
        var targets = new HashMap<String, String>();
        for (int at = 0; at < sheet.samples().size(); at++) {
            int row = at;
            List<String> key = keys.stream().map(column -> column.get(row)).toList();
            if (!key.contains("")) {
                targets.put(sheet.samples().get(row), String.join("_", key));
                rowsOf.computeIfAbsent(String.join("_", key), first -> new ArrayList<>())
                        .add(row);
            }
        }
        if (targets.isEmpty()) {
            throw new InputException("--sum-by: no column of " + file + " has a value for " + by + ".");
        }
        List<String> sumOfCell = cells.cells().samples().stream()
                .map(cell -> targets.getOrDefault(cell, ""))
                .toList();
        Reading sums = cells.summed(sumOfCell, file);
        Optional<ExpressionMatrix> rates = cells.genes().readsPerBase();
        sums = rates.isEmpty()
                ? sums
                : sums.withReadsPerBase(CellMatrix.of(Reading.of(rates.get()))
                        .summed(sumOfCell, file)
                        .matrix());
        List<List<Integer>> parts = sums.matrix().samples().stream()
                .map(name -> rowsOf.getOrDefault(name, List.of()))
                .toList();
        for (String column : sheet.columns()) {
            List<List<String>> values = parts.stream()
                    .map(rows -> rows.stream()
                            .map(sheet.text(column)::get)
                            .distinct()
                            .limit(2)
                            .toList())
                    .toList();
            if (values.stream().allMatch(own -> own.size() == 1)
                    && !columns(sheet).equals(List.of(column))) {
                sums = sums.withSampleColumn(
                        column, values.stream().map(own -> own.get(0)).toList());
            }
        }
        IntSummaryStatistics sizes = parts.stream().mapToInt(List::size).summaryStatistics();
        Reading told = sums.withNote("Summed " + Names.count(sizes.getSum(), "column") + " by " + by + " into "
                + Names.count(parts.size(), "sample") + ", " + sizes.getMin()
                + (sizes.getMax() > sizes.getMin() ? " to " + sizes.getMax() : "") + " in each.");
        int left = cells.cells().samples().size() - targets.size();
        Reading counted = left == 0
                ? told
                : told.withWarning(
                        "--sum-by left out " + Names.count(left, "column") + " with no value for " + by + ".");
        return sums.scale().equals(Optional.of(ValueScale.COUNTS))
                        || sums.matrix().observedValues().allMatch(value -> value == Math.rint(value) && value >= 0)
                ? counted
                : counted.withWarning(
                        "--sum-by added up values that are not whole counts. Sums of logs or of normalised values mean little; if "
                                + file + " has the counts too, choose them with --measure.");
    }
}
