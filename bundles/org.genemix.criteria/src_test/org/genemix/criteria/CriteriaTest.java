package org.genemix.criteria;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.FitSummary;
import org.junit.jupiter.api.Test;

class CriteriaTest {
    @Test
    void followTheirDefinitions() {
        FitSummary fit = FitSummary.of(-100, 7, 1000, -12.5);
        assertEquals(214, new Aic().score(fit), 1e-9);
        assertEquals(248.354286953, new Bic().score(fit), 1e-9);
        assertEquals(273.354286953, new Icl().score(fit), 1e-9);
    }

    /** The likelihood gains 100 for each of five parameters and then 4, which is too much for BIC. One fit is stuck. */
    @Test
    void theSlopeHeuristicLearnsItsPenaltyFromTheLargestFits() {
        List<FitSummary> fits = IntStream.rangeClosed(1, 16)
                .mapToObj(size -> FitSummary.of(size == 13 ? 0 : Math.min(100 * size, 480 + 4 * size), size, 100, 0))
                .toList();
        double[] scores = new SlopeHeuristic().scoreTogether(fits).orElseThrow();
        assertEquals(-2 * 500 + 4 * 4 * 5, scores[4]);
        assertEquals(scores[4], Arrays.stream(scores).min().orElseThrow());
        assertTrue(new Bic().score(fits.get(15)) < new Bic().score(fits.get(4)));
        assertEquals(
                new Bic().score(fits.get(0)),
                new SlopeHeuristic().scoreTogether(fits.subList(0, 5)).orElseThrow()[0]);
    }
}
