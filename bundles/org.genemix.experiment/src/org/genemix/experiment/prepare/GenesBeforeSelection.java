package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.design.Estimability;
import org.genemix.genemodel.GeneFits;
import org.genemix.genemodel.Lessons;
import org.genemix.genemodel.QValues;
import org.genemix.genemodel.Term;
import org.genemix.internal.text.Decimals;

/**
 * All genes that passed the filters on values, before any is selected or scaled; and what the linear model says of them. A gene is
 * named by its place in the input.
 */
public final class GenesBeforeSelection {
    private static final int GENES_FOR_A_GLANCE = 3000;

    private final Modelling modelling;
    private final Dataset data;
    private final int[] rows;
    private final int[] inputOrder;
    private final Optional<double[]> joinedQ;

    /** @param joinedQ of combined experiments, each gene's q over them all. No one model tests those */
    GenesBeforeSelection(KeptGenes keptGenes, Modelling modelling, Optional<double[]> joinedQ) {
        this.joinedQ = joinedQ;
        this.modelling = modelling;
        data = modelling.data();
        rows = keptGenes.rowsOfInput();
        inputOrder = keptGenes.inputOrder();
    }

    /** The gene's row under the model; −1 if it is not usable. */
    int row(int gene) {
        return rows[gene];
    }

    BitSet genes() {
        var genes = new BitSet();
        IntStream.range(0, rows.length).filter(gene -> rows[gene] >= 0).forEach(genes::set);
        return genes;
    }

    /** Whether something shows the noise, so that genes can be tested. */
    public boolean areTested() {
        return joinedQ.isEmpty() && modelling.model().hasNoise();
    }

    /** The one whose q the gene list shows. */
    public Term term() {
        return modelling.term();
    }

    QValues rates() {
        return modelling.rates(term());
    }

    /** For each gene, the q-value of this term; NaN where there is none. */
    public double[] qValues(Term term) {
        if (!areTested()) {
            return joinedQ.orElseGet(
                    () -> Arrays.stream(rows).mapToDouble(row -> Double.NaN).toArray());
        }
        double[] pValues = modelling.usable().fits().pValues(term);
        QValues rates = modelling.rates(term);
        return Arrays.stream(rows)
                .mapToDouble(row -> row < 0 ? Double.NaN : rates.q(pValues[row]))
                .toArray();
    }

    /** How many genes have a profile that is not flat, at a q of 0.05; empty if they cannot be tested. */
    public OptionalLong changing() {
        return areTested()
                ? OptionalLong.of(Arrays.stream(qValues(Term.of(data).get(0)))
                        .filter(q -> q <= QValues.SIGNIFICANT)
                        .count())
                : OptionalLong.empty();
    }

    /** A gene's mean in each of these groups, on the log scale; NaN where there is none. They are the data's groups, if it has any. */
    public IntFunction<double[]> means(Grouping groups) {
        Modelling.Genes genes = modelling.usable();
        int[] canonical = groups.canonicalLevels();
        if (joinedQ.isPresent()
                || (Estimability.nuisances(data.design()).isEmpty()
                        && data.design().features().isEmpty())) {
            return byRow(groups, row -> groups.means(genes.logs(), row));
        }
        return byRow(groups, row -> {
            double[] means = genes.fits().gene(row).means();
            return data.groupColumn().isPresent()
                    ? Arrays.stream(canonical)
                            .mapToDouble(group -> means[group])
                            .toArray()
                    : groups.means(
                            ExpressionMatrix.of(List.of(""), data.matrix().samples(), new double[][] {means}), 0);
        });
    }

    /** Under {@code --response}, a gene's difference from the reference arm in each group. */
    public IntFunction<double[]> responses() {
        Grouping groups = data.groups();
        int[] canonical = groups.canonicalLevels();
        return byRow(groups, row -> {
            GeneFit fit = modelling.usable().fits().gene(row);
            double[] profile = fit.axes().toGroups(fit.profile());
            double[] means = fit.means();
            return Arrays.stream(canonical)
                    .mapToDouble(group -> Double.isNaN(means[group]) ? Double.NaN : profile[group])
                    .toArray();
        });
    }

    private IntFunction<double[]> byRow(Grouping groups, IntFunction<double[]> ofRow) {
        return gene -> rows[gene] < 0
                ? DoubleStream.generate(() -> Double.NaN).limit(groups.size()).toArray()
                : ofRow.apply(rows[gene]);
    }

    /** For the methods of a paper; empty if nothing was tested. */
    public String testMethod() {
        return areTested()
                ? "Each gene's q (" + modelling.rates(term()).method()
                        + ") is from a moderated F test in a linear model of the design (Smyth GK (2004), Statistical Applications in Genetics and Molecular Biology 3:3)."
                        + (data.scale() == ValueScale.COUNTS
                                ? " The counts enter it as logs, with size factors and precision weights."
                                : "")
                : "";
    }

    /** Every term, for each gene that it could be tested in. */
    public Optional<Table> designTests() {
        if (!areTested()) {
            return Optional.empty();
        }
        GeneFits fits = modelling.usable().fits();
        List<Term> terms = fits.terms();
        List<double[]> statistics = terms.stream().map(fits::statistics).toList();
        List<double[]> pValues = terms.stream().map(fits::pValues).toList();
        List<QValues> rates = terms.stream().map(modelling::rates).toList();
        int genes = inputOrder.length;
        IntToDoubleFunction p = row -> pValues.get(row / genes)[inputOrder[row % genes]];
        return Optional.of(Table.of("design-tests", "Tests of the design's terms", terms.size() * genes)
                .withCaption("Moderated F tests, for every gene that could be tested. "
                        + modelling
                                .options()
                                .find(DataOptions.MIN_FOLD_CHANGE)
                                .map(least -> "p is no less than that of a change of more than " + Decimals.brief(least)
                                        + "-fold. ")
                                .orElse("")
                        + terms.stream()
                                .map(term -> term.name() + ": genes that " + term.question() + " ("
                                        + modelling.rates(term).method() + ").")
                                .collect(Collectors.joining(" ")))
                .texts("gene", row -> data.matrix().genes().get(inputOrder[row % genes]))
                .texts("term", row -> terms.get(row / genes).name())
                .numbers("F", row -> statistics.get(row / genes)[inputOrder[row % genes]])
                .numbers("p", p)
                .numbers("q", row -> rates.get(row / genes).q(p.applyAsDouble(row)))
                .selectRows(IntStream.range(0, terms.size() * genes)
                        .filter(row -> !Double.isNaN(p.applyAsDouble(row)))
                        .toArray()));
    }

    /** The test by which {@code --fdr} selects. */
    Table selectingTest() {
        double[] statistics = modelling.usable().fits().statistics(term());
        double[] pValues = modelling.usable().fits().pValues(term());
        QValues rates = rates();
        return Table.perGene("moderated-f", "Moderated F test for genes that " + term().question(), data.matrix())
                .numbers("F", row -> statistics[row])
                .numbers("p", row -> pValues[row])
                .numbers("bh", row -> rates.bh(pValues[row]))
                .numbers("q", row -> rates.q(pValues[row]))
                .selectRows(inputOrder);
    }

    /** About how many genes differ between the groups, from a test of a few thousand; 0 if they cannot be tested. */
    public static long roughlyChanging(Dataset data) {
        int stride = 1 + data.matrix().geneCount() / GENES_FOR_A_GLANCE;
        Dataset some = data.withMatrix(data.matrix()
                .selectGenes(IntStream.range(0, data.matrix().geneCount())
                        .filter(gene -> gene % stride == 0)
                        .toArray()));
        try {
            Dataset sized =
                    data.scale() == ValueScale.COUNTS ? some.withSizeFactors(SizeFactors.of(some.matrix())) : some;
            return stride
                    * new GenesBeforeSelection(
                                    new KeptGenes(sized, new Journal()),
                                    new Modelling(
                                            sized,
                                            data.scale(),
                                            Options.defaults(),
                                            Lessons.none(),
                                            new Supervisor() {}),
                                    Optional.empty())
                            .changing()
                            .orElse(0);
        } catch (InputException noReads) {
            return 0;
        }
    }
}
