package org.genemix.io.folder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.input.Reading;
import org.genemix.api.input.Source;
import org.genemix.internal.text.Names;
import org.genemix.internal.text.Quantities;
import org.genemix.io.table.Headings;
import org.genemix.io.text.FileSource;
import org.genemix.io.text.Limits;

/**
 * Puts files side by side, gene by gene.
 *
 * @param names one for each file
 */
record Joining(String folder, List<FileSource> files, List<String> names) {
    Reading read(FileSource.Use<Reading> reader) throws IOException {
        Reading first = reader.apply(files.get(0));
        List<String> genes = first.matrix().genes();
        int width = first.matrix().sampleCount();
        Limits.requireSize(folder, genes.size(), (long) width * files.size());
        Limits.requireRoomToRead(folder, genes.size() * (80 + 16L * width * files.size()));
        double[][] values = new double[genes.size()][width * files.size()];
        var headings = new ArrayList<String>();
        double[][] rates = new double[first.readsPerBase().isPresent() ? genes.size() : 0][files.size()];
        for (int file = 0; file < files.size(); file++) {
            Reading one = file == 0 ? first : reader.apply(files.get(file));
            ExpressionMatrix own = inOrderOf(genes, one.matrix(), files.get(file), files.get(0));
            if (one.readsPerBase().isPresent() != first.readsPerBase().isPresent()) {
                throw new InputException(
                        files.get(file).name() + " and " + files.get(0).name() + " do not have the same columns.");
            }
            ExpressionMatrix ownRates = inOrderOf(genes, one.readsPerBase().orElse(own), files.get(file), files.get(0));
            for (int gene = 0; gene < rates.length; gene++) {
                rates[gene][file] = ownRates.value(gene, 0);
            }
            if (own.sampleCount() != width) {
                throw new InputException(files.get(file).name() + " has " + Names.count(own.sampleCount(), "sample")
                        + ", and " + files.get(0).name() + " has " + width + ". Join them into one table.");
            }
            headings.addAll(own.samples());
            for (int gene = 0; gene < values.length; gene++) {
                System.arraycopy(own.row(gene), 0, values[gene], file * width, width);
            }
        }
        if (width == 1 || Headings.firstRepeat(headings).isEmpty()) {
            Reading joined = first.withMatrix(ExpressionMatrix.of(genes, width == 1 ? names : headings, values));
            return rates.length == 0 ? joined : joined.withReadsPerBase(ExpressionMatrix.of(genes, names, rates));
        }
        // Tables with the same headings are replicates of one series.
        List<String> sources = IntStream.range(0, headings.size())
                .mapToObj(column -> names.get(column / width))
                .toList();
        Reading series = first.withMatrix(ExpressionMatrix.of(
                        genes,
                        Headings.distinct(IntStream.range(0, headings.size())
                                .mapToObj(column -> headings.get(column) + "_" + sources.get(column))
                                .toList()),
                        values))
                .withSampleColumn("group", headings)
                .withSampleColumn(SampleFolderFormat.FILE, sources);
        return Quantities.leniently(headings).firstFault().isEmpty()
                ? series.withSampleColumn("time", headings)
                : series;
    }

    private static ExpressionMatrix inOrderOf(List<String> genes, ExpressionMatrix own, Source file, Source first) {
        if (own.genes().equals(genes)) {
            return own;
        }
        var rows = new HashMap<String, Integer>();
        IntStream.range(0, own.geneCount()).forEach(row -> rows.put(own.genes().get(row), row));
        if (own.geneCount() != genes.size()
                || rows.size() != genes.size()
                || !rows.keySet().containsAll(genes)) {
            String example = genes.stream()
                    .filter(gene -> !rows.containsKey(gene))
                    .findFirst()
                    .map(gene -> ", and lacks " + gene)
                    .orElse("");
            throw new InputException(file.name() + " has " + Names.count(own.geneCount(), "gene") + example + "; "
                    + first.name() + " has " + genes.size()
                    + ". One may be truncated, or counted against another annotation.");
        }
        return own.selectGenes(
                genes.stream().mapToInt(gene -> rows.getOrDefault(gene, 0)).toArray());
    }
}
