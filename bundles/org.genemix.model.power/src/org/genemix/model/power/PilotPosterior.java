package org.genemix.model.power;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.genemix.api.Simulator;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.RemovedBatches;
import org.genemix.api.data.ValueScale;
import org.genemix.mixture.Dispersions;

/** Each gene's joint posterior of its noise and its effect, the difference of natural logs between the second group and the first. */
final class PilotPosterior {
    /** Effects are a mixture of centred normals with these SDs. */
    private static final List<Double> SCALES = List.of(0.0, 0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2);

    /** A gene's effects are wider by its relative noise to one of these powers. */
    static final List<Double> EXPONENTS = List.of(0.0, 0.5, 1.0);

    private static final Dispersions.Rule RULE = Dispersions.Rule.FIVE;
    private static final int NODES = RULE.weights().size();
    private static final int ROUNDS = 200;
    private static final double LN_2 = Math.log(2);

    /**
     * One gene, as it may truly be.
     *
     * @param level its mean count at the pilot's depth, or its mean natural log
     * @param noise a squared CV beyond Poisson's, or a variance of natural logs
     */
    record Truth(double level, double noise, double effect) {}

    /** What the pilot shows of one gene. The variance of its observed effect is shotNoise + noise · perNoise. */
    private static final class Gene {
        private double level;
        private double effect;
        private double shotNoise;
        private double perNoise;
        private double[] noises = new double[0];
        private int band;

        double error(int node) {
            return shotNoise + noises[node] * perNoise;
        }
    }

    /** The prior for one exponent: the weights of the scales in each band of levels. */
    private record Mixture(double exponent, Map<Integer, double[]> weights, double logLikelihood) {}

    private final List<Gene> genes;
    private final double typicalNoise;
    private final Mixture best;
    /** joint[gene][node · scales + scale] */
    private final double[][] joint;

    /** Of the two groups at these places, with the best of these exponents. The data are counts if they have size factors, and otherwise log2 values. */
    PilotPosterior(Dataset data, int[] compared, List<Double> exponents, Supervisor supervisor) {
        Optional<double[]> sizes = data.sizeFactors().map(given -> {
            double mean = Arrays.stream(given).average().orElseThrow();
            return Arrays.stream(given).map(size -> size / mean).toArray();
        });
        Dispersions dispersions = sizes.map(own -> Dispersions.ofCounts(data, own, supervisor))
                .orElseGet(() -> Dispersions.of(data, ValueScale.LOGGED, supervisor));
        genes = observe(data.matrix(), data, compared, sizes, dispersions, supervisor);
        // The prior is learnt from all genes, since those that were selected for varying would make it too wide.
        ExpressionMatrix all = data.background();
        int[] usable = IntStream.range(0, all.geneCount())
                .filter(gene ->
                        PosteriorProblem.obstacle(data, all, gene, compared).isEmpty())
                .toArray();
        List<Gene> teachers = usable.length <= genes.size()
                ? genes
                : observe(all.selectGenes(usable), data, compared, sizes, dispersions, supervisor);
        typicalNoise = teachers.stream()
                .mapToDouble(gene -> gene.noises[NODES / 2])
                .sorted()
                .toArray()[teachers.size() / 2];
        best = Collections.max(
                supervisor.map(exponents, exponent -> fit(teachers, exponent, supervisor)),
                Comparator.comparingDouble(mixture -> mixture.logLikelihood));
        joint = genes.stream()
                .map(gene -> {
                    double[] own = weighted(
                            densities(gene, best.exponent), best.weights.getOrDefault(gene.band, new double[] {1}));
                    double total = Arrays.stream(own).sum();
                    return Arrays.stream(own).map(cell -> cell / total).toArray();
                })
                .toArray(double[][]::new);
    }

    private static List<Gene> observe(
            ExpressionMatrix matrix,
            Dataset data,
            int[] compared,
            Optional<double[]> sizes,
            Dispersions dispersions,
            Supervisor supervisor) {
        double[][] nodes = dispersions.nodes(matrix, RULE, supervisor);
        List<int[]> members =
                Arrays.stream(compared).mapToObj(data.groups()::members).toList();
        double inflation =
                data.removedBatches().map(RemovedBatches::varianceInflation).orElse(1.0);
        return IntStream.range(0, nodes.length)
                .mapToObj(row -> {
                    double[] values = matrix.row(row);
                    Gene gene = observe(values, members, sizes);
                    gene.shotNoise *= inflation;
                    gene.perNoise *= inflation;
                    gene.noises = sizes.isPresent()
                            ? nodes[row]
                            : Arrays.stream(nodes[row])
                                    .map(variance -> variance * LN_2 * LN_2)
                                    .toArray();
                    gene.band = dispersions.band(values);
                    return gene;
                })
                .toList();
    }

    private static Gene observe(double[] values, List<int[]> members, Optional<double[]> sizes) {
        var gene = new Gene();
        for (int side = 0; side < 2; side++) {
            double sum = 0;
            double depth = 0;
            double squares = 0;
            for (int sample : members.get(side)) {
                if (!Double.isNaN(values[sample])) {
                    double size = sizes.isPresent() ? sizes.get()[sample] : 1;
                    sum += values[sample];
                    depth += size;
                    squares += size * size;
                }
            }
            // A group that lost its only value shows nothing, which a huge error says.
            double mean = depth == 0 ? 1 : sizes.isPresent() ? (sum + 0.5) / depth : LN_2 * sum / depth;
            gene.level += mean / 2;
            gene.effect += (2 * side - 1) * (sizes.isPresent() ? Math.log(mean) : mean);
            gene.shotNoise += depth == 0 ? 1e6 : sizes.isPresent() ? 1 / (sum + 0.5) : 0;
            gene.perNoise += depth == 0 ? 0 : squares / (depth * depth);
        }
        return gene;
    }

    private double priorVariance(Gene gene, int cell, double exponent) {
        double scale = SCALES.get(cell % SCALES.size());
        double relative = gene.noises[cell / SCALES.size()] / typicalNoise;
        return scale * scale * (exponent == 0 ? 1 : exponent == 1 ? relative : Math.sqrt(relative));
    }

    /** The density of the observed effect in each cell of noise and scale, with the noise's weight. */
    private double[] densities(Gene gene, double exponent) {
        return IntStream.range(0, NODES * SCALES.size())
                .mapToDouble(cell -> {
                    double variance = priorVariance(gene, cell, exponent) + gene.error(cell / SCALES.size());
                    return RULE.weights().get(cell / SCALES.size())
                                    * Math.exp(-gene.effect * gene.effect / (2 * variance))
                                    / Math.sqrt(2 * Math.PI * variance)
                            + 1e-300;
                })
                .toArray();
    }

    private static double[] weighted(double[] densities, double[] weights) {
        return IntStream.range(0, densities.length)
                .mapToDouble(cell -> densities[cell] * weights[cell % weights.length])
                .toArray();
    }

    private Mixture fit(List<Gene> teachers, double exponent, Supervisor supervisor) {
        Map<Integer, List<double[]>> bands = teachers.stream()
                .collect(Collectors.groupingBy(
                        gene -> gene.band,
                        TreeMap::new,
                        Collectors.mapping(gene -> densities(gene, exponent), Collectors.toList())));
        var weights = new TreeMap<Integer, double[]>();
        double logLikelihood = 0;
        for (Map.Entry<Integer, List<double[]>> band : bands.entrySet()) {
            supervisor.checkCancelled();
            double[] own = weights(band.getValue());
            weights.put(band.getKey(), own);
            logLikelihood += band.getValue().stream()
                    .mapToDouble(
                            gene -> Math.log(Arrays.stream(weighted(gene, own)).sum()))
                    .sum();
        }
        return new Mixture(exponent, weights, logLikelihood);
    }

    /** By EM. */
    private static double[] weights(List<double[]> band) {
        int scales = SCALES.size();
        double[][] densities = new double[band.size()][scales];
        for (int gene = 0; gene < densities.length; gene++) {
            for (int cell = 0; cell < NODES * scales; cell++) {
                densities[gene][cell % scales] += band.get(gene)[cell];
            }
        }
        double[] weights = new double[scales];
        Arrays.fill(weights, 1.0 / scales);
        for (int round = 0; round < ROUNDS; round++) {
            double[] sums = new double[scales];
            for (double[] own : densities) {
                double total = 0;
                for (int scale = 0; scale < scales; scale++) {
                    total += weights[scale] * own[scale];
                }
                for (int scale = 0; scale < scales; scale++) {
                    sums[scale] += own[scale] / total;
                }
            }
            Arrays.setAll(weights, scale -> weights[scale] * sums[scale] / densities.length);
        }
        return weights;
    }

    int size() {
        return genes.size();
    }

    double exponent() {
        return best.exponent;
    }

    /** Of the genes' observed effects. */
    double logLikelihood() {
        return best.logLikelihood;
    }

    int parameterCount() {
        return 1 + (SCALES.size() - 1) * best.weights.size();
    }

    double observedLog2FoldChange(int gene) {
        return genes.get(gene).effect / LN_2;
    }

    /** How much of the observed effect the posterior keeps, in one cell of noise and scale. */
    private double kept(Gene gene, int cell) {
        double prior = priorVariance(gene, cell, best.exponent);
        return prior / (prior + gene.error(cell / SCALES.size()));
    }

    Truth draw(int row, RandomGenerator random) {
        Gene gene = genes.get(row);
        int cell = Simulator.draw(joint[row], random);
        double kept = kept(gene, cell);
        return new Truth(
                gene.level,
                gene.noises[cell / SCALES.size()],
                kept * gene.effect + Math.sqrt(kept * gene.error(cell / SCALES.size())) * random.nextGaussian());
    }

    /** The probability that the gene's effect is not zero, and has the sign that was observed. */
    double signProbability(int row) {
        Gene gene = genes.get(row);
        return IntStream.range(0, joint[row].length)
                .filter(cell -> cell % SCALES.size() > 0)
                .mapToDouble(cell -> joint[row][cell]
                        * 0.5
                        * Erfc.value(-Math.abs(gene.effect)
                                * Math.sqrt(kept(gene, cell) / gene.error(cell / SCALES.size()) / 2)))
                .sum();
    }
}
