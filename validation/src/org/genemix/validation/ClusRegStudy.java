package org.genemix.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.api.output.Parameters;
import org.genemix.result.Result;

/** Tables 1 to 5 of Jia and Xu. The paper drew each data set once; this draws it many times. */
final class ClusRegStudy {
    private static final int RUNS = 20;
    private static final int GENES = 1000;
    private static final double[][] FIVE_SLOPES = {{-2, -4}, {5, -2}, {0, 2}, {-6, 3}, {3, 4}};

    /** A fit, and its clusters in the order of the true ones. */
    private record Run(Simulator.Simulation data, Result result, List<Integer> order) {
        Parameters fitted() {
            return result.chosen().parameters();
        }
    }

    private final Product product;

    private ClusRegStudy(Product product) {
        this.product = product;
    }

    static void run(Product product) {
        var study = new ClusRegStudy(product);
        List<Run> five = study.runs("dataset-1", "--covariance shared --clusters 5 --init slope --restarts 1");
        parameters("Dataset 1 at K = 5 (Table 1a), clusters in order of slope", five);
        confusion("Dataset 1 at K = 5 (Table 2): mean number of genes", five);
        List<Run> three = study.runs("dataset-1", "--covariance shared --clusters 3");
        parameters("Dataset 1 at K = 3 (Table 1b)", three);
        errorRates(three);
        List<Run> second = study.runs("dataset-2", "--covariance per-cluster --clusters 5");
        parameters("Dataset 2 at K = 5, per-cluster (Table 4a)", second);
        confusion("Dataset 2 at K = 5, per-cluster (Table 5a): mean number of genes", second);
        confusion(
                "Dataset 2 at K = 5, shared (Table 5b): mean number of genes",
                study.runs("dataset-2", "--covariance shared --clusters 5"));
        Tally.header("The K that BIC chooses from 2 to 9", "data", "covariance", "of " + RUNS + " runs");
        for (List<String> setting : List.of(
                List.of("dataset-1", "shared"), List.of("dataset-2", "per-cluster"), List.of("dataset-2", "shared"))) {
            Tally.row(
                    setting.get(0),
                    setting.get(1),
                    Tally.counts(study.runs(setting.get(0), "--clusters 2..9 --covariance " + setting.get(1)).stream()
                            .map(run -> run.order().size())
                            .toList()));
        }
    }

    private List<Run> runs(String preset, String options) {
        return IntStream.rangeClosed(1, RUNS)
                .mapToObj(seed -> {
                    Simulator.Simulation data = product.simulate("clusreg", preset, GENES, seed);
                    Result result = product.fit("clusreg", data, options);
                    double[][] beta = result.chosen().parameters().matrix("beta");
                    Stream<Integer> order = preset.equals("dataset-2") && beta.length == FIVE_SLOPES.length
                            ? Arrays.stream(Tally.match(FIVE_SLOPES, beta)).boxed()
                            : IntStream.range(0, beta.length)
                                    .boxed()
                                    .sorted(Comparator.comparingDouble(k -> beta[k][1]));
                    return new Run(data, result, order.toList());
                })
                .toList();
    }

    private static void parameters(String title, List<Run> runs) {
        Tally.header(
                title + ": mean (SD) of " + RUNS + " runs",
                "cluster",
                "intercept",
                "slope",
                "π",
                "Σ11",
                "Σ12",
                "Σ22",
                "σ²",
                "Wald");
        for (int cluster = 0; cluster < runs.get(0).order().size(); cluster++) {
            int at = cluster;
            List<double[]> values = runs.stream()
                    .map(run -> {
                        int k = run.order().get(at);
                        double[] beta = run.fitted().matrix("beta")[k];
                        double[] covariance = run.fitted().matrix("covariance")[k];
                        return new double[] {
                            beta[0],
                            beta[1],
                            run.fitted().vector("weights")[k],
                            covariance[0],
                            covariance[1],
                            covariance[3],
                            run.fitted().number("sigma2"),
                            Tally.table(run.result(), "clusters").number("wald", k)
                        };
                    })
                    .toList();
            int[] places = {2, 3, 3, 2, 3, 4, 3, 0};
            Tally.row(Stream.concat(
                            Stream.of(cluster + 1),
                            IntStream.range(0, places.length)
                                    .mapToObj(column -> Tally.spread(
                                            values.stream()
                                                    .map(row -> row[column])
                                                    .toList(),
                                            places[column])))
                    .toArray());
        }
    }

    private static void confusion(String title, List<Run> runs) {
        double[][] counts = new double[5][5];
        for (Run run : runs) {
            int[] labels = Tally.labels(run.result());
            int[] classes = Tally.classes(run.data());
            IntStream.range(0, GENES)
                    .forEach(gene -> counts[run.order().indexOf(labels[gene])][classes[gene]] += 1.0 / RUNS);
        }
        Tally.header(title, "assigned", "true 1", "true 2", "true 3", "true 4", "true 5");
        IntStream.range(0, 5)
                .forEach(k -> Tally.row(Stream.concat(
                                Stream.of(k + 1), Arrays.stream(counts[k]).mapToObj(count -> Tally.fixed(count, 1)))
                        .toArray()));
    }

    /** As in the paper, classes 2 to 4 count as neutral, and so does the middle cluster. */
    private static void errorRates(List<Run> runs) {
        Tally.header("Dataset 1 (Table 3): mean (SD) of " + RUNS + " runs", "method", "type I error", "power");
        rates("ClusReg, K = 3", runs, run -> {
            int[] labels = Tally.labels(run.result());
            return gene -> labels[gene] != run.order().get(1);
        });
        rates(
                "SimpReg, 5% FDR",
                runs,
                run -> gene ->
                        !Tally.table(run.result(), "simpreg").text("call", gene).equals("none"));
    }

    private static void rates(String method, List<Run> runs, Function<Run, IntPredicate> called) {
        Function<Boolean, List<Double>> share = neutral -> runs.stream()
                .map(run -> {
                    int[] classes = Tally.classes(run.data());
                    IntPredicate isCalled = called.apply(run);
                    return IntStream.range(0, GENES)
                            .filter(gene -> (classes[gene] % 4 != 0) == neutral)
                            .map(gene -> isCalled.test(gene) ? 1 : 0)
                            .average()
                            .orElseThrow();
                })
                .toList();
        Tally.row(method, Tally.spread(share.apply(true), 4), Tally.spread(share.apply(false), 2));
    }
}
