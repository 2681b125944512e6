package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.RemovedBatches;
import org.genemix.internal.text.Names;

/**
 * Removes batch effects gene by gene. Each gene is regressed on its groups and on batch contrasts that sum to zero, and
 * the batches' part is subtracted, so differences between groups stay even where the design is unbalanced.
 */
public final class BatchEffects {
    private final String column;
    private final Grouping groups;
    private final Grouping batches;
    private final LinearModel model;
    private final int samples;

    BatchEffects(Dataset data, String column) {
        this.column = column;
        samples = data.matrix().sampleCount();
        groups = Factors.grouping(data, data.groupColumn().stream().toList());
        batches = data.groups(column).canonical();
        model = new LinearModel(List.of(groups, batches), samples);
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

    /** Whether the batches can be told from the groups, and leave the replicates, if there are any, some degree of freedom. */
    public static boolean canRemove(Dataset data, String column) {
        var effects = new BatchEffects(data, column);
        return effects.batches.size() > 1
                && !effects.areConfounded()
                && effects.samples >= effects.groups.size() + effects.batches.size();
    }

    private double[] ones() {
        return DoubleStream.generate(() -> 1).limit(samples).toArray();
    }

    private boolean areConfounded() {
        return model.fit(ones(), ones()).rank() < groups.size() + batches.size() - 1;
    }

    /**
     * What removing the batches costs a complete gene.
     *
     * @throws InputException if they cannot be removed
     */
    RemovedBatches cost() {
        if (batches.size() < 2) {
            throw new InputException("--remove-batch: every sample has the same '" + column
                    + "', so there is no batch effect to remove.");
        }
        if (areConfounded()) {
            throw new InputException(
                    "--remove-batch: the batches in '" + column
                            + "' are confounded with the groups, so removing them would remove the groups' differences too. Leave the option out.");
        }
        // An estimate is linear in the values, so its variance is the sum of its squared responses to each sample.
        List<double[]> responses = IntStream.range(0, samples)
                .mapToObj(sample -> model.fit(
                                IntStream.range(0, samples)
                                        .mapToDouble(other -> other == sample ? 1 : 0)
                                        .toArray(),
                                ones())
                        .effects()
                        .get(0))
                .toList();
        double inflation = 1;
        for (int a = 0; a < groups.size(); a++) {
            for (int b = 0; b < a; b++) {
                double variance = 0;
                for (double[] response : responses) {
                    variance += (response[a] - response[b]) * (response[a] - response[b]);
                }
                inflation = Math.max(
                        inflation, variance / (1.0 / groups.members(a).length + 1.0 / groups.members(b).length));
            }
        }
        return new RemovedBatches(column, batches.size() - 1, inflation);
    }

    ExpressionMatrix subtractFrom(ExpressionMatrix matrix) {
        return matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            double[] effects = model.fit(row, matrix.weights(gene)).effects().get(1);
            int[] linked = linkedBatches(row);
            double[] sums = new double[effects.length];
            int[] counts = new int[effects.length];
            for (int batch = 0; batch < effects.length; batch++) {
                sums[linked[batch]] += effects[batch];
                counts[linked[batch]]++;
            }
            Arrays.setAll(effects, batch -> effects[batch] - sums[linked[batch]] / counts[linked[batch]]);
            Arrays.setAll(row, sample -> row[sample] - effects[batches.levelOf(sample)]);
            return row;
        });
    }

    /** Batches can be compared only through groups that they share, which missing cells may undo. Each gets the first of its set. */
    private int[] linkedBatches(double[] row) {
        int[] first = IntStream.range(0, batches.size()).toArray();
        int[] batchOfGroup = new int[groups.size()];
        Arrays.fill(batchOfGroup, -1);
        for (int sample = 0; sample < row.length; sample++) {
            if (!Double.isNaN(row[sample])) {
                int earlier = batchOfGroup[groups.levelOf(sample)];
                int own = first[batches.levelOf(sample)];
                if (earlier >= 0 && first[earlier] != own) {
                    int other = first[earlier];
                    Arrays.setAll(
                            first, batch -> first[batch] == Math.max(own, other) ? Math.min(own, other) : first[batch]);
                }
                batchOfGroup[groups.levelOf(sample)] = batches.levelOf(sample);
            }
        }
        return first;
    }
}
