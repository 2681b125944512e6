package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Parameters;
import org.genemix.mixture.Block;
import org.genemix.mixture.Components;
import org.genemix.mixture.Densities;
import org.genemix.mixture.Step;
import org.jspecify.annotations.Nullable;

/** The components at one K. */
final class RandomEffectsComponents implements Components {
    static final String PERIOD = "period";

    private final Design design;
    private final Genes genes;
    private final @Nullable FastRoute fast;
    private final int clusters;

    RandomEffectsComponents(Design design, Genes genes, @Nullable FastRoute fast, int clusters) {
        this.fast = fast;
        this.design = design;
        this.genes = genes;
        this.clusters = clusters;
    }

    @Override
    public int parameterCount() {
        return clusters * (design.x().size() + 2 + design.w().size())
                + (design.cycle().filter(Cycle::estimated).isPresent() ? 1 : 0);
    }

    @Override
    public double[] guess(Memberships memberships) {
        return Cluster.pack(IntStream.range(0, clusters)
                .mapToObj(k -> guess(IntStream.range(0, genes.count())
                        .filter(gene -> memberships.label(gene) == k)
                        .mapToObj(gene -> genes.profiles()[gene])
                        .toList()))
                .toList());
    }

    /** The least-squares fit to the members' mean, with their variance around it shared equally among its three sources. */
    private Cluster guess(List<double[]> members) {
        double[] average = new double[design.samples()];
        for (double[] profile : members) {
            for (int sample = 0; sample < average.length; sample++) {
                average[sample] += profile[sample] / members.size();
            }
        }
        double[] mean = design.x().times(design.coefficients(average));
        double variance = members.stream()
                .mapToDouble(profile -> Vectors.squaredDistance(profile, mean) / mean.length)
                .average()
                .orElse(1);
        return new Cluster(
                mean,
                new double[design.v().size()],
                DoubleStream.generate(() -> variance / 3)
                        .limit(design.w().size())
                        .toArray(),
                variance / 3,
                variance / 3);
    }

    /** The marginal N(Xβ, B + θ_c VVᵀ) gives the likelihood, and the posteriors while iterating. */
    @Override
    public Step step(double[] theta) {
        List<Cluster> current = Cluster.unpack(theta, design);
        Densities marginal = densities(current, true);
        // Genes with gaps, or off the fast route, are read again in the M-step, which needs their posteriors.
        double[][] posteriors = new double[clusters][fast == null || genes.anyMissing() ? genes.count() : 0];
        return new Step() {
            @Override
            public void logDensities(Block block) {
                marginal.logDensities(block);
            }

            @Override
            public int sumCount() {
                return fast == null ? 0 : clusters * fast.features().count();
            }

            @Override
            public void accumulate(Block block, double[] sums) {
                if (fast != null) {
                    fast.features().accumulate(block, sums);
                }
                for (int k = 0; k < clusters && posteriors[k].length > 0; k++) {
                    System.arraycopy(block.values(k), 0, posteriors[k], block.start(), block.length());
                }
            }

            @Override
            public double[] maximize(double[] sums, double[] sizes) {
                return Cluster.pack(IntStream.range(0, clusters)
                        .mapToObj(k -> next(
                                current.get(k), posteriors[k], fast == null ? new double[0] : fast.sumsOf(sums, k)))
                        .toList());
            }
        };
    }

    private Cluster next(Cluster old, double[] posteriors, double[] sums) {
        if (fast == null) {
            return new ClusterUpdate(design, genes, old, posteriors).next();
        }
        return !genes.anyMissing() && design.name().equals(RandomEffects.REPLICATES)
                ? new ReplicatesUpdate(design, fast, old, sums).next()
                : new FastUpdate(design, fast, old, sums, posteriors).next();
    }

    /** Genes are assigned given the cluster's effects: N(Xβ + Vĉ, B). */
    @Override
    public Densities finalDensities(double[] theta) {
        return densities(Cluster.unpack(theta, design), false);
    }

    private Densities densities(List<Cluster> current, boolean marginal) {
        List<double[]> means = current.stream()
                .map(cluster -> marginal ? cluster.mean : cluster.conditionalMean(design))
                .toList();
        if (fast != null) {
            return fast.densities(current, means, marginal);
        }
        double logScale = Math.log(genes.scale());
        return block -> {
            double[] residuals = new double[design.samples()];
            block.forEachRun(genes.runs(), (from, to) -> {
                for (int k = 0; k < clusters; k++) {
                    var precision = new Precision(
                            design, current.get(k), marginal ? current.get(k).clusterVariance : 0, genes.missing(from));
                    for (int gene = from; gene < to; gene++) {
                        block.values(k)[gene - block.start()] =
                                precision.logDensity(genes.residuals(gene, means.get(k), residuals), logScale);
                    }
                }
            });
        };
    }

    @Override
    public void constrain(double[] theta) {
        System.arraycopy(Cluster.pack(Cluster.unpack(theta, design)), 0, theta, 0, theta.length);
    }

    @Override
    public Optional<String> collapse(double[] theta) {
        boolean onFloor = Cluster.unpack(theta, design).stream()
                .flatMapToDouble(cluster -> Arrays.stream(cluster.errors))
                .anyMatch(variance -> variance < 2 * Cluster.ERROR_FLOOR);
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
                .with(
                        "beta",
                        rows(current, cluster -> design.x().inShownOrder(design.coefficients(cluster.mean)), scale))
                .with(
                        "thetaB",
                        current.stream()
                                .mapToDouble(cluster -> cluster.geneVariance * scale * scale)
                                .toArray())
                .with(
                        "thetaC",
                        current.stream()
                                .mapToDouble(cluster -> cluster.clusterVariance * scale * scale)
                                .toArray())
                .with("errorClasses", design.w().shownNames())
                .with("phi", rows(current, cluster -> design.w().inShownOrder(cluster.errors), scale * scale))
                .with("effectNames", design.v().shownNames())
                .with("clusterEffects", rows(current, cluster -> design.v().inShownOrder(cluster.effects), scale));
        return design.cycle()
                .map(cycle -> parameters.with(PERIOD, cycle.period()))
                .orElse(parameters);
    }

    private static double[][] rows(List<Cluster> clusters, Function<Cluster, double[]> row, double factor) {
        return clusters.stream()
                .map(cluster -> scaled(row.apply(cluster), factor))
                .toArray(double[][]::new);
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    @Override
    public double[] read(Parameters parameters) {
        double shrink = 1 / genes.scale();
        return Cluster.pack(IntStream.range(0, clusters)
                .mapToObj(k -> new Cluster(
                        scaled(
                                design.x()
                                        .times(design.x()
                                                .fromShownOrder(parameters.matrix("beta")[k])),
                                shrink),
                        scaled(design.v().fromShownOrder(parameters.matrix("clusterEffects")[k]), shrink),
                        scaled(design.w().fromShownOrder(parameters.matrix("phi")[k]), shrink * shrink),
                        parameters.vector("thetaB")[k] * shrink * shrink,
                        parameters.vector("thetaC")[k] * shrink * shrink))
                .toList());
    }
}
