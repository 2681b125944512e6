package org.genemix.model.clusreg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.mixture.Runs;

/** The genes' values, less their overall mean and over their overall SD, and which cells each gene has. */
final class Genes {
    /** The cells that some genes have. Equal patterns are the same object. */
    static final class Cells {
        /** 1 for a cell that is there, and 0 for one that is missing. */
        final double[] present;

        /** An orthonormal basis of the covariates on those cells. */
        final List<double[]> covariates = new ArrayList<>();

        /** The number of cells less the size of that basis. */
        final int degrees;

        final int count;

        private Cells(BitSet missing, TraitDesign design) {
            present = IntStream.range(0, design.samples())
                    .mapToDouble(sample -> missing.get(sample) ? 0 : 1)
                    .toArray();
            for (double[] covariate : design.covariates()) {
                Bases.extend(
                        covariates,
                        IntStream.range(0, present.length)
                                .mapToDouble(sample -> present[sample] * covariate[sample])
                                .toArray());
            }
            count = present.length - missing.cardinality();
            degrees = count - covariates.size();
        }
    }

    private final double centre;
    private final double scale;
    private final double[][] values;
    private final Cells[] cells;
    private final Cells complete;
    private final Runs runs;

    Genes(ExpressionMatrix matrix, TraitDesign design) {
        centre = matrix.observedValues().average().orElseThrow();
        scale = Math.sqrt(matrix.observedValues()
                .map(value -> (value - centre) * (value - centre))
                .average()
                .orElseThrow());
        if (scale == 0) {
            throw new InputException("Every value is the same, so there is nothing to cluster.");
        }
        complete = new Cells(new BitSet(), design);
        var known = new HashMap<>(Map.of(new BitSet(), complete));
        values = new double[matrix.geneCount()][];
        cells = new Cells[values.length];
        for (int gene = 0; gene < values.length; gene++) {
            double[] row = matrix.row(gene);
            var missing = new BitSet();
            IntStream.range(0, row.length)
                    .filter(sample -> Double.isNaN(row[sample]))
                    .forEach(missing::set);
            Arrays.setAll(row, sample -> missing.get(sample) ? 0 : (row[sample] - centre) / scale);
            values[gene] = row;
            cells[gene] = known.computeIfAbsent(missing, unseen -> new Cells(unseen, design));
        }
        runs = Runs.of(List.of(cells));
    }

    int count() {
        return values.length;
    }

    double centre() {
        return centre;
    }

    double scale() {
        return scale;
    }

    /** The gene's live values; 0 where one is missing. */
    double[] values(int gene) {
        return values[gene];
    }

    Cells cells(int gene) {
        return cells[gene];
    }

    Cells complete() {
        return complete;
    }

    boolean isComplete(int gene) {
        return cells[gene].equals(complete);
    }

    Runs runs() {
        return runs;
    }
}
