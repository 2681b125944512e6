package org.genemix.api.output;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.jspecify.annotations.Nullable;

/** A fit's named numbers and texts, in order, as they are stored in the result. */
public final class Parameters {
    /** The value of one parameter. */
    public sealed interface Value {}

    /** One finite number. */
    public record Scalar(double number) implements Value {
        public Scalar {
            if (!Double.isFinite(number)) {
                throw new IllegalArgumentException("a parameter must be finite, but one is " + number);
            }
        }
    }

    /** A word, such as the name of a group. */
    public record Text(String text) implements Value {}

    /** A vector, or a matrix as a vector of rows. */
    public record Sequence(List<Value> items) implements Value {
        public Sequence {
            items = List.copyOf(items);
        }
    }

    private final Map<String, Value> values;

    private Parameters(Map<String, Value> values) {
        this.values = values;
    }

    public static Parameters empty() {
        return new Parameters(Map.of());
    }

    /** A copy with this parameter added or replaced. */
    public Parameters with(String name, Value value) {
        var grown = new LinkedHashMap<>(values);
        grown.put(name, value);
        return new Parameters(Collections.unmodifiableMap(grown));
    }

    public Parameters with(String name, double number) {
        return with(name, new Scalar(number));
    }

    public Parameters with(String name, double[] vector) {
        return with(name, sequence(vector));
    }

    public Parameters with(String name, double[][] matrix) {
        return with(
                name,
                new Sequence(Arrays.stream(matrix).map(Parameters::sequence).toList()));
    }

    public Parameters with(String name, List<String> texts) {
        return with(name, new Sequence(texts.stream().<Value>map(Text::new).toList()));
    }

    /** Every parameter, in the order added. */
    public Map<String, Value> values() {
        return values;
    }

    public double number(String name) {
        return as(Scalar.class, name, values.get(name)).number();
    }

    public double[] vector(String name) {
        return vector(name, values.get(name));
    }

    public double[][] matrix(String name) {
        return items(name, values.get(name)).map(row -> vector(name, row)).toArray(double[][]::new);
    }

    public List<String> texts(String name) {
        return items(name, values.get(name))
                .map(item -> as(Text.class, name, item).text())
                .toList();
    }

    private static Value sequence(double[] vector) {
        return new Sequence(Arrays.stream(vector).<Value>mapToObj(Scalar::new).toList());
    }

    private static double[] vector(String name, @Nullable Value value) {
        return items(name, value)
                .mapToDouble(item -> as(Scalar.class, name, item).number())
                .toArray();
    }

    private static Stream<Value> items(String name, @Nullable Value value) {
        return as(Sequence.class, name, value).items().stream();
    }

    private static <T extends Value> T as(Class<T> type, String name, @Nullable Value value) {
        if (value == null || !type.isInstance(value)) {
            throw new InputException("The stored parameter '" + name + "' is missing or has the wrong form.");
        }
        return type.cast(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameters that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
