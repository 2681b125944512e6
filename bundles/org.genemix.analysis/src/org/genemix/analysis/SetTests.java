package org.genemix.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.internal.text.Names;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.text.Limits;

/** Every cluster that has genes, tested against every set. A test is numbered set × clusters + cluster. */
final class SetTests {
    private final Background background;
    private final List<GmtFormat.GeneSet> sets;
    private final List<int[]> members;
    private final int[] tested;
    private final int[] clusterSizes;
    private final int[] overlaps;
    private final double[] p;
    private final double[] q;

    SetTests(
            Background background,
            int clusters,
            List<GmtFormat.GeneSet> sets,
            List<int[]> members,
            Supervisor supervisor) {
        this.background = background;
        this.sets = sets;
        this.members = members;
        int all = background.names().size();
        int[][] clustersOf = IntStream.range(0, all)
                .mapToObj(gene -> background.clustersOf(gene).stream().toArray())
                .toArray(int[][]::new);
        clusterSizes = new int[clusters];
        Arrays.stream(clustersOf).flatMapToInt(Arrays::stream).forEach(cluster -> clusterSizes[cluster]++);
        tested = IntStream.range(0, clusters)
                .filter(cluster -> clusterSizes[cluster] > 0)
                .toArray();
        if (tested.length == 0) {
            throw new InputException("No gene of the result is assigned to a cluster, so there is nothing to test.");
        }
        Limits.requireMemory(
                "Testing " + Names.count(sets.size(), "set") + " in " + Names.count(tested.length, "cluster"),
                60L * sets.size() * tested.length);
        overlaps = new int[Math.multiplyExact(sets.size(), tested.length)];
        p = new double[overlaps.length];
        supervisor.forEach(sets.size(), set -> {
            supervisor.checkCancelled();
            int[] counts = new int[clusters];
            for (int gene : members.get(set)) {
                for (int cluster : clustersOf[gene]) {
                    counts[cluster]++;
                }
            }
            for (int at = 0; at < tested.length; at++) {
                overlaps[set * tested.length + at] = counts[tested[at]];
                p[set * tested.length + at] = FisherTest.upperTail(
                        counts[tested[at]], members.get(set).length, clusterSizes[tested[at]], all);
            }
        });
        q = FalseDiscovery.benjaminiHochberg(p);
    }

    int count() {
        return p.length;
    }

    /** The tests with the smallest p, in that order. */
    int[] best(int most) {
        double[] sorted = p.clone();
        Arrays.sort(sorted);
        double cut = sorted[Math.min(most, sorted.length) - 1];
        return IntStream.concat(
                        IntStream.range(0, p.length)
                                .filter(test -> p[test] < cut)
                                .boxed()
                                .sorted(Comparator.comparingDouble(this::p))
                                .mapToInt(Integer::intValue),
                        IntStream.range(0, p.length).filter(test -> p[test] == cut))
                .limit(most)
                .toArray();
    }

    int cluster(int test) {
        return tested[test % tested.length];
    }

    int setNumber(int test) {
        return test / tested.length;
    }

    GmtFormat.GeneSet set(int test) {
        return sets.get(setNumber(test));
    }

    int overlap(int test) {
        return overlaps[test];
    }

    int setSize(int test) {
        return members.get(setNumber(test)).length;
    }

    int clusterSize(int test) {
        return clusterSizes[cluster(test)];
    }

    double expected(int test) {
        return (double) setSize(test) * clusterSize(test) / background.names().size();
    }

    double p(int test) {
        return p[test];
    }

    double q(int test) {
        return q[test];
    }

    /** The genes of the overlap, by their numbers in the background. */
    BitSet overlapping(int test) {
        var genes = new BitSet();
        Arrays.stream(members.get(setNumber(test)))
                .filter(gene -> background.clustersOf(gene).get(cluster(test)))
                .forEach(genes::set);
        return genes;
    }

    /** The genes of the overlap. */
    Stream<String> genes(int test) {
        return overlapping(test).stream().mapToObj(background.names()::get);
    }
}
