package org.genemix.experiment.design;

import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.SampleSheet;
import org.genemix.internal.text.Controls;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Quantities;

/** A column named {@code A+B}, which says what a sheet has spread over several. */
public final class JoinedColumns {
    private JoinedColumns() {}

    private static List<String> parts(SampleSheet sheet, String column) {
        List<String> parts = List.of(column.split("\\+", -1));
        return parts.size() > 1 && sheet.columns().containsAll(parts) ? parts : List.of();
    }

    /** The sheet with this column. Of columns of 0 and 1, a sample's level is the heading that has its 1. Otherwise it is the first column's amount with the unit from another, or the control that another names. */
    public static SampleSheet with(SampleSheet sheet, String column) {
        List<String> parts = parts(sheet, column);
        if (sheet.columns().contains(column) || parts.isEmpty()) {
            return sheet;
        }
        boolean flags = parts.stream()
                .flatMap(part -> sheet.text(part).stream())
                .allMatch(cell -> cell.matches("|[01](\\.0*)?"));
        return sheet.with(
                column,
                IntStream.range(0, sheet.samples().size())
                        .mapToObj(sample -> parts.stream()
                                .map(part -> sheet.text(part).get(sample))
                                .toList())
                        .map(cells -> flags ? marked(parts, cells) : amount(cells))
                        .toList());
    }

    private static String marked(List<String> parts, List<String> cells) {
        int[] ones = IntStream.range(0, cells.size())
                .filter(at -> Decimals.parse(cells.get(at)) == 1)
                .toArray();
        return ones.length == 1 ? parts.get(ones[0]) : "";
    }

    private static String amount(List<String> cells) {
        String number = cells.get(0);
        return cells.stream()
                .filter(Controls::isControl)
                .findFirst()
                .orElse(
                        !Double.isNaN(Decimals.parse(number)) && isUnit(cells.get(1))
                                ? number + " " + cells.get(1)
                                : number);
    }

    /** Of a time or a dose. */
    public static boolean isUnit(String cell) {
        Quantities one = Quantities.of(List.of("1 " + cell));
        return one.isTime() || one.isDose() || cell.equals("%");
    }

    /** Whether a joined column says all that this one does. One that names a control may also name several compounds. */
    public static boolean isAbsorbed(SampleSheet sheet, String column) {
        return sheet.columns().stream()
                .map(other -> parts(sheet, other).indexOf(column))
                .anyMatch(place ->
                        place == 0 || (place > 0 && sheet.text(column).stream().noneMatch(Controls::isControl)));
    }
}
