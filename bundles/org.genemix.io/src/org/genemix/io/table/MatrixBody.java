package org.genemix.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.Predicate;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.input.Reading;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** Reads the rows of values under a known layout, checking each cell and the limits as it goes. */
public final class MatrixBody {
    static final int ROWS_JUDGED = 200;

    private final Rows rows;
    private final Layout layout;
    private final NumberCells numbers;
    private final boolean transposed;
    private final int[] valueColumns;
    private final int idColumn;
    private final List<Integer> annotationColumns;
    private final RowChecks checks;
    private final List<String> ids = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private final List<List<String>> annotations;
    private final List<String> totals = new ArrayList<>();
    private Predicate<Row> isMarked = row -> false;
    private int marked;
    private int unnamed;
    private long bytes;

    public MatrixBody(Rows rows, Layout layout, NumberCells numbers, boolean transposed) {
        this.rows = rows;
        this.layout = layout;
        this.numbers = numbers;
        this.transposed = transposed;
        valueColumns = layout.values().stream().mapToInt(Integer::intValue).toArray();
        if (valueColumns.length == 0) {
            throw rows.fault(layout.header(), "no column below this header holds numbers.");
        }
        idColumn = layout.id();
        annotationColumns = layout.annotations();
        checks = new RowChecks(rows, layout);
        annotations = layout.annotations().stream()
                .<List<String>>map(column -> new ArrayList<>())
                .toList();
    }

    /** Leaves out the rows that a program marks as no gene. */
    MatrixBody without(Predicate<Row> marks) {
        isMarked = marks;
        return this;
    }

    /** Reads to the end of the file. */
    public Reading read() throws IOException {
        readUntil(row -> false);
        return finish();
    }

    /** Reads up to a row that the format must end with. */
    public Reading readTo(String endMark) throws IOException {
        if (!readUntil(row -> row.cell(0).equalsIgnoreCase(endMark))) {
            throw new InputException(
                    rows.name() + " is truncated: it ends without " + endMark + ". Download it again.");
        }
        return finish();
    }

    private boolean readUntil(Predicate<Row> isEnd) throws IOException {
        requireNamedColumns();
        numbers.learn(rows.peek(ROWS_JUDGED).stream()
                .flatMap(row -> Arrays.stream(valueColumns).mapToObj(row::cell))
                .toList());
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (isEnd.test(row)) {
                return true;
            }
            String id = row.cell(idColumn);
            if (Totals.isCounters(id)) {
                totals.add(id);
            } else if (isMarked.test(row)) {
                marked++;
            } else if (!holdsNoGene(row, id)) {
                add(row, id);
            }
            Limits.requireRoomToRead(rows.name(), bytes + 64L * totals.size());
        }
        return false;
    }

    /** A comment, or a row with no name and no number, such as one of units. */
    private boolean holdsNoGene(Row row, String id) {
        return (row.isComment() || (id.isEmpty() && ids.isEmpty()))
                && Arrays.stream(valueColumns).mapToObj(row::cell).noneMatch(NumberCells::isNumber);
    }

    private void requireNamedColumns() {
        requireSize(0);
        var seen = new HashMap<String, Integer>();
        for (int column : valueColumns) {
            String name = layout.header().cell(column);
            if (name.isEmpty()) {
                throw rows.fault(layout.header(), column, "this column holds values but has no name. Give it one.");
            }
            Integer earlier = seen.putIfAbsent(name, column);
            if (earlier != null && !transposed) {
                throw rows.fault(
                        layout.header(),
                        column,
                        "the sample name '" + name + "' is also that of column " + (earlier + 1)
                                + ". Give each sample its own name, such as " + name + "_r1 and " + name
                                + "_r2; a sample sheet says which are replicates.");
            }
        }
    }

    private void requireSize(int rowCount) {
        Limits.requireSize(
                rows.name(), transposed ? valueColumns.length : rowCount, transposed ? rowCount : valueColumns.length);
    }

    private void add(Row row, String id) {
        checks.requireShape(row);
        double[] parsed = new double[valueColumns.length];
        for (int index = 0; index < parsed.length; index++) {
            parsed[index] = numbers.read(row, valueColumns[index]);
            if (parsed[index] == NumberCells.UNREADABLE) {
                throw rows.fault(
                        row,
                        valueColumns[index],
                        "for " + RowChecks.shortened(id) + " in "
                                + layout.header().cell(valueColumns[index]) + ", "
                                + numbers.explain(row.cell(valueColumns[index])));
            }
        }
        unnamed += id.isEmpty() ? 1 : 0;
        ids.add(id.isEmpty() ? "line " + row.line() : id);
        values.add(parsed);
        bytes += Limits.bytesOf(id) + 24 + 8L * parsed.length * (transposed ? 2 : 1);
        for (int index = 0; index < annotations.size(); index++) {
            String text = row.cell(annotationColumns.get(index));
            annotations.get(index).add(text);
            bytes += Limits.bytesOf(text);
        }
        requireSize(ids.size());
    }

    private Reading finish() {
        if (ids.isEmpty()) {
            throw rows.fault(layout.header(), "there is no row of values below this header.");
        }
        boolean summed = ids.size() > 1 && Totals.isUsers(ids.get(ids.size() - 1));
        if (summed) {
            totals.add(ids.remove(ids.size() - 1));
            values.remove(ids.size());
            annotations.forEach(column -> column.remove(ids.size()));
        }
        List<String> columns = layout.headings(layout.values());
        Reading reading = Reading.of(
                transposed ? transpose(columns) : ExpressionMatrix.of(ids, columns, values.toArray(double[][]::new)));
        List<String> headings = Headings.distinct(layout.headings(layout.annotations()));
        for (int index = 0; index < headings.size(); index++) {
            reading = transposed
                    ? reading.withSampleColumn(headings.get(index), annotations.get(index))
                    : reading.withGeneAnnotation(headings.get(index), annotations.get(index));
        }
        if (marked > 0) {
            reading = reading.withNote("Left out " + Names.count(marked, "row")
                    + " marked as decoys, as contaminants, or as identified only by a site.");
        }
        if (!totals.isEmpty()) {
            String note = "Left out rows that are totals, not genes: " + Names.list(totals) + ".";
            reading = summed ? reading.withWarning(rows.name() + ": " + note) : reading.withNote(note);
        }
        if (unnamed > 0) {
            reading = reading.withWarning(rows.name() + ": " + Names.count(unnamed, "row")
                    + " had no identifier, and got the name of the line.");
        }
        return numbers.annotate(reading, rows.name())
                .withRoles(List.copyOf(layout.roles().values()));
    }

    private ExpressionMatrix transpose(List<String> genes) {
        Headings.firstRepeat(ids).ifPresent(name -> {
            throw new InputException(
                    rows.name() + " has two rows for the sample '" + name + "'. Give each sample its own name.");
        });
        double[][] turned = new double[genes.size()][ids.size()];
        for (int sample = 0; sample < ids.size(); sample++) {
            for (int gene = 0; gene < turned.length; gene++) {
                turned[gene][sample] = values.get(sample)[gene];
            }
        }
        return ExpressionMatrix.of(genes, ids, turned);
    }
}
