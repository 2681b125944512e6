package org.genemix.model.gammaranking;

/** One structure's densities, relative to each gene's reference, for the genes in which they are not negligible. */
final class Column {
    final int structure;
    final int[] genes;
    final double[] densities;

    Column(int structure, int[] genes, double[] densities) {
        this.structure = structure;
        this.genes = genes;
        this.densities = densities;
    }

    /** The entries of a full vector that are at least this large. */
    static Column of(int structure, double[] full, double least) {
        int count = 0;
        for (double density : full) {
            count += density >= least ? 1 : 0;
        }
        var column = new Column(structure, new int[count], new double[count]);
        int at = 0;
        for (int gene = 0; at < count; gene++) {
            if (full[gene] >= least) {
                column.genes[at] = gene;
                column.densities[at++] = full[gene];
            }
        }
        return column;
    }

    double sum() {
        double sum = 0;
        for (double density : densities) {
            sum += density;
        }
        return sum;
    }

    double dot(double[] byGene) {
        double sum = 0;
        for (int at = 0; at < genes.length; at++) {
            sum += densities[at] * byGene[genes[at]];
        }
        return sum;
    }

    void addTo(double[] byGene, double factor) {
        for (int at = 0; at < genes.length; at++) {
            byGene[genes[at]] += factor * densities[at];
        }
    }
}
