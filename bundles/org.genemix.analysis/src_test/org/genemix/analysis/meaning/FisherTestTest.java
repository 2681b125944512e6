package org.genemix.analysis.meaning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FisherTestTest {
    /** From R: phyper(overlap - 1, set, all - set, cluster, lower.tail = FALSE). */
    @ParameterizedTest
    @CsvSource({
        "13,14,13,205,1.1384570442395547e-19",
        "3,40,300,20000,0.021934906762210115",
        "1,500,4000,22283,1",
        "250,500,4000,22283,2.9035874987902258e-61",
        "80,500,4000,22283,0.88776140792122094"
    })
    void theTailIsThatOfR(int overlap, int set, int cluster, int all, double expected) {
        assertEquals(expected, FisherTest.upperTail(overlap, set, cluster, all), 1e-11 * expected);
    }

    @Test
    void theTailIsTheExactSumForEverySmallTable() {
        int all = 14;
        for (int set = 1; set <= all; set++) {
            for (int cluster = 1; cluster <= all; cluster++) {
                long ways = 0;
                for (int overlap = Math.min(set, cluster); overlap >= 0; overlap--) {
                    ways += choose(set, overlap) * choose(all - set, cluster - overlap);
                    assertEquals(
                            (double) ways / choose(all, cluster),
                            FisherTest.upperTail(overlap, set, cluster, all),
                            1e-13);
                }
            }
        }
    }

    private static long choose(int n, int k) {
        return k > n ? 0 : k == 0 ? 1 : choose(n - 1, k - 1) * n / k;
    }
}
