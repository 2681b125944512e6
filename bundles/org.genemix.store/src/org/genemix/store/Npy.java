package org.genemix.store;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.genemix.api.data.ExpressionMatrix;

/** A matrix's exact values in NumPy's format 1.0, row by row. Text would be slower, and longer or rounded. */
final class Npy {
    /** The data begin at a multiple of this many bytes. */
    private static final int ALIGNMENT = 64;

    private static final String MAGIC = "\u0093NUMPY\1\0";

    private Npy() {}

    private static byte[] header(int rows, int columns) {
        String text = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
        String padded =
                text + " ".repeat(Math.floorMod(-(MAGIC.length() + Short.BYTES + text.length() + 1), ALIGNMENT)) + "\n";
        return ByteBuffer.allocate(MAGIC.length() + Short.BYTES + padded.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) padded.length())
                .put(padded.getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }

    private static DoubleBuffer asDoubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }

    static void write(Path file, ExpressionMatrix matrix) throws IOException {
        try (var out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(header(matrix.geneCount(), matrix.sampleCount()));
            byte[] bytes = new byte[Double.BYTES * matrix.sampleCount()];
            for (int gene = 0; gene < matrix.geneCount(); gene++) {
                double[] values = matrix.row(gene);
                // Processors differ in the bits of a NaN.
                Arrays.setAll(values, sample -> Double.isNaN(values[sample]) ? Double.NaN : values[sample]);
                asDoubles(bytes).put(values);
                out.write(bytes);
            }
        }
    }

    /** Reads only what {@link #write} wrote for these genes and samples. */
    static ExpressionMatrix read(Path file, List<String> genes, List<String> samples) throws IOException {
        byte[] header = header(genes.size(), samples.size());
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (Files.size(file) != header.length + (long) Double.BYTES * genes.size() * samples.size()
                    || !Arrays.equals(header, in.readNBytes(header.length))) {
                throw new IllegalArgumentException("it is not of the genes and samples that were analysed");
            }
            byte[] bytes = new byte[Double.BYTES * samples.size()];
            double[][] rows = new double[genes.size()][samples.size()];
            for (double[] values : rows) {
                in.readFully(bytes);
                asDoubles(bytes).get(values);
            }
            return ExpressionMatrix.of(genes, samples, rows);
        }
    }
}
