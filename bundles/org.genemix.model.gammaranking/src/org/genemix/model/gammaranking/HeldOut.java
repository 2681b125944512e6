package org.genemix.model.gammaranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.genemix.api.FitContext;
import org.genemix.api.Simulator;
import org.genemix.api.Supervisor;
import org.genemix.api.output.Parameters;

/**
 * Probabilities that stay honest where orderings outnumber genes. A gene is scored with weights that leave it out, so that it cannot
 * vote for its own rare ordering. And each ordering in use gives up two genes' worth, which is spread evenly over all orderings with
 * as many blocks, so that an unseen ordering keeps some probability.
 */
final class HeldOut {
    private static final double DISCOUNT = 2;
    private static final int ROUNDS = 30;

    /** An ordering with no weight is named once a gene gives it this probability, times the number of orderings. */
    private static final double NAMED_PER_ORDERING = 1e-7;

    private static final double ALWAYS_NAMED = 0.05;
    /** An error in such an ordering's probability that no output shows. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A question's answer is completed by sampling where more than this lies in orderings that are not named. */
    private static final double WORTH_SAMPLING = 1e-3;

    private static final int DRAWS = 1000;
    private static final String USERS = "heldOutGenes";
    private static final String SPREAD = "heldOutSpread";

    private final Blocks blocks;
    private final Structures structures;
    private final Densities densities;
    private final List<Column> pool;
    private final int[] poolSizes;
    private final double[] counts;

    /** background[gene][K]: its mean relative density over all orderings of K blocks. */
    private final double[][] background;

    /** How many genes each ordering in use has, and how many are spread over the orderings of each size. */
    private final double[] users;

    private final double[] spread;

    /** Each gene's posterior in the pool's orderings from their own weights, beside the columns' entries; and its normaliser. */
    private final List<Column> own;

    private final double[] totals;

    /** With the counts of these stored parameters, or else with those that the genes give. */
    HeldOut(
            Blocks blocks,
            Structures structures,
            Densities densities,
            Solution solution,
            Optional<Parameters> stored,
            Supervisor supervisor) {
        this.blocks = blocks;
        this.structures = structures;
        this.densities = densities;
        pool = solution.columns();
        poolSizes = pool.stream()
                .mapToInt(column -> structures.blocks(column.structure).length)
                .toArray();
        counts = Partitions.counts(blocks.groups());
        supervisor.report("leaving each gene out of the weights");
        background = new double[blocks.genes()][counts.length];
        blocks.inTasks(supervisor, this::findBackground);
        totals = new double[blocks.genes()];
        users = stored.map(parameters -> parameters.vector(USERS)).orElseGet(() -> new double[pool.size()]);
        spread = stored.map(parameters -> parameters.vector(SPREAD)).orElseGet(() -> new double[counts.length]);
        if (stored.isEmpty()) {
            count(solution.posteriors(blocks.genes()), supervisor);
        }
        // At given counts a gene depends on no other. Its share in its own weights can swing, so the steps are halved.
        own = solution.posteriors(blocks.genes());
        for (int round = 0; round <= ROUNDS; round++) {
            supervisor.checkCancelled();
            step(own, round < ROUNDS ? 0.5 : 1);
        }
    }

    static boolean isIn(Parameters parameters) {
        return parameters.values().containsKey(USERS);
    }

    Parameters addTo(Parameters parameters) {
        return parameters.with(USERS, users).with(SPREAD, spread);
    }

    private void findBackground(int from, int to) {
        var partitions = new Partitions(blocks);
        for (int row = from * blocks.layers(); row < to * blocks.layers(); row++) {
            int gene = row / blocks.layers();
            partitions.moveTo(row);
            for (int size = structures.withNull() ? 1 : 2; size < counts.length; size++) {
                background[gene][size] +=
                        Math.exp(partitions.logSum(size) - densities.logReference(gene)) / counts[size];
            }
        }
    }

    private void count(List<Column> shares, Supervisor supervisor) {
        double[] loose = new double[counts.length];
        for (int round = 0; round < ROUNDS; round++) {
            supervisor.checkCancelled();
            Arrays.setAll(spread, size -> size == 0 ? 0 : loose[size] + 1.0 / blocks.groups());
            for (int k = 0; k < users.length; k++) {
                users[k] = shares.get(k).sum();
                spread[poolSizes[k]] += Math.min(users[k], DISCOUNT);
            }
            step(shares, 1);
            Arrays.fill(loose, 0);
            for (int gene = 0; gene < totals.length; gene++) {
                for (int size = 1; size < loose.length; size++) {
                    loose[size] += background[gene][size] * spread[size] / totals[gene];
                }
            }
        }
    }

    /** Moves the shares this far towards density · max(0, genes − own share − discount) / total. */
    private void step(List<Column> shares, double length) {
        for (int gene = 0; gene < totals.length; gene++) {
            totals[gene] = 0;
            for (int size = 1; size < counts.length; size++) {
                totals[gene] += background[gene][size] * spread[size];
            }
        }
        for (int k = 0; k < users.length; k++) {
            Column column = pool.get(k);
            double[] share = shares.get(k).densities;
            for (int at = 0; at < share.length; at++) {
                totals[column.genes[at]] += column.densities[at] * Math.max(0, users[k] - share[at] - DISCOUNT);
            }
        }
        for (int k = 0; k < users.length; k++) {
            Column column = pool.get(k);
            double[] share = shares.get(k).densities;
            for (int at = 0; at < share.length; at++) {
                share[at] += length
                        * (column.densities[at]
                                        * Math.max(0, users[k] - share[at] - DISCOUNT)
                                        / totals[column.genes[at]]
                                - share[at]);
            }
        }
    }

    /** The weight that spreading gives to one ordering of this many blocks, over the gene's normaliser. */
    private double looseWeight(int gene, int size) {
        return spread[size] / counts[size] / totals[gene];
    }

    Posteriors posteriors(Supervisor supervisor) {
        var columns = new ArrayList<Column>();
        for (int k = 0; k < pool.size(); k++) {
            Column column = pool.get(k);
            double[] sums = own.get(k).densities.clone();
            for (int at = 0; at < sums.length; at++) {
                sums[at] += column.densities[at] * looseWeight(column.genes[at], poolSizes[k]);
            }
            columns.add(new Column(column.structure, column.genes, sums));
        }
        var pooled = new BitSet();
        pool.forEach(column -> pooled.set(column.structure));
        var unseen = new AtomicReferenceArray<Map<Integer, Double>>(blocks.genes());
        blocks.inTasks(supervisor, (from, to) -> {
            var scan = new GeneScan(blocks, structures);
            var ordering = new OrderingProbability();
            IntStream.range(from, to).forEach(gene -> unseen.set(gene, unseen(gene, pooled, scan, ordering)));
        });
        var genesOf = new TreeMap<Integer, List<Integer>>();
        IntStream.range(0, blocks.genes())
                .forEach(gene -> unseen.get(gene)
                        .keySet()
                        .forEach(structure -> genesOf.computeIfAbsent(structure, first -> new ArrayList<>())
                                .add(gene)));
        genesOf.forEach((structure, genes) -> columns.add(new Column(
                structure,
                genes.stream().mapToInt(Integer::intValue).toArray(),
                genes.stream()
                        .mapToDouble(gene -> unseen.get(gene).getOrDefault(structure, 0.0))
                        .toArray())));
        return Posteriors.of(columns, blocks.genes(), Optional.of(this));
    }

    /** The gene's probabilities of those orderings outside the pool that are worth a name; its likeliest always is. */
    private Map<Integer, Double> unseen(int gene, BitSet pooled, GeneScan scan, OrderingProbability ordering) {
        double least = Math.min(ALWAYS_NAMED, NAMED_PER_ORDERING * structures.count());
        double heaviest = IntStream.range(1, counts.length)
                .mapToDouble(size -> looseWeight(gene, size))
                .max()
                .orElseThrow();
        double threshold = densities.logReference(gene) + Math.log(least / heaviest / blocks.layers());
        double[] margins = IntStream.range(0, counts.length)
                .mapToDouble(size -> Math.log(heaviest / looseWeight(gene, size)))
                .toArray();
        var suspects = new HashSet<Integer>();
        for (int row = gene * blocks.layers(); row < (gene + 1) * blocks.layers(); row++) {
            scan.scan(row, threshold, (structure, logBound) -> {
                if (logBound - threshold >= margins[scan.visitedBlocks()] && !pooled.get(structure)) {
                    suspects.add(structure);
                }
                return threshold;
            });
        }
        int likeliest = densities.reference(gene);
        if (!pooled.get(likeliest)) {
            suspects.add(likeliest);
        }
        var found = new HashMap<Integer, Double>();
        double logError = Math.log(NEGLIGIBLE);
        double logLeast = Math.log(least);
        for (int structure : suspects) {
            int[] sets = structures.blocks(structure);
            double logUnit = densities.logReference(gene) - Math.log(looseWeight(gene, sets.length));
            boolean named = structure == likeliest && loose(gene) > 0.5;
            double log = Densities.log(
                    blocks,
                    sets,
                    gene,
                    ordering,
                    logUnit + logError,
                    named ? Double.NEGATIVE_INFINITY : logUnit + logLeast);
            if (named || log > Double.NEGATIVE_INFINITY) {
                found.put(structure, Math.exp(log - logUnit));
            }
        }
        return found;
    }

    /** The gene's probability that comes from spreading. */
    private double loose(int gene) {
        return IntStream.range(1, counts.length)
                        .mapToDouble(size -> background[gene][size] * spread[size])
                        .sum()
                / totals[gene];
    }

    /** Adds to each gene's sum what its orderings with no name contribute, as a share of draws from the spread part. */
    void addUnlisted(Posteriors named, Predicate<int[]> test, double[] sums, FitContext context) {
        var places = new HashMap<Integer, Integer>();
        named.structures().forEach(structure -> places.put(structure, places.size()));
        blocks.inTasks(context.supervisor(), (from, to) -> {
            List<Partitions> layers = Stream.generate(() -> new Partitions(blocks))
                    .limit(blocks.layers())
                    .toList();
            for (int at = from; at < to; at++) {
                int gene = at;
                double rest = 1
                        - IntStream.range(0, places.size())
                                .mapToDouble(k -> named.memberships().weight(k, gene))
                                .sum();
                if (rest > WORTH_SAMPLING) {
                    List<int[]> unnamed = draws(gene, layers, context.random(gene))
                            .filter(sets -> {
                                int place = places.getOrDefault(structures.number(sets), -1);
                                return place < 0 || named.memberships().weight(place, gene) == 0;
                            })
                            .toList();
                    sums[gene] += rest * unnamed.stream().filter(test).count() / Math.max(1, unnamed.size());
                }
            }
        });
    }

    /** A layer and a size, then a partition, and then each block's Z, which puts the blocks in order. */
    private Stream<int[]> draws(int gene, List<Partitions> layers, RandomGenerator random) {
        int groups = blocks.groups();
        IntStream.range(0, layers.size()).forEach(layer -> layers.get(layer).moveTo(gene * layers.size() + layer));
        double[] chances = IntStream.range(0, layers.size() * groups)
                .mapToDouble(at -> at % groups == 0 && !structures.withNull()
                        ? 0
                        : Math.exp(layers.get(at / groups).logSum(at % groups + 1) - densities.logReference(gene))
                                * looseWeight(gene, at % groups + 1)
                                / loose(gene))
                .toArray();
        UniformRandomProvider source = random::nextLong;
        return IntStream.range(0, (int) Math.ceil(DRAWS * Math.sqrt(loose(gene))))
                .map(draw -> Simulator.draw(chances, random))
                .mapToObj(drawn -> {
                    int[] sets = layers.get(drawn / groups).draw(drawn % groups + 1, random);
                    double[] shapes = new double[sets.length];
                    double[] z = new double[sets.length];
                    blocks.fill(gene * layers.size() + drawn / groups, sets, shapes, z);
                    Arrays.setAll(
                            z,
                            k -> AhrensDieterMarsagliaTsangGammaSampler.of(source, shapes[k], 1 / z[k])
                                    .sample());
                    return IntStream.range(0, sets.length)
                            .boxed()
                            .sorted(Comparator.comparingDouble(k -> -z[k]))
                            .mapToInt(k -> sets[k])
                            .toArray();
                });
    }
}
