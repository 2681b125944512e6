package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.output.Parameters;
import org.genemix.mixture.Block;
import org.genemix.mixture.Components;
import org.genemix.mixture.Densities;
import org.genemix.mixture.Step;

/** The components at one K. */
final class RandomEffectsComponents implements Components {
    static final String PERIOD = "period";

    private final Design design;
    private final Genes genes;
    private final int clusters;

    RandomEffectsComponents(Design design, Genes genes, int clusters) {
        this.design = design;
        this.genes = genes;
        this.clusters = clusters;
    }

    @Override
    public int parameterCount() {
        return clusters * (design.x().size() + 2 + design.w().size()) + (design.cycle().filter(Cycle::estimated).isPresent() ? 1 : 0);
    }

    @Override
    public double[] guess(Memberships memberships) {
        return Cluster.pack(IntStream.range(0, clusters).mapToObj(k -> guess(IntStream.range(0, genes.count()).filter(gene -> memberships.label(gene) == k).mapToObj(genes::profile).toList())).toList());
    }

    /** The least-squares fit to the members' mean, with their variance around it shared equally among its three sources. */
    private Cluster guess(List<double[]> members) {
        double[] average = new double[design.samples()];
        members.forEach(profile -> Arrays.setAll(average, sample -> average[sample] + profile[sample] / members.size()));
        double[] mean = design.x().times(design.coefficients(average));
        double variance = members.stream().mapToDouble(profile -> IntStream.range(0, mean.length).mapToDouble(sample -> Math.pow(profile[sample] - mean[sample], 2)).sum() / mean.length).average().orElse(1);
        return new Cluster(mean, new double[design.v().size()], DoubleStream.generate(() -> variance / 3).limit(design.w().size()).toArray(), variance / 3, variance / 3);
    }

    /** The marginal N(Xβ, B + θ_c VVᵀ) gives the likelihood, and the posteriors while iterating. */
    @Override
    public Step step(double[] theta) {
        List<Cluster> current = Cluster.unpack(theta, design);
        double[][] posteriors = new double[clusters][genes.count()];
        return new Step() {
            @Override
            public void logDensities(Block block) {
                IntStream.range(0, clusters).forEach(k -> evaluate(block, k, current.get(k), current.get(k).mean, current.get(k).clusterVariance));
            }

            @Override
            public int sumCount() {
                return 0;
            }

            @Override
            public void accumulate(Block block, double[] sums) {
                IntStream.range(0, clusters).forEach(k -> System.arraycopy(block.values(k), 0, posteriors[k], block.start(), block.length()));
            }

            @Override
            public double[] maximize(double[] sums, double[] sizes) {
                return Cluster.pack(IntStream.range(0, clusters).mapToObj(k -> new ClusterUpdate(design, genes, current.get(k), posteriors[k]).next()).toList());
            }
        };
    }

    /** Genes are assigned given the cluster's effects: N(Xβ + Vĉ, B). */
    @Override
    public Densities finalDensities(double[] theta) {
        List<Cluster> current = Cluster.unpack(theta, design);
        List<double[]> means = current.stream().map(cluster -> cluster.conditionalMean(design)).toList();
        return block -> IntStream.range(0, clusters).forEach(k -> evaluate(block, k, current.get(k), means.get(k), 0));
    }

    private void evaluate(Block block, int k, Cluster cluster, double[] mean, double clusterVariance) {
        double[] residuals = new double[mean.length];
        double logScale = Math.log(genes.scale());
        block.forEachRun(genes.runs(), (from, to) -> {
            var precision = new Precision(design, cluster, clusterVariance, genes.missing(from));
            for (int gene = from; gene < to; gene++) {
                block.values(k)[gene - block.start()] = precision.logDensity(genes.residuals(gene, mean, residuals), logScale);
            }
        });
    }

    @Override
    public void constrain(double[] theta) {
        System.arraycopy(Cluster.pack(Cluster.unpack(theta, design)), 0, theta, 0, theta.length);
    }

    @Override
    public Optional<String> collapse(double[] theta) {
        boolean onFloor = Cluster.unpack(theta, design).stream().flatMapToDouble(cluster -> Arrays.stream(cluster.errors)).anyMatch(variance -> variance < 2 * Cluster.ERROR_FLOOR);
        return onFloor ? Optional.of("an error variance fell to zero") : Optional.empty();
    }

    @Override
    public double[] selectClusters(double[] theta, int[] sources) {
        return Components.selectParts(theta, Cluster.width(design), clusters, sources);
    }

    @Override
    public Parameters describe(double[] theta) {
        List<Cluster> current = Cluster.unpack(theta, design);
        double scale = genes.scale();
        Parameters parameters = Parameters.empty()
                .with("terms", design.x().shownNames())
                .with("beta", rows(current, cluster -> design.x().inShownOrder(design.coefficients(cluster.mean)), scale))
                .with("thetaB", current.stream().mapToDouble(cluster -> cluster.geneVariance * scale * scale).toArray())
                .with("thetaC", current.stream().mapToDouble(cluster -> cluster.clusterVariance * scale * scale).toArray())
                .with("errorClasses", design.w().shownNames())
                .with("phi", rows(current, cluster -> design.w().inShownOrder(cluster.errors), scale * scale))
                .with("effectNames", design.v().shownNames())
                .with("clusterEffects", rows(current, cluster -> design.v().inShownOrder(cluster.effects), scale));
        return design.cycle().map(cycle -> parameters.with(PERIOD, cycle.period())).orElse(parameters);
    }

    private static double[][] rows(List<Cluster> clusters, Function<Cluster, double[]> row, double factor) {
        return clusters.stream().map(cluster -> scaled(row.apply(cluster), factor)).toArray(double[][]::new);
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    @Override
    public double[] read(Parameters parameters) {
        double shrink = 1 / genes.scale();
        return Cluster.pack(IntStream.range(0, clusters).mapToObj(k -> new Cluster(
                scaled(design.x().times(design.x().fromShownOrder(parameters.matrix("beta")[k])), shrink),
                scaled(design.v().fromShownOrder(parameters.matrix("clusterEffects")[k]), shrink),
                scaled(design.w().fromShownOrder(parameters.matrix("phi")[k]), shrink * shrink),
                parameters.vector("thetaB")[k] * shrink * shrink,
                parameters.vector("thetaC")[k] * shrink * shrink)).toList());
    }
}
