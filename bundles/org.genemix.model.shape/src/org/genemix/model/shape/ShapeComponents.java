package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.output.Parameters;
import org.genemix.mixture.Components;
import org.genemix.mixture.Step;

/**
 * Some shapes, then the scattered and the flat genes. Each shape has its values and artanh η in theta; the last two components
 * have no parameters.
 *
 * @param mostAlike a run is given up once two shapes correlate by more than this
 */
record ShapeComponents(Profiles genes, int shapes, double mostAlike) implements Components {
    static final int BACKGROUNDS = 2;

    /** Where a search begins, and what a partition is taken to have. */
    static final double FIRST_TIGHTNESS = 0.8;

    ShapeComponents(Profiles genes, int shapes) {
        this(genes, shapes, 1);
    }

    double[] theta(List<Shapes.Component> components) {
        int width = genes.axes + 1;
        double[] theta = new double[components.size() * width];
        for (int k = 0; k < components.size(); k++) {
            Shapes.Component own = components.get(k);
            System.arraycopy(own.shape, 0, theta, k * width, genes.axes);
            theta[(k + 1) * width - 1] = 0.5 * Math.log((1 + own.tightness) / (1 - own.tightness));
        }
        return theta;
    }

    /** The nearest valid components, with these weights. */
    List<Shapes.Component> components(double[] theta, IntToDoubleFunction weights) {
        int width = genes.axes + 1;
        var components = new ArrayList<Shapes.Component>(shapes);
        for (int k = 0; k < shapes; k++) {
            components.add(new Shapes.Component(
                    Arrays.copyOfRange(theta, k * width, (k + 1) * width - 1),
                    genes.areCentred,
                    Math.tanh(theta[(k + 1) * width - 1]),
                    weights.applyAsDouble(k)));
        }
        return components;
    }

    /** A shape has one value fewer than a profile, as it has no size; and it has a tightness. */
    @Override
    public int parameterCount() {
        return shapes * genes.degrees();
    }

    @Override
    public double[] guess(Memberships memberships) {
        return theta(IntStream.range(0, shapes)
                .mapToObj(k -> {
                    double[] sum = new double[genes.axes];
                    for (int gene = 0; gene < genes.count(); gene++) {
                        double weight = memberships.weight(k, gene) * genes.reliabilities[gene];
                        for (int axis = 0; axis < sum.length; axis++) {
                            sum[axis] += weight * genes.genes.get(gene).values[axis];
                        }
                    }
                    return new Shapes.Component(sum, genes.areCentred, FIRST_TIGHTNESS, 1);
                })
                .toList());
    }

    @Override
    public Step step(double[] theta) {
        return new ShapeStep(this, components(theta, k -> 1));
    }

    @Override
    public void constrain(double[] theta) {
        System.arraycopy(theta(components(theta, k -> 1)), 0, theta, 0, theta.length);
    }

    @Override
    public Optional<String> collapse(double[] theta) {
        return mostAlike < 1 && new Shapes(components(theta, k -> 1), 0, 0).likeness() > mostAlike
                ? Optional.of("two shapes are too alike")
                : Optional.empty();
    }

    @Override
    public double[] selectClusters(double[] theta, int[] sources) {
        return Components.selectParts(
                theta, genes.axes + 1, shapes, Arrays.copyOf(sources, sources.length - BACKGROUNDS));
    }

    @Override
    public Parameters describe(double[] theta) {
        return Parameters.empty().with("theta", theta);
    }

    @Override
    public double[] read(Parameters parameters) {
        return parameters.vector("theta");
    }
}
