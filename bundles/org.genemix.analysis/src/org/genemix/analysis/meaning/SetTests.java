package org.genemix.analysis.meaning;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    /** One set, among the genes against which it is tested.
     *
     * @param isSpecific whether its size suits a headline */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Tested(GmtFormat.GeneSet set, String collection, int[] members, Universe universe, boolean isSpecific) {}

    /** The genes from which a collection's sets are drawn. */
    static final class Universe {
        private final BitSet genes;
        private final int size;

        Universe(BitSet genes) {
            this.genes = genes;
            size = genes.cardinality();
        }

        int size() {
            return size;
        }
    }

    private final Background background;
    private final List<Tested> sets;
    private final int[][] clustersOf;
    private final int[] tested;
    private final Map<Universe, int[]> clusterSizes = new HashMap<>();
    private final int[] overlaps;
    private final double[] p;
    private final double[] q;

    /** @param labels the cluster of each of the result's rows, among those of {@code order} */
    SetTests(Background background, List<String> labels, List<String> order, List<Tested> sets, Supervisor supervisor) {
        this.background = background;
        this.sets = sets;
        clustersOf = background.clustersOf(labels, order);
        sets.forEach(set -> clusterSizes.computeIfAbsent(
                set.universe(), universe -> counts(universe.genes.stream().toArray(), order.size())));
        int[] sizes = counts(IntStream.range(0, background.size()).toArray(), order.size());
        tested = IntStream.range(0, sizes.length)
                .filter(cluster -> sizes[cluster] > 0)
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
            int[] counts = counts(sets.get(set).members(), sizes.length);
            for (int test = set * tested.length; test < (set + 1) * tested.length; test++) {
                overlaps[test] = counts[cluster(test)];
                p[test] = FisherTest.upperTail(overlaps[test], setSize(test), clusterSize(test), backgroundSize(test));
            }
        });
        q = FalseDiscovery.benjaminiHochberg(p);
    }

    private int[] counts(int[] genes, int clusters) {
        int[] counts = new int[clusters];
        for (int gene : genes) {
            for (int cluster : clustersOf[gene]) {
                counts[cluster]++;
            }
        }
        return counts;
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

    Tested tested(int test) {
        return sets.get(setNumber(test));
    }

    GmtFormat.GeneSet set(int test) {
        return tested(test).set();
    }

    int overlap(int test) {
        return overlaps[test];
    }

    int setSize(int test) {
        return tested(test).members().length;
    }

    int clusterSize(int test) {
        return Objects.requireNonNull(clusterSizes.get(tested(test).universe()))[cluster(test)];
    }

    int backgroundSize(int test) {
        return tested(test).universe().size();
    }

    double expected(int test) {
        return (double) setSize(test) * clusterSize(test) / backgroundSize(test);
    }

    double p(int test) {
        return p[test];
    }

    double q(int test) {
        return q[test];
    }

    /** The genes of the overlap, by their numbers in the background. */
    int[] overlapping(int test) {
        int cluster = cluster(test);
        return Arrays.stream(tested(test).members())
                .filter(gene -> isIn(gene, cluster))
                .toArray();
    }

    private boolean isIn(int gene, int cluster) {
        for (int own : clustersOf[gene]) {
            if (own == cluster) {
                return true;
            }
        }
        return false;
    }

    /** The genes of the overlap. */
    Stream<String> genes(int test) {
        return Arrays.stream(overlapping(test)).mapToObj(background::name);
    }
}
