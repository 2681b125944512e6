package org.lab.models;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Problem;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Options;
import org.genemix.mixture.Distribution;
import org.genemix.mixture.SimpleProblem;

/** A model with no fault, from which each faulty one differs in one way: clusters of unit variance in the first sample. */
public class Sound implements ClusteringModel {
    @Override
    public String id() {
        return "sound";
    }

    @Override
    public String title() {
        return "A model for tests";
    }

    @Override
    public String citation() {
        return "None.";
    }

    @Override
    public String help() {
        return "It is for tests.";
    }

    double logDensity(double residual) {
        return -0.5 * (Math.log(2 * Math.PI) + residual * residual);
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        return new SimpleProblem(data, new Distribution() {
            @Override
            public List<String> parameterNames() {
                return List.of("mean");
            }

            @Override
            public double[] guess(double[] means, double variance) {
                return new double[] {means[0]};
            }

            @Override
            public double logDensity(double[] gene, double[] parameters) {
                return Sound.this.logDensity(gene[0] - parameters[0]);
            }

            @Override
            public int sumCount() {
                return 2;
            }

            @Override
            public void accumulate(double[] gene, double weight, double[] parameters, double[] sums) {
                sums[0] += weight;
                sums[1] += weight * gene[0];
            }

            @Override
            public double[] maximize(double[] sums, double[] previous) {
                return new double[] {sums[1] / sums[0]};
            }
        });
    }

    static <T> T hang() {
        while (true) {
            LockSupport.park();
            Thread.interrupted();
        }
    }
}
