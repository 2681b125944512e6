package org.genemix.model.gammaranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.FitContext;
import org.genemix.api.Supervisor;

/**
 * Maximises the likelihood over the weights of every structure, and proves it.
 *
 * <p>The optimal weights are mostly zero, so only a pool of structures is fitted. A structure outside the pool can
 * raise the likelihood only if Σ_g p(x_g|η)/p(x_g) > G. Each round bounds that sum for all structures, works it out for
 * those that the bound cannot clear, and adds the ones that exceed G. When none does, the pool's optimum is global.
 */
final class GlobalFit {
    /** A gene's ratio below this is bounded by it, and not looked at. */
    private static final double UNSEEN = 0.3;

    /** Bounds are summed as whole multiples of 1/this, rounded up, so that the order of threads cannot matter. */
    private static final double UNITS = 1024;

    private static final int BATCH = 64;
    private static final int LEAST_ADDED = 256;

    /** While structures are still being added, the weights need only be rough. */
    private static final double ROUGH_TOLERANCE = 2;

    /** The share of the tolerance that is set aside for densities left out of columns. */
    static final double SLACK_SHARE = 0.2;

    private final Blocks blocks;
    private final Structures structures;
    private final FitContext context;
    private final Supervisor supervisor;
    private final int genes;
    private final int[] likeliest;
    private final Densities densities;
    private final BitSet pooled = new BitSet();
    private List<Column> pool = new ArrayList<>();

    GlobalFit(Blocks blocks, Structures structures, FitContext context) {
        this.blocks = blocks;
        this.structures = structures;
        this.context = context;
        supervisor = context.supervisor();
        genes = blocks.genes();
        supervisor.report("finding each gene's likeliest ordering");
        likeliest = likeliest(blocks, structures, supervisor);
        densities = new Densities(blocks, structures, likeliest, SLACK_SHARE * context.tolerance(), supervisor);
    }

    static int[] likeliest(Blocks blocks, Structures structures, Supervisor supervisor) {
        int[] best = new int[blocks.genes()];
        blocks.inTasks(supervisor, (from, to) -> {
            var scan = new GeneScan(blocks, structures);
            IntStream.range(from, to)
                    .forEach(gene -> best[gene] = scan.best(gene * blocks.layers() + blocks.layers() / 2));
        });
        return best;
    }

    Densities densities() {
        return densities;
    }

    Solution solve() {
        double slack = SLACK_SHARE * context.tolerance();
        double fine = context.tolerance() - slack;
        double tolerance = Math.max(fine, ROUGH_TOLERANCE);
        double[] weights = seedPool();
        for (int round = 1; ; round++) {
            supervisor.report("round " + round + ": weighing " + pool.size() + " orderings");
            var solver = new WeightSolver(pool, weights, genes, supervisor);
            double gap = solver.solve(tolerance);
            supervisor.report("round " + round + ": checking all " + structures.count() + " orderings");
            double[] inverse = solver.inverseMixture();
            AtomicLongArray bounds = bounds(inverse);
            if (round >= context.maxIterations()) {
                double highest = IntStream.range(0, bounds.length())
                                        .filter(structure -> !pooled.get(structure))
                                        .mapToLong(bounds::get)
                                        .max()
                                        .orElse(0)
                                / UNITS
                        + UNSEEN * genes;
                return Solution.of(
                        pool, solver, densities, Math.max(gap, genes * Math.log(highest / genes)) + slack, round);
            }
            List<Column> better = violators(bounds, inverse);
            if (better.isEmpty() && (tolerance <= fine || gap <= fine)) {
                return Solution.of(pool, solver, densities, gap + slack, round);
            }
            tolerance = better.size() < LEAST_ADDED ? fine : tolerance;
            weights = Arrays.copyOf(keepUseful(solver), pool.size() + better.size());
            better.forEach(this::add);
        }
    }

    /** Adds genes' likeliest structures, the commonest first, until every gene is well served; returns rough weights. */
    private double[] seedPool() {
        Map<Integer, List<Integer>> owners = IntStream.range(0, genes)
                .boxed()
                .collect(Collectors.groupingBy(gene -> likeliest[gene], TreeMap::new, Collectors.toList()));
        Iterator<Map.Entry<Integer, List<Integer>>> waiting = owners.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
                .iterator();
        double[] served = new double[genes];
        while (waiting.hasNext()) {
            var batch = new ArrayList<Integer>();
            while (waiting.hasNext() && batch.size() < BATCH) {
                var next = waiting.next();
                if (next.getValue().stream().anyMatch(gene -> served[gene] < 0.1)) {
                    batch.add(next.getKey());
                }
            }
            supervisor.checkCancelled();
            for (Column column : supervisor.map(batch, densities::column)) {
                add(column);
                column.addTo(served, 1);
            }
        }
        return pool.stream()
                .mapToDouble(column ->
                        owners.getOrDefault(column.structure, List.of()).size() / (double) genes)
                .toArray();
    }

    private void add(Column column) {
        pool.add(column);
        pooled.set(column.structure);
    }

    /** Drops from the pool what has no weight and is far from getting any; returns the weights of the rest. */
    private double[] keepUseful(WeightSolver solver) {
        double[] sums = solver.normalisedSums();
        double[] weights = solver.weights();
        List<Column> before = pool;
        int[] kept = IntStream.range(0, sums.length)
                .filter(j -> weights[j] > 0 || sums[j] > UNSEEN * genes)
                .toArray();
        pool = new ArrayList<>();
        pooled.clear();
        Arrays.stream(kept).mapToObj(before::get).forEach(this::add);
        return Arrays.stream(kept).mapToDouble(j -> weights[j]).toArray();
    }

    /** For each structure, a bound in {@link #UNITS} on Σ_g p(x_g|η)/p(x_g) − UNSEEN · G. */
    private AtomicLongArray bounds(double[] inverseMixture) {
        var bounds = new AtomicLongArray(structures.limit());
        blocks.inTasks(supervisor, (from, to) -> {
            var scan = new GeneScan(blocks, structures);
            for (int gene = from; gene < to; gene++) {
                supervisor.checkCancelled();
                double logMixture = densities.logReference(gene) - Math.log(inverseMixture[gene]);
                double unseen = UNSEEN / blocks.layers();
                double threshold = logMixture + Math.log(unseen);
                for (int row = gene * blocks.layers(); row < (gene + 1) * blocks.layers(); row++) {
                    scan.scan(row, threshold, (structure, logBound) -> {
                        bounds.addAndGet(structure, (long)
                                Math.ceil(UNITS * (Math.exp(Math.min(logBound - logMixture, 20)) - unseen)));
                        return threshold;
                    });
                }
            }
        });
        return bounds;
    }

    /** Structures outside the pool that would raise the likelihood; empty only if there is none at all. */
    private List<Column> violators(AtomicLongArray bounds, double[] inverseMixture) {
        int[] suspects = Densities.sorted(
                IntStream.range(0, bounds.length())
                        .filter(structure ->
                                bounds.get(structure) > UNITS * (1 - UNSEEN) * genes && !pooled.get(structure)),
                bounds::get);
        var found = new ArrayList<Column>();
        for (int end = suspects.length;
                end > 0 && found.size() < Math.max(LEAST_ADDED, pool.size() / 2);
                end -= BATCH) {
            supervisor.checkCancelled();
            List<Integer> batch = Arrays.stream(suspects, Math.max(0, end - BATCH), end)
                    .boxed()
                    .toList();
            supervisor
                    .map(batch, structure -> densities.column(structure, inverseMixture, genes))
                    .forEach(column -> column.ifPresent(found::add));
        }
        return found;
    }
}
