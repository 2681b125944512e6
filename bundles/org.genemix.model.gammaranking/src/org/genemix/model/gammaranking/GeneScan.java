package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Walks the structures of one row, a gene's layer, block by block, and leaves every branch whose densities are all provably below a
 * threshold. Densities here lack the gene's constant, and use the {@link OrderingBound}. For one thread.
 */
final class GeneScan {
    /** Hears of each structure whose bound reaches the threshold. */
    interface Visitor {
        /** Returns the threshold from here on. */
        double visit(int structure, double logBound);
    }

    private final Blocks blocks;
    private final Structures structures;
    private final double[] logFronts;
    private final double[] shapes;
    private final double[] rates;
    private final double[] factors;

    /** completions[rest][placed]: the most that the groups in rest can add after this many blocks, K! included. */
    private final double[][] completions;

    /** The bound for each pair of blocks, valid where its stamp is the present row's. */
    private final double[] pairs;

    private final int[] stamps;

    /** Disjoint sets a and b are the pair ternary[a] + 2 · ternary[b]. */
    private final int[] ternary;

    private int stamp;
    private double threshold;
    private int visitedBlocks;

    GeneScan(Blocks blocks, Structures structures) {
        this.blocks = blocks;
        this.structures = structures;
        int groups = blocks.groups();
        logFronts =
                IntStream.rangeClosed(0, groups).mapToDouble(blocks::logFront).toArray();
        shapes = new double[blocks.sets()];
        rates = new double[blocks.sets()];
        factors = new double[blocks.sets()];
        completions = new double[blocks.sets()][groups + 1];
        completions[0] = logFronts;
        ternary = IntStream.range(0, blocks.sets())
                .map(set -> Integer.parseInt(Integer.toBinaryString(set), 3))
                .toArray();
        pairs = new double[2 * ternary[structures.all()] + 1];
        stamps = new int[pairs.length];
    }

    void scan(int row, double firstThreshold, Visitor visitor) {
        blocks.fill(row, shapes, rates);
        for (int set = 1; set < factors.length; set++) {
            factors[set] = blocks.logFactor(set, row);
        }
        if (!structures.withNull()) {
            factors[structures.all()] = Double.NEGATIVE_INFINITY;
        }
        findCompletions();
        stamp++;
        threshold = firstThreshold;
        descend(structures.all(), 0, 0, 0, 0, visitor);
    }

    /** How many blocks the structure has that is being visited. */
    int visitedBlocks() {
        return visitedBlocks;
    }

    private void findCompletions() {
        for (int rest = 1; rest < factors.length; rest++) {
            double[] best = completions[rest];
            int mostPlaced = blocks.groups() - Integer.bitCount(rest);
            Arrays.fill(best, Double.NEGATIVE_INFINITY);
            // Order does not matter here, so the next block can be the one with the lowest group.
            int lowest = Integer.lowestOneBit(rest);
            int others = rest ^ lowest;
            for (int with = others; ; with = (with - 1) & others) {
                double factor = factors[with | lowest];
                double[] after = completions[others ^ with];
                for (int placed = 0; placed <= mostPlaced; placed++) {
                    double value = factor + after[placed + 1];
                    best[placed] = value > best[placed] ? value : best[placed];
                }
                if (with == 0) {
                    break;
                }
            }
        }
    }

    private void descend(int rest, int last, int placed, double log, int number, Visitor visitor) {
        for (int block = rest; block > 0; block = (block - 1) & rest) {
            double grown = log + factors[block];
            double ahead = completions[rest ^ block][placed + 1];
            if (grown + ahead >= threshold) {
                grown += last == 0 ? 0 : pair(last, block);
                if (grown + ahead < threshold) {
                    continue;
                }
                int next = number + structures.offset(rest, block);
                if (block == rest) {
                    visitedBlocks = placed + 1;
                    threshold = visitor.visit(next, grown + ahead);
                } else {
                    descend(rest ^ block, block, placed + 1, grown, next, visitor);
                }
            }
        }
    }

    private double pair(int upper, int lower) {
        int at = ternary[upper] + 2 * ternary[lower];
        if (stamps[at] != stamp) {
            stamps[at] = stamp;
            pairs[at] = OrderingBound.log(shapes[upper], rates[upper], shapes[lower], rates[lower]);
        }
        return pairs[at];
    }

    /** The structure with the highest bound, which is nearly always the row's likeliest. */
    int best(int row) {
        // Every group by itself, in the order of the data, gives a first threshold.
        blocks.fill(row, shapes, rates);
        int[] sorted = IntStream.range(0, blocks.groups())
                .mapToObj(group -> 1 << group)
                .sorted(Comparator.comparingDouble(set -> -shapes[set] / rates[set]))
                .mapToInt(Integer::intValue)
                .toArray();
        double first = logFronts[sorted.length];
        for (int k = 0; k < sorted.length; k++) {
            first += blocks.logFactor(sorted[k], row)
                    + (k == 0
                            ? 0
                            : OrderingBound.log(
                                    shapes[sorted[k - 1]], rates[sorted[k - 1]], shapes[sorted[k]], rates[sorted[k]]));
        }
        int[] best = {structures.number(sorted)};
        scan(row, first, (structure, logBound) -> {
            best[0] = structure;
            return logBound;
        });
        return best[0];
    }
}
