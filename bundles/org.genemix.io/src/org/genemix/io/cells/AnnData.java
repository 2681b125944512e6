package org.genemix.io.cells;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.filter.FilterManager;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.io.table.Headings;
import org.genemix.io.table.Measures;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Limits;
import org.genemix.io.text.TemporaryCopy;

/** An open H5AD file. Values are read in slices, so that summing needs memory for the sums alone. */
final class AnnData implements CellMatrix {
    private static final int SLICE = 1 << 21;
    private static final int MOST_CELLS = 20_000_000;

    private final String name;
    private final HdfFile file;
    private final Closeable copy;
    private final Node values;
    private final Reading genes;
    private final SampleSheet cells;

    private AnnData(String name, HdfFile file, Closeable copy, Options options) {
        this.name = name;
        this.file = file;
        this.copy = copy;
        if (!(file.getChild("obs") instanceof Group obs) || !(file.getChild("var") instanceof Group)) {
            throw new InputException(
                    name
                            + " is HDF5, but not AnnData of version 0.7 or later. Save it with write_h5ad, or give its matrix as Matrix Market.");
        }
        Map<String, Node> matrices = matrices(options.isGiven(ReadOptions.SUM_BY));
        String chosen = Measures.wanted(List.copyOf(matrices.keySet()), options, name);
        values = Objects.requireNonNull(matrices.get(chosen));
        SampleSheet features = table((Group) file.getByPath(values.getPath().startsWith("/raw/") ? "raw/var" : "var"));
        Reading reading = CellMatrix.named(features.samples())
                .withNote("Read as AnnData, from " + chosen + "."
                        + (matrices.size() > 1
                                ? " --measure chooses among " + Names.list(matrices.keySet()) + "."
                                : ""));
        for (String column : features.columns()) {
            reading = column.matches("(?i).*(symbol|name|id)s?")
                    ? reading.withGeneAnnotation(column, features.text(column))
                    : reading;
        }
        genes = reading;
        SampleSheet listed = table(obs);
        SampleSheet sheet = SampleSheet.of(Headings.distinct(listed.samples()));
        for (String column : listed.columns()) {
            sheet = sheet.with(column, listed.text(column));
        }
        cells = sheet;
    }

    static AnnData open(FileSource source, Options options) throws IOException {
        Optional<TemporaryCopy> unpacked = source.unpacked();
        Closeable copy = unpacked.isPresent() ? unpacked.get() : () -> {};
        FilterManager.addFilter(new Lzf());
        HdfFile file = null;
        try {
            file = new HdfFile(unpacked.map(TemporaryCopy::path).orElse(source.path()));
            return new AnnData(source.name(), file, copy, options);
        } catch (RuntimeException fault) {
            if (file != null) {
                file.close();
            }
            copy.close();
            throw damaged(source.name(), fault);
        }
    }

    private static InputException damaged(String name, RuntimeException fault) {
        return fault instanceof InputException refusal
                ? refusal
                : new InputException(
                        name + " is a truncated or damaged H5AD file, or uses a part of HDF5 that is not read ("
                                + fault.getMessage() + "). Save it again with write_h5ad.",
                        fault);
    }

    /** X first; but only counts can be summed, so then a layer of that name, or else the first that holds whole numbers. */
    private Map<String, Node> matrices(boolean summing) {
        var found = new LinkedHashMap<String, Node>();
        Map<String, Node> layers =
                file.getChild("layers") instanceof Group group ? new TreeMap<>(group.getChildren()) : Map.of();
        layers.entrySet().stream()
                .filter(layer -> summing && layer.getKey().matches("(?i)(raw_?)?counts?|raw"))
                .forEach(layer -> found.put(layer.getKey(), layer.getValue()));
        Optional.ofNullable(file.getChild("X")).ifPresent(main -> found.put("X", main));
        layers.forEach(found::putIfAbsent);
        if (file.getChild("raw") instanceof Group raw && raw.getChild("X") != null) {
            found.putIfAbsent("raw", raw.getChild("X"));
        }
        if (found.isEmpty()) {
            throw new InputException(name + " holds no matrix.");
        }
        var ordered = new LinkedHashMap<String, Node>();
        found.entrySet().stream()
                .filter(matrix ->
                        summing && (matrix.getKey().matches("(?i)(raw_?)?counts?") || holdsCounts(matrix.getValue())))
                .limit(1)
                .forEach(matrix -> ordered.put(matrix.getKey(), matrix.getValue()));
        ordered.putAll(found);
        return ordered;
    }

    /** By its first values. */
    private static boolean holdsCounts(Node matrix) {
        Dataset values = matrix instanceof Group sparse ? sparse.getDatasetByPath("data") : (Dataset) matrix;
        int[] size = values.getDimensions().clone();
        if (values.getSize() == 0) {
            return false;
        }
        size[0] = Math.min(size[0], size.length == 1 ? 10_000 : 1);
        size[size.length - 1] = Math.min(size[size.length - 1], SLICE);
        Object first = values.getData(new long[size.length], size);
        return Arrays.stream(numbers(size.length == 1 ? first : ((Object[]) first)[0]))
                .allMatch(value -> value >= 0 && value == Math.rint(value));
    }

    private static String attribute(Node node, String key) {
        return Optional.ofNullable(node.getAttribute(key))
                .map(attribute -> String.valueOf(attribute.getData()))
                .orElse("");
    }

    private SampleSheet table(Group frame) {
        String index = attribute(frame, "_index");
        SampleSheet sheet = SampleSheet.of(column(frame.getChild(index), frame));
        for (String heading : new TreeSet<>(frame.getChildren().keySet())) {
            List<String> cells = heading.equals(index) ? List.of() : column(frame.getChild(heading), frame);
            Limits.requireRoomToRead(name, (120 + 40L * sheet.columns().size()) * cells.size());
            sheet = cells.size() == sheet.samples().size() ? sheet.with(heading, cells) : sheet;
        }
        return sheet;
    }

    /** Plain, categorical in the old way or the new, or with a mask of missing values. */
    private List<String> column(Node node, Group frame) {
        if (node instanceof Group group) {
            if (group.getChild("codes") instanceof Dataset codes) {
                return decoded(codes, column(group.getChild("categories"), group));
            }
            if (group.getChild("values") instanceof Dataset own && group.getChild("mask") instanceof Dataset mask) {
                List<String> texts = texts(own);
                List<String> missing = texts(mask);
                return IntStream.range(0, texts.size())
                        .mapToObj(at -> missing.get(at).equalsIgnoreCase("true") ? "" : texts.get(at))
                        .toList();
            }
            return List.of();
        }
        return frame.getChild("__categories") instanceof Group old
                        && old.getChild(node.getName()) instanceof Dataset levels
                ? decoded((Dataset) node, texts(levels))
                : texts((Dataset) node);
    }

    private List<String> decoded(Dataset codes, List<String> levels) {
        return Arrays.stream(numbers(whole(codes)))
                .mapToObj(code -> code < 0 ? "" : levels.get((int) code))
                .toList();
    }

    private Object whole(Dataset vector) {
        if (vector.getSize() > MOST_CELLS) {
            throw new InputException(
                    name + " has more than " + Names.count(MOST_CELLS, "cell") + ", which is the limit.");
        }
        Limits.requireRoomToRead(name, 100 * vector.getSize());
        return vector.isEmpty() ? new int[0] : vector.getDataFlat();
    }

    private List<String> texts(Dataset vector) {
        Object array = whole(vector);
        return IntStream.range(0, Array.getLength(array))
                .mapToObj(at -> Array.get(array, at))
                .map(cell -> cell instanceof Number number
                        ? Double.isFinite(number.doubleValue())
                                ? Decimals.exact(Double.parseDouble(number.toString()))
                                : ""
                        : Identifiers.composed(String.valueOf(cell)))
                .toList();
    }

    private static double[] numbers(Object array) {
        double[] numbers = new double[Array.getLength(array)];
        if (array instanceof float[] floats) {
            Arrays.setAll(numbers, at -> floats[at]);
        } else if (array instanceof int[] integers) {
            Arrays.setAll(numbers, at -> integers[at]);
        } else {
            Arrays.setAll(numbers, at -> ((Number) Array.get(array, at)).doubleValue());
        }
        return numbers;
    }

    @Override
    public Reading genes() {
        return genes;
    }

    @Override
    public SampleSheet cells() {
        return cells;
    }

    @Override
    public void read(Sink sink) {
        try {
            if (values instanceof Group sparse) {
                readSparse(sparse, sink);
            } else {
                readDense((Dataset) values, sink);
            }
        } catch (RuntimeException fault) {
            throw damaged(name, fault);
        }
    }

    private void readDense(Dataset matrix, Sink sink) {
        int[] size = matrix.getDimensions();
        if (!Arrays.equals(
                size, new int[] {cells.samples().size(), genes.matrix().geneCount()})) {
            throw new IllegalStateException("the matrix does not have a row for each cell and a column for each gene");
        }
        int step = Math.max(1, SLICE / Math.max(1, size[1]));
        for (int from = 0; from < size[0]; from += step) {
            Object[] rows =
                    (Object[]) matrix.getData(new long[] {from, 0}, new int[] {Math.min(step, size[0] - from), size[1]
                    });
            for (int row = 0; row < rows.length; row++) {
                double[] own = numbers(rows[row]);
                for (int gene = 0; gene < own.length; gene++) {
                    sink.add(gene, from + row, own[gene]);
                }
            }
        }
    }

    /** Entries come cell by cell (CSR) or gene by gene (CSC); starts says where each one's begin. */
    private void readSparse(Group matrix, Sink sink) {
        boolean byGene = (attribute(matrix, "encoding-type") + attribute(matrix, "h5sparse_format")).contains("csc");
        double[] starts = numbers(whole(matrix.getDatasetByPath("indptr")));
        long count = (long) starts[starts.length - 1];
        int outer = 0;
        for (long from = 0; from < count; from += SLICE) {
            long[] offset = {from};
            int[] length = {(int) Math.min(SLICE, count - from)};
            double[] data = numbers(matrix.getDatasetByPath("data").getData(offset, length));
            double[] inner = numbers(matrix.getDatasetByPath("indices").getData(offset, length));
            for (int at = 0; at < data.length; at++) {
                while (starts[outer + 1] <= from + at) {
                    outer++;
                }
                sink.add(byGene ? outer : (int) inner[at], byGene ? (int) inner[at] : outer, data[at]);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (copy) {
            file.close();
        }
    }
}
