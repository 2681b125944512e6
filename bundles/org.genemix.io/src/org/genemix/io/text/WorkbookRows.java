package org.genemix.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.genemix.api.InputException;
import org.genemix.api.input.Source;
import org.genemix.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** The rows of one worksheet of an XLSX workbook. The library reads its XML with external entities off. */
public final class WorkbookRows extends Rows {

    private final TemporaryCopy copy;
    private final ReadableWorkbook workbook;
    private final String sheetName;
    private final MergedCells merged;
    private final List<String> warnings;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    private WorkbookRows(String name, TemporaryCopy copy, ReadableWorkbook workbook, Optional<String> wanted)
            throws IOException {
        super(name);
        this.copy = copy;
        this.workbook = workbook;
        List<Sheet> sheets = workbook.getSheets().toList();
        List<Sheet> tables = wanted.isPresent() ? List.of(named(name, sheets, wanted.get())) : withTables(sheets);
        if (tables.isEmpty()) {
            throw new InputException(name + " has no worksheet with a table in it.");
        }
        sheetName = tables.get(0).getName();
        List<String> others = tables.stream().skip(1).map(Sheet::getName).toList();
        warnings = others.isEmpty()
                ? List.of()
                : List.of(name + ": worksheet '" + sheetName + "' was read. Choose another with --sheet: "
                        + Names.list(others) + ".");
        merged = new MergedCells(copy.path(), tables.get(0).getId());
        rows = tables.get(0).openStream().iterator();
    }

    public static boolean isWorkbook(Source source) throws IOException {
        byte[] head = FileSource.head(source);
        return head.length >= 4 && ReadableWorkbook.isOOXMLZipHeader(head);
    }

    /** The names of a workbook's worksheets; none if the source is no workbook. */
    public static List<String> sheetNames(Source source) throws IOException {
        if (!isWorkbook(source)) {
            return List.of();
        }
        try (WorkbookRows rows = open(source, Optional.empty())) {
            return rows.workbook.getSheets().map(Sheet::getName).toList();
        }
    }

    static WorkbookRows open(Source source, Optional<String> sheet) throws IOException {
        TemporaryCopy copy;
        try (InputStream bytes = source.bytes()) {
            copy = new TemporaryCopy(bytes, source.name());
        }
        ReadableWorkbook workbook = null;
        try {
            WorkbookParts.requireReadable(copy.path(), source.name());
            WorkbookParts.relaxStrict(copy.path());
            WorkbookParts.relaxDates(copy.path());
            workbook = new ReadableWorkbook(
                    copy.path().toFile(), new ReadingOptions(WorkbookParts.hasStyles(copy.path()), true));
            return new WorkbookRows(source.name(), copy, workbook, sheet);
        } catch (IOException | RuntimeException fault) {
            if (workbook != null) {
                workbook.close();
            }
            copy.close();
            throw damaged(source.name(), fault);
        }
    }

    private static InputException damaged(String name, Exception fault) {
        return fault instanceof InputException refusal
                ? refusal
                : new InputException(
                        name
                                + " is a truncated or damaged workbook. Open it in a spreadsheet and save it again, as XLSX or CSV.",
                        fault);
    }

    private static Sheet named(String file, List<Sheet> sheets, String wanted) {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        return sheets.stream()
                .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> Integer.toString(sheet.getIndex() + 1).equals(wanted))
                        .findFirst())
                .orElseThrow(() ->
                        new InputException(file + " has no worksheet '" + wanted + "'. " + Names.hint(wanted, names)));
    }

    /** The visible worksheets that are more than a cover or notes; failing those, any that is not empty. */
    private static List<Sheet> withTables(List<Sheet> sheets) throws IOException {
        var tables = new ArrayList<Sheet>();
        var lists = new ArrayList<Sheet>();
        for (Sheet sheet : sheets) {
            try (var stream = sheet.openStream()) {
                List<Integer> filled =
                        stream.limit(100).map(row -> convert(row).filled()).toList();
                if (filled.stream().filter(cells -> cells > 1).count() > 1
                        && sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    tables.add(sheet);
                } else if (filled.stream().anyMatch(cells -> cells > 0)) {
                    lists.add(sheet);
                }
            }
        }
        return tables.isEmpty() ? lists : tables;
    }

    @Override
    @Nullable
    Row read() {
        try {
            return rows.hasNext() ? merged.fill(convert(rows.next())) : null;
        } catch (RuntimeException fault) {
            throw damaged(name(), fault);
        }
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row row) {
        return new Row(row.getRowNum(), row.stream().map(WorkbookCells::text).toList());
    }

    @Override
    public String format() {
        return "worksheet '" + sheetName + "' of a workbook";
    }

    @Override
    public boolean isWorkbook() {
        return true;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void close() throws IOException {
        try (copy) {
            workbook.close();
        }
    }
}
