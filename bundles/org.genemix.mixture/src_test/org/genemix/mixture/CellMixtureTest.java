package org.genemix.mixture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.output.Parameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellMixtureTest {
    private static final Parameter RATE = Parameter.perSample("rate").atLeast(1e-9);

    private static final List<String> SAMPLES = List.of("a", "b");

    private static final Dataset DATA = Dataset.of(
            ExpressionMatrix.of(List.of("g", "h", "i"), SAMPLES, new double[][] {{1, 3}, {4, 12}, {6, Double.NaN}}),
            SampleSheet.of(SAMPLES));

    /** A count is Poisson about its gene's mean times its cluster's rate. */
    private static Parameters fitted(boolean byFormula) {
        var problem = new CellMixture(DATA, RATE) {
            @Override
            protected double[] constants(double[] gene) {
                return new double[] {
                    Arrays.stream(gene).filter(Double::isFinite).average().orElseThrow()
                };
            }

            @Override
            protected double logDensity(Cell cell) {
                double mean = cell.constant(0) * cell.get(RATE);
                return cell.value() * Math.log(mean) - mean;
            }

            @Override
            protected void estimate(Cluster cluster) {
                if (byFormula) {
                    cluster.ratio(RATE, Cell::value, cell -> cell.constant(0));
                } else {
                    cluster.maximize(RATE, 0, 10);
                }
            }
        };
        return problem.fit(
                        new Candidate("standard", 1),
                        new Start.Partition(Memberships.ofLabels(new int[3], 1)),
                        FitContext.standalone())
                .parameters();
    }

    /** The genes' means are 2, 8 and 6, and the last has no cell in b. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFormulaAndASearchFindTheRatesWorkedByHand(boolean byFormula) {
        Parameters rates = fitted(byFormula);
        assertEquals(11.0 / 16, rates.vector("rate a")[0], 1e-6);
        assertEquals(15.0 / 10, rates.vector("rate b")[0], 1e-6);
    }
}
