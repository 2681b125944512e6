package org.genemix.workbench.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.SampleSheet;
import org.genemix.experiment.design.Factors;

/** Changes to a sample sheet. Each gives a new one. */
final class SheetEdits {
    private SheetEdits() {}

    /** Gives one text to these rows of a column. */
    static SampleSheet fill(SampleSheet sheet, String column, int[] rows, String text) {
        var cells = new ArrayList<>(sheet.text(column));
        Arrays.stream(rows).forEach(row -> cells.set(row, text.strip()));
        return sheet.with(column, cells);
    }

    /** Pastes a spreadsheet's cells with their top left corner at this cell. What reaches beyond the sheet is left out. */
    static SampleSheet paste(SampleSheet sheet, int row, int column, String text) {
        SampleSheet edited = sheet;
        List<String> lines =
                text.lines().limit((long) sheet.samples().size() - row).toList();
        for (int line = 0; line < lines.size(); line++) {
            String[] cells = lines.get(line).split("\t", -1);
            for (int cell = 0;
                    cell < cells.length && column + cell < sheet.columns().size();
                    cell++) {
                edited = fill(edited, sheet.columns().get(column + cell), new int[] {row + line}, cells[cell]);
            }
        }
        return edited;
    }

    static SampleSheet without(SampleSheet sheet, String column) {
        SampleSheet edited = SampleSheet.of(sheet.samples());
        for (String kept : sheet.columns()) {
            edited = kept.equals(column) ? edited : edited.with(kept, sheet.text(kept));
        }
        return edited;
    }

    /** Groups have the order of their rows, so moving a row moves all of its group past the next. */
    static SampleSheet move(SampleSheet sheet, String groupColumn, int row, int step) {
        List<String> groups =
                groupColumn.isEmpty() ? sheet.samples() : Factors.crossed(sheet, Factors.named(sheet, groupColumn));
        var order = new ArrayList<>(groups.stream().distinct().toList());
        int from = order.indexOf(groups.get(row));
        Collections.swap(order, from, Math.max(0, Math.min(order.size() - 1, from + step)));
        return sheet.select(IntStream.range(0, groups.size())
                .boxed()
                .sorted(Comparator.comparingInt(sample -> order.indexOf(groups.get(sample))))
                .mapToInt(Integer::intValue)
                .toArray());
    }
}
