package org.genemix.io.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.genemix.api.input.FormatReader;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.io.table.SheetTable;

/** A format that is recognised by the first line of its text. */
abstract class StockFormat implements FormatReader {
    private final String id;
    private final String title;
    private final Pattern firstLine;

    StockFormat(String id, String title, String firstLine) {
        this.id = id;
        this.title = title;
        this.firstLine = Pattern.compile(firstLine);
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String title() {
        return title;
    }

    @Override
    public final int priority() {
        return 0;
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return source.firstLines().stream()
                .limit(1)
                .anyMatch(line -> firstLine.matcher(line).lookingAt());
    }

    /** The reading with these columns in its sample sheet, except those that are empty. */
    static Reading withSampleColumns(Reading reading, Map<String, List<String>> columns) {
        Reading described = reading;
        for (var column : columns.entrySet()) {
            if (column.getValue().stream().anyMatch(value -> !value.isEmpty())) {
                described = described.withSampleColumn(column.getKey(), SheetTable.cleaned(column.getValue()));
            }
        }
        return described;
    }

    /** The column of this name, made empty if it is new. */
    static List<String> column(Map<String, List<String>> columns, String name, int samples) {
        return columns.computeIfAbsent(name, unseen -> new ArrayList<>(Collections.nCopies(samples, "")));
    }
}
