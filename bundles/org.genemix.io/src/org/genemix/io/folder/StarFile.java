package org.genemix.io.folder;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.Reading;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.io.table.Layout;
import org.genemix.io.table.MatrixBody;
import org.genemix.io.table.Measures;
import org.genemix.io.table.NumberCells;
import org.genemix.io.text.Delimiter;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Row;
import org.genemix.io.text.Rows;

/** STAR's ReadsPerGene.out.tab, which counts each gene in three ways. The data show which suits the libraries. */
final class StarFile implements SampleFile {
    private static final List<String> STRANDS = List.of("unstranded", "forward", "reverse");
    /** A stranded library has at least this share of its reads on one strand. */
    private static final double STRANDED = 0.8;

    @Override
    public Optional<String> recognize(FileSource file) throws IOException {
        return file.firstLines().stream()
                .findFirst()
                .filter(line -> line.matches("N_unmapped(\t\\d+){3}\\s*"))
                .map(line -> "STAR files");
    }

    @Override
    public Reading read(FileSource file, Options options) throws IOException {
        try (Rows rows = Rows.open(file, Delimiter.TAB)) {
            var header = new Row(
                    0, Stream.concat(Stream.of("gene"), STRANDS.stream()).toList());
            return new MatrixBody(
                            rows,
                            Layout.of(header, List.of(1, 2, 3), rows, Options.defaults()),
                            new NumberCells(rows, Options.defaults()),
                            false)
                    .read();
        }
    }

    /** The joined matrix has the three columns of each file in turn. */
    @Override
    public Reading finish(Reading joined, Options options, String folder) {
        ExpressionMatrix all = joined.matrix();
        List<String> samples = IntStream.range(0, all.sampleCount() / 3)
                .mapToObj(
                        sample -> joined.samples().text(SampleFolderFormat.FILE).get(3 * sample))
                .toList();
        double[] sums = IntStream.range(0, all.sampleCount())
                .mapToDouble(column -> IntStream.range(0, all.geneCount())
                        .mapToDouble(gene -> all.value(gene, column))
                        .sum())
                .toArray();
        double[] forward = IntStream.range(0, samples.size())
                .mapToDouble(sample -> sums[3 * sample + 1] / (sums[3 * sample + 1] + sums[3 * sample + 2]))
                .toArray();
        Set<String> found = Arrays.stream(forward)
                .filter(Double::isFinite)
                .mapToObj(share -> STRANDS.get(share >= STRANDED ? 1 : share <= 1 - STRANDED ? 2 : 0))
                .collect(Collectors.toSet());
        String likely = found.size() == 1 ? found.iterator().next() : STRANDS.get(0);
        String strand = Measures.wanted(
                Stream.concat(Stream.of(likely), STRANDS.stream()).distinct().toList(), options, folder);
        Reading chosen = joined.withMatrix(ExpressionMatrix.of(
                        all.genes(),
                        samples,
                        IntStream.range(0, all.geneCount())
                                .mapToObj(gene -> IntStream.range(0, samples.size())
                                        .mapToDouble(sample -> all.value(gene, 3 * sample + STRANDS.indexOf(strand)))
                                        .toArray())
                                .toArray(double[][]::new)))
                .withRoles(STRANDS.stream()
                        .map(own -> own.equals(strand)
                                ? new ColumnRole(own, ColumnRole.Role.SAMPLE, "it is read from each file")
                                : new ColumnRole(own, ColumnRole.Role.MEASURE, "to read it, add --measure " + own))
                        .toList())
                .withNote("The " + strand + " counts were read; " + Decimals.percent(Vectors.median(forward))
                        + " of a typical sample's reads are on the forward strand.");
        return found.size() < 2
                ? chosen
                : chosen.withWarning(
                        folder
                                + ": the libraries differ in their strand, so they were made in different ways. That may act as a batch.");
    }
}
