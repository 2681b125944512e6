package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.Initializer;
import org.genemix.api.Memberships;
import org.genemix.api.StartRequest;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;

/**
 * Sorts the genes by their least-squares slope, and cuts them into K equal parts. For another family the slope is on
 * {@code --time} or, without it, on the order of the groups.
 */
public final class SlopeInitializer implements Initializer {
    @Override
    public List<Memberships> propose(StartRequest request) {
        int genes = request.data().matrix().geneCount();
        double[] slopes = IntStream.range(0, genes).mapToDouble(slope(request)).toArray();
        List<Integer> order = IntStream.range(0, genes)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> slopes[gene]))
                .toList();
        int[] labels = new int[genes];
        IntStream.range(0, genes)
                .forEach(rank -> labels[order.get(rank)] = (int) ((long) rank * request.clusters() / genes));
        return List.of(Memberships.ofLabels(labels, request.clusters()));
    }

    private static IntToDoubleFunction slope(StartRequest request) {
        if (request.problem() instanceof ClusRegProblem own) {
            return gene -> own.roughCoefficients(gene)[1];
        }
        Dataset data = request.data();
        Grouping groups = data.groups();
        double[] x = data.timeColumn()
                .map(data.sheet()::numbers)
                .orElseGet(() -> IntStream.range(0, data.matrix().sampleCount())
                        .mapToDouble(groups::levelOf)
                        .toArray());
        return gene -> {
            double[] y = data.matrix().row(gene);
            int[] cells = IntStream.range(0, y.length)
                    .filter(sample -> !Double.isNaN(y[sample]))
                    .toArray();
            double mean = Arrays.stream(cells)
                    .mapToDouble(sample -> x[sample])
                    .average()
                    .orElse(0);
            double squares = Arrays.stream(cells)
                    .mapToDouble(sample -> (x[sample] - mean) * (x[sample] - mean))
                    .sum();
            return squares > 0
                    ? Arrays.stream(cells)
                                    .mapToDouble(sample -> (x[sample] - mean) * y[sample])
                                    .sum()
                            / squares
                    : 0;
        };
    }
}
