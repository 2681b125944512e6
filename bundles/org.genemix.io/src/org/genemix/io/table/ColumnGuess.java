package org.genemix.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** Tells a matrix's columns apart: identifiers, annotations, row numbers and samples. */
final class ColumnGuess {
    /** Headings under which numbers describe a gene, and are no sample's. */
    private static final Pattern ANNOTATION = Pattern.compile(
            "(?i)(gene|transcript|tx|effective)?[ ._-]?(length|start|end|strand|chr|chrom|chromosome|seqnames|width|symbol|name|description|biotype)"
                    + "|(entrez|ncbi|hgnc|tax)[ ._-]?(gene)?[ ._-]?(id)?|(gene|probe|spot)[ ._-]?id|gweight|gorder|gc([ ._-]?(content|percent))?|.*_gc_content"
                    + "|chromosome[ ._]name|(start|end)[ ._]position|basemean|log2?(fc|foldchange|cpm)|lfcse|aveexpr|stat|(adj[._]?)?p[._-]?val(ue)?|padj|q[._-]?value|fdr");

    /** In PCL and CDT files, everything up to this heading is about the gene. */
    private static final Pattern LAST_ANNOTATION = Pattern.compile("GWEIGHT|GORDER");

    /** A column of text may hold a few numbers, as one of symbols does; a sample may hold a few bad cells. */
    private static final double LEAST_NUMBERS_IN_SAMPLE = 0.2;

    private final Row header;
    private final List<Row> data;
    private final NumberCells numbers;
    private final int width;

    ColumnGuess(Row header, List<Row> data, NumberCells numbers) {
        this.header = header;
        this.data = data.stream()
                .filter(row -> !(row.isComment() && row.filled() < header.filled() - 1))
                .toList();
        this.numbers = numbers;
        width = header.width();
    }

    Layout layout(Rows rows, Options options) {
        List<Integer> used = IntStream.range(0, width)
                .filter(column ->
                        !header.cell(column).isEmpty() || cells(column).anyMatch(cell -> !cell.isEmpty()))
                .boxed()
                .toList();
        if (used.size() < 2) {
            throw rows.fault(
                    header,
                    "there is only one column, read as " + rows.format()
                            + ". If the cells are separated otherwise, add --delimiter.");
        }
        boolean numbered =
                used.size() > 2 && countsRows(used.get(0)) && (isText(used.get(1)) || isIdHeading(used.get(1)));
        boolean treeKeys = header.cell(used.get(0)).equals("GID");
        int id = Layout.givenId(header, rows, options)
                .orElseGet(() -> guessId(used.subList(numbered || treeKeys ? 1 : 0, used.size()), rows));
        List<Integer> ignored = (numbered || treeKeys) && id != used.get(0) ? List.of(used.get(0)) : List.of();
        int lastAnnotation = IntStream.range(0, width)
                .filter(column -> LAST_ANNOTATION.matcher(header.cell(column)).matches())
                .max()
                .orElse(-1);
        var values = new ArrayList<Integer>();
        var annotations = new ArrayList<Integer>();
        for (int column : used) {
            if (column != id && !ignored.contains(column)) {
                boolean about = column <= lastAnnotation || isAnnotationHeading(header.cell(column)) || isText(column);
                (about ? annotations : values).add(column);
            }
        }
        return new Layout(header, id, values, annotations, ignored);
    }

    /** The first column, unless it holds measurements: then the first with text. */
    private int guessId(List<Integer> candidates, Rows rows) {
        int first = candidates.get(0);
        // Numbers that name genes do not repeat much, and are not headed like the sample beside them.
        boolean likeSample = candidates.size() > 1
                && header.cell(first)
                        .replaceAll("\\d", "")
                        .equals(header.cell(candidates.get(1)).replaceAll("\\d", ""))
                && header.line() > 0;
        boolean repeats = likeSample || cells(first).distinct().count() < 0.9 * data.size();
        boolean fractions =
                cells(first).anyMatch(cell -> cell.contains(".") || cell.contains(",") || cell.startsWith("-"));
        if (isText(first) || isIdHeading(first) || header.cell(first).isEmpty()) {
            return first;
        }
        Optional<Integer> named = candidates.stream()
                .filter(column -> isText(column) && isIdHeading(column))
                .findFirst();
        if (named.isEmpty() && !fractions && !repeats) {
            return first;
        }
        return named.or(() -> candidates.stream().filter(this::isText).findFirst())
                .orElseThrow(
                        () -> rows.fault(
                                header,
                                first,
                                "no column names the genes: this first one holds measurements. Add a column of identifiers, or name it with --id-column."));
    }

    private boolean isIdHeading(int column) {
        return !header.cell(column).isEmpty() && HeaderGuess.isIdHeading(header.cell(column));
    }

    private boolean countsRows(int column) {
        double[] values = cells(column).mapToDouble(Decimals::parse).toArray();
        // R keeps the old numbers of rows that were filtered, and leaves the heading empty.
        boolean unnamed = header.cell(column).isEmpty();
        return values.length > 0
                && IntStream.range(0, values.length)
                        .allMatch(row -> unnamed
                                ? values[row] == Math.rint(values[row])
                                : values[row] == values[0] + row && values[0] <= 1);
    }

    private boolean isText(int column) {
        List<String> present =
                cells(column).filter(cell -> !numbers.isMissing(cell)).toList();
        return !present.isEmpty()
                && present.stream().filter(NumberCells::isNumber).count() < LEAST_NUMBERS_IN_SAMPLE * present.size();
    }

    private Stream<String> cells(int column) {
        return data.stream().map(row -> row.cell(column));
    }

    static boolean isAnnotationHeading(String heading) {
        return ANNOTATION.matcher(heading).matches();
    }
}
