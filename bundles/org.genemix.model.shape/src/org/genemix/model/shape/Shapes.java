package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;

/** The parameters of a mixture: some shapes, and the weights of the scattered and the flat genes. */
record Shapes(List<Shapes.Component> components, double scattered, double flat) {
    static final double LOOSEST = 0.05;
    static final double TIGHTEST = 0.995;

    /** One shape μ, with mean 0 and variance 1; its tightness η; and its weight. */
    static final class Component {
        final double[] shape;
        final double tightness;
        final double weight;

        Component(double[] shape, double tightness, double weight) {
            this.shape = unit(shape);
            this.tightness = Math.max(LOOSEST, Math.min(TIGHTEST, tightness));
            this.weight = weight;
        }
    }

    /** The two most alike components, by their places. */
    private record Pair(int first, int second, double correlation) {}

    /** A copy with mean 0 and variance 1. */
    static double[] unit(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
        double deviation = Math.max(Math.sqrt(Vectors.dot(centred, centred) / values.length), 1e-12);
        Arrays.setAll(centred, at -> centred[at] / deviation);
        return centred;
    }

    int size() {
        return components.size();
    }

    private Optional<Pair> closest() {
        return IntStream.range(0, size())
                .boxed()
                .flatMap(second -> IntStream.range(0, second)
                        .mapToObj(first -> new Pair(
                                first,
                                second,
                                Vectors.dot(components.get(first).shape, components.get(second).shape)
                                        / components.get(first).shape.length)))
                .max(Comparator.comparingDouble(Pair::correlation));
    }

    /** The largest correlation between two shapes; −1 if there are no two. */
    double likeness() {
        return closest().map(Pair::correlation).orElse(-1.0);
    }

    /** With the two most alike shapes as one, at the weighted mean of their ημ. */
    Shapes merged() {
        Pair pair = closest().orElseThrow();
        Component a = components.get(pair.first());
        Component b = components.get(pair.second());
        double weight = a.weight + b.weight;
        double[] mean = IntStream.range(0, a.shape.length)
                .mapToDouble(
                        at -> (a.weight * a.tightness * a.shape[at] + b.weight * b.tightness * b.shape[at]) / weight)
                .toArray();
        var rest = new ArrayList<>(components);
        rest.set(pair.first(), new Component(mean, Math.sqrt(Vectors.dot(mean, mean) / mean.length), weight));
        rest.remove(pair.second());
        return new Shapes(rest, scattered, flat);
    }

    /** With a further component, whose weight all others give up in proportion. Scattered genes get a new chance too. */
    Shapes with(Component added) {
        double kept = 1 - added.weight;
        return new Shapes(
                Stream.concat(
                                components.stream()
                                        .map(old -> new Component(old.shape, old.tightness, kept * old.weight)),
                                Stream.of(added))
                        .toList(),
                Math.max(kept * scattered, 0.005),
                kept * flat);
    }
}
