package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/** The steps that leave genes out. None changes a value. */
record GeneFilters(Roster roster, Journal journal) {
    /** Sums of squares of larger values lose all precision or overflow. */
    private static final double LARGEST_VALUE = 1e30;

    /** {@code --min-count} and {@code --max-missing}, which say what a usable gene is. */
    void keepUsable(Options options) {
        options.find(DataOptions.MIN_COUNT)
                .ifPresent(least -> roster.filter(
                        "--min-count",
                        "Kept the genes with a total of at least " + Decimals.exact(least),
                        "total count below " + Decimals.exact(least),
                        row -> total(roster.matrix().row(row)) < least));
        int samples = roster.matrix().sampleCount();
        options.find(DataOptions.MAX_MISSING)
                .ifPresent(most -> roster.filter(
                        "--max-missing",
                        "Kept the genes with at most " + Decimals.percent(most) + " missing",
                        "more than " + Decimals.percent(most) + " missing",
                        row -> samples - roster.matrix().observed(row) > most * samples + 1e-9));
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
        roster.filter(
                "--genes", "Kept the listed genes", "not in the list of genes", row -> !listed.get(roster.origin(row)));
    }

    void keepChanging(UsableGenes usable, double rate) {
        if (!DesignTests.suit(roster.data())) {
            throw new InputException(
                    "--fdr tests for differences between groups of replicates. Name a column that has at least two, with --group; without replicates use --top-variable.");
        }
        DesignTests.Outcome test = usable.chosenTest()
                .orElseThrow(
                        () -> new InputException(
                                "--fdr needs replicates that vary, to estimate the error, and most genes have none. Check --group, or use --top-variable."));
        if (!test.rates().areStoreys()) {
            journal.warn(
                    "--fdr used Benjamini-Hochberg in place of Storey's q, since too few genes have large p-values to tell how many are unchanged."
                            + " If the table was filtered before, any rate found on it is too low; give all genes.");
        }
        journal.add(usable.table(test));
        double[] rates = usable.qValues();
        roster.filter(
                "--fdr",
                "Kept the genes that " + test.term().question() + ", at a false discovery rate of "
                        + Decimals.exact(rate) + " (moderated F, "
                        + test.rates().method() + ")",
                (test.term().name().equals(Term.GROUPS)
                                ? "no difference between groups"
                                : "no effect of " + test.term().name())
                        + " at q = " + Decimals.exact(rate),
                row -> !(rates[roster.origin(row)] <= rate));
        roster.describe(Dataset::selectedForChange);
    }

    void keepMostVariable(int count, ValueScale scale) {
        ExpressionMatrix judged = LoggedCopy.of(roster.data(), scale);
        double[] variances = roster.rows()
                .mapToDouble(row -> Statistics.weightedVariance(judged.row(row), judged.weights(row)))
                .map(variance -> Double.isNaN(variance) ? -1 : variance)
                .toArray();
        var kept = new BitSet();
        Arrays.stream(SampleChoice.sorted(roster.rows().toArray(), Comparator.comparingDouble(row -> -variances[row])))
                .limit(count)
                .forEach(kept::set);
        roster.filter(
                "--top-variable",
                "Kept the " + count + " most variable genes",
                "not among the " + count + " most variable",
                row -> !kept.get(row));
    }

    private boolean isEmpty(int row) {
        return roster.matrix().observed(row) == 0;
    }

    private boolean isConstant(int row) {
        return !isEmpty(row) && Statistics.isConstant(roster.matrix().row(row));
    }

    long constantGenes() {
        return roster.rows().filter(this::isConstant).count();
    }

    void excludeConstant(String step, String why, String reason) {
        if (constantGenes() > 0) {
            int removed = roster.filter(step, "Left out constant genes, " + why, reason, this::isConstant);
            journal.warn("Excluded " + Names.count(removed, "constant gene") + ", " + why + ".");
        }
    }

    void warnOfConstant() {
        long constant = roster.rows()
                .filter(row -> roster.matrix().observed(row) > 1 && isConstant(row))
                .count();
        if (constant > 0) {
            journal.warn(
                    "The data hold " + Names.count(constant, "constant gene")
                            + ", with one value in every sample. Such genes say nothing about the groups; --min-count or --top-variable leaves them out.");
        }
    }

    void excludeEmpty() {
        if (roster.rows().anyMatch(this::isEmpty)) {
            int removed = roster.filter(
                    "empty-genes", "Left out genes with no value", "empty: every value is missing", this::isEmpty);
            journal.warn("Excluded " + Names.count(removed, "empty gene") + ", with no value at all.");
        }
    }

    void warnOfEmpty() {
        long empty = roster.rows().filter(this::isEmpty).count();
        if (empty > 0) {
            journal.warn("Empty, with no value at all: " + Names.count(empty, "gene") + ". A fit excludes these.");
        }
    }
}
