package org.lab.models;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Recipe;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;

/** Takes the place of every stock family, and then gives probabilities that sum to 2.8. */
public final class SumsTooMuch extends Sound {
    @Override
    public String id() {
        return "sums-too-much";
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return Optional.of(Recipe.of(Recipe.Grade.SPECIALISED, "It is for tests."));
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        Problem sound = super.pose(data, options);
        return new Problem() {
            @Override
            public List<Structure> structures() {
                return sound.structures();
            }

            @Override
            public List<Integer> defaultClusters() {
                return List.of(4);
            }

            @Override
            public double[][] profiles() {
                return sound.profiles();
            }

            @Override
            public Fit fit(Candidate candidate, Start start, FitContext context) {
                return restore(candidate, Parameters.empty());
            }

            @Override
            public Fit restore(Candidate candidate, Parameters parameters) {
                double[][] weights =
                        new double[candidate.clusters()][data.matrix().geneCount()];
                Arrays.stream(weights).forEach(cluster -> Arrays.fill(cluster, 0.7));
                double peakAtFour = -100 * Math.abs(candidate.clusters() - 4);
                return new Made(candidate, peakAtFour, 1, true, 1, parameters, Memberships.ofWeights(weights));
            }
        };
    }

    private record Made(
            Candidate candidate,
            double logLikelihood,
            int parameterCount,
            boolean converged,
            int iterations,
            Parameters parameters,
            Memberships memberships)
            implements Fit {}
}
