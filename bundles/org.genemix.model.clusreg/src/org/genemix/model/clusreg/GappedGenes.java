package org.genemix.model.clusreg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.genemix.api.data.Vectors;
import org.genemix.mixture.Block;

/**
 * The fast route for genes with missing cells, under one error variance and no subjects. Then S = S₀/σ², so g₀ = XᵀS₀y and yᵀS₀y are
 * found once. The features are g₀, g₀g₀ᵀ, yᵀS₀y and 1, and only their coefficients depend on which cells are missing.
 */
final class GappedGenes {
    private final Genes genes;
    private final int size;
    private final int squaresAt;
    private final double[][] features;
    private final Map<Genes.Cells, DMatrixRMaj> plainInformation = new HashMap<>();

    GappedGenes(Genes genes, TraitDesign design) {
        this.genes = genes;
        size = design.size();
        squaresAt = size + size * size;
        features = new double[genes.count()][];
        for (int from = 0; from < genes.count(); from = genes.runs().end(from)) {
            if (!genes.isComplete(from)) {
                Metric plain = Metric.plain(design, genes.cells(from));
                plainInformation.put(plain.cells(), plain.information());
                for (int gene = from; gene < genes.runs().end(from); gene++) {
                    features[gene] = features(genes.values(gene), plain);
                }
            }
        }
    }

    private double[] features(double[] y, Metric plain) {
        double[] g = plain.project(y);
        double[] row = Arrays.copyOf(g, squaresAt + 2);
        Gradients.addOuter(row, size, 1, g);
        row[squaresAt] = Vectors.dot(y, plain.apply(y));
        row[squaresAt + 1] = 1;
        return row;
    }

    /** For the genes with these cells, at these parameters. */
    RunStep step(Genes.Cells cells, double error, List<DMatrixRMaj> betas, List<DMatrixRMaj> covariances) {
        DMatrixRMaj information = Matrices.scaled(1 / error, Objects.requireNonNull(plainInformation.get(cells)));
        double logConstant = -cells.degrees * (0.5 * Math.log(2 * Math.PI * error) + Math.log(genes.scale()));
        var clusters = new ArrayList<ClusterView>();
        for (int k = 0; k < betas.size(); k++) {
            clusters.add(new ClusterView(information, logConstant, betas.get(k), covariances.get(k)));
        }
        return new RunStep() {
            @Override
            public void logDensities(Block block, int from, int to) {
                for (int k = 0; k < clusters.size(); k++) {
                    double[] coefficients = clusters.get(k).coefficients(error);
                    double[] logs = block.values(k);
                    for (int gene = from; gene < to; gene++) {
                        logs[gene - block.start()] = Vectors.dot(coefficients, features[gene]);
                    }
                }
            }

            @Override
            public void accumulate(Block block, int from, int to, Gradients gradients) {
                for (int k = 0; k < clusters.size(); k++) {
                    double[] sums = new double[squaresAt + 2];
                    double[] weights = block.values(k);
                    for (int gene = from; gene < to; gene++) {
                        Bases.add(sums, weights[gene - block.start()], features[gene]);
                    }
                    clusters.get(k).addGradients(k, sums, error, cells, gradients);
                }
            }
        };
    }
}
