package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.Supervisor;

/**
 * Computes structures' exact densities, for only those genes in which a bound says that they matter.
 *
 * <p>A gene's densities are taken relative to a reference, the density of one of its own structures. At the optimum its
 * mixture density is at least 1/G of that, which is what makes it safe to leave small ones out.
 */
final class Densities {
    private final Blocks blocks;
    private final Structures structures;
    private final int[] references;
    private final double[] logReferences;

    /** What a column's densities may lack through each of three causes: zero bounds, small bounds, and short windows. */
    private final double allowance;

    /** Windows can be long, so each thread keeps its arrays. */
    private final Queue<OrderingProbability> idle = new ConcurrentLinkedQueue<>();

    /**
     * Takes each gene's reference from the structure given for it.
     *
     * @param slack the most that the densities left out of a column may add to Σ_g p(x_g|η)/p(x_g)
     */
    Densities(Blocks blocks, Structures structures, int[] references, double slack, Supervisor supervisor) {
        this.blocks = blocks;
        this.structures = structures;
        this.references = references;
        allowance = slack / blocks.genes() / 3;
        logReferences = new double[blocks.genes()];
        blocks.inTasks(supervisor, (from, to) -> {
            var ordering = new OrderingProbability();
            IntStream.range(from, to)
                    .forEach(gene ->
                            logReferences[gene] = log(blocks, structures.blocks(references[gene]), gene, ordering));
        });
    }

    /** ln p(x|η) without the gene's constant: over its layers, the sum of K! times the blocks' factors times P_ord. */
    static double log(Blocks blocks, int[] structure, int gene, OrderingProbability ordering) {
        return log(blocks, structure, gene, ordering, Double.NEGATIVE_INFINITY);
    }

    /** The same, where each layer may be off by exp({@code logError}). */
    static double log(Blocks blocks, int[] structure, int gene, OrderingProbability ordering, double logError) {
        double[] shapes = new double[structure.length];
        double[] rates = new double[structure.length];
        double log = Double.NEGATIVE_INFINITY;
        for (int row = gene * blocks.layers(); row < (gene + 1) * blocks.layers(); row++) {
            double own = blocks.logFront(structure.length);
            for (int set : structure) {
                own += blocks.logFactor(set, row);
            }
            blocks.fill(row, structure, shapes, rates);
            double bound = own + OrderingBound.log(shapes, rates, structure.length, logError - own);
            if (bound > logError) {
                own += ordering.log(shapes, rates, structure.length, logError - bound);
                log = Math.max(log, own) + OrderingProbability.logOnePlus(Math.exp(-Math.abs(log - own)));
            }
        }
        return log;
    }

    /** The structure whose density is the gene's reference. */
    int reference(int gene) {
        return references[gene];
    }

    double logReference(int gene) {
        return logReferences[gene];
    }

    /** What turns Σ ln(relative mixture density) into the log-likelihood. */
    double logConstant() {
        return blocks.logConstant() + Arrays.stream(logReferences).sum();
    }

    Column column(int structure) {
        return column(structure, new double[0], 0).orElseThrow();
    }

    /**
     * The structure's column, unless Σ_g density · {@code inverseMixture[g]} is proven to be at most {@code level}.
     * Bounds give way to exact values, largest first, until that is settled. With no mixture given, nothing is tested.
     */
    Optional<Column> column(int structure, double[] inverseMixture, double level) {
        int[] sets = structures.blocks(structure);
        double[] shapes = new double[sets.length];
        double[] rates = new double[sets.length];
        double[] logs = new double[blocks.rows()];
        double[] values = bounds(sets, logs, shapes, rates);
        boolean tested = inverseMixture.length > 0;
        double sum = tested ? 0 : Double.POSITIVE_INFINITY;
        for (int row = 0; tested && row < values.length; row++) {
            sum += values[row] * inverseMixture[row / blocks.layers()];
        }
        if (sum <= level) {
            return Optional.empty();
        }
        int[] order = needed(values, inverseMixture);
        OrderingProbability ordering = Objects.requireNonNullElseGet(idle.poll(), OrderingProbability::new);
        double[] exact = new double[blocks.genes()];
        for (int at = order.length - 1; at >= 0 && sum > level; at--) {
            int row = order[at];
            blocks.fill(row, sets, shapes, rates);
            double own = Math.exp(logs[row]
                    + ordering.log(shapes, rates, sets.length, Math.log(allowance / order.length / values[row])));
            exact[row / blocks.layers()] += own;
            sum -= tested ? (values[row] - own) * inverseMixture[row / blocks.layers()] : 0;
        }
        idle.add(ordering);
        return sum <= level ? Optional.empty() : Optional.of(Column.of(structure, exact, Double.MIN_NORMAL));
    }

    /** Upper bounds on the relative densities; {@code logs} gets their logs without P_ord. */
    private double[] bounds(int[] sets, double[] logs, double[] shapes, double[] rates) {
        // Those below this cannot use up an allowance between them, and count as 0.
        double least = Math.log(allowance / logs.length);
        blocks.sum(sets, blocks.logFront(sets.length), logs);
        double[] bounds = new double[logs.length];
        for (int row = 0; row < logs.length; row++) {
            logs[row] -= logReferences[row / blocks.layers()];
            if (logs[row] >= least) {
                blocks.fill(row, sets, shapes, rates);
                double bound = logs[row] + OrderingBound.log(shapes, rates, sets.length, least - logs[row]);
                bounds[row] = bound >= least ? Math.exp(bound) : 0;
            }
        }
        return bounds;
    }

    /** The rows that remain when the smallest bounds have used up an allowance, least important first. */
    private int[] needed(double[] bounds, double[] inverseMixture) {
        // Summed by binary exponent, which spares a sort.
        double[] sums = new double[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 3];
        for (double bound : bounds) {
            sums[Math.getExponent(bound) - Double.MIN_EXPONENT + 1] += bound;
        }
        int skipped = 0;
        for (double left = allowance; skipped < sums.length && sums[skipped] <= left; skipped++) {
            left -= sums[skipped];
        }
        double least = Math.scalb(Double.MIN_NORMAL, skipped - 1);
        int[] kept = IntStream.range(0, bounds.length)
                .filter(row -> bounds[row] >= least)
                .toArray();
        return inverseMixture.length == 0
                ? kept
                : roughlySorted(kept, row -> bounds[row] * inverseMixture[row / blocks.layers()]);
    }

    /** By the binary exponent of a key that is not negative, in two passes. */
    private static int[] roughlySorted(int[] indices, IntToDoubleFunction key) {
        int[] bins = new int[indices.length];
        int[] starts = new int[Float.MAX_EXPONENT - Float.MIN_EXPONENT + 4];
        for (int at = 0; at < indices.length; at++) {
            bins[at] = Math.getExponent((float) key.applyAsDouble(indices[at])) - Float.MIN_EXPONENT + 1;
            starts[bins[at] + 1]++;
        }
        for (int bin = 1; bin < starts.length; bin++) {
            starts[bin] += starts[bin - 1];
        }
        int[] sorted = new int[indices.length];
        for (int at = 0; at < indices.length; at++) {
            sorted[starts[bins[at]]++] = indices[at];
        }
        return sorted;
    }

    /** By a key that is not negative. The bits of such a float sort as the number does, which spares boxing. */
    static int[] sorted(IntStream indices, IntToDoubleFunction key) {
        long[] packed = indices.mapToLong(
                        index -> (long) Float.floatToRawIntBits((float) key.applyAsDouble(index)) << 32 | index)
                .toArray();
        Arrays.sort(packed);
        return Arrays.stream(packed).mapToInt(entry -> (int) entry).toArray();
    }
}
