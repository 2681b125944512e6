package org.genemix.mixture;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.genemix.api.Memberships;
import org.genemix.api.Supervisor;
import org.genemix.mixture.kernel.Sums;

/**
 * Passes over all genes, block by block. The blocks are divided into shares by the size of the work alone, and the shares' sums
 * are added in order, so no result depends on how many threads ran them. For one fit at a time.
 */
final class GenePass {
    /** In blocks times clusters. Handing less to another thread costs more than it saves. */
    private static final int LEAST_SHARE = 64;

    private static final int MOST_SHARES = 32;

    /** Keeps ln π and the M-step's divisions finite when a cluster has lost all its genes. */
    private static final double SMALLEST_SIZE = 1e-12;

    private static final class Share {
        private final double[] sizes;
        private double[] sums = new double[0];
        private double logLikelihood;

        Share(int clusters) {

            sizes = new double[clusters];
        }

        void reset(int sumCount) {
            if (sums.length != sumCount) {
                sums = new double[sumCount];
            }
            Arrays.fill(sums, 0);
            Arrays.fill(sizes, 0);
            logLikelihood = 0;
        }

        void add(Share other) {
            logLikelihood += other.logLikelihood;
            for (int i = 0; i < sums.length; i++) {
                sums[i] += other.sums[i];
            }
            for (int k = 0; k < sizes.length; k++) {
                sizes[k] += other.sizes[k];
            }
        }
    }

    /** The log-likelihood at a point, and the point to which one iteration takes it. */
    record Iteration(Point from, double logLikelihood, Point to) {}

    private final Components components;
    private final int genes;
    private final Supervisor supervisor;
    private final Share[] shares;

    /** A thread keeps its block, which so stays in its core's cache. */
    private final Map<Thread, Block> blocks = new ConcurrentHashMap<>();

    GenePass(Components components, int genes, int clusters, Supervisor supervisor) {
        this.components = components;
        this.genes = genes;
        this.supervisor = supervisor;
        // A power of two divides evenly among the usual numbers of threads.
        shares = new Share
                [Integer.highestOneBit(Math.max(
                        1, Math.min(MOST_SHARES, blocks(genes) * Math.min(clusters, LEAST_SHARE / 4) / LEAST_SHARE)))];
        Arrays.setAll(shares, share -> new Share(clusters));
    }

    static int blocks(int genes) {
        return (genes + Block.CAPACITY - 1) / Block.CAPACITY;
    }

    /** An E-step and an M-step. */
    Iteration iterate(Point point) {
        double[] logWeights = point.logWeights();
        return iterate(point, block -> block.toPosteriors(point.weights(), logWeights));
    }

    /** An M-step for these memberships, in place of posteriors. */
    Point maximizeFor(Memberships memberships, Point point) {
        return iterate(point, block -> {
                    block.load(memberships);
                    return 0;
                })
                .to();
    }

    private Iteration iterate(Point point, ToDoubleFunction<Block> expectation) {
        Step step = components.step(point.theta());
        for (Share share : shares) {
            share.reset(step.sumCount());
        }
        visit((share, block) -> {
            step.logDensities(block);
            share.logLikelihood += expectation.applyAsDouble(block);
            for (int cluster = 0; cluster < share.sizes.length; cluster++) {
                share.sizes[cluster] += Sums.of(block.values(cluster), block.length());
            }
            step.accumulate(block, share.sums);
        });
        Share total = shares[0];
        for (int at = 1; at < shares.length; at++) {
            total.add(shares[at]);
        }
        if (!Double.isFinite(total.logLikelihood)) {
            return new Iteration(point, Double.NEGATIVE_INFINITY, point);
        }
        double[] sizes = new double[total.sizes.length];
        Arrays.setAll(sizes, k -> Math.max(total.sizes[k], SMALLEST_SIZE));
        return new Iteration(point, total.logLikelihood, Point.of(sizes, step.maximize(total.sums, sizes)));
    }

    /** The closing E-step: the posteriors that go with exactly these parameters. */
    Memberships posteriors(Point point) {
        double[][] posteriors = new double[point.weights().length][genes];
        expect(point, components.finalDensities(point.theta()), block -> {
            for (int cluster = 0; cluster < posteriors.length; cluster++) {
                System.arraycopy(block.values(cluster), 0, posteriors[cluster], block.start(), block.length());
            }
        });
        return Memberships.ofWeights(posteriors);
    }

    double[] logLikelihoods(Point point) {
        double[] all = new double[genes];
        expect(point, components.step(point.theta()), block -> block.storeLogLikelihoods(all));
        return all;
    }

    private void expect(Point point, Densities densities, Consumer<Block> then) {
        double[] logWeights = point.logWeights();
        visit((share, block) -> {
            densities.logDensities(block);
            block.toPosteriors(point.weights(), logWeights);
            then.accept(block);
        });
    }

    private void visit(BiConsumer<Share, Block> atBlock) {
        int count = blocks(genes);
        supervisor.forEach(shares.length, index -> {
            Share share = shares[index];
            Block block = blocks.computeIfAbsent(Thread.currentThread(), thread -> new Block(share.sizes.length));
            for (int at = index * count / shares.length; at < (index + 1) * count / shares.length; at++) {
                supervisor.checkCancelled();
                block.moveTo(at, genes);
                atBlock.accept(share, block);
            }
        });
    }
}
