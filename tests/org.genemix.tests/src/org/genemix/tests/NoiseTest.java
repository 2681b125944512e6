package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever calls a gene finds nothing in noise, behind each step of preparation; and selecting genes changes none of them. */
class NoiseTest {
    private static final int GENES = 1500;
    private static final List<String> STEPS =
            List.of("", "--remove-batch batch", "--top-variable 200", "--genes @listed.txt", "--normalize quantile");

    @TempDir
    Path folder;

    /** Groups of four, with one sample of each group in each batch. The first genes are up fourfold in the last group. */
    private void write(String kind, int groups, int induced) throws IOException {
        var random = new Random(1);
        double[] depths = random.doubles(4L * groups, 0.5, 1.5).toArray();
        var lines = new ArrayList<>(List.of(IntStream.range(0, depths.length)
                .mapToObj(sample -> "s" + sample)
                .collect(Collectors.joining("\t", "gene\t", ""))));
        for (int gene = 0; gene < GENES; gene++) {
            double level = Math.exp(random.nextGaussian(4.5, 1.3));
            double spread = 0.2 * Math.exp(random.nextGaussian(0, 0.2));
            int fold = gene < induced ? 4 : 1;
            lines.add(IntStream.range(0, depths.length)
                    .mapToObj(sample -> {
                        double value = level
                                * (sample / 4 == groups - 1 ? fold : 1)
                                * Math.exp(random.nextGaussian(0, spread));
                        return switch (kind) {
                            case "counts" ->
                                Long.toString(DoubleStream.iterate(
                                                random.nextExponential(),
                                                time -> time < value * depths[sample],
                                                time -> time + random.nextExponential())
                                        .count());
                            case "logs" -> Double.toString(Math.log(value) / Math.log(2));
                            default -> Double.toString(value);
                        };
                    })
                    .collect(Collectors.joining("\t", "g" + gene + "\t", "")));
        }
        Files.write(folder.resolve("expression.tsv"), lines);
        Files.write(
                folder.resolve("samples.tsv"),
                Stream.concat(
                                Stream.of("sample\tgroup\tbatch"),
                                IntStream.range(0, depths.length)
                                        .mapToObj(sample ->
                                                "s" + sample + "\t" + (char) ('A' + sample / 4) + "\tb" + sample % 4))
                        .toList());
        Files.write(
                folder.resolve("listed.txt"),
                IntStream.range(0, 200).mapToObj(gene -> "g" + gene).toList());
    }

    private static long calls(Result result) {
        return result.genes().stream()
                .filter(gene -> gene.isAssigned()
                        && !(gene.probability() < 0.95)
                        && !gene.cluster().matches("unchanged|[A-Z]( = [A-Z])+"))
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "shape, counts, 5, --group group",
        "shape, logs, 5, --group group",
        "shape, intensities, 3, --group group",
        "shape, counts, 2, ''",
        "shape, logs, 2, ''",
        "gamma-ranking, counts, 2, --group group --observation negative-binomial",
        "gamma-ranking, counts, 4, --group group --observation negative-binomial",
        "gamma-ranking, intensities, 3, --group group --dispersion per-gene",
        "replicate-power, counts, 2, --group group --method posterior",
        "replicate-power, logs, 2, --group group --method posterior"
    })
    void nothingIsFound(String model, String kind, int groups, String options) throws IOException {
        write(kind, groups, 0);
        for (String step : STEPS) {
            Result result = Run.fit(folder, model, "--no-report " + options + " " + step);
            assertEquals(0, model.equals("shape") ? result.clusters().size() : calls(result), step);
        }
    }

    @Test
    void removedBatchesMakeNoGeneSignificant() throws IOException {
        write("logs", 2, 0);
        String fit = " @expression.tsv --samples @samples.tsv --group group --remove-batch batch --out @result";
        Run.refused(folder, "fit lmm-mixture --fdr 0.05" + fit, "--fdr");
        Run.refused(folder, "fit replicate-power" + fit, "--remove-batch", "--method posterior");
        for (String model : List.of("lmm-mixture", "random-effects")) {
            assertTrue(Run.fit(
                            folder,
                            model,
                            "--group group --remove-batch batch --top-variable 200 --clusters 2 --no-report")
                    .warnings()
                    .stream()
                    .anyMatch(warning -> warning.text().startsWith("No gene differs")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--genes @listed.txt", "--top-variable 200", "--fdr 0.01"})
    void selectedGenesKeepTheirDirection(String selection) throws IOException {
        write("counts", 2, 200);
        Result result =
                Run.fit(folder, "gamma-ranking", "--group group --observation poisson --no-report " + selection);
        List<GeneResult> induced = result.genes().subList(0, 200).stream()
                .filter(GeneResult::isAnalysed)
                .toList();
        assertTrue(induced.size() > 170
                && induced.stream()
                                .filter(gene -> gene.cluster().equals("A < B"))
                                .count()
                        >= 0.98 * induced.size());
    }
}
