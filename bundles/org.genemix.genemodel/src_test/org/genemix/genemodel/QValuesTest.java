package org.genemix.genemodel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QValuesTest {
    @Test
    void qValuesOfAFilteredTableAreBenjaminiAndHochbergs() {
        double[] all = IntStream.rangeClosed(1, 1000)
                .mapToDouble(at -> at <= 500 ? 1e-6 : (at - 500.5) / 500)
                .toArray();
        assertEquals(0.5 * 0.999, new QValues(all, true).q(all[999]), 1e-12);
        var filtered = new QValues(Arrays.copyOf(all, 800), true);
        assertFalse(filtered.areStoreys());
        assertEquals(all[799], filtered.q(all[799]));
    }
}
