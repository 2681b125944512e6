package org.genemix.genemodel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;
import org.genemix.api.data.SampleSheet;

/** Each sample's level, counted from 0 in the order of the samples, so that it owes nothing to the levels' names. */
public final class Factor {
    private final int[] levels;
    private final int size;

    private Factor(int[] levels, int size) {
        this.levels = levels;
        this.size = size;
    }

    /** Samples with equal keys share a level. */
    public static <K> Factor of(int samples, IntFunction<K> key) {
        var numbers = new HashMap<K, Integer>();
        int[] levels = new int[samples];
        Arrays.setAll(levels, sample -> numbers.computeIfAbsent(key.apply(sample), unseen -> numbers.size()));
        return new Factor(levels, numbers.size());
    }

    /** One level for all. */
    public static Factor constant(int samples) {
        return new Factor(new int[samples], 1);
    }

    /** The combinations of these columns' values. */
    public static Factor of(SampleSheet sheet, List<String> columns) {
        return columns.stream()
                .map(sheet::text)
                .map(cells -> of(cells.size(), cells::get))
                .reduce(constant(sheet.samples().size()), Factor::cross);
    }

    public Factor cross(Factor other) {
        return of(levels.length, sample -> (long) levels[sample] * other.size + other.levels[sample]);
    }

    /** Whether samples that agree in this also agree in the other. */
    public boolean refines(Factor other) {
        return size >= other.size && cross(other).size == size;
    }

    public int samples() {
        return levels.length;
    }

    public int size() {
        return size;
    }

    public int levelOf(int sample) {
        return levels[sample];
    }

    /** How many samples each level has. */
    public int[] counts() {
        int[] counts = new int[size];
        for (int level : levels) {
            counts[level]++;
        }
        return counts;
    }

    /** The first sample of each level. */
    public int[] firsts() {
        int[] firsts = new int[size];
        for (int sample = levels.length - 1; sample >= 0; sample--) {
            firsts[levels[sample]] = sample;
        }
        return firsts;
    }
}
