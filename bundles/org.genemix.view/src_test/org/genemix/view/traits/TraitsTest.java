package org.genemix.view.traits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.genemodel.Factor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraitsTest {
    private static final double[] SCORE = {0.3, -1.2, 0.8, 2.9, -0.4, 0.1, 1.1, -2.0, 0.6, -0.7, 1.7, -0.1};

    private static Dataset data(int count, Map<String, IntFunction<String>> columns) {
        List<String> samples =
                IntStream.range(0, count).mapToObj(at -> "s" + at).toList();
        SampleSheet sheet = SampleSheet.of(samples);
        for (var column : new TreeMap<>(columns).entrySet()) {
            sheet = sheet.with(
                    column.getKey(),
                    IntStream.range(0, count).mapToObj(column.getValue()).toList());
        }
        return Dataset.of(ExpressionMatrix.of(List.of(), samples, new double[0][]), sheet);
    }

    private static IntFunction<String> cells(String text) {
        return sample -> text.split(",", -1)[sample];
    }

    private static TraitTest test(Dataset data) {
        return new TraitTest(
                data,
                Trait.of(data, false, List.of()).get(0),
                Factor.of(data.sheet(), data.groupColumn().stream().toList()),
                List.of());
    }

    /** R's anova(lm(ns(score) ~ ns(trait))), with ns(x) = qnorm((rank(x) - 0.5) / length(x)), and with the factor in the place of ns(trait). */
    @Test
    void theTestsAreRs() {
        TraitTest.Outcome number = test(data(12, Map.of("weight", cells("61,55,70,92,,66,70,48,59,64,81,73"))))
                .of(SCORE);
        assertEquals(11, number.samples());
        assertEquals(0.8381286507, number.r(), 1e-7);
        assertEquals(0.0012731051, number.p(), 1e-9);
        TraitTest.Outcome factor = test(data(
                        12, Map.of("stage", cells("mid,low,high,high,low,mid,mid,low,high,mid,high,low"))))
                .of(SCORE);
        assertEquals(0.0087240611, factor.p(), 1e-9);
        assertEquals("high", factor.highestIn());
    }

    /** The score differs between the groups and between the subjects, and so does the trait; but the two have nothing to do with each other. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void neitherGroupsNorSubjectsMakeALink(boolean ofSubjects) {
        var random = new SplittableRandom(1);
        int called = 0;
        for (int round = 0; round < 400; round++) {
            double[] effects =
                    DoubleStream.generate(random::nextGaussian).limit(32).toArray();
            Dataset data = data(
                            64,
                            Map.of(
                                    "arm",
                                    sample -> sample < 32 ? "a" : "b",
                                    "who",
                                    sample -> "p" + sample / 4,
                                    "bmi",
                                    sample -> Double.toString(sample / 32
                                            + effects[sample / 4]
                                            + (ofSubjects ? 0 : random.nextGaussian()))))
                    .groupedBy("arm")
                    .withDesign(Design.plain().withSubject("who"));
            called += test(data)
                                    .of(IntStream.range(0, 64)
                                            .mapToDouble(sample -> 3 * (sample / 32)
                                                    + effects[16 + sample / 4]
                                                    + 0.4 * random.nextGaussian())
                                            .toArray())
                                    .p()
                            < 0.05
                    ? 1
                    : 0;
        }
        assertEquals(20, called, 13);
    }

    @Test
    void namesConstantsAndWhatTheGroupsDetermineAreNotTested() {
        Dataset data = data(
                        12,
                        Map.of(
                                "arm",
                                sample -> sample < 6 ? "a" : "b",
                                "label",
                                sample -> "mouse " + (char) ('a' + sample),
                                "strain",
                                sample -> "B6",
                                "drug",
                                sample -> sample < 6 ? "none" : "dex"))
                .groupedBy("arm");
        assertEquals(
                List.of("drug"),
                Trait.of(data, false, List.of()).stream().map(Trait::name).toList());
        assertFalse(test(data).isPossible());
    }
}
