package org.genemix.model.modules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Features;

/** Where modules begin: the tightest neighbourhoods of genes that earlier ones do not cover. Nothing is random. */
final class Seeds {
    private static final int MOST = 120;
    private static final int MOST_TRIED = 5000;
    private static final int NEIGHBOURS = 10;

    /** A seed covers the genes that correlate with it by this much of what its own do. */
    private static final double COVER = 0.7;

    /** The genes that are nearest to one, itself among them. */
    private static final class Neighbourhood {
        private final int centre;
        private final int[] genes = new int[NEIGHBOURS];

        /** The largest first. */
        private final double[] correlations = new double[NEIGHBOURS];

        Neighbourhood(int centre) {
            this.centre = centre;
            Arrays.fill(correlations, -2);
        }

        void consider(double[] values, int first, int length) {
            double least = correlations[NEIGHBOURS - 1];
            for (int at = 0; at < length; at++) {
                if (values[at] > least) {
                    insert(first + at, values[at]);
                    least = correlations[NEIGHBOURS - 1];
                }
            }
        }

        private void insert(int gene, double correlation) {
            int place = NEIGHBOURS - 1;
            for (; place > 0 && correlations[place - 1] < correlation; place--) {
                correlations[place] = correlations[place - 1];
                genes[place] = genes[place - 1];
            }
            correlations[place] = correlation;
            genes[place] = gene;
        }

        double tightness() {
            double sum = 0;
            for (double correlation : correlations) {
                sum += correlation;
            }
            return sum;
        }
    }

    private Seeds() {}

    /** The genes of each seed. */
    static List<int[]> of(double[][] genes, Supervisor supervisor) {
        Features all = Rows.features(genes);
        boolean[] covered = new boolean[genes.length];
        var seeds = new ArrayList<int[]>();
        for (Neighbourhood near : tightestFirst(genes, all, supervisor)) {
            if (seeds.size() < MOST
                    && !covered[near.centre]
                    && 2
                                    * Arrays.stream(near.genes)
                                            .filter(gene -> covered[gene])
                                            .count()
                            <= NEIGHBOURS) {
                seeds.add(near.genes);
                double[] sum = new double[genes[0].length];
                Arrays.stream(near.genes).forEach(gene -> Vectors.add(sum, 1, genes[gene]));
                double least = COVER * Vectors.dot(sum, sum) / NEIGHBOURS;
                all.multiply(new double[][] {sum}, block -> {
                    for (int at = 0; at < block.length(); at++) {
                        covered[block.start() + at] |= block.values(0)[at] > least;
                    }
                });
                Arrays.stream(near.genes).forEach(gene -> covered[gene] = true);
            }
        }
        return seeds;
    }

    /** Genes are sorted by value, so those that are tried come from every level. */
    private static List<Neighbourhood> tightestFirst(double[][] genes, Features all, Supervisor supervisor) {
        int stride = 1 + (genes.length - 1) / MOST_TRIED;
        return new Rows(1 + (genes.length - 1) / stride, tried -> genes[tried * stride])
                        .pass(supervisor, ArrayList<Neighbourhood>::new, (found, first, rows) -> {
                            var own = new Neighbourhood[rows.length];
                            Arrays.setAll(own, row -> new Neighbourhood((first + row) * stride));
                            all.multiply(rows, block -> {
                                for (int row = 0; row < own.length; row++) {
                                    own[row].consider(block.values(row), block.start(), block.length());
                                }
                            });
                            found.addAll(List.of(own));
                        })
                        .stream()
                        .flatMap(List::stream)
                        .sorted(Comparator.comparingDouble(near -> -near.tightness()))
                        .toList();
    }
}
