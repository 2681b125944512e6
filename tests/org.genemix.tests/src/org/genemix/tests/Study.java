package org.genemix.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated experiment on a log scale. Gene i has the i-th of the profiles, in turn with as many genes that have none. */
final class Study {
    static final int GENES = 600;

    private final Random random = new Random(3);
    private final List<String> columns = new ArrayList<>();
    private final List<List<String>> samples = new ArrayList<>(List.of(List.of()));
    private final List<ToDoubleFunction<Sample>> profiles = new ArrayList<>();
    private final Map<String, Double> effects = new LinkedHashMap<>();

    record Sample(List<String> columns, List<String> cells) {
        String text(String column) {
            return cells.get(columns.indexOf(column));
        }

        /** The digits of a cell such as "week 4". */
        double number(String column) {
            return Double.parseDouble("0" + text(column).replaceAll("[^0-9.]", ""));
        }

        double is(String column, String level) {
            return text(column).equals(level) ? 1 : 0;
        }
    }

    /** Each sample so far becomes one for each level. */
    Study crossed(String column, String... levels) {
        List<List<String>> before = List.copyOf(samples);
        samples.clear();
        before.forEach(cells -> Stream.of(levels)
                .forEach(level -> samples.add(
                        Stream.concat(cells.stream(), Stream.of(level)).toList())));
        columns.add(column);
        return this;
    }

    Study with(String column, Function<Sample, String> cell) {
        samples.replaceAll(cells -> Stream.concat(cells.stream(), Stream.of(cell.apply(new Sample(columns, cells))))
                .toList());
        columns.add(column);
        return this;
    }

    /** Each gene has its own effects of the column's levels, of this size; or its own slope, if they are decimals. */
    Study effect(String column, double size) {
        effects.put(column, size);
        return this;
    }

    Study profile(ToDoubleFunction<Sample> profile) {
        profiles.add(profile);
        return this;
    }

    /** Writes expression.tsv, genes.tsv with the truth, and samples.tsv without the columns whose names begin with a dot. */
    void write(Path folder) throws IOException {
        write(folder, GENES);
    }

    void write(Path folder, int genes) throws IOException {
        var matrix = new ArrayList<>(List.of(IntStream.range(0, samples.size())
                .mapToObj(at -> "x" + at)
                .collect(Collectors.joining("\t", "gene\t", ""))));
        var truth = new ArrayList<>(List.of("gene\tclass"));
        for (int gene = 0; gene < genes; gene++) {
            int kind = profiles.isEmpty() ? 0 : gene % (2 * profiles.size());
            matrix.add("g" + gene + values(kind < profiles.size() ? profiles.get(kind) : sample -> 0));
            truth.add("g" + gene + "\t" + Math.min(kind, profiles.size()));
        }
        Files.write(folder.resolve("expression.tsv"), matrix);
        Files.write(folder.resolve("genes.tsv"), truth);
        Files.write(
                folder.resolve("samples.tsv"),
                IntStream.range(-1, samples.size())
                        .mapToObj(at -> at < 0 ? "sample" + shown(columns) : "x" + at + shown(samples.get(at)))
                        .toList());
    }

    private String shown(List<String> cells) {
        return IntStream.range(0, columns.size())
                .filter(at -> !columns.get(at).startsWith("."))
                .mapToObj(at -> "\t" + cells.get(at))
                .collect(Collectors.joining());
    }

    private String values(ToDoubleFunction<Sample> profile) {
        var drawn = new HashMap<String, Double>();
        double level = random.nextGaussian(8, 1);
        double amplitude = random.nextDouble(1.5, 2.5);
        var line = new StringBuilder();
        for (List<String> cells : samples) {
            var sample = new Sample(columns, cells);
            double value = random.nextGaussian(level + amplitude * profile.applyAsDouble(sample), 0.3);
            for (Map.Entry<String, Double> effect : effects.entrySet()) {
                String cell = sample.text(effect.getKey());
                boolean slope = cell.contains(".");
                value += drawn.computeIfAbsent(
                                effect.getKey() + (slope ? "" : cell), key -> random.nextGaussian(0, effect.getValue()))
                        * (slope ? Double.parseDouble(cell) : 1);
            }
            line.append('\t').append((float) value);
        }
        return line.toString();
    }
}
