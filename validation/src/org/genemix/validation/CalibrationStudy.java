package org.genemix.validation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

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
                "above 0.99",
                "all");
        calibrate(product, "intensities", 2000, 10, "");
        calibrate(product, "counts", 2000, 10, "");
        calibrate(product, "eight-groups", 5000, 1, "");
        calibrate(product, "eight-groups", 5000, 1, "--weights held-out");
        calibrate(product, "eight-groups", 5000, 1, "--dispersion per-gene");
    }

    private static void calibrate(Product product, String preset, int genes, int runs, String options) {
        double[][] bins = new double[EDGES.length - 1][3];
        for (int seed = 1; seed <= runs; seed++) {
            Simulator.Simulation data = product.simulate("gamma-ranking", preset, genes, seed);
            Result result = product.fit("gamma-ranking", data, options);
            List<GeneResult> assigned = result.genes();

            for (int gene = 0; gene < genes; gene++) {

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
        double[] all = IntStream.range(0, 3)
                .mapToDouble(
                        at -> Arrays.stream(bins).mapToDouble(bin -> bin[at]).sum())
                .toArray();
        Tally.row(Stream.concat(
                        Stream.of("`" + (preset + " " + options).strip() + "`, " + runs + " × " + genes),
                        Stream.concat(Arrays.stream(bins), Stream.of(all))
                                .map(bin -> Tally.fixed(bin[1] / bin[0], 3) + " / " + Tally.fixed(bin[2] / bin[0], 3)
                                        + " (" + (int) bin[0] + ")"))
                .toArray());
    }
}
