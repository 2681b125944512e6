package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.Supervisor;

/**
 * Computes structures' exact densities, for only those genes in which a bound says that they matter.
 *
 * <p>A gene's densities are taken relative to a reference, the density of one of its own structures. At the optimum
 * Σ reference / p(x_g) is at most G over the n genes that share such a structure. So if each of them is off by no more than
 * slack · n / G², all genes together move Σ_g p(x_g|η)/p(x_g) by no more than the slack.
 */
final class Densities {
    private final Blocks blocks;
    private final Structures structures;
    private final int[] references;
    private final double[] logReferences;

    /** For each row, the log of what one of its relative densities may lack: all of a small one, or the ends of its windows. */
    private final double[] logErrors;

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
        Map<Integer, Long> sharing = Arrays.stream(references)
                .boxed()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        logErrors = IntStream.range(0, blocks.rows())
                .mapToDouble(row -> Math.log(slack
                        * sharing.getOrDefault(references[row / blocks.layers()], 1L)
                        / blocks.genes()
                        / blocks.rows()))
                .toArray();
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
        return log(blocks, structure, gene, ordering, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    /** The same, where each layer may be off by exp({@code logError}); or −∞ once it is seen to be below {@code logLeast}. */
    static double log(
            Blocks blocks, int[] structure, int gene, OrderingProbability ordering, double logError, double logLeast) {
        int first = gene * blocks.layers();
        double[][] shapes = new double[blocks.layers()][];
        double[][] rates = new double[shapes.length][];
        double[] logs = new double[shapes.length];
        double[] bounds = new double[shapes.length];
        for (int layer = 0; layer < logs.length; layer++) {
            logs[layer] = blocks.logFront(structure.length);
            for (int set : structure) {
                logs[layer] += blocks.logFactor(set, first + layer);
            }
            shapes[layer] = new double[structure.length];
            rates[layer] = new double[structure.length];
            blocks.fill(first + layer, structure, shapes[layer], rates[layer]);
            bounds[layer] = logs[layer]
                    + OrderingBound.log(shapes[layer], rates[layer], structure.length, logError - logs[layer]);
        }
        double log = logSum(bounds);
        for (int layer = 0; layer < logs.length && log >= logLeast; layer++) {
            bounds[layer] = bounds[layer] > logError
                    ? logs[layer]
                            + ordering.log(shapes[layer], rates[layer], structure.length, logError - bounds[layer])
                    : Double.NEGATIVE_INFINITY;
            log = logSum(bounds);
        }
        return log >= logLeast ? log : Double.NEGATIVE_INFINITY;
    }

    private static double logSum(double[] logs) {
        double largest = logs[0];
        for (double log : logs) {
            largest = log > largest ? log : largest;
        }
        double sum = 0;
        for (double log : logs) {
            sum += log == largest ? 1 : Math.exp(log - largest);
        }
        return largest + Math.log(sum);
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
        double[] logBounds = logBounds(sets, logs, shapes, rates);
        int[] order = IntStream.range(0, logs.length)
                .filter(row -> logBounds[row] >= logErrors[row])
                .toArray();
        double[] terms = new double[logs.length];
        double sum = Double.POSITIVE_INFINITY;
        boolean tested = inverseMixture.length > 0;
        if (tested) {
            sum = 0;
            for (int row : order) {
                terms[row] = Math.exp(logBounds[row]) * inverseMixture[row / blocks.layers()];
                sum += terms[row];
            }
            order = sum > level ? roughlySorted(order, terms) : order;
        }
        OrderingProbability ordering = Objects.requireNonNullElseGet(idle.poll(), OrderingProbability::new);
        double[] exact = new double[blocks.genes()];
        for (int at = order.length - 1; at >= 0 && sum > level; at--) {
            int row = order[at];
            int gene = row / blocks.layers();
            blocks.fill(row, sets, shapes, rates);
            double own =
                    Math.exp(logs[row] + ordering.log(shapes, rates, sets.length, logErrors[row] - logBounds[row]));
            exact[gene] += own;
            sum -= tested ? terms[row] - own * inverseMixture[gene] : 0;
        }
        idle.add(ordering);
        return sum <= level ? Optional.empty() : Optional.of(Column.of(structure, exact, Double.MIN_NORMAL));
    }

    /** Upper bounds on the logs of the relative densities; {@code logs} gets these logs without P_ord. */
    private double[] logBounds(int[] sets, double[] logs, double[] shapes, double[] rates) {
        blocks.sum(sets, blocks.logFront(sets.length), logs);
        double[] bounds = new double[logs.length];
        for (int gene = 0, row = 0; gene < logReferences.length; gene++) {
            for (int end = row + blocks.layers(); row < end; row++) {
                logs[row] -= logReferences[gene];
                bounds[row] = logs[row];
                if (logs[row] >= logErrors[row]) {
                    blocks.fill(row, sets, shapes, rates);
                    bounds[row] += OrderingBound.log(shapes, rates, sets.length, logErrors[row] - logs[row]);
                }
            }
        }
        return bounds;
    }

    /** By the binary exponent of a key that is not negative, in two passes. */
    private static int[] roughlySorted(int[] indices, double[] keys) {
        int[] bins = new int[indices.length];
        int[] starts = new int[Float.MAX_EXPONENT - Float.MIN_EXPONENT + 4];
        for (int at = 0; at < indices.length; at++) {
            bins[at] = Math.getExponent((float) keys[indices[at]]) - Float.MIN_EXPONENT + 1;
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
