package org.genemix.model.gammaranking;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Every gene's likelihood in the paper's conjugate form: a group adds to the shape and the rate of its block's Z. A gene whose
 * dispersion is unsure has several such forms, its layers, and its density is their sum. Layer l of gene g is row g · layers + l.
 */
final class Conjugates {
    final int layers;
    final double priorShape;

    /** Indexed [row][group]. */
    final double[][] shapes;

    final double[][] rates;
    final double[] priorRates;

    /** The log of what multiplies all of a row's densities. */
    final double[] logOffsets;

    /** The part of the log-likelihood that is left out of all rows. */
    final double logConstant;

    private final double[] logFronts;

    /** With arrays to fill. A prior that is centred on the gene's own mean costs a factor 1/√K for K blocks. */
    Conjugates(int genes, int layers, int groups, double priorShape, boolean centredOnGene, double logConstant) {
        this.layers = layers;
        this.priorShape = priorShape;
        logFronts = IntStream.rangeClosed(0, groups)
                .mapToDouble(blocks ->
                        LogGamma.value(blocks + 1) - (centredOnGene && blocks > 0 ? 0.5 * Math.log(blocks) : 0))
                .toArray();
        this.logConstant = logConstant;
        shapes = new double[genes * layers][groups];
        rates = new double[genes * layers][groups];
        priorRates = new double[genes * layers];
        logOffsets = new double[genes * layers];
    }

    /** The log of the factor that a structure has for its number of blocks: K!, since the order is given. */
    double logFront(int blocks) {
        return logFronts[blocks];
    }
}
