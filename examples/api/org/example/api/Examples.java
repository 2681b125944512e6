package org.example.api;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Recipe;
import org.genemix.api.SetAside;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;

/** The examples of docs/extending.md. The tests compile them, and hold the page to them. */
abstract class Examples implements ClusteringModel, Fit {
    private Dataset data;
    private double[][] posteriors;
    private double[] unchanged;

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return data.timeColumn()
                .filter(column -> column.equals("chase"))
                .map(column -> Recipe.of(Recipe.Grade.SPECIALISED, "Genes are clustered by how fast they decay.")
                        .with("--transform", "auto", "--scale", "center"));
    }

    double weightedMean(int gene) {
        double[] weights = data.matrix().weights(gene);
        double[] values = data.matrix().row(gene);
        Arrays.setAll(values, sample -> weights[sample] == 0 ? 0 : values[sample]);
        return Vectors.dot(weights, values) / Arrays.stream(weights).sum();
    }

    double[] depths() {
        return data.sizeFactors().orElseGet(() -> SizeFactors.of(data.background()));
    }

    double[] profile(int gene) {
        return data.matrix().fit(gene).orElseThrow().profile();
    }

    @Override
    public Memberships memberships() {
        return Memberships.ofWeights(posteriors, Map.of(SetAside.FLAT, unchanged));
    }

    @Override
    public Optional<int[]> subclusters(FitContext context) {
        return Optional.of(IntStream.range(0, data.matrix().geneCount())
                .map(gene -> weightedMean(gene) > 8 ? 1 : 0)
                .toArray());
    }
}
