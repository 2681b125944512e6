package org.genemix.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;

/** Components that are each one {@link Distribution}, with a part of theta to itself. */
final class SeparateClusters extends Parts {
    private final Distribution distribution;
    private final double[][] rows;
    private final double[][] filled;

    SeparateClusters(Distribution distribution, double[][] rows, double[][] filled, int clusters) {
        super(distribution.parameterNames(), clusters);
        this.distribution = distribution;
        this.rows = rows;
        this.filled = filled;
    }

    @Override
    protected void constrainPart(double[] part) {
        distribution.constrain(part);
    }

    @Override
    protected boolean isCollapsed(double[] part) {
        return distribution.isCollapsed(part);
    }

    /** Any other NaN may come from a jump to wild parameters, which the engine takes back. */
    private double logDensity(int gene, double[] parameters) {
        double log = distribution.logDensity(rows[gene], parameters);
        if (Double.isNaN(log) && !Double.isNaN(distribution.logDensity(filled[gene], parameters))) {
            throw new ArithmeticException(
                    "logDensity gave NaN for a gene with a missing cell. Leave such cells out of its sums");
        }
        return log;
    }

    @Override
    public double[] guess(Memberships memberships) {
        return joined(cluster -> {
            // A little of every gene keeps the moments of an empty cluster defined.
            double[] weights = Arrays.stream(memberships.weights(cluster))
                    .map(weight -> weight + 1e-6 / rows.length)
                    .toArray();
            double size = Arrays.stream(weights).sum();
            double[] means = IntStream.range(0, filled[0].length)
                    .mapToDouble(sample -> IntStream.range(0, rows.length)
                                    .mapToDouble(gene -> weights[gene] * filled[gene][sample])
                                    .sum()
                            / size)
                    .toArray();
            double squares = IntStream.range(0, rows.length)
                    .mapToDouble(gene -> weights[gene]
                            * IntStream.range(0, means.length)
                                    .mapToDouble(sample -> Math.pow(filled[gene][sample] - means[sample], 2))
                                    .sum())
                    .sum();
            return distribution.guess(means, Math.max(Double.MIN_NORMAL, squares / (size * means.length)));
        });
    }

    @Override
    public Step step(double[] theta) {
        double[][] parts = IntStream.range(0, clusters)
                .mapToObj(cluster -> part(theta, cluster))
                .toArray(double[][]::new);
        int count = distribution.sumCount();
        return new Step() {
            @Override
            public void logDensities(Block block) {
                for (int cluster = 0; cluster < clusters; cluster++) {
                    for (int i = 0; i < block.length(); i++) {
                        block.values(cluster)[i] = logDensity(block.start() + i, parts[cluster]);
                    }
                }
            }

            @Override
            public int sumCount() {
                return clusters * count;
            }

            @Override
            public void accumulate(Block block, double[] sums) {
                for (int cluster = 0; cluster < clusters; cluster++) {
                    double[] own = Arrays.copyOfRange(sums, cluster * count, (cluster + 1) * count);
                    for (int i = 0; i < block.length(); i++) {
                        if (block.values(cluster)[i] >= Features.NEGLIGIBLE) {
                            distribution.accumulate(
                                    rows[block.start() + i], block.values(cluster)[i], parts[cluster], own);
                        }
                    }
                    if (Arrays.stream(own).anyMatch(Double::isNaN)) {
                        throw new ArithmeticException("accumulate made a sum NaN. Does it skip missing cells?");
                    }
                    System.arraycopy(own, 0, sums, cluster * count, count);
                }
            }

            @Override
            public double[] maximize(double[] sums, double[] sizes) {
                return joined(cluster -> {
                    double[] next = distribution.maximize(
                            Arrays.copyOfRange(sums, cluster * count, (cluster + 1) * count), parts[cluster]);
                    // 0 / 0, where no gene of the cluster has a value in a sample, leaves that parameter as it was.
                    Arrays.setAll(next, at -> Double.isNaN(next[at]) ? parts[cluster][at] : next[at]);
                    return next;
                });
            }
        };
    }
}
