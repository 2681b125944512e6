package org.example.tmix;

import java.util.List;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Problem;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.mixture.SimpleProblem;

/** Clusters with heavy tails. */
public final class TmixModel implements ClusteringModel {
    static final Option<Integer> DEGREES = Option.integer(
                    "degrees", 1, 1000, "The degrees of freedom. With fewer, outliers count for less.")
            .withDefault("4");

    /** The smallest scale of a cluster, as a share of the data's variance. */
    private static final double LEAST_SCALE = 1e-8;

    @Override
    public String id() {
        return "tmix";
    }

    @Override
    public String title() {
        return "Mixture of multivariate t distributions, robust to outliers";
    }

    @Override
    public String citation() {
        return "Peel D, McLachlan GJ (2000). Robust mixture modelling using the t distribution. Statistics and Computing 10:339-348.";
    }

    @Override
    public String help() {
        return "A cluster has a centre and a scale in each sample. A gene far from the centre gets little weight in both. Missing cells are integrated out.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DEGREES);
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        double mean = data.matrix().observedValues().average().orElse(0);
        double variance = data.matrix()
                .observedValues()
                .map(y -> (y - mean) * (y - mean))
                .average()
                .orElse(0);
        return new SimpleProblem(
                data,
                new StudentCluster(
                        data.matrix().samples(), options.get(DEGREES), LEAST_SCALE * (variance > 0 ? variance : 1)));
    }
}
