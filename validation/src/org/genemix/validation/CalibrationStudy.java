package org.genemix.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Result;

/** Whether, of the genes that gamma ranking assigns with probability p, a share p are in their true ordering. */
final class CalibrationStudy {
    private static final double[] EDGES = {0, 0.5, 0.7, 0.9, 0.99, 1.01};

    private CalibrationStudy() {}

    static void run(Product product) {
        Tally.header(
                "Stated probability against the share that is right (genes)",
                "data",
                "below 0.5",
                "0.5 to 0.7",
                "0.7 to 0.9",
                "0.9 to 0.99",
                "above 0.99");
        calibrate(product, "intensities", 2000, 10, 1);
        calibrate(product, "counts", 2000, 10, 1);
        calibrate(product, "eight-groups", 5000, 1, 1);
        calibrate(product, "eight-groups", 5000, 1, 10);
    }

    private static void calibrate(Product product, String preset, int genes, int runs, int leastSize) {
        double[][] bins = new double[EDGES.length - 1][3];
        for (int seed = 1; seed <= runs; seed++) {
            Simulator.Simulation data = product.simulate("gamma-ranking", preset, genes, seed);
            Result result = product.fit("gamma-ranking", data, "");
            List<GeneResult> assigned = result.genes();
            Map<String, Integer> sizes = result.clusterSizes();
            for (int gene = 0; gene < genes; gene++) {
                if (sizes.get(assigned.get(gene).cluster()) < leastSize) {
                    continue;
                }
                double probability = assigned.get(gene).probability();
                double[] bin = bins[
                        (int) Arrays.stream(EDGES)
                                        .filter(edge -> edge <= probability)
                                        .count()
                                - 1];
                bin[0]++;
                bin[1] += probability;
                bin[2] += assigned.get(gene).cluster().equals(data.classes().get(gene)) ? 1 : 0;
            }
        }
        Tally.row(Stream.concat(
                        Stream.of("`" + preset + "`, " + runs + " × " + genes + " genes"
                                + (leastSize > 1 ? ", clusters of " + leastSize + " or more" : "")),
                        Arrays.stream(bins)
                                .map(bin -> Tally.fixed(bin[1] / bin[0], 3) + " / " + Tally.fixed(bin[2] / bin[0], 3)
                                        + " (" + (int) bin[0] + ")"))
                .toArray());
    }
}
