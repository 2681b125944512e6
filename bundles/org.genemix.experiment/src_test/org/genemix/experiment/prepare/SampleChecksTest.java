package org.genemix.experiment.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Simulator;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.junit.jupiter.api.Test;

class SampleChecksTest {
    /** Counts of four groups of three that differ, after one fault. */
    private static SampleChecks checks(int seed, double effect, BiConsumer<double[], Random> fault) {
        var random = new Random(seed);
        double[] depths = random.doubles(12, 0.3, 2).toArray();
        double[][] counts = Stream.generate(() -> {
                    double level = random.nextGaussian(5, 1.5);
                    double[] groups = DoubleStream.generate(() -> random.nextGaussian(level, effect))
                            .limit(4)
                            .toArray();
                    double[] row = IntStream.range(0, 12)
                            .mapToDouble(
                                    sample -> depths[sample] * Math.exp(random.nextGaussian(groups[sample / 3], 0.15)))
                            .map(mean -> Math.max(0, Math.rint(random.nextGaussian(mean, Math.sqrt(mean)))))
                            .toArray();
                    fault.accept(row, random);
                    return row;
                })
                .limit(600)
                .toArray(double[][]::new);
        List<String> samples = Simulator.geneNames(12);
        return new SampleChecks(Dataset.of(
                        ExpressionMatrix.of(Simulator.geneNames(600), samples, counts),
                        SampleSheet.of(samples).with("group", List.of("aaabbbcccddd".split(""))))
                .groupedBy("group")
                .withScale(ValueScale.COUNTS));
    }

    private static void assertOnlyFifth(String words, BiConsumer<double[], Random> fault) {
        SampleChecks checks = checks(1, 0.5, fault);
        assertTrue(
                checks.verdict(4).contains(words)
                        && checks.warning().orElseThrow().text().endsWith("--drop-samples g05."),
                checks.warning().toString());
    }

    @Test
    void eachFaultIsNamedWithItsSampleAlone() {
        assertOnlyFifth("nearly empty", (row, random) -> row[4] = Math.floor(row[4] / 200));
        assertOnlyFifth("copy of g04", (row, random) -> row[4] = row[3]);
        assertOnlyFifth(
                "more like the group d",
                (row, random) -> row[4] = Math.rint(row[10] * Math.exp(random.nextGaussian(0, 0.15))));
        assertOnlyFifth("outlier", (row, random) -> row[4] = Math.rint(row[4] * Math.exp(random.nextGaussian(0, 0.7))));
    }

    @Test
    void soundSamplesAndPureNoiseGetNoWarning() {
        IntStream.range(0, 40)
                .forEach(seed -> assertEquals(
                        Optional.empty(),
                        checks(seed, seed % 2 * 0.5, (row, random) -> {}).warning()));
    }
}
