package org.genemix.api.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genemix.api.InputException;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.internal.text.Quantities;

/** Text columns that describe samples. A missing value is the empty string. */
public final class SampleSheet {
    private final List<String> samples;
    private final Map<String, List<String>> columns;

    private SampleSheet(List<String> samples, Map<String, List<String>> columns) {
        this.samples = samples;
        this.columns = columns;
    }

    /** A sheet that knows only the samples' names. */
    public static SampleSheet of(List<String> samples) {
        return new SampleSheet(List.copyOf(samples), Map.of());
    }

    /** A copy with this column added or replaced. */
    public SampleSheet with(String column, List<String> values) {
        if (values.size() != samples.size()) {
            throw new IllegalArgumentException(values.size() + " values for " + samples.size() + " samples");
        }
        var grown = new LinkedHashMap<>(columns);
        grown.put(column, List.copyOf(values));
        return new SampleSheet(samples, grown);
    }

    /** These rows, in this order. */
    public SampleSheet select(int[] rows) {
        var selected = new LinkedHashMap<String, List<String>>();
        columns.forEach((name, values) ->
                selected.put(name, Arrays.stream(rows).mapToObj(values::get).toList()));
        return new SampleSheet(Arrays.stream(rows).mapToObj(samples::get).toList(), selected);
    }

    public List<String> samples() {
        return samples;
    }

    /** The names of the columns, without the one that names the samples. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    /**
     * One column as it was written.
     *
     * @throws InputException if there is none of this name; the message gives the nearest
     */
    public List<String> text(String column) {
        List<String> values = columns.getOrDefault(column, columns.get(Identifiers.composed(column)));
        if (values == null) {
            throw new InputException(
                    columns.isEmpty()
                            ? "Column '" + column + "' needs a sample sheet that has it. Give one with --samples."
                            : "The sample sheet has no column '" + column + "'. "
                                    + Names.hint(column, columns.keySet()));
        }
        return values;
    }

    /** Whether the column has values, and each begins with its number. {@link #numbers} also reads {@code D1}, which may be a day or a donor. */
    public boolean isNumeric(String column) {
        List<String> values = text(column);
        return values.stream().anyMatch(value -> !value.isEmpty())
                && Quantities.of(values).firstFault().isEmpty();
    }

    /**
     * One column as numbers, with NaN for a missing value. Values may carry a unit, as in {@code 30 min}; mixed units
     * of time are converted to the smallest.
     *
     * @throws InputException naming the first sample whose value is not a number
     */
    public double[] numbers(String column) {
        List<String> values = text(column);
        Quantities quantities = Quantities.leniently(values);
        quantities.firstFault().ifPresent(row -> {
            throw new InputException(
                    "Column '" + column + "' must hold numbers in one unit, but sample '" + samples.get(row) + "' has '"
                            + values.get(row)
                            + "'. Write numbers such as 1.5, with one unit throughout, or with units that convert, as min and h or nM and uM do; or leave the cell empty.");
        });
        return quantities.values();
    }

    /** The column's name with the unit of its {@link #numbers}, if they have one: {@code time (min)}. */
    public String label(String column) {
        String unit = Quantities.leniently(text(column)).unit();
        return unit.isEmpty() ? column : column + " (" + unit + ")";
    }
}
