package org.genemix.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Gives a merged cell's value to every cell that it spans. The library does not report merges, so they are found in the worksheet's XML. */
final class MergedCells {
    private static final Pattern MERGE =
            Pattern.compile("mergeCell\\s+ref=\"([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})\"");
    private static final int LONGEST_MATCH = 64;
    private static final int MOST = 100_000;

    /** Rows count from 1, and columns from 0. */
    private record Range(int left, int top, int right, int bottom) {}

    private final Queue<Range> waiting = new PriorityQueue<>(Comparator.comparingInt(Range::top));
    private final Map<Range, String> open = new HashMap<>();

    MergedCells(Path archive, String sheetId) throws IOException {
        try (var zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
            Optional<ZipEntry> part = WorkbookParts.worksheet(zip, sheetId);
            if (part.isPresent()) {
                try (InputStream xml = zip.getInputStream(part.get())) {
                    scan(xml);
                }
            }
        }
    }

    private void scan(InputStream xml) throws IOException {
        String rest = "";
        for (byte[] chunk = xml.readNBytes(1 << 16);
                chunk.length > 0 && waiting.size() < MOST;
                chunk = xml.readNBytes(1 << 16)) {
            String text = rest + new String(chunk, StandardCharsets.ISO_8859_1);
            if (text.contains("mergeCell")) {
                MERGE.matcher(text)
                        .results()
                        .forEach(range -> waiting.add(new Range(
                                column(range.group(1)),
                                Integer.parseInt(range.group(2)),
                                column(range.group(3)),
                                Integer.parseInt(range.group(4)))));
            }
            rest = text.substring(Math.max(0, text.length() - LONGEST_MATCH));
        }
    }

    private static int column(String letters) {
        return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
    }

    /** Rows must come in order. A row's only cell is a title, and is not spread. */
    Row fill(Row row) {
        while (!waiting.isEmpty() && waiting.element().top() <= row.line()) {
            Range range = waiting.remove();
            if (range.top() == row.line() && row.filled() > 1) {
                open.put(range, row.cell(range.left()));
            }
        }
        open.keySet().removeIf(range -> range.bottom() < row.line());
        if (open.isEmpty()) {
            return row;
        }
        var cells = new ArrayList<>(row.cells());
        open.forEach((range, value) -> {
            cells.addAll(Collections.nCopies(Math.max(0, range.right() + 1 - cells.size()), ""));
            IntStream.rangeClosed(range.left(), range.right()).forEach(column -> cells.set(column, value));
        });
        return new Row(row.line(), cells);
    }
}
