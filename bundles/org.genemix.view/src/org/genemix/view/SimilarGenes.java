package org.genemix.view;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.InputException;

/** The genes whose profiles are most like one gene's. */
public final class SimilarGenes {
    private static final int LEAST_PLACES = 3;

    private SimilarGenes() {}

    /** Pearson's correlation of each gene's group means with this one's; NaN for a gene that was not analysed. */
    public static double[] correlations(DisplayedData data, int genes, int gene) {
        // Two groups correlate fully or not at all, so there the samples are compared.
        IntFunction<double[]> profile =
                data.layout().groups().size() < LEAST_PLACES ? data.values()::row : data::profile;
        if (data.row(gene) < 0) {
            throw new InputException("This gene was left out of the analysis, so it has no profile to compare.");
        }
        double[] own = profile.apply(data.row(gene));
        return IntStream.range(0, genes)
                .mapToDouble(
                        other -> data.row(other) < 0 ? Double.NaN : correlation(own, profile.apply(data.row(other))))
                .toArray();
    }

    private static double correlation(double[] x, double[] y) {
        int[] both = IntStream.range(0, x.length)
                .filter(at -> Double.isFinite(x[at] + y[at]))
                .toArray();
        double meanX = Arrays.stream(both).mapToDouble(at -> x[at]).average().orElse(0);
        double meanY = Arrays.stream(both).mapToDouble(at -> y[at]).average().orElse(0);
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int at : both) {
            xy += (x[at] - meanX) * (y[at] - meanY);
            xx += (x[at] - meanX) * (x[at] - meanX);
            yy += (y[at] - meanY) * (y[at] - meanY);
        }
        return both.length < LEAST_PLACES ? Double.NaN : xy / Math.sqrt(xx * yy);
    }
}
