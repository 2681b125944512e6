package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;

/** The fits of a matrix's genes, and their tests. A gene that is constant, or whose values say nothing of a term, has NaN. */
public final class GeneFits {
    private final ModelLayout layout;
    private final ExpressionMatrix matrix;
    private final List<Term> terms;
    private final List<GeneEstimate> estimates;

    /** For each gene, a p-value that no test of it falls below. */
    private final double[] leastP;

    GeneFits(ModelLayout layout, ExpressionMatrix matrix, List<Term> terms, List<GeneEstimate> estimates) {
        this(layout, matrix, terms, estimates, new double[estimates.size()]);
    }

    private GeneFits(
            ModelLayout layout,
            ExpressionMatrix matrix,
            List<Term> terms,
            List<GeneEstimate> estimates,
            double[] leastP) {
        this.leastP = leastP;
        this.layout = layout;
        this.matrix = matrix;
        this.terms = terms;
        this.estimates = estimates;
    }

    /** The same fits, where a gene passes a term's test only if it is also shown to change by more than this, in log2. */
    public GeneFits beyond(double threshold) {
        var test = new FoldChangeTest(layout, threshold);
        return new GeneFits(
                layout,
                matrix,
                terms,
                estimates,
                all().stream()
                        .mapToDouble(gene -> Double.isNaN(gene.pValue()) ? 1 : test.pValue(gene))
                        .toArray());
    }

    public List<Term> terms() {
        return terms;
    }

    /** One gene's fit, with the q that the function gives when it is asked. */
    public FittedGene gene(int gene, DoubleSupplier rate) {
        return new FittedGene(layout, matrix, gene, estimates.get(gene), rate);
    }

    /** One gene's fit, with no q. */
    public FittedGene gene(int gene) {
        return gene(gene, () -> Double.NaN);
    }

    List<FittedGene> all() {
        return IntStream.range(0, estimates.size()).mapToObj(this::gene).toList();
    }

    public double[] statistics(Term term) {
        return column(term, GeneEstimate.Test::statistic);
    }

    public double[] pValues(Term term) {
        double[] pValues = column(term, GeneEstimate.Test::pValue);
        Arrays.setAll(pValues, gene -> Math.max(pValues[gene], leastP[gene]));
        return pValues;
    }

    private double[] column(Term term, ToDoubleFunction<GeneEstimate.Test> number) {
        int at = terms.indexOf(term);
        return estimates.stream()
                .mapToDouble(estimate -> number.applyAsDouble(estimate.tests().get(at)))
                .toArray();
    }

    /** Storey's if those are asked for and can be trusted, and otherwise Benjamini and Hochberg's. */
    public QValues rates(Term term, boolean storeys) {
        return new QValues(pValues(term), storeys);
    }
}
