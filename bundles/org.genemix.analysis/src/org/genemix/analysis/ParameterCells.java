package org.genemix.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.genemix.api.output.Parameters;

/** Parameters as single numbers, under names such as {@code means[2,1]} with indices from 1. */
final class ParameterCells {
    private ParameterCells() {}

    static Map<String, Double> of(Parameters parameters) {
        var cells = new LinkedHashMap<String, Double>();
        parameters.values().forEach((name, value) -> add(name, value, cells));
        return cells;
    }

    /** Only the single numbers, which can belong to no cluster. */
    static Map<String, Double> scalars(Parameters parameters) {
        Map<String, Double> cells = of(parameters);
        cells.keySet().retainAll(parameters.values().keySet());
        return cells;
    }

    private static void add(String name, Parameters.Value value, Map<String, Double> cells) {
        if (value instanceof Parameters.Scalar scalar) {
            cells.put(name, scalar.number());
        } else if (value instanceof Parameters.Sequence sequence) {
            String stem = name.endsWith("]") ? name.substring(0, name.length() - 1) + "," : name + "[";
            IntStream.range(0, sequence.items().size())
                    .forEach(at -> add(stem + (at + 1) + "]", sequence.items().get(at), cells));
        }
    }
}
