package org.genemix.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** A table with a row for each gene and sample, as tidy data have. */
final class LongTable {
    private static final Pattern VALUE = Pattern.compile(
            "(?i)values?|expr(ession)?([ ._-].*)?|level|abundance|intensity|signal|reads|(log2?[ ._-]?)?((raw|norm(ali[sz]ed)?)[ ._-]?)?(counts?|tpm|[fr]pkm|cpm)|vst|rlog");
    private static final Pattern SAMPLE =
            Pattern.compile("(?i)\\.?samples?([ ._-]?(id|name))?|variable|run|library|array");
    private static final Pattern GENE =
            Pattern.compile("(?i)\\.?(gene|feature|probe|transcript|protein|ensembl|symbol|target).*|id");

    private final Columns columns;
    private final int id;
    private final int value;
    /** The columns that together name a sample. */
    private final List<Integer> keys;

    private LongTable(Columns columns, int id, int value, List<Integer> keys) {
        this.columns = columns;
        this.id = id;
        this.value = value;
        this.keys = keys;
    }

    /** Empty if the table is wide. */
    static Optional<LongTable> of(Columns columns, Options options) {
        Optional<String> layout = options.find(ReadOptions.LAYOUT);
        if (layout.equals(Optional.of("wide")) || options.get(ReadOptions.TRANSPOSED) || Measures.wantsAll(options)) {
            return Optional.empty();
        }
        List<Integer> all = columns.undecided();
        Function<Predicate<String>, List<Integer>> headed = test -> all.stream()
                .filter(column -> test.test(columns.heading(column)))
                .toList();
        List<Integer> named =
                headed.apply(SAMPLE.asMatchPredicate()).stream().limit(1).toList();
        List<Integer> design = named.isEmpty() ? headed.apply(Headings::describesSamples) : named;
        Optional<Integer> id = Layout.givenId(columns.header, columns.rows, options).stream()
                .boxed()
                .findFirst()
                .or(() -> headed.apply(GENE.asMatchPredicate()).stream().findFirst())
                .or(() -> all.stream()
                        .filter(column -> columns.isText(column) && !design.contains(column))
                        .findFirst());
        List<Integer> rest = all.stream()
                .filter(column -> !id.equals(Optional.of(column))
                        && !design.contains(column)
                        && !columns.heading(column).isEmpty())
                .toList();
        List<Integer> numeric = rest.stream()
                .filter(column -> !columns.isText(column)
                        && !Headings.describesSamples(columns.heading(column))
                        && !Headings.describesGenes(columns.heading(column)))
                .toList();
        List<Integer> values = numeric.size() == 1
                ? numeric
                : numeric.stream()
                        .filter(column -> VALUE.matcher(columns.heading(column)).matches())
                        .toList();
        List<Integer> keys = design.isEmpty() && layout.isPresent()
                ? rest.stream().filter(columns::isText).toList()
                : design;
        if (id.isEmpty() || values.isEmpty() || keys.isEmpty()) {
            layout.ifPresent(asked -> {
                throw columns.rows.fault(
                        columns.header,
                        "a long table needs a column of genes, one that names the samples, and one of values. Head them gene, sample and value.");
            });
            return Optional.empty();
        }
        // In a long table a sample has many rows, and so has a gene, unless the first rows are all of one sample.
        boolean repeats = keys.stream()
                        .allMatch(column -> 2 * columns.cells(column).distinct().count() <= columns.rowCount())
                || 2 * columns.cells(id.get()).distinct().count() <= columns.rowCount();
        if (layout.isEmpty() && (!repeats || (values.size() < numeric.size() && named.isEmpty()))) {
            return Optional.empty();
        }
        List<String> measures = values.stream().map(columns::heading).toList();
        return Optional.of(new LongTable(
                columns,
                id.get(),
                values.get(measures.indexOf(Measures.wanted(measures, options, columns.rows.name()))),
                keys));
    }

    Reading read(NumberCells numbers) throws IOException {
        Rows rows = columns.rows;
        columns.give(id, ColumnRole.Role.IDENTIFIER, "it names the genes");
        columns.give(value, ColumnRole.Role.SAMPLE, "it holds the values of a long table");
        keys.forEach(column -> columns.give(column, ColumnRole.Role.IDENTIFIER, "it names the samples"));
        var genes = new Side(columns.undecided());
        var samples = new Side(Stream.concat(
                        columns.undecided().stream(),
                        keys.stream()
                                .filter(key ->
                                        !SAMPLE.matcher(columns.heading(key)).matches()))
                .toList());
        numbers.learn(columns.cells(value).toList());
        var cells = new ArrayList<double[]>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            int gene = genes.place(row.cell(id), row);
            int sample = samples.place(keys.stream().map(row::cell).collect(Collectors.joining("_")), row);
            Limits.requireSize(rows.name(), genes.places.size(), samples.places.size());
            Limits.requireRoomToRead(
                    rows.name(),
                    genes.places.size() * (200 + 64L * columns.header.cells().size() + 24L * samples.places.size()));
            put(cells, gene, sample, row, numbers);
        }
        if (cells.isEmpty()) {
            throw rows.fault(columns.header, "there is no row of values below this header.");
        }
        int count = samples.places.size();
        Reading reading = Reading.of(ExpressionMatrix.of(
                List.copyOf(genes.places.keySet()),
                List.copyOf(samples.places.keySet()),
                cells.stream()
                        .map(own -> IntStream.range(0, count)
                                .mapToDouble(at ->
                                        at < own.length && own[at] != NumberCells.UNREADABLE ? own[at] : Double.NaN)
                                .toArray())
                        .toArray(double[][]::new)));
        for (Map.Entry<Integer, List<String>> column : samples.constant.entrySet()) {
            columns.give(column.getKey(), ColumnRole.Role.ANNOTATION, "it describes the samples");
            reading = reading.withSampleColumn(columns.heading(column.getKey()), SheetTable.cleaned(column.getValue()));
        }
        for (Map.Entry<Integer, List<String>> column : genes.constant.entrySet()) {
            columns.give(column.getKey(), ColumnRole.Role.ANNOTATION, "it describes the genes");
            reading = reading.withGeneAnnotation(columns.heading(column.getKey()), column.getValue());
        }
        columns.giveAll(
                column -> true, ColumnRole.Role.MEASURE, "it differs between the rows of a gene and of a sample");
        return numbers.annotate(reading, rows.name())
                .withRoles(List.copyOf(columns.layout().roles().values()))
                .withNote("Read as a long table, with a row for each gene and sample, in " + rows.format()
                        + ". If it is not, add --layout wide.");
    }

    /** A cell that no row has filled yet is {@link NumberCells#UNREADABLE}. */
    private void put(List<double[]> cells, int gene, int sample, Row row, NumberCells numbers) {
        if (gene == cells.size()) {
            cells.add(new double[0]);
        }
        int known = cells.get(gene).length;
        if (sample >= known) {
            cells.set(gene, Arrays.copyOf(cells.get(gene), Math.max(sample + 1, 2 * known)));
            Arrays.fill(cells.get(gene), known, cells.get(gene).length, NumberCells.UNREADABLE);
        }
        if (cells.get(gene)[sample] != NumberCells.UNREADABLE) {
            throw columns.rows.fault(
                    row,
                    row.cell(id) + " has a second row for the same "
                            + Names.list(keys.stream().map(columns::heading).toList())
                            + ". Add a column 'sample' that tells the samples apart; if the table is not a long one, add --layout wide.");
        }
        cells.get(gene)[sample] = row.cells().size() <= value && !columns.rows.isWorkbook()
                ? NumberCells.UNREADABLE
                : numbers.read(row.cell(value));
        if (cells.get(gene)[sample] == NumberCells.UNREADABLE) {
            throw columns.rows.fault(
                    row,
                    value,
                    row.cells().size() <= value
                            ? "the row ends before its value. The file may be truncated."
                            : numbers.explain(row.cell(value)));
        }
    }

    /** The genes or the samples, in the order of their first rows, with the other columns that are constant in each. */
    private static final class Side {
        private final Map<String, Integer> places = new LinkedHashMap<>();
        private final Map<Integer, List<String>> constant = new TreeMap<>();

        Side(List<Integer> others) {
            others.forEach(column -> constant.put(column, new ArrayList<>()));
        }

        int place(String name, Row row) {
            int count = places.size();
            int place = places.computeIfAbsent(name, first -> count);
            if (place == count) {
                constant.forEach((column, cells) -> cells.add(row.cell(column)));
            } else {
                constant.entrySet()
                        .removeIf(column -> !column.getValue().get(place).equals(row.cell(column.getKey())));
            }
            return place;
        }
    }
}
