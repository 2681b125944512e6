package org.genemix.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Layer;

/** A sample sheet's columns as the strips above a heat map, on the screen and in its figure. */
final class SampleStrips {
    private static final int MOST_SHADES = 5;

    private SampleStrips() {}

    /** The sheet has a row for each of the map's columns. Neighbours with one value share a span. */
    static Layer.Strip of(SampleSheet sheet, String column) {
        List<String> values = sheet.text(column);
        IntToDoubleFunction shades = sheet.isNumeric(column) ? bySize(sheet.numbers(column)) : byName(values);
        var spans = new ArrayList<Layer.Span>();
        int start = 0;
        for (int end = 1; end <= values.size(); end++) {
            if (end == values.size() || !values.get(end).equals(values.get(start))) {
                double shade = shades.applyAsDouble(start);
                spans.add(new Layer.Span(values.get(start), Double.isFinite(shade) ? shade : 0, end - start));
                start = end;
            }
        }
        return new Layer.Strip(column, spans);
    }

    private static IntToDoubleFunction bySize(double[] numbers) {
        DoubleSummaryStatistics range =
                Arrays.stream(numbers).filter(Double::isFinite).summaryStatistics();
        return sample -> (numbers[sample] - range.getMin()) / (range.getMax() - range.getMin());
    }

    /** A few names get a shade each. More could not be told apart, so they alternate between two. */
    private static IntToDoubleFunction byName(List<String> values) {
        List<String> levels = values.stream().distinct().toList();
        return sample -> levels.size() <= MOST_SHADES
                ? levels.indexOf(values.get(sample)) / Math.max(1.0, levels.size() - 1)
                : levels.indexOf(values.get(sample)) % 2 * 0.25;
    }
}
