package org.genemix.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Layer;

/** The values of a heat map of any size, ordered by cluster, and their means where many share a pixel. */
public final class HeatMapCells {
    private static final int MOST_STRIPS = 3;

    private final DisplayedData data;
    private final ExpressionMatrix colours;
    private final double limit;
    private final String label;
    private final int[] samples;
    private final List<Layer.Strip> strips;

    public HeatMapCells(DisplayedData data) {
        this.data = data;
        colours = data.colourValues();
        limit = DisplayedData.colourLimit(colours);
        label = data.colourLabel();
        samples = data.sampleOrder();
        SampleSheet sheet = data.data().sheet().select(samples);
        strips = Stream.concat(data.layout().columns().stream(), sheet.columns().stream())
                .distinct()
                .limit(MOST_STRIPS)
                .map(column -> SampleStrips.of(sheet, column))
                .toList();
    }

    /** The size of value that gets the fullest colour. */
    public double limit() {
        return limit;
    }

    public String label() {
        return label;
    }

    public int columns() {
        return samples.length;
    }

    public String sample(int column) {
        return colours.samples().get(samples[column]);
    }

    /** The sheet's first few columns, those that the analysis used first. */
    public List<Layer.Strip> strips() {
        return strips;
    }

    /** The column's sample, and a line for what each strip says of it. */
    public String describe(int column) {
        return strips.stream()
                .map(strip -> "\n" + strip.name() + ": "
                        + data.data().sheet().text(strip.name()).get(samples[column]))
                .collect(Collectors.joining("", sample(column), ""));
    }

    public double value(int gene, int column) {
        return colours.value(data.row(gene), samples[column]);
    }

    /** The mean of these genes in each column from {@code first} up to {@code end}; NaN where none has a value. */
    public double[] means(int[] genes, int from, int to, int first, int end) {
        double[] sums = new double[end - first];
        int[] counts = new int[sums.length];
        for (int at = from; at < to; at++) {
            for (int column = first; column < end; column++) {
                double value = value(genes[at], column);
                if (!Double.isNaN(value)) {
                    sums[column - first] += value;
                    counts[column - first]++;
                }
            }
        }
        Arrays.setAll(sums, column -> sums[column] / counts[column]);
        return sums;
    }
}
