package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ProfileAxes;
import org.genemix.api.output.Parameters;

/** A mixture and its roles, to and from the parameters of a result. There a shape's values stand in the user's order of groups. */
record StoredShapes(Shapes shapes, ReportedComponents roles) {
    private static final String FAINT = "faint";

    /** The names of one kind of component's parameters. */
    private record Keys(String shapes, String tightness, String weights, String strength) {}

    private static final Keys CLUSTERS = new Keys("shapes", "tightness", "weights", "strength");
    private static final Keys DIFFUSE =
            new Keys("diffuseShapes", "diffuseTightness", "diffuseWeights", "diffuseStrength");

    Parameters write(Dataset data) {
        List<Integer> diffuse = IntStream.range(0, shapes.size())
                .boxed()
                .filter(k -> !roles.clusters().contains(k))
                .toList();
        return with(clusters(roles.clusters(), data), DIFFUSE, diffuse, data);
    }

    /** Only these components, as clusters. */
    Parameters clusters(List<Integer> components, Dataset data) {
        return with(Parameters.empty().with("groups", data.groups().levels()), CLUSTERS, components, data)
                .with("scatteredWeight", shapes.scattered())
                .with("flatWeight", shapes.flat());
    }

    private Parameters with(Parameters parameters, Keys keys, List<Integer> places, Dataset data) {

        List<Shapes.Component> own =
                places.stream().map(shapes.components()::get).toList();
        return parameters
                .with(
                        keys.shapes(),
                        own.stream().map(one -> overGroups(one, data)).toArray(double[][]::new))
                .with(
                        keys.tightness(),
                        own.stream().mapToDouble(one -> one.tightness).toArray())
                .with(
                        keys.weights(),
                        own.stream().mapToDouble(one -> one.weight).toArray())
                .with(
                        keys.strength(),
                        places.stream()
                                .map(k -> roles.faint().contains(k) ? FAINT : "clear")
                                .toList());
    }

    /** A shape's value in each group, in the user's order, with mean square 1. */
    static double[] overGroups(Shapes.Component component, Dataset data) {
        double[] values = ShapeModel.axes(data).toGroups(component.shape);
        double scale = Math.sqrt((double) values.length / component.shape.length);
        return Arrays.stream(data.groups().canonicalLevels())
                .mapToDouble(group -> scale * values[group])
                .toArray();
    }

    static StoredShapes read(Parameters parameters, Dataset data) {
        List<String> stored = parameters.texts("groups");
        int[] columns = data.groups().canonical().levels().stream()
                .mapToInt(stored::indexOf)
                .toArray();
        ProfileAxes axes = ShapeModel.axes(data);
        var components = new ArrayList<Shapes.Component>();
        var strengths = new ArrayList<String>();
        for (Keys keys : List.of(CLUSTERS, DIFFUSE)) {
            double[][] values = parameters.matrix(keys.shapes());
            for (int k = 0; k < values.length; k++) {
                double[] shape = values[k];
                components.add(new Shapes.Component(
                        axes.fromGroups(Arrays.stream(columns)
                                .mapToDouble(column -> shape[column])
                                .toArray()),
                        axes.holdLevel(),
                        parameters.vector(keys.tightness())[k],
                        parameters.vector(keys.weights())[k]));
            }
            strengths.addAll(parameters.texts(keys.strength()));
        }
        // In the engine's order already, so that the roles keep their places.
        List<Integer> order = IntStream.range(0, components.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -components.get(k).weight))
                .toList();
        return new StoredShapes(
                new Shapes(
                        order.stream().map(components::get).toList(),
                        parameters.number("scatteredWeight"),
                        parameters.number("flatWeight")),
                new ReportedComponents(
                        IntStream.range(0, parameters.vector(CLUSTERS.weights()).length)
                                .mapToObj(order::indexOf)
                                .toList(),
                        IntStream.range(0, order.size())
                                .filter(at -> strengths.get(order.get(at)).equals(FAINT))
                                .boxed()
                                .collect(Collectors.toSet())));
    }
}
