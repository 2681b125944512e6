package org.genemix.validation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.Simulator;
import org.genemix.api.output.Parameters;
import org.genemix.result.Result;

/** Tables 1 and 2 of Celeux et al.: 100 runs of each setting, from a Ward start. */
final class LmmStudy {
    private static final int RUNS = 100;
    private static final double[][] BETA = {{0, 0, 2}, {-1, 0, -1}, {1, 2, 0}};
    private static final List<String> ROWS =
            List.of("β, time 1", "β, time 2", "β, time 3", "π", "τ²", "σ²", "misclassified, %");

    private LmmStudy() {}

    static void run(Product product) {
        for (String preset : List.of("A", "B", "A-prime")) {
            List<double[][]> runs = IntStream.rangeClosed(1, RUNS)
                    .mapToObj(seed -> once(product, preset, seed))
                    .toList();
            Tally.header(
                    "Setting " + preset + ": mean (SD) of " + RUNS + " runs",
                    "",
                    "cluster 1",
                    "cluster 2",
                    "cluster 3");
            for (int row = 0; row < ROWS.size(); row++) {
                int at = row;
                IntFunction<String> cell =
                        k -> Tally.spread(runs.stream().map(run -> run[k][at]).toList(), at == ROWS.size() - 1 ? 1 : 3);
                Tally.row(ROWS.get(row), cell.apply(0), cell.apply(1), cell.apply(2));
            }
        }
    }

    private static double[][] once(Product product, String preset, int seed) {
        Simulator.Simulation data = product.simulate("lmm-mixture", preset, 200, seed);
        Result result = product.fit("lmm-mixture", data, "--structure E2-M2 --clusters 3 --init ward");
        Parameters fitted = result.chosen().parameters();
        int[] order = Tally.match(BETA, fitted.matrix("beta"));
        int[] labels = Tally.labels(result);
        int[] classes = Tally.classes(data);
        return IntStream.range(0, 3)
                .mapToObj(k -> {
                    double[] beta = fitted.matrix("beta")[order[k]];
                    double wrong = IntStream.range(0, labels.length)
                            .filter(gene -> classes[gene] == k)
                            .map(gene -> labels[gene] == order[k] ? 0 : 100)
                            .average()
                            .orElseThrow();
                    return new double[] {
                        beta[0],
                        beta[1],
                        beta[2],
                        fitted.vector("weights")[order[k]],
                        fitted.vector("tau2")[order[k]],
                        fitted.vector("sigma2")[order[k]],
                        wrong
                    };
                })
                .toArray(double[][]::new);
    }
}
