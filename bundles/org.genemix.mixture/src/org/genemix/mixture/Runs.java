package org.genemix.mixture;

import java.util.List;

/**
 * Stretches of consecutive genes that share something costly, typically a pattern of missing cells. The product sorts
 * genes so that these are long.
 */
public final class Runs {
    /** Work on the genes from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface Action {
        void accept(int from, int to);
    }

    private final int[] ends;

    private Runs(int[] ends) {
        this.ends = ends;
    }

    /** The runs of equal keys; there is one key for each gene. */
    public static Runs of(List<?> keys) {
        int[] ends = new int[keys.size()];
        for (int gene = ends.length - 1; gene >= 0; gene--) {
            ends[gene] =
                    gene + 1 < ends.length && keys.get(gene).equals(keys.get(gene + 1)) ? ends[gene + 1] : gene + 1;
        }
        return new Runs(ends);
    }

    /** The first gene after this one's run. */
    public int end(int gene) {
        return ends[gene];
    }
}
