package org.genemix.model.modules;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/** Products of many long rows, on the engine's kernels. Threads divide the rows by their number alone, and sums are added in order. */
record Rows(int count, IntFunction<double[]> source) {
    /** So many rows and their products stay in a core's cache. */
    private static final int CHUNK = 128;

    private static final int MOST_SHARES = 8;

    /** Works on some consecutive rows, of which it must change none. */
    interface Task<S> {
        void run(S share, int first, double[][] rows);
    }

    static Rows of(double[][] rows) {
        return new Rows(rows.length, row -> rows[row]);
    }

    static Features features(double[][] rows) {
        return Features.of(rows.length, rows.length == 0 ? 0 : rows[0].length, row -> rows[row]);
    }

    static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = rows[row][column];
            }
        }
        return columns;
    }

    /** Runs the task on every chunk, and returns the shares in which it has gathered its sums. */
    <S> List<S> pass(Supervisor supervisor, Supplier<S> empty, Task<S> task) {
        int chunks = (count + CHUNK - 1) / CHUNK;
        int shares = Math.min(MOST_SHARES, chunks);
        return supervisor.map(IntStream.range(0, shares).boxed().toList(), index -> {
            S share = empty.get();
            for (int chunk = index * chunks / shares; chunk < (index + 1) * chunks / shares; chunk++) {
                supervisor.checkCancelled();
                int first = chunk * CHUNK;
                double[][] rows = new double[Math.min(CHUNK, count - first)][];
                Arrays.setAll(rows, row -> source.apply(first + row));
                task.run(share, first, rows);
            }
            return share;
        });
    }

    /** The sum over the chunks of a matrix of this size, which the task adds to. */
    double[][] sum(Supervisor supervisor, int height, int width, Task<double[][]> task) {
        double[][] total = new double[height][width];
        pass(supervisor, () -> new double[height][width], task).forEach(share -> add(total, share));
        return total;
    }

    static void add(double[][] sums, double[][] terms) {
        for (int row = 0; row < sums.length; row++) {
            Vectors.add(sums[row], 1, terms[row]);
        }
    }

    /** Σ aᵀb over the rows a of one matrix and b of another. */
    static double[][] cross(double[][] left, double[][] right) {
        return features(transposed(right)).multiply(transposed(left));
    }

    /** Each row's coordinates on these axes, scaled to length 1. */
    double[][] projected(double[][] axes, Supervisor supervisor) {
        double[][] all = new double[count][];
        pass(
                supervisor,
                () -> features(axes),
                (onto, first, rows) -> System.arraycopy(units(onto.multiply(rows)), 0, all, first, rows.length));
        return all;
    }

    static double[][] units(double[][] rows) {
        for (double[] row : rows) {
            Vectors.unit(row);
        }
        return rows;
    }
}
