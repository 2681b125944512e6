package org.genemix.export.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.core.stored.EditedResult;
import org.genemix.internal.table.Cells;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;
import org.genemix.result.GeneResult;
import org.genemix.result.Glossary;
import org.genemix.result.Result;
import org.genemix.view.DisplayedData;
import org.genemix.view.GeneRows;
import org.genemix.view.SampleAxis;
import org.genemix.view.traits.Scores;

/**
 * The report's genes, by cluster and the strongest first.
 *
 * @param cells for each column, a text for each gene
 * @param aliases each gene's further names, for the search
 * @param values each gene's {@link PackedValues}; the empty string where the page has no room for them
 * @param analysed how many were. They come first, and the values of the others are those of the user's file
 * @param scores of a cohort, for each cluster its score in each sample
 */
record PageGenes(
        List<Page.Column> columns,
        List<List<String>> cells,
        List<String> aliases,
        List<String> values,
        long analysed,
        String valueLabel,
        List<String> samples,
        SampleAxis axis,
        Map<String, String> seriesColours,
        List<List<String>> scores) {
    /** With these, the page of 20,000 genes by 200 samples stays under 10 MB. */
    private static final int MOST_DIGITS = 4_100_000;

    private static final int MOST_GENES = 70_000;
    private static final int MOST_DESCRIBED = 30_000;

    static PageGenes of(EditedResult edited) {
        Result result = edited.result();
        DisplayedData data = edited.data();
        List<GeneName> names = edited.clusters().clustering().geneNames();
        int[] order = Arrays.stream(GeneRows.order(result)).limit(MOST_GENES).toArray();
        Table table = GeneRows.table(result, names);
        List<Table.Column> columns = table.columns().stream()
                .filter(column -> order.length <= MOST_DESCRIBED
                        || !column.name().equals("description")
                        || table.rows() * (long) data.sampleOrder().length < MOST_DIGITS / 4)
                .toList();
        List<String> samples = data.data().matrix().samples();
        ExpressionMatrix read = edited.stored().inputs().matrix();
        int[] own = samples.stream().mapToInt(read.samples()::indexOf).toArray();
        boolean hasRead = read.genes()
                        .equals(result.genes().stream().map(GeneResult::gene).toList())
                && Arrays.stream(own).allMatch(sample -> sample >= 0);
        int digits = 2L * order.length * samples.size() <= MOST_DIGITS ? 2 : 1;
        int room = MOST_DIGITS / digits / samples.size();
        SampleAxis axis = SampleAxis.of(data);
        List<String> values = IntStream.range(0, order.length)
                .mapToObj(at -> at >= room
                        ? ""
                        : data.row(order[at]) >= 0
                                ? PackedValues.of(data.values(data.row(order[at])), digits)
                                : hasRead ? PackedValues.of(Vectors.select(read.row(order[at]), own), digits) : "")
                .toList();
        var colours = new LinkedHashMap<String, String>();
        Arrays.stream(data.sampleOrder())
                .mapToObj(axis.series()::get)
                .forEachOrdered(series -> colours.putIfAbsent(
                        series, Page.css(Style.series(colours.size()).color())));
        Scores scores = edited.clusters().clustering().scores();
        return new PageGenes(
                columns.stream()
                        .map(column -> new Page.Column(
                                Glossary.heading(column.name()),
                                Glossary.meaning(column.name()),
                                column instanceof Table.NumberColumn))
                        .toList(),
                columns.stream()
                        .map(column -> Arrays.stream(order)
                                .mapToObj(gene -> cell(column, gene))
                                .toList())
                        .toList(),
                Arrays.stream(order)
                        .mapToObj(gene -> String.join(" ", names.get(gene).synonyms()))
                        .toList(),
                values,
                Arrays.stream(order).filter(gene -> data.row(gene) >= 0).count(),
                data.valueLabel(),
                samples,
                axis,
                colours,
                result.clusters().stream()
                        .filter(any -> result.family().isCohort())
                        .map(cluster -> scores.hubs(cluster).isEmpty()
                                ? List.<String>of()
                                : Arrays.stream(scores.of(cluster))
                                        .mapToObj(score -> Decimals.rounded(score, 3))
                                        .toList())
                        .toList());
    }

    private static String cell(Table.Column column, int gene) {
        String text = column instanceof Table.NumberColumn numbers
                ? Decimals.rounded(
                        numbers.cells().applyAsDouble(gene), column.name().equals("hub") ? 9 : 3)
                : Cells.brief(column, gene);
        return text.equals(Decimals.MISSING) && !column.name().equals("gene") ? "" : text;
    }
}
