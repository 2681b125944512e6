package org.genemix.model.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.RemovedBatches;
import org.genemix.mixture.Features;

/** The genes of one mixture, laid out for the engine's kernels. */
final class Profiles {
    /** Log odds of being flat that no weight can make up for. */
    static final double NEVER_FLAT = -700;

    final List<Profile> genes;
    final int groups;
    final double flatShare;

    /** P, and P x. */
    final Features metrics;

    final Features weightedValues;
    final double[] reliabilities;
    final double[] dimensions;
    final double[] flatOdds;

    private Profiles(List<Profile> genes, double flatShare, ToDoubleFunction<Profile> odds) {
        this.genes = genes;
        this.flatShare = flatShare;
        groups = genes.get(0).metric.length;
        metrics = Features.of(genes.size(), groups, gene -> genes.get(gene).metric);
        weightedValues = Features.of(genes.size(), groups, gene -> {
            double[] product = genes.get(gene).values.clone();
            Arrays.setAll(product, group -> product[group] * genes.get(gene).metric[group]);
            return product;
        });
        reliabilities = genes.stream().mapToDouble(gene -> gene.reliability).toArray();
        dimensions = genes.stream().mapToDouble(gene -> gene.dimension).toArray();
        flatOdds = genes.stream().mapToDouble(odds).toArray();
    }

    static Profiles of(Dataset data) {
        ExpressionMatrix matrix = data.matrix();
        Grouping groups = ShapeModel.groups(data);
        IntStream rows = IntStream.range(0, matrix.geneCount());
        Optional<Noise> found = Noise.of(data);
        if (found.isEmpty()) {
            int lost = data.removedBatches()
                    .filter(any -> data.groupColumn().isEmpty())
                    .map(RemovedBatches::degreesOfFreedom)
                    .orElse(0);
            return unflat(rows.mapToObj(gene ->
                            Profile.unreplicated(GeneMeans.of(matrix.row(gene), matrix.weights(gene), groups), lost))
                    .toList());
        }
        Noise noise = found.get();
        var signal = new Signal(noise.tests(data.background()));
        List<Profile> genes = rows.mapToObj(gene -> {
                    double[] row = noise.detrended(matrix, gene);
                    double[] weights = matrix.weights(gene);
                    GeneMeans means = GeneMeans.of(row, weights, groups);
                    Noise.Test test = noise.test(row, weights, means);
                    return Profile.of(means, test, signal.of(test));
                })
                .toList();
        return new Profiles(genes, signal.flatShare(), gene -> gene.flatOdds);
    }

    /** Genes of which none can be flat. */
    static Profiles unflat(List<Profile> genes) {
        return new Profiles(genes, 0, gene -> NEVER_FLAT);
    }

    int count() {
        return genes.size();
    }

    /** Whether replicates showed the noise. */
    boolean areTested() {
        return genes.stream().anyMatch(gene -> gene.reliability < 1);
    }
}
