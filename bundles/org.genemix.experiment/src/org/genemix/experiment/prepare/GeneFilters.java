package org.genemix.experiment.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.genemix.api.InputException;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Statistics;
import org.genemix.genemodel.Term;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.GeneResult;

/** The steps that leave genes out. None changes a value. */
record GeneFilters(KeptGenes keptGenes, Journal journal) {
    /** Sums of squares of larger values lose all precision or overflow. */
    private static final double LARGEST_VALUE = 1e30;

    /** {@code --min-count} and {@code --max-missing}, which say what a usable gene is. */
    void keepUsable(Options options) {
        options.find(DataOptions.MIN_COUNT)
                .ifPresent(least -> keptGenes.filter(
                        "--min-count",
                        "Kept the genes with a total of at least " + Decimals.exact(least),
                        "total count below " + Decimals.exact(least),
                        row -> total(keptGenes.matrix().row(row)) < least));
        int samples = keptGenes.matrix().sampleCount();
        options.find(DataOptions.MAX_MISSING)
                .ifPresent(most -> keptGenes.filter(
                        "--max-missing",
                        "Kept the genes with at most " + Decimals.percent(most) + " missing",
                        "more than " + Decimals.percent(most) + " missing",
                        row -> samples - keptGenes.matrix().observed(row) > most * samples + 1e-9));
    }

    private static double total(double[] row) {
        var sum = new DoubleSummaryStatistics();
        for (double value : row) {
            sum.accept(Double.isNaN(value) ? 0 : value);
        }
        return sum.getSum();
    }

    static void requirePlausible(ExpressionMatrix matrix) {
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            for (double value : matrix.row(gene)) {
                if (Math.abs(value) > LARGEST_VALUE) {
                    throw new InputException(
                            matrix.genes().get(gene)
                                    + " has a value beyond 1e30, which is no expression value. If it stands for a missing one, name it with --missing.");
                }
            }
        }
    }

    void keepListed(BitSet listed) {
        keptGenes.filter(
                "--genes",
                "Kept the listed genes",
                "not in the list of genes",
                row -> !listed.get(keptGenes.origin(row)));
    }

    void keepChanging(GenesBeforeSelection usable, double rate) {
        if (!usable.areTested()) {
            throw new InputException(
                    keptGenes.data().groups().hasReplicates()
                                    && keptGenes.data().groups().size() > 1
                            ? "--fdr needs replicates that vary, to estimate the error, and most genes have none. Check --group, or use --top-variable."
                            : "--fdr tests for differences between groups of replicates. Name a column that has at least two, with --group; without replicates use --top-variable.");
        }
        Term term = usable.term();
        double[] rates = usable.qValues(term);
        keptGenes.filter(
                "--fdr",
                "Kept the genes that " + term.question() + ", at a false discovery rate of " + Decimals.exact(rate)
                        + " (moderated F, " + usable.rates().method() + ")",
                switch (term.name()) {
                            case Term.GROUPS -> "no difference between groups";
                            case Term.RESPONSE -> "no response";
                            default -> "no effect of " + term.name();
                        }
                        + " at q = " + Decimals.exact(rate),
                row -> !(rates[keptGenes.origin(row)] <= rate));
    }

    /** Just these of a stored result's genes. The others go for the reasons that it gives. */
    void keepStored(List<GeneResult> genes, IntPredicate kept) {
        if (genes.size() != keptGenes.names().size()) {
            throw new InputException(
                    "The result's data were changed: they no longer have its genes. Restore it from a copy, or run the analysis again.");
        }
        keptGenes.filter(
                "stored",
                "Kept the genes of the stored result",
                row -> Optional.of(keptGenes.origin(row))
                        .filter(gene -> !kept.test(gene))
                        .map(gene -> genes.get(gene).note().isEmpty()
                                ? "not analysed"
                                : genes.get(gene).note()));
    }

    void keepMostVariable(int count, ValueScale scale) {
        ExpressionMatrix judged = LoggedCopy.of(keptGenes.data(), scale);
        double[] variances = keptGenes
                .rows()
                .mapToDouble(row -> Statistics.weightedVariance(judged.row(row), judged.weights(row)))
                .map(variance -> Double.isNaN(variance) ? -1 : variance)
                .toArray();
        var kept = new BitSet();
        Arrays.stream(SampleChoice.sorted(
                        keptGenes.rows().toArray(), Comparator.comparingDouble(row -> -variances[row])))
                .limit(count)
                .forEach(kept::set);
        keptGenes.filter(
                "--top-variable",
                "Kept the " + count + " most variable genes",
                "not among the " + count + " most variable",
                row -> !kept.get(row));
    }

    private boolean isEmpty(int row) {
        return keptGenes.matrix().observed(row) == 0;
    }

    private boolean isConstant(int row) {
        return !isEmpty(row) && Statistics.isConstant(keptGenes.matrix().row(row));
    }

    long constantGenes() {
        return keptGenes.rows().filter(this::isConstant).count();
    }

    void excludeConstant(String step, String why, String reason) {
        if (constantGenes() > 0) {
            int removed = keptGenes.filter(step, "Left out constant genes, " + why, reason, this::isConstant);
            journal.warn("Excluded " + Names.count(removed, "constant gene") + ", " + why + ".");
        }
    }

    void warnOfConstant() {
        long constant = keptGenes
                .rows()
                .filter(row -> keptGenes.matrix().observed(row) > 1 && isConstant(row))
                .count();
        if (constant > 0) {
            journal.warn(
                    "The data hold " + Names.count(constant, "constant gene")
                            + ", with one value in every sample. Such genes say nothing about the groups; --min-count or --top-variable leaves them out.");
        }
    }

    void excludeEmpty() {
        if (keptGenes.rows().anyMatch(this::isEmpty)) {
            int removed = keptGenes.filter(
                    "empty-genes", "Left out genes with no value", "empty: every value is missing", this::isEmpty);
            journal.warn("Excluded " + Names.count(removed, "empty gene") + ", with no value at all.");
        }
    }

    void warnOfEmpty() {
        long empty = keptGenes.rows().filter(this::isEmpty).count();
        if (empty > 0) {
            journal.warn("Empty, with no value at all: " + Names.count(empty, "gene") + ". A fit excludes these.");
        }
    }
}
