package org.genemix.io.text;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.genemix.internal.text.Decimals;
import org.jspecify.annotations.Nullable;

/** A workbook's cells as text, as the user sees them. */
final class WorkbookCells {
    private static final Pattern DAY_AND_MONTH = Pattern.compile("(?i)d+[-/. \\\\]+m|m+[-/. \\\\]+[dy]|y+[-/. \\\\]+m");
    private static final Pattern CLOCK = Pattern.compile("(?i)h+]?\\\\?:m|m+]?\\\\?:s");

    private WorkbookCells() {}

    static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return number(cell, number.doubleValue(), Objects.requireNonNullElse(cell.getDataFormatString(), ""));
        }
        // A formula that was never worked out has no value at all; one whose result is empty has an empty one.
        if (cell.getValue() == null
                && cell.getRawValue() == null
                && cell.getFormula() != null
                && cell.getType() != CellType.ERROR) {
            return "=" + cell.getFormula();
        }
        return cell.getType() == CellType.ERROR
                ? Objects.requireNonNullElse(cell.getRawValue(), "#N/A")
                : withoutMidnight(cell.getText());
    }

    private static String withoutMidnight(String text) {
        return text.length() > 18 && text.charAt(10) == 'T'
                ? text.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)T00:00:00(\\.0+)?Z?$", "$1")
                : text;
    }

    /** A symbol that the spreadsheet took for a date is shown so, and gets its warning. A clock time is stored in days. */
    private static String number(Cell cell, double value, String format) {
        if (format.length() > 2 && DAY_AND_MONTH.matcher(format).find()) {
            String pattern = !format.contains("mmm")
                    ? "uuuu-MM-dd"
                    : !format.contains("d") ? "MMM-uu" : format.contains("y") ? "d-MMM-uu" : "d-MMM";
            return cell.asDate().format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
        }
        if (format.length() > 2 && CLOCK.matcher(format).find()) {
            long seconds = Math.round(value * 86_400);
            return seconds % 3600 == 0
                    ? seconds / 3600 + " h"
                    : seconds % 60 == 0 ? seconds / 60 + " min" : seconds + " s";
        }
        return Decimals.exact(value);
    }
}
