package org.genemix.criteria;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
}
