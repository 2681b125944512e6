package org.genemix.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.output.Findings;

/**
 * A mixture whose clusters share no parameter, and are each one {@link Distribution}. Where a gene's cells are independent, {@link CellMixture} is shorter. A family whose clusters share parameters, or that wants the fast kernels, extends {@link MixtureProblem}.
 */
public class SimpleProblem extends MixtureProblem {
    private static final int MOST_CLUSTERS = 10;

    private final Distribution distribution;
    private final double[][] rows;
    private final double[][] filled;

    public SimpleProblem(Dataset data, Distribution distribution) {
        super(data.matrix().geneCount());
        this.distribution = distribution;
        ExpressionMatrix matrix = data.matrix();
        rows = IntStream.range(0, genes()).mapToObj(matrix::row).toArray(double[][]::new);
        filled = filled(matrix, rows);
    }

    static double[][] filled(ExpressionMatrix matrix, double[][] rows) {
        return IntStream.range(0, rows.length)
                .mapToObj(gene -> matrix.observed(gene) == matrix.sampleCount()
                        ? rows[gene]
                        : Arrays.stream(rows[gene])
                                .map(value -> Double.isNaN(value) ? matrix.mean(gene) : value)
                                .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of("standard"));
    }

    @Override
    public List<Integer> defaultClusters() {
        return IntStream.rangeClosed(1, MOST_CLUSTERS).boxed().toList();
    }

    /** The genes' values, with a gene's mean in place of each missing cell. */
    @Override
    public double[][] profiles() {
        return filled.clone();
    }

    @Override
    protected final Components components(Candidate candidate) {
        return new SeparateClusters(distribution, rows, filled, candidate.clusters());
    }

    /** A table of each cluster's parameters. */
    @Override
    protected Findings findings(MixtureFit fit) {
        return Parts.table(distribution.parameterNames(), fit);
    }
}
