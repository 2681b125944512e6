package org.genemix.io.cells;

import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.input.Reading;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;

/** A matrix whose names are known, and whose values are read only once it is settled where each column's go. */
public interface CellMatrix extends Closeable {
    /** Takes one value. */
    interface Sink {
        void add(int gene, int cell, double value);
    }

    /** A matrix with no columns: the genes, their annotation, and the notes. */
    Reading genes();

    /** The columns, with what the file says of them. */
    SampleSheet cells();

    /** Gives every value that is not zero. */
    void read(Sink sink) throws IOException;

    @Override
    default void close() throws IOException {}

    /** A matrix that is in memory already. */
    static CellMatrix of(Reading reading) {
        return new CellMatrix() {
            @Override
            public Reading genes() {
                return reading;
            }

            @Override
            public SampleSheet cells() {
                return reading.samples();
            }

            @Override
            public void read(Sink sink) {
                ExpressionMatrix matrix = reading.matrix();
                IntStream.range(0, matrix.geneCount())
                        .forEach(gene -> IntStream.range(0, matrix.sampleCount())
                                .forEach(cell -> sink.add(gene, cell, matrix.value(gene, cell))));
            }
        };
    }

    /** The start of {@link #genes}. */
    static Reading named(List<String> genes) {
        return Reading.of(ExpressionMatrix.of(genes, List.of(), new double[genes.size()][0]));
    }

    /**
     * The matrix in which each column is added to the one that it names.
     *
     * @param targets for each column a name, or the empty string to leave it out
     */
    default Reading summed(List<String> targets, String file) throws IOException {
        var places = new LinkedHashMap<String, Integer>();
        int[] place = targets.stream()
                .mapToInt(name -> name.isEmpty() ? -1 : places.computeIfAbsent(name, first -> places.size()))
                .toArray();
        List<String> names = genes().matrix().genes();
        long bytes = names.size() * (100 + 8L * places.size());
        if (places.size() == targets.size() && (places.size() > Limits.SAMPLES || !Limits.hasRoomToRead(bytes))) {
            throw new InputException(file + " has " + Names.count(places.size(), "cell")
                    + ", too many to take each for a sample. Add them up into samples with --sum-by COLUMN"
                    + (cells().columns().isEmpty()
                            ? ", of a sheet that lists the cells."
                            : ". Its columns are: " + Names.list(cells().columns()) + "."));
        }
        Limits.requireSize(file, names.size(), places.size());
        Limits.requireRoomToRead(file, bytes);
        double[][] sums = new double[names.size()][places.size()];
        read((gene, cell, value) -> {
            if (gene < 0 || gene >= sums.length || cell < 0 || cell >= place.length || Math.abs(value) > 1e300) {
                throw new InputException(file + " is damaged: it has the value " + value + " for gene " + (gene + 1L)
                        + " of " + sums.length + " in cell " + (cell + 1L) + " of " + place.length + ".");
            }
            if (place[cell] >= 0) {
                sums[gene][place[cell]] += value;
            }
        });
        return genes().withMatrix(ExpressionMatrix.of(names, List.copyOf(places.keySet()), sums));
    }
}
