package org.genemix.model.shape;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.GeneFit;
import org.genemix.mixture.Block;
import org.genemix.mixture.Features;

/** The genes of one mixture, laid out for the engine's kernels. */
final class Profiles {
    /** Log odds of being flat that no weight can make up for. */
    static final double NEVER_FLAT = -700;

    /** A smaller saving is not worth the noise of a sample. */
    private static final double LEAST_STRIDE = 2.5;

    final List<Profile> genes;
    final int axes;
    /** See {@link Profile#isCentred}. */
    final boolean areCentred;

    final double flatShare;

    /** P, and P x. */
    final Features metrics;

    final Features weightedValues;
    final double[] reliabilities;
    final double[] dimensions;
    final double[] flatOdds;

    /** exp of the {@link #flatOdds}, kept within 1e±80. */
    final double[] flatDensities;

    final Signal.Evidence[] evidence;

    /** d alone, by which to weigh sums over genes. */
    final Features byDimension;

    private final ToDoubleFunction<Profile> odds;
    private final int[] sharedDimensions;

    private Profiles(List<Profile> genes, double flatShare, ToDoubleFunction<Profile> odds) {
        this.genes = genes;
        this.flatShare = flatShare;
        this.odds = odds;
        axes = genes.get(0).metric.length;
        areCentred = genes.get(0).isCentred;
        metrics = Features.of(genes.size(), axes, gene -> genes.get(gene).metric);
        weightedValues = Features.of(genes.size(), axes, gene -> genes.get(gene).weightedValues());
        reliabilities = genes.stream().mapToDouble(gene -> gene.reliability).toArray();
        dimensions = genes.stream().mapToDouble(gene -> gene.dimension).toArray();
        byDimension = Features.of(genes.size(), 1, gene -> new double[] {dimensions[gene]});
        evidence = genes.stream().map(gene -> gene.evidence).toArray(Signal.Evidence[]::new);
        flatOdds = genes.stream().mapToDouble(odds).toArray();
        flatDensities = Arrays.stream(flatOdds)
                .map(log -> Math.max(1e-80, Math.min(1e80, Math.exp(log))))
                .toArray();
        sharedDimensions = new int[1 + (genes.size() - 1) / Block.CAPACITY];
        for (int gene = 0; gene < dimensions.length; gene++) {
            int block = gene / Block.CAPACITY;
            sharedDimensions[block] = gene % Block.CAPACITY == 0 || sharedDimensions[block] == dimensions[gene]
                    ? (int) dimensions[gene]
                    : 0;
        }
    }

    /** The d of all genes in the block that holds this gene; 0 if they differ. */
    int sharedDimension(int gene) {
        return sharedDimensions[gene / Block.CAPACITY];
    }

    static Profiles of(Dataset data) {
        List<GeneFit> fits = ShapeModel.fits(data.matrix());
        if (data.design().dataSets().isPresent()) {
            var joined = new JoinedProfiles(ShapeModel.fits(data.background()));
            return new Profiles(fits.stream().map(joined::of).toList(), joined.flatShare(), gene -> gene.flatOdds);
        }
        if (Double.isNaN(fits.get(0).variance())) {
            return unflat(fits.stream()
                    .map(fit -> Profile.untested(
                            fit.profile(), fit.precisions(), fit.axes().holdLevel(), fit.degrees()))
                    .toList());
        }
        var signal = new Signal(ShapeModel.fits(data.background()).stream()
                .filter(ShapeModel::hasShape)
                .toList());
        return new Profiles(
                fits.stream().map(fit -> Profile.of(fit, signal.of(fit))).toList(),
                signal.flatShare(),
                gene -> gene.flatOdds);
    }

    /** In how many ways a profile can differ from a flat one. */
    int degrees() {
        return axes - genes.get(0).levels;
    }

    /** Genes of which none can be flat. */
    static Profiles unflat(List<Profile> genes) {
        return new Profiles(genes, 0, gene -> NEVER_FLAT);
    }

    /**
     * An even sample that holds about this many changing genes; these genes themselves if they are not many more. Genes are sorted by
     * value, so every level is in it.
     */
    Profiles sample(int changing, RandomGenerator random) {
        double stride = count() * (1 - flatShare) / changing;
        if (stride < LEAST_STRIDE) {
            return this;
        }
        double offset = random.nextDouble();
        return new Profiles(
                IntStream.range(0, (int) (count() / stride))
                        .mapToObj(at -> genes.get((int) ((at + offset) * stride)))
                        .toList(),
                flatShare,
                odds);
    }

    int count() {
        return genes.size();
    }

    /** Whether replicates showed the noise. */
    boolean areTested() {
        return genes.stream().anyMatch(gene -> gene.reliability < 1);
    }

    /** The sum of the weights of the genes with this evidence. */
    double sum(double[] weights, Signal.Evidence kind) {
        double sum = 0;
        for (int gene = 0; gene < weights.length; gene++) {
            sum += evidence[gene] == kind ? weights[gene] : 0;
        }
        return sum;
    }
}
