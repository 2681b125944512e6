package org.example.tmix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Initializer;
import org.genemix.api.Memberships;
import org.genemix.api.StartRequest;

/** Halves the widest group at the median of its widest coordinate, until there are K groups. */
public final class MedianSplit implements Initializer {
    /** Some genes in order along one coordinate, and their number times their interquartile range. */
    private record Group(List<Integer> genes, double width) {}

    @Override
    public List<Memberships> propose(StartRequest request) {
        return List.of(Memberships.ofLabels(labels(request.profiles(), request.clusters()), request.clusters()));
    }

    static int[] labels(double[][] profiles, int clusters) {
        var groups = new ArrayList<Group>();
        groups.add(widest(profiles, IntStream.range(0, profiles.length).boxed().toList()));
        while (groups.size() < clusters) {
            Group next = Collections.max(
                    groups,
                    Comparator.comparingDouble(Group::width)
                            .thenComparingInt(group -> group.genes().size()));
            groups.remove(next);
            List<Integer> genes = next.genes();
            groups.add(widest(profiles, genes.subList(0, genes.size() / 2)));
            groups.add(widest(profiles, genes.subList(genes.size() / 2, genes.size())));
        }
        int[] labels = new int[profiles.length];
        IntStream.range(0, clusters)
                .forEach(cluster -> groups.get(cluster).genes().forEach(gene -> labels[gene] = cluster));
        return labels;
    }

    private static Group widest(double[][] profiles, List<Integer> genes) {
        int size = genes.size();
        return IntStream.range(0, profiles[0].length)
                .mapToObj(axis -> {
                    List<Integer> sorted = genes.stream()
                            .sorted(Comparator.comparingDouble(gene -> profiles[gene][axis]))
                            .toList();
                    return new Group(
                            sorted,
                            size * (profiles[sorted.get(3 * size / 4)][axis] - profiles[sorted.get(size / 4)][axis]));
                })
                .max(Comparator.comparingDouble(Group::width))
                .orElseThrow();
    }
}
