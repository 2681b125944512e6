package org.genemix.experiment.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subjects within two arms, seen at four visits. */
class SubjectsTest {
    private static final int GENES = 3000;
    private static final int VISITS = 4;
    private static final String DESIGN = "group=arm,visit time=visit";

    private static SampleSheet sheet(int subjects) {
        Function<IntFunction<String>, List<String>> column =
                cell -> IntStream.range(0, subjects * VISITS).mapToObj(cell).toList();
        return SampleSheet.of(column.apply(at -> "s" + at))
                .with("who", column.apply(at -> "p" + at / VISITS))
                .with("arm", column.apply(at -> at / VISITS % 2 == 0 ? "control" : "drug"))
                .with("visit", column.apply(at -> Integer.toString(at % VISITS)));
    }

    /** Genes differ in their noise, and in how much their subjects differ. Every tenth rises by this much at the last visit. */
    private static Table tests(int subjects, double between, double missing, double rise, String words) {
        var random = new SplittableRandom(subjects);
        double[][] values = IntStream.range(0, GENES)
                .mapToObj(gene -> {
                    double noise = 0.3 * Math.exp(random.nextGaussian(0, 0.3));
                    double spread = between * noise * Math.exp(random.nextGaussian(0, 0.5));
                    double[] own = DoubleStream.generate(() -> random.nextGaussian(8, spread))
                            .limit(subjects)
                            .toArray();
                    return IntStream.range(0, subjects * VISITS)
                            .mapToDouble(at -> random.nextDouble() < missing
                                    ? Double.NaN
                                    : random.nextGaussian(
                                            own[at / VISITS] + (gene % 10 == 0 && at % VISITS == VISITS - 1 ? rise : 0),
                                            noise))
                            .toArray();
                })
                .toArray(double[][]::new);
        return Prepared.of(Simulator.geneNames(GENES), values, sheet(subjects), words)
                .usable()
                .designTests()
                .orElseThrow();
    }

    private static double share(Table tests, String term, String column, double cut) {
        return IntStream.range(0, tests.rows())
                        .filter(row -> tests.text("term", row).equals(term) && tests.number(column, row) <= cut)
                        .count()
                / (double) GENES;
    }

    @ParameterizedTest
    @CsvSource({"8, 2, 0", "20, 1, 0", "20, 0, 0", "12, 1.5, 0.1"})
    void pValuesAreUniformOnNoise(int subjects, double between, double missing) {
        Table tests = tests(subjects, between, missing, 0, DESIGN + " subject=who");
        for (String term : List.of("groups", "arm", "visit", "arm:visit")) {
            for (double cut : new double[] {0.01, 0.05, 0.25, 0.5}) {
                // Four standard errors of a share.
                assertEquals(cut, share(tests, term, "p", cut), 4 * Math.sqrt(cut * (1 - cut) / GENES), term);
            }
            assertTrue(share(tests, term, "q", 0.05) * GENES < 3, term);
        }
    }

    @Test
    void takenForIndependentTheSameSamplesGiveFalseArmsAndMissTrueChanges() {
        Table independent = tests(12, 3, 0, 0.7, DESIGN);
        Table related = tests(12, 3, 0, 0.7, DESIGN + " subject=who");
        assertTrue(share(independent, "arm", "p", 0.01) > 2 * share(related, "arm", "p", 0.01));
        assertTrue(share(related, "visit", "q", 0.05) > 0.08 && share(independent, "visit", "q", 0.05) < 0.03);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "group=arm subject=arm | 'arm' are confounded with the groups (arm)",
                "group=arm covariate=who | 'who' are confounded with the groups (arm)",
                "group=arm,visit remove-batch=visit | 'visit' are confounded with the groups (arm × visit)"
            })
    void aDesignThatCannotBeEstimatedNamesItsColumns(String words, String said) {
        String message = assertThrows(InputException.class, () -> tests(4, 1, 0, 0, words))
                .getMessage();
        assertTrue(message.contains(said), message);
    }
}
