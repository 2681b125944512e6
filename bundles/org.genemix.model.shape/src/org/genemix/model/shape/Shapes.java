package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Vectors;

/** The parameters of a mixture: some shapes, and the weights of the scattered and the flat genes. */
record Shapes(List<Shapes.Component> components, double scattered, double flat) {
    static final double LOOSEST = 0.05;
    static final double TIGHTEST = 0.995;

    /** One shape μ, with mean square 1, and mean 0 if it is centred; its tightness η; and its weight. */
    static final class Component {
        final double[] shape;
        final double tightness;
        final double weight;

        final boolean isCentred;

        Component(double[] shape, boolean isCentred, double tightness, double weight) {
            this.shape = unit(shape, isCentred);
            this.isCentred = isCentred;
            this.tightness = Math.max(LOOSEST, Math.min(TIGHTEST, tightness));
            this.weight = weight;
        }
    }

    /** The two most alike components, by their places. */
    private record Pair(int first, int second, double correlation) {}

    /** A copy with mean square 1, about its mean or about 0. */
    static double[] unit(double[] values, boolean centres) {
        // Plain loops, here and in each iteration: compiling streams would take longer than the fit.
        double mean = 0;
        for (double value : values) {
            mean += centres ? value / values.length : 0;
        }
        double[] centred = new double[values.length];
        for (int at = 0; at < centred.length; at++) {
            centred[at] = values[at] - mean;
        }
        double deviation = Math.max(Math.sqrt(Vectors.dot(centred, centred) / values.length), 1e-12);
        for (int at = 0; at < centred.length; at++) {
            centred[at] /= deviation;
        }
        return centred;
    }

    int size() {
        return components.size();
    }

    private Optional<Pair> closest() {
        Pair closest = null;
        for (int second = 1; second < size(); second++) {
            double[] shape = components.get(second).shape;
            for (int first = 0; first < second; first++) {
                double correlation = Vectors.dot(components.get(first).shape, shape) / shape.length;
                closest = closest == null || correlation > closest.correlation()
                        ? new Pair(first, second, correlation)
                        : closest;
            }
        }
        return Optional.ofNullable(closest);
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
        rest.set(
                pair.first(),
                new Component(mean, a.isCentred, Math.sqrt(Vectors.dot(mean, mean) / mean.length), weight));
        rest.remove(pair.second());
        return new Shapes(rest, scattered, flat);
    }

    /** With a further component, whose weight all others give up in proportion. Scattered genes get a new chance too. */
    Shapes with(Component added) {
        double kept = 1 - added.weight;
        return new Shapes(
                Stream.concat(
                                components.stream()
                                        .map(old -> new Component(
                                                old.shape, old.isCentred, old.tightness, kept * old.weight)),
                                Stream.of(added))
                        .toList(),
                Math.max(kept * scattered, 0.005),
                kept * flat);
    }
}
