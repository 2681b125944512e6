package org.genemix.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Fit;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;

/**
 * Chooses among the best fits of several searches, and averages them. Fits that are as good by the criterion can divide a continuum
 * quite differently, so the best is passed over where it is an odd one out.
 */
final class Consensus {
    /** By how much a fit's mean agreement with the others may fall short of the most typical fit's. */
    private static final double SLACK = 0.02;

    private Consensus() {}

    /** @param fits the best first */
    static Fit of(List<Fit> fits) {
        List<Memberships> answers = fits.stream().map(Fit::memberships).toList();
        double[] agreements = new double[fits.size()];
        for (int a = 0; a < fits.size(); a++) {
            for (int b = 0; b < a; b++) {
                double share = agreement(answers.get(a), answers.get(b)) / (fits.size() - 1);
                agreements[a] += share;
                agreements[b] += share;
            }
        }
        double enough = Arrays.stream(agreements).max().orElseThrow() - SLACK;
        int chosen = IntStream.range(0, fits.size())
                .filter(at -> agreements[at] >= enough)
                .findFirst()
                .orElseThrow();
        var others = new ArrayList<>(fits);
        return others.remove(chosen)
                .averagedWith(others)
                .orElseThrow(
                        () -> new InputException("--searches does not apply: this model cannot average its searches."));
    }

    /** Of the pairs of genes that one puts in a cluster, the share that the other does too: 2 both / (first + second). */
    private static double agreement(Memberships first, Memberships second) {
        int[][] shared = new int[first.clusters()][second.clusters()];
        IntStream.range(0, first.genes())
                .filter(gene -> first.label(gene) != Memberships.NONE && second.label(gene) != Memberships.NONE)
                .forEach(gene -> shared[first.label(gene)][second.label(gene)]++);
        double either = pairs(first.sizes()) + pairs(second.sizes());
        return either == 0
                ? 1
                : 2 * Arrays.stream(shared).mapToDouble(Consensus::pairs).sum() / either;
    }

    private static double pairs(int[] sizes) {
        return Arrays.stream(sizes).mapToDouble(size -> size * (size - 1.0) / 2).sum();
    }
}
