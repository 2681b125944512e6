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
 * Sorts the genes by their least-squares slope, and cuts them into K parts: equal ones, and for a second restart ones with small tails. For another family the slope is on
 * {@code --time} or, without it, on the order of the groups.
 */
public final class SlopeInitializer implements Initializer {
    /** Most genes follow no trait, so further restarts make the middle parts larger. */
    private static final List<Double> CROWDING = List.of(1.0, 10.0);

    @Override
    public List<Memberships> propose(StartRequest request) {
        int genes = request.data().matrix().geneCount();
        double[] slopes = IntStream.range(0, genes).mapToDouble(slope(request)).toArray();
        List<Integer> order = IntStream.range(0, genes)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> slopes[gene]))
                .toList();
        int clusters = request.clusters();
        return IntStream.range(0, Math.min(request.restarts(), CROWDING.size()))
                .mapToObj(restart -> {
                    int[] labels = new int[genes];
                    for (int rank = 0; rank < genes; rank++) {
                        // From −1 to 1. A power above 1 widens the middle parts and narrows the outer ones.
                        double position = (2.0 * rank + 1) / genes - 1;
                        labels[order.get(rank)] = (int) (clusters
                                * (1 + Math.copySign(Math.pow(Math.abs(position), CROWDING.get(restart)), position))
                                / 2);
                    }
                    return Memberships.ofLabels(labels, clusters);
                })
                .toList();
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
