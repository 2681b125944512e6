package org.genemix.api.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.internal.text.Names;

/** Samples divided into named groups, which are counted from 0. */
public final class Grouping {
    private final List<String> levels;
    private final int[] levelOfSample;
    private final int[][] members;

    private Grouping(List<String> levels, int[] levelOfSample) {
        this.levels = levels;
        this.levelOfSample = levelOfSample;
        List<IntStream.Builder> builders =
                levels.stream().map(level -> IntStream.builder()).toList();
        for (int sample = 0; sample < levelOfSample.length; sample++) {
            builders.get(levelOfSample[sample]).add(sample);
        }
        this.members =
                builders.stream().map(builder -> builder.build().toArray()).toArray(int[][]::new);
    }

    /** Groups samples by their values, in the order in which the values appear when samples are taken in this order. */
    static Grouping of(List<String> values, int[] order) {
        var indices = new LinkedHashMap<String, Integer>();
        int[] levelOfSample = new int[values.size()];
        for (int sample : order) {
            levelOfSample[sample] = indices.computeIfAbsent(values.get(sample), value -> indices.size());
        }
        return new Grouping(List.copyOf(indices.keySet()), levelOfSample);
    }

    /** The names of the groups. */
    public List<String> levels() {
        return levels;
    }

    public int size() {
        return levels.size();
    }

    public int levelOf(int sample) {
        return levelOfSample[sample];
    }

    /**
     * The group of this name.
     *
     * @throws InputException if there is none; the message gives the nearest
     */
    public int level(String name) {
        int level = levels.indexOf(name);
        if (level < 0) {
            throw new InputException("There is no group '" + name + "'. " + Names.hint(name, levels));
        }
        return level;
    }

    /** The samples of one group, in ascending order. */
    public int[] members(int level) {
        return members[level].clone();
    }

    /** Whether any group has two samples or more. */
    public boolean hasReplicates() {
        return levels.size() < levelOfSample.length;
    }

    /**
     * The same groups in the order of their first samples. Arithmetic done in this order does not depend on the order
     * of the user's files; show results in the original one.
     */
    public Grouping canonical() {
        List<String> values = Arrays.stream(levelOfSample).mapToObj(levels::get).toList();
        return of(values, IntStream.range(0, levelOfSample.length).toArray());
    }

    /** For each of these groups, its number in {@link #canonical()}. */
    public int[] canonicalLevels() {
        Grouping canonical = canonical();
        return Arrays.stream(members)
                .mapToInt(samples -> canonical.levelOf(samples[0]))
                .toArray();
    }

    /** One gene's mean in each group; NaN where it has no value. */
    public double[] means(ExpressionMatrix matrix, int gene) {
        double[] means = new double[members.length];
        for (int level = 0; level < members.length; level++) {
            double sum = 0;
            int count = 0;
            for (int sample : members[level]) {
                double value = matrix.value(gene, sample);
                if (!Double.isNaN(value)) {
                    sum += value;
                    count++;
                }
            }
            means[level] = sum / count;
        }
        return means;
    }
}
