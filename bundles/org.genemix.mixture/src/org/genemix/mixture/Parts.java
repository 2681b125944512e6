package org.genemix.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Table;

/**
 * Components that each have a part of theta to themselves, with one name for each of its numbers. That leaves
 * {@link #guess} and {@link #step} to write.
 *
 * @since 1.2
 */
public abstract class Parts implements Components {
    final List<String> names;
    final int clusters;

    protected Parts(List<String> names, int clusters) {
        this.names = List.copyOf(names);
        this.clusters = clusters;
    }

    /** Moves one cluster's numbers, in place, to the nearest that are allowed. */
    protected abstract void constrainPart(double[] part);

    /** Whether one cluster has shrunk to a point. */
    protected abstract boolean isCollapsed(double[] part);

    static Findings table(List<String> names, MixtureFit fit) {
        double[] theta = fit.theta();
        double[] weights = fit.weights();
        return Findings.none()
                .with(Table.of("clusters", "The clusters' parameters", weights.length)
                        .texts("cluster", fit.clusterNames()::get)
                        .numbers("weight", cluster -> weights[cluster])
                        .numbers(
                                names,
                                cluster -> Arrays.copyOfRange(
                                        theta, cluster * names.size(), (cluster + 1) * names.size())));
    }

    final double[] part(double[] theta, int cluster) {
        return Arrays.copyOfRange(theta, cluster * names.size(), (cluster + 1) * names.size());
    }

    final double[] joined(IntFunction<double[]> ofCluster) {
        return IntStream.range(0, clusters)
                .mapToObj(ofCluster)
                .flatMapToDouble(part -> {
                    if (part.length != names.size()) {
                        throw new IllegalStateException("a cluster has " + part.length + " parameters, and "
                                + names.size() + " names for them");
                    }
                    constrainPart(part);
                    return Arrays.stream(part);
                })
                .toArray();
    }

    @Override
    public int parameterCount() {
        return clusters * names.size();
    }

    @Override
    public void constrain(double[] theta) {
        System.arraycopy(joined(cluster -> part(theta, cluster)), 0, theta, 0, theta.length);
    }

    @Override
    public Optional<String> collapse(double[] theta) {
        return IntStream.range(0, clusters).anyMatch(cluster -> isCollapsed(part(theta, cluster)))
                ? Optional.of("a cluster has shrunk to a point")
                : Optional.empty();
    }

    @Override
    public double[] selectClusters(double[] theta, int[] sources) {
        return Components.selectParts(theta, names.size(), clusters, sources);
    }

    @Override
    public Parameters describe(double[] theta) {
        Parameters parameters = Parameters.empty();
        for (int at = 0; at < names.size(); at++) {
            int offset = at;
            parameters = parameters.with(
                    names.get(at),
                    IntStream.range(0, clusters)
                            .mapToDouble(cluster -> theta[cluster * names.size() + offset])
                            .toArray());
        }
        return parameters;
    }

    @Override
    public double[] read(Parameters parameters) {
        List<double[]> vectors = names.stream().map(parameters::vector).toList();
        return joined(cluster ->
                vectors.stream().mapToDouble(vector -> vector[cluster]).toArray());
    }
}
