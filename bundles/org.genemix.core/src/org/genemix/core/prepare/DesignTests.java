package org.genemix.core.prepare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.VariancePrior;
import org.genemix.api.output.Table;

/**
 * Moderated F tests (Smyth 2004) of a design's terms, in one linear model of the groups and any batches. A gene that is constant,
 * or whose values say nothing of a term, has NaN.
 */
final class DesignTests {
    /** One term's test of every gene. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Outcome(Term term, double[] statistics, double[] pValues, QValues rates) {}

    private final Dataset data;
    private final double[] squares;
    private final int[] degrees;
    private final Optional<VariancePrior> prior;
    private final Map<Term, Outcome> outcomes = new ConcurrentHashMap<>();

    /** Of values on a log scale. */
    DesignTests(Dataset data) {
        this.data = data;
        ExpressionMatrix matrix = data.matrix();
        squares = new double[matrix.geneCount()];
        degrees = new int[squares.length];
        LinearModel full = model(List.of(data.factors()));
        for (int gene = 0; gene < squares.length; gene++) {
            LinearModel.Solution fit = full.fit(matrix.row(gene), matrix.weights(gene));
            degrees[gene] = Statistics.isConstant(matrix.row(gene)) ? -1 : matrix.observed(gene) - fit.rank();
            squares[gene] = fit.squares();
        }
        prior = VariancePrior.of(squares, degrees);
    }

    static boolean suit(Dataset data) {
        return data.groups().hasReplicates() && data.groups().size() > 1;
    }

    /** Whether replicates vary in most genes, so that there is an error to test against. */
    boolean hasError() {
        return prior.isPresent();
    }

    private LinearModel model(List<List<String>> crossings) {
        return new LinearModel(
                Stream.concat(
                                crossings.stream(),
                                data.removedBatches().map(batches -> List.of(batches.column())).stream())
                        .map(columns -> Factors.grouping(data, columns))
                        .toList(),
                data.matrix().sampleCount());
    }

    Outcome of(Term term) {
        return outcomes.computeIfAbsent(term, this::test);
    }

    private Outcome test(Term term) {
        ExpressionMatrix matrix = data.matrix();
        LinearModel smaller = model(term.without());
        VariancePrior shared = prior.orElseThrow();
        double[] statistics = new double[squares.length];
        double[] pValues = new double[squares.length];
        for (int gene = 0; gene < squares.length; gene++) {
            LinearModel.Solution fit = smaller.fit(matrix.row(gene), matrix.weights(gene));
            int tested = degrees[gene] < 0 ? 0 : matrix.observed(gene) - fit.rank() - degrees[gene];
            statistics[gene] = tested > 0
                    ? Math.max(0, fit.squares() - squares[gene])
                            / tested
                            / shared.moderate(squares[gene], degrees[gene])
                    : Double.NaN;
            pValues[gene] = upperTail(statistics[gene], tested, shared.degrees() + degrees[gene]);
        }
        return new Outcome(term, statistics, pValues, new QValues(pValues));
    }

    private static double upperTail(double statistic, int numerator, double denominator) {
        if (Double.isNaN(statistic)) {
            return Double.NaN;
        }
        return Double.isInfinite(denominator)
                ? ChiSquaredDistribution.of(numerator).survivalProbability(numerator * statistic)
                : RegularizedBeta.value(
                        denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2.0);
    }

    /** Every term for each of these genes that it could be tested in. */
    Table table(int[] genes) {
        List<Outcome> all = Term.of(data.factors()).stream().map(this::of).toList();
        IntFunction<Outcome> outcome = row -> all.get(row / genes.length);
        IntUnaryOperator gene = row -> genes[row % genes.length];
        return Table.of("design-tests", "Tests of the design's terms", all.size() * genes.length)
                .withCaption("Moderated F tests, for every gene that could be tested. "
                        + all.stream()
                                .map(own -> own.term().name() + ": genes that "
                                        + own.term().question() + " ("
                                        + own.rates().method() + ").")
                                .collect(Collectors.joining(" ")))
                .texts("gene", row -> data.matrix().genes().get(gene.applyAsInt(row)))
                .texts("term", row -> outcome.apply(row).term().name())
                .numbers("F", row -> outcome.apply(row).statistics()[gene.applyAsInt(row)])
                .numbers("p", row -> outcome.apply(row).pValues()[gene.applyAsInt(row)])
                .numbers("q", row -> outcome.apply(row).rates().q(gene.applyAsInt(row)))
                .selectRows(IntStream.range(0, all.size() * genes.length)
                        .filter(row -> !Double.isNaN(outcome.apply(row).pValues()[gene.applyAsInt(row)]))
                        .toArray());
    }
}
