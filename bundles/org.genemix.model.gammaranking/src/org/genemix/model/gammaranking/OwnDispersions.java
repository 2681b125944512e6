package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.RemovedBatches;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Style;
import org.genemix.mixture.Dispersions;

/** The model in which each gene has a dispersion d of its own, known only as far as its replicates and its like tell. */
final class OwnDispersions implements ReplicateSpread {
    /** The prior on a block's mean is this wide, around the gene's own mean. */
    private static final double PRIOR_SHAPE = 3;

    private static final Dispersions.Rule RULE = Dispersions.Rule.THREE;
    private static final int MOST_POINTS = 3000;

    private final Dataset data;
    private final Genes genes;
    private final double[] sizes;
    private final double[][] nodes;

    /** {@code sizes} holds the library sizes, and is empty for intensities. */
    OwnDispersions(Dataset data, Genes genes, double[] sizes, Supervisor supervisor) {
        this.data = data;
        this.genes = genes;
        this.sizes = sizes;
        supervisor.report("estimating each gene's dispersion");
        nodes = (genes.areCounts()
                        ? Dispersions.ofCounts(data, sizes, supervisor)
                        : Dispersions.of(data, ValueScale.INTENSITIES, supervisor))
                .nodes(data.matrix(), RULE, supervisor);
    }

    /** A layer for each node of the dispersion. */
    @Override
    public Conjugates conjugates() {
        int layers = RULE.weights().size();
        var forms = new Conjugates(genes.count(), layers, genes.groups(), PRIOR_SHAPE, true, 0);
        Grouping groups = data.groups().canonical();
        double inflation =
                data.removedBatches().map(RemovedBatches::varianceInflation).orElse(1.0);
        for (int gene = 0; gene < genes.count(); gene++) {
            double[] squaredSizes = new double[genes.groups()];
            for (int sample = 0; sample < sizes.length; sample++) {
                squaredSizes[groups.levelOf(sample)] +=
                        Double.isNaN(data.matrix().value(gene, sample)) ? 0 : sizes[sample] * sizes[sample];
            }
            for (int layer = 0; layer < layers; layer++) {
                int row = gene * layers + layer;
                forms.priorRates[row] = PRIOR_SHAPE / centre(gene);
                forms.logOffsets[row] = Math.log(RULE.weights().get(layer));
                for (int group = 0; group < genes.groups(); group++) {
                    double sum = genes.sum(gene, group);
                    double exposure = genes.exposure(gene, group);
                    if (genes.areCounts() && exposure > 0) {
                        addCounts(
                                forms,
                                row,
                                group,
                                sum,
                                exposure,
                                inflation
                                        * (1 + nodes[gene][layer] * sum * squaredSizes[group] / (exposure * exposure)));
                    } else if (exposure > 0) {
                        addIntensities(forms, row, group, sum / exposure, exposure / nodes[gene][layer] / inflation);
                    }
                }
            }
        }
        return forms;
    }

    /** The mean over the groups of Z: a rate for counts, and one over the mean for intensities. */
    private double centre(int gene) {
        return IntStream.range(0, genes.groups())
                .filter(group -> genes.exposure(gene, group) > 0)
                .mapToDouble(group -> genes.areCounts()
                        ? (genes.sum(gene, group) + 0.5) / genes.exposure(gene, group)
                        : 1 / genes.mean(gene, group))
                .average()
                .orElseThrow();
    }

    /** A count s whose variance is φ times Poisson's says of μ what a Poisson count of a = s/φ would: μ^a exp(−μ n a/s). */
    private static void addCounts(
            Conjugates forms, int row, int group, double sum, double depth, double overdispersion) {
        double a = sum > 0 ? Math.max(1, Math.rint(sum / overdispersion)) : 0;
        double phi = sum > 0 ? sum / a : 1;
        forms.shapes[row][group] = a;
        forms.rates[row][group] = depth / phi;
        forms.logOffsets[row] += sum > 0 ? a - a * Math.log(sum / depth) - 0.5 * Math.log(phi) : 0;
    }

    /** The mean of the replicates is gamma with this shape. */
    private static void addIntensities(Conjugates forms, int row, int group, double mean, double shape) {
        double a = Math.max(1, Math.rint(shape));
        forms.shapes[row][group] = a;
        forms.rates[row][group] = a * mean;
        forms.logOffsets[row] += a * Math.log(a * mean) - LogGamma.value(a);
    }

    /** The square root of the gene's median dispersion. */
    private double variation(int gene) {
        return Math.sqrt(nodes[gene][nodes[gene].length / 2]);
    }

    @Override
    public Parameters addTo(Parameters parameters) {
        return parameters.with("alpha0", PRIOR_SHAPE);
    }

    @Override
    public int parameterCount() {
        return 0;
    }

    @Override
    public Findings addTo(Findings findings) {
        return findings.withDetail(sentence()).with(figure());
    }

    private String sentence() {
        double[] sorted = IntStream.range(0, nodes.length)
                .mapToDouble(this::variation)
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "Replicates of the median gene vary by %.1f%%%s, and those of the middle 80%% of genes by %.1f%% to %.1f%%.",
                100 * sorted[sorted.length / 2],
                genes.areCounts() ? " beyond the noise of counting" : "",
                100 * sorted[sorted.length / 10],
                100 * sorted[9 * sorted.length / 10]);
    }

    private Figure figure() {
        int[] drawn = IntStream.range(0, nodes.length)
                .filter(gene -> gene % (1 + nodes.length / MOST_POINTS) == 0)
                .toArray();
        return new Figure(
                "dispersion",
                "Noise between replicates",
                "Each dot is a gene's coefficient of variation"
                        + (genes.areCounts() ? ", beyond the noise of counting" : "")
                        + ". It is the median of its posterior, so with few replicates it lies close to that of other genes of its level.",
                List.of(new Panel(
                        "",
                        Axis.log(genes.areCounts() ? "mean count" : "mean intensity"),
                        Axis.log("coefficient of variation"),
                        List.of(Layer.points(
                                Style.of(0).faint(),
                                Arrays.stream(drawn)
                                        .mapToDouble(data.matrix()::mean)
                                        .toArray(),
                                Arrays.stream(drawn)
                                        .mapToDouble(this::variation)
                                        .toArray())))));
    }
}
