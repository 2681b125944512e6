package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.internal.text.Names;

/**
 * Removes batch effects gene by gene. Each gene is regressed on its groups and on batch contrasts that sum to zero, and
 * the batches' part is subtracted, so differences between groups stay even where the design is unbalanced.
 */
final class BatchEffects {
    private static final double RANK_TOLERANCE = 1e-9;

    private final Grouping batches;
    private final int[] groupOf;
    private final int groups;

    private BatchEffects(Dataset data, String column) {
        batches = data.groups(column).canonical();
        Grouping canonical = data.groups().canonical();
        boolean grouped = data.groupColumn().isPresent();
        groupOf = IntStream.range(0, data.matrix().sampleCount())
                .map(sample -> grouped ? canonical.levelOf(sample) : 0)
                .toArray();
        groups = grouped ? canonical.size() : 1;
    }

    /**
     * Only group effects are protected, so this looks at what else the analysis is about: the time, and the family's
     * numeric columns. It refuses batches that determine one, and otherwise may return a warning.
     */
    static Optional<String> threatTo(Dataset data, String column, List<String> familyColumns) {
        Grouping batches = data.groups(column);
        List<String> wanted = Stream.concat(data.timeColumn().stream(), familyColumns.stream())
                .filter(other ->
                        data.sheet().isNumeric(other) && data.groups(other).size() > 1)
                .distinct()
                .toList();
        for (String other : wanted) {
            List<String> values = data.sheet().text(other);
            if (IntStream.range(0, batches.size())
                    .allMatch(batch -> Arrays.stream(batches.members(batch))
                                    .mapToObj(values::get)
                                    .distinct()
                                    .count()
                            == 1)) {
                throw new InputException("--remove-batch: the batches in '" + column + "' are confounded with '" + other
                        + "', so removing them would remove its effect too. Leave the option out.");
            }
        }
        return wanted.isEmpty() || data.groupColumn().isPresent()
                ? Optional.empty()
                : Optional.of(
                        "--remove-batch protects only the effects of --group, and none is given. Where the batches differ in "
                                + Names.list(wanted) + ", part of that effect is removed with them.");
    }

    static ExpressionMatrix remove(Dataset data, String column) {
        var effects = new BatchEffects(data, column);
        if (effects.batches.size() < 2) {
            throw new InputException("--remove-batch: every sample has the same '" + column
                    + "', so there is no batch effect to remove.");
        }
        if (SingularOps_DDRM.rank(effects.information(new double[effects.groupOf.length]), RANK_TOLERANCE)
                < effects.batches.size() - 1) {
            throw new InputException(
                    "--remove-batch: the batches in '" + column
                            + "' are confounded with the groups, so removing them would remove the groups' differences too. Leave the option out.");
        }
        DMatrixRMaj complete = effects.inverseInformation(new double[effects.groupOf.length]);
        ExpressionMatrix matrix = data.matrix();
        return matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            return effects.subtract(
                    row, matrix.observed(gene) == row.length ? complete : effects.inverseInformation(row));
        });
    }

    /** The cross-products of the batch indicators, once the groups are regressed out: diag(n_b) − Σ_g n_g n_gᵀ / |g|. */
    private DMatrixRMaj information(double[] row) {
        double[][] counts = new double[groups][batches.size()];
        for (int sample = 0; sample < row.length; sample++) {
            counts[groupOf[sample]][batches.levelOf(sample)] += Double.isNaN(row[sample]) ? 0 : 1;
        }
        var information = new DMatrixRMaj(batches.size(), batches.size());
        for (double[] group : counts) {
            double size = Math.max(1, Arrays.stream(group).sum());
            for (int a = 0; a < group.length; a++) {
                for (int b = 0; b < group.length; b++) {
                    information.add(a, b, (a == b ? group[a] : 0) - group[a] * group[b] / size);
                }
            }
        }
        return information;
    }

    /** The pseudo-inverse gives effects that sum to zero, and none where a gene's missing cells hide one. */
    private DMatrixRMaj inverseInformation(double[] row) {
        var solver = new SolvePseudoInverseSvd_DDRM(batches.size(), batches.size());
        solver.setThreshold(RANK_TOLERANCE);
        solver.setA(information(row));
        var inverse = new DMatrixRMaj(batches.size(), batches.size());
        solver.invert(inverse);
        return MatrixFeatures_DDRM.hasUncountable(inverse) ? new DMatrixRMaj(batches.size(), batches.size()) : inverse;
    }

    private double[] subtract(double[] row, DMatrixRMaj inverseInformation) {
        double[] sums = new double[groups];
        int[] counts = new int[groups];
        int[] observed = IntStream.range(0, row.length)
                .filter(sample -> !Double.isNaN(row[sample]))
                .toArray();
        for (int sample : observed) {
            sums[groupOf[sample]] += row[sample];
            counts[groupOf[sample]]++;
        }
        var totals = new DMatrixRMaj(batches.size(), 1);
        for (int sample : observed) {
            totals.add(batches.levelOf(sample), 0, row[sample] - sums[groupOf[sample]] / counts[groupOf[sample]]);
        }
        DMatrixRMaj effects = CommonOps_DDRM.mult(inverseInformation, totals, null);
        Arrays.setAll(row, sample -> row[sample] - effects.get(batches.levelOf(sample)));
        return row;
    }
}
