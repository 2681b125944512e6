package org.genemix.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Memberships;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.output.Findings;

/**
 * The shortest way to a family: name a cluster's parameters, and give the density of one cell and the estimate of one cluster. A gene's cells are independent within a cluster, and missing ones are left out.
 *
 * @since 1.2
 */
public abstract class CellMixture extends MixtureProblem {
    private static final int MOST_CLUSTERS = 10;

    private final Dataset data;
    private final Parameter[] parameters;
    private final double[][] rows;
    private final List<String> names = new ArrayList<>();

    /** For each parameter and sample, its place among a cluster's numbers. */
    private final int[][] places;

    private volatile double[][] constants = {};

    protected CellMixture(Dataset data, Parameter... parameters) {
        super(data.matrix().geneCount());
        this.data = data;
        this.parameters = parameters.clone();
        rows = IntStream.range(0, genes()).mapToObj(data.matrix()::row).toArray(double[][]::new);
        places = new int[parameters.length][];
        for (int at = 0; at < parameters.length; at++) {
            String name = parameters[at].name();
            Optional<Grouping> levels = parameters[at].levels(data);
            int first = names.size();
            places[at] = IntStream.range(0, data.matrix().sampleCount())
                    .map(sample ->
                            first + levels.map(own -> own.levelOf(sample)).orElse(0))
                    .toArray();
            names.addAll(levels.map(own -> own.levels().stream()
                            .map(level -> name + " " + level)
                            .toList())
                    .orElse(List.of(name)));
        }
    }

    /** What is worked out once for a gene, such as its mean or a sum of log factorials; {@link Cell#constant} gives it. A missing cell is NaN. */
    protected double[] constants(double[] gene) {
        return new double[0];
    }

    /** ln f of the cell's value under its cluster's parameters, with every constant. */
    protected abstract double logDensity(Cell cell);

    /** The M-step: sets each of a cluster's parameters from its genes. A step towards the maximum is enough. */
    protected abstract void estimate(Cluster cluster);

    /** One value of one gene, under one cluster. It holds only during the call that is given it. */
    public final class Cell {
        private final double[] own;
        private int gene;
        private int sample;

        private Cell(double[] own) {
            this.own = own;
        }

        public double value() {
            return rows[gene][sample];
        }

        /** Its column in the matrix. */
        public int sample() {
            return sample;
        }

        /** One of its gene's {@link CellMixture#constants}. */
        public double constant(int index) {
            return constants[gene][index];
        }

        /** The cluster's value of a parameter, for this cell's sample. */
        public double get(Parameter parameter) {
            return own[placesOf(parameter)[sample]];
        }
    }

    /** A cluster whose parameters are being estimated. Its genes count by their probabilities, and each step sees what the one before has set. */
    public final class Cluster {
        private final double[] own;
        private final double[] weights;

        private Cluster(double[] own, double[] weights) {
            this.own = own;
            this.weights = weights;
        }

        /** Sets each of a parameter's numbers to the mean of a function over the cells that it is for. */
        public void average(Parameter parameter, ToDoubleFunction<Cell> function) {
            ratio(parameter, function, cell -> 1);
        }

        /** Likewise to the ratio of two sums. A number that has no cell stays as it is. */
        public void ratio(Parameter parameter, ToDoubleFunction<Cell> above, ToDoubleFunction<Cell> below) {
            double[] numerators = sums(parameter, above);
            double[] denominators = sums(parameter, below);
            for (int place : placesOf(parameter)) {
                own[place] = denominators[place] == 0
                        ? own[place]
                        : Math.max(parameter.least(), numerators[place] / denominators[place]);
            }
        }

        /** Sets a parameter to where the density is highest between these limits, by a golden-section search. This needs no formula, and is much slower than one. */
        public void maximize(Parameter parameter, double low, double high) {
            int[] used = Arrays.stream(placesOf(parameter)).distinct().toArray();
            double[] from = new double[own.length];
            Arrays.fill(from, Math.max(low, parameter.least()));
            double golden = (Math.sqrt(5) - 1) / 2;
            double span = high - from[0];
            for (double end = 1e-9 * span; span > end; span *= golden) {
                double[] left = trial(parameter, used, from, (1 - golden) * span);
                double[] right = trial(parameter, used, from, golden * span);
                for (int place : used) {
                    from[place] += left[place] < right[place] ? (1 - golden) * span : 0;
                }
            }
            Arrays.stream(used).forEach(place -> own[place] = from[place]);
        }

        private double[] trial(Parameter parameter, int[] used, double[] from, double offset) {
            Arrays.stream(used).forEach(place -> own[place] = from[place] + offset);
            return sums(parameter, CellMixture.this::logDensity);
        }

        private double[] sums(Parameter parameter, ToDoubleFunction<Cell> function) {
            int[] into = placesOf(parameter);
            double[] sums = new double[own.length];
            var cell = new Cell(own);
            for (cell.gene = 0; cell.gene < rows.length; cell.gene++) {
                for (cell.sample = 0;
                        cell.sample < into.length && weights[cell.gene] >= Features.NEGLIGIBLE;
                        cell.sample++) {
                    sums[into[cell.sample]] +=
                            Double.isNaN(cell.value()) ? 0 : weights[cell.gene] * function.applyAsDouble(cell);
                }
            }
            return sums;
        }
    }

    private int[] placesOf(Parameter parameter) {
        for (int at = 0; at < parameters.length; at++) {
            if (parameters[at] == parameter) {
                return places[at];
            }
        }
        throw new IllegalArgumentException("the parameter '" + parameter.name() + "' was not given to the constructor");
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of("standard"));
    }

    @Override
    public List<Integer> defaultClusters() {
        return IntStream.rangeClosed(1, MOST_CLUSTERS).boxed().toList();
    }

    /** The genes' values, with a gene's mean in place of each missing cell. Searches start from these. */
    @Override
    public double[][] profiles() {
        return SimpleProblem.filled(data.matrix(), rows);
    }

    /** A table of each cluster's parameters. */
    @Override
    protected Findings findings(MixtureFit fit) {
        return Parts.table(names, fit);
    }

    @Override
    protected final Components components(Candidate candidate) {
        // Not in the constructor, where a subclass has no fields yet.
        if (constants.length == 0) {
            constants = Arrays.stream(rows).map(row -> constants(row.clone())).toArray(double[][]::new);
        }
        return new Clusters(candidate.clusters());
    }

    private final class Clusters extends Parts {
        Clusters(int clusters) {
            super(CellMixture.this.names, clusters);
        }

        @Override
        protected void constrainPart(double[] own) {
            for (int at = 0; at < parameters.length; at++) {
                for (int place : places[at]) {
                    own[place] = Math.max(own[place], parameters[at].least());
                }
            }
        }

        @Override
        protected boolean isCollapsed(double[] own) {
            return IntStream.range(0, parameters.length)
                    .anyMatch(at -> names.get(places[at][0]).equals(parameters[at].name())
                            && own[places[at][0]] <= parameters[at].least());
        }

        @Override
        public double[] guess(Memberships memberships) {
            return joined(cluster ->
                    DoubleStream.generate(() -> 1).limit(names.size()).toArray());
        }

        @Override
        public Step step(double[] theta) {
            double[][] weights = new double[clusters][rows.length];
            return new Step() {
                @Override
                public void logDensities(Block block) {
                    for (int cluster = 0; cluster < clusters; cluster++) {
                        var cell = new Cell(part(theta, cluster));
                        double[] logs = block.values(cluster);
                        for (int i = 0; i < block.length(); i++) {
                            cell.gene = block.start() + i;
                            double sum = 0;
                            for (cell.sample = 0; cell.sample < rows[cell.gene].length; cell.sample++) {
                                sum += Double.isNaN(cell.value()) ? 0 : logDensity(cell);
                            }
                            logs[i] = sum;
                        }
                    }
                }

                @Override
                public int sumCount() {
                    return 0;
                }

                @Override
                public void accumulate(Block block, double[] sums) {
                    for (int cluster = 0; cluster < clusters; cluster++) {
                        System.arraycopy(block.values(cluster), 0, weights[cluster], block.start(), block.length());
                    }
                }

                @Override
                public double[] maximize(double[] sums, double[] sizes) {
                    return joined(cluster -> {
                        double[] own = part(theta, cluster);
                        estimate(new Cluster(own, weights[cluster]));
                        return own;
                    });
                }
            };
        }
    }
}
