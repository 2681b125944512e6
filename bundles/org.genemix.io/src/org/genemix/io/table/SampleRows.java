package org.genemix.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.internal.text.Quantities;
import org.genemix.io.text.Row;

/** What the rows around a header say of the samples, and names for samples whose headings repeat. */
final class SampleRows {
    private static final Pattern TIME_AND_UNIT =
            Pattern.compile("(?i)time(?:[ ._-]?points?)?[ _]*[(\\[]?(\\p{L}*)[)\\]]?");

    private final Columns columns;
    private final List<Integer> samples;
    private final Map<String, List<String>> sheet = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private Optional<String> warning = Optional.empty();

    SampleRows(Columns columns, List<Row> descriptions) {
        this.columns = columns;
        samples = columns.withRole(ColumnRole.Role.SAMPLE);
        List<Row> rows = descriptions.stream()
                .filter(row -> !Set.of("AID", "EWEIGHT", "EORDER").contains(row.cell(0)))
                .toList();
        List<String> names = samples.stream().map(columns::name).toList();
        boolean named = Headings.firstRepeat(names).isEmpty() && !names.contains("");
        Optional<Row> partner = rows.stream()
                .filter(row ->
                        !named && Headings.firstRepeat(joined(row, names)).isEmpty())
                .findFirst();
        rows.stream().filter(row -> !partner.equals(Optional.of(row))).forEach(this::describe);
        if (partner.isPresent()) {
            join(partner.get(), names);
        } else if (!named && !names.contains("") && mostRepeat(names)) {
            number(names);
        }
    }

    private List<String> cells(Row row) {
        return samples.stream().map(row::cell).toList();
    }

    private void describe(Row row) {
        Matcher time = TIME_AND_UNIT.matcher(row.cell(0));
        String name = time.matches()
                ? "time"
                : row.cell(0).isEmpty() || row.cell(0).equals(columns.heading(0)) ? "line " + row.line() : row.cell(0);
        String unit = time.matches() && !time.group(1).isEmpty() ? " " + time.group(1) : "";
        sheet.put(
                name,
                SheetTable.cleaned(cells(row)).stream()
                        .map(cell -> NumberCells.isNumber(cell) ? cell + unit : cell)
                        .toList());
        notes.add("Line " + row.line() + " describes the samples, and is the sample sheet's column '" + name + "'.");
    }

    /** An empty cell goes on with the one before it, as under a merged cell. */
    private static List<String> spread(List<String> cells) {
        var spread = new ArrayList<String>();
        cells.forEach(cell -> spread.add(cell.isEmpty() && !spread.isEmpty() ? spread.get(spread.size() - 1) : cell));
        return spread;
    }

    private List<String> upper(Row row, List<String> names) {
        return spread(row.line() < columns.header.line() ? cells(row) : names);
    }

    private List<String> lower(Row row, List<String> names) {
        return row.line() < columns.header.line() ? names : cells(row);
    }

    private List<String> joined(Row row, List<String> names) {
        List<String> upper = upper(row, names);
        List<String> lower = lower(row, names);
        return IntStream.range(0, names.size())
                .mapToObj(at -> upper.get(at) + "_" + lower.get(at))
                .toList();
    }

    private void join(Row row, List<String> names) {
        List<String> joined = joined(row, names);
        IntStream.range(0, joined.size()).forEach(at -> columns.rename(samples.get(at), joined.get(at)));
        List<String> lower = lower(row, names);
        boolean replicates =
                lower.stream().allMatch(cell -> cell.matches("(?i)(r|rep|replicate)?[ ._#]?([1-9]|1\\d)|[a-f]|i{1,3}"))
                        && lower.stream().anyMatch(cell -> cell.matches("(?i)\\D*1|a|i"));
        if (replicates) {
            groups(upper(row, names));
        } else {
            sheet.putIfAbsent("upper heading", upper(row, names));
            sheet.putIfAbsent(areTimes(lower) ? "time" : "lower heading", lower);
        }
        notes.add("Lines " + Math.min(row.line(), columns.header.line()) + " and "
                + Math.max(row.line(), columns.header.line()) + " together name the samples"
                + (replicates
                        ? ", and the upper gives their groups."
                        : ". If the upper names different measures, keep one with --where 'upper heading=NAME'."));
    }

    /** One repeat among many names is a slip of the pen, which is refused. */
    private static boolean mostRepeat(List<String> names) {
        return 2
                        * names.stream()
                                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                                .values()
                                .stream()
                                .filter(count -> count == 1)
                                .count()
                <= names.size();
    }

    private void number(List<String> names) {
        var seen = new HashMap<String, Integer>();
        IntStream.range(0, names.size())
                .forEach(at -> columns.rename(
                        samples.get(at), names.get(at) + "_" + seen.merge(names.get(at), 1, Integer::sum)));
        groups(names);
        warning = Optional.of(
                columns.rows.name() + " repeats headings, such as '"
                        + Headings.firstRepeat(names).orElse("")
                        + "'. Columns under one heading were taken for replicates, and numbered. If they are not, give each its own name.");
    }

    private void groups(List<String> names) {
        sheet.putIfAbsent("group", names);
        if (areTimes(names)) {
            sheet.putIfAbsent("time", names);
        }
    }

    private static boolean areTimes(List<String> names) {
        return Quantities.leniently(names).firstFault().isEmpty();
    }

    Reading addTo(Reading reading) {
        Reading described = warning.map(reading::withWarning).orElse(reading);
        for (Map.Entry<String, List<String>> column : sheet.entrySet()) {
            described = described.withSampleColumn(column.getKey(), column.getValue());
        }
        return notes.stream().reduce(described, Reading::withNote, (first, second) -> second);
    }
}
