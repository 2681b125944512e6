package org.genemix.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.genemix.api.data.ExpressionMatrix;
import org.junit.jupiter.api.Test;

class PrincipalComponentsTest {
    /** Two orthogonal patterns with squared lengths 4 · 25 and 4 · 4, so the shares are 100 / 116 and 16 / 116. */
    @Test
    void orthogonalPatternsComeBack() {
        var components = PrincipalComponents.of(ExpressionMatrix.of(
                        List.of("a", "b", "c"),
                        List.of("1", "2", "3", "4"),
                        new double[][] {{13, 13, 7, 7}, {4, 4, -4, -4}, {2, -2, 2, -2}}))
                .orElseThrow();
        assertEquals(100.0 / 116, components.share(0), 1e-12);
        assertEquals(16.0 / 116, components.share(1), 1e-12);
        double sign = Math.signum(components.scores(0)[0]);
        assertArrayEquals(new double[] {5 * sign, 5 * sign, -5 * sign, -5 * sign}, components.scores(0), 1e-12);
    }
}
