package org.genemix.experiment.prepare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.result.GeneResult;
import org.genemix.result.Provenance;
import org.junit.jupiter.api.Test;

class PreparationTest {
    private static final double NA = Double.NaN;

    private static void assertPrepared(String words, double[][] values, double[][] expected) {
        SampleSheet sheet = SampleSheet.of(List.of("c", "a", "b").subList(0, values[0].length));
        ExpressionMatrix prepared = Prepared.of(
                        words.startsWith("duplicates")
                                ? Collections.nCopies(values.length, "g")
                                : Simulator.geneNames(values.length),
                        values,
                        sheet,
                        words)
                .matrixInFileOrder();
        assertEquals(expected.length, prepared.geneCount());
        IntStream.range(0, expected.length)
                .forEach(gene -> assertArrayEquals(expected[gene], prepared.row(gene), 1e-12));
    }

    @Test
    void theMostVariableCountsAreNotTheFewest() {
        double[][] counts = {
            {0, 3, 0, 2}, {1000, 1000, 2000, 2000}, {500, 500, 500, 500}, {800, 800, 800, 800}, {90, 90, 90, 90}
        };
        assertEquals(
                List.of("b"),
                Prepared.of(
                                List.of("a", "b", "c", "d", "e"),
                                counts,
                                SampleSheet.of(List.of("w", "x", "y", "z")),
                                "transform=auto top-variable=1")
                        .dataset()
                        .matrix()
                        .genes());
    }

    @Test
    void normalisationsMakeSamplesAlike() {
        assertPrepared(
                "normalize=quantile",
                new double[][] {{5, 4, 3}, {2, 1, 4}, {3, 4, 6}, {4, 2, 8}},
                new double[][] {{17.0 / 3, 31.0 / 6, 2}, {2, 2, 3}, {3, 31.0 / 6, 14.0 / 3}, {14.0 / 3, 3, 17.0 / 3}});
        assertPrepared("normalize=median", new double[][] {{0.5, 2.5}, {1, 3}, {4, NA}, {NA, 9}}, new double[][] {
            {1.5, 1.5}, {2, 2}, {5, NA}, {NA, 8}
        });
        assertPrepared(
                "normalize=size-factors transform=log2p1",
                new double[][] {{0.5, 2}, {3.5, 14}, {0, 6}},
                new double[][] {{1, 1}, {3, 3}, {0, 2}});
    }

    @Test
    void repeatsFollowTheirRule() {
        double[][] twice = {{1, NA, 9}, {5, NA, 3}, {3, NA, NA}};
        double[][] withValues =
                Arrays.stream(twice).map(row -> new double[] {row[0], row[2]}).toArray(double[][]::new);
        assertPrepared("duplicates=mean", withValues, new double[][] {{3, 6}});
        assertPrepared("duplicates=sum", withValues, new double[][] {{9, 12}});
        assertPrepared("duplicates=highest", withValues, new double[][] {{1, 9}});
        assertPrepared("duplicates=keep", twice, withValues);
    }

    @Test
    void filtersAndScalingApplyInOrder() {
        double[][] values = {{1, 2, 4}, {8, 8, 8}, {64, NA, NA}, {4, 16, 64}, {2, 64, 2048}};
        assertPrepared("scale=standardize transform=log2 max-missing=0.5 min-count=10", values, new double[][] {
            {-1, 0, 1}, {-1, 0, 1}
        });
        assertPrepared("top-variable=1 transform=log2 scale=center", values, new double[][] {{-5, 0, 5}});
        assertPrepared("floor=1 transform=exp2", new double[][] {{-3, 3}}, new double[][] {{2, 8}});
    }

    @Test
    void everyGeneIsAccountedFor() {
        Preparation preparation = Prepared.of(
                List.of("empty", "flat", "fine"),
                new double[][] {{NA, NA}, {2, 2}, {1, 3}},
                SampleSheet.of(List.of("a", "b")),
                "scale=standardize");
        List<GeneResult> genes = preparation.genes(row -> new GeneResult("fine", "1", 1, "", List.of()));
        assertEquals(
                List.of("excluded", "excluded", "1"),
                genes.stream().map(GeneResult::cluster).toList());
        assertTrue(genes.get(0).note().contains("empty") && genes.get(1).note().contains("constant"));
        assertEquals(
                2,
                preparation.steps().stream()
                        .mapToInt(Provenance.Step::genesRemoved)
                        .sum());
    }

    @Test
    void batchesGoAndGroupsStayInAnUnbalancedDesign() {
        SampleSheet sheet = SampleSheet.of(List.of("a", "b", "c", "d", "e"))
                .with("group", List.of("x", "x", "x", "y", "y"))
                .with("batch", List.of("1", "1", "2", "2", "2"));
        double[][] values = {{1, 1, 5, 15, 15}, {1, NA, 5, 15, 15}};
        ExpressionMatrix prepared = Prepared.of(List.of("g", "h"), values, sheet, "group=group remove-batch=batch")
                .matrixInFileOrder();
        assertArrayEquals(new double[] {3, 3, 3, 13, 13}, prepared.row(0), 1e-12);
        assertArrayEquals(new double[] {3, NA, 3, 13, 13}, prepared.row(1), 1e-12);
        assertTrue(assertThrows(
                        InputException.class,
                        () -> Prepared.of(List.of("g", "h"), values, sheet, "group=group remove-batch=group"))
                .getMessage()
                .contains("confounded"));
    }

    @Test
    void batchesThatAreTheTimesAreRefused() {
        SampleSheet sheet = SampleSheet.of(List.of("a", "b", "c", "d"))
                .with("time", List.of("0", "0", "5", "5"))
                .with("batch", List.of("x", "x", "y", "y"))
                .with("day", List.of("x", "y", "x", "y"));
        double[][] values = {{1, 2, 5, 6}};
        assertTrue(assertThrows(
                        InputException.class,
                        () -> Prepared.of(List.of("g"), values, sheet, "time=time remove-batch=batch"))
                .getMessage()
                .contains("confounded with 'time'"));
        assertTrue(Prepared.of(List.of("g"), values, sheet, "time=time remove-batch=day")
                .warnings()
                .get(0)
                .text()
                .contains("protects only"));
    }
}
