package org.genemix.core.prepare;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Table;
import org.jspecify.annotations.Nullable;

/**
 * All genes that passed the filters on values, with their values changed but before any is selected or scaled; and what tests say
 * of them. A gene is named by its place in the input. For one thread.
 */
public final class UsableGenes {
    public static final double SIGNIFICANT = 0.05;

    private static final int GENES_FOR_A_GLANCE = 3000;

    private final Dataset data;
    private final ValueScale scale;
    private final int[] rows;
    private final int[] inputOrder;
    private final Term term;
    private @Nullable Dataset logged;
    private @Nullable DesignTests tests;

    UsableGenes(Roster roster, ValueScale scale, Term term) {
        data = roster.data();
        rows = roster.rowsOfInput();
        inputOrder = roster.inputOrder();
        this.scale = scale;
        this.term = term;
    }

    private Dataset logged() {
        if (logged == null) {
            logged = data.withMatrix(LoggedCopy.weighted(data, scale));
        }
        return logged;
    }

    /** Empty without groups of replicates that vary. */
    private Optional<DesignTests> tests() {
        if (tests == null && DesignTests.suit(data)) {
            tests = new DesignTests(logged());
        }
        return Optional.ofNullable(tests).filter(DesignTests::hasError);
    }

    /** The test of the term that the user chose. */
    Optional<DesignTests.Outcome> chosenTest() {
        return tests().map(all -> all.of(term));
    }

    /** For each gene, the q-value of the chosen term; NaN where there is none. */
    public double[] qValues() {
        Optional<QValues> rates = chosenTest().map(DesignTests.Outcome::rates);
        return Arrays.stream(rows)
                .mapToDouble(row ->
                        row < 0 || rates.isEmpty() ? Double.NaN : rates.get().q(row))
                .toArray();
    }

    /** How many genes differ between the groups at a q of 0.05; empty if they cannot be tested. */
    public OptionalLong changing() {
        return tests().map(all -> all.of(Term.named(data, Term.GROUPS)).rates())
                .map(rates -> OptionalLong.of(IntStream.range(0, inputOrder.length)
                        .filter(row -> rates.q(row) <= SIGNIFICANT)
                        .count()))
                .orElseGet(OptionalLong::empty);
    }

    /** A gene's mean in each of these groups, on the log scale; NaN where there is none. */
    public IntFunction<double[]> means(Grouping groups) {
        ExpressionMatrix matrix = logged().matrix();
        return gene -> rows[gene] < 0
                ? DoubleStream.generate(() -> Double.NaN).limit(groups.size()).toArray()
                : groups.means(matrix, rows[gene]);
    }

    public Optional<Table> designTests() {
        return tests().map(all -> all.table(inputOrder));
    }

    Table table(DesignTests.Outcome test) {
        return Table.perGene("moderated-f", "Moderated F test for genes that " + term.question(), data.matrix())
                .numbers("F", row -> test.statistics()[row])
                .numbers("p", row -> test.pValues()[row])
                .numbers("bh", test.rates()::bh)
                .numbers("q", test.rates()::q)
                .selectRows(inputOrder);
    }

    /** About how many genes differ between the groups, from a test of a few thousand; 0 if they cannot be tested. */
    public static long roughlyChanging(Dataset data, ValueScale scale) {
        int stride = 1 + data.matrix().geneCount() / GENES_FOR_A_GLANCE;
        Dataset some = data.withMatrix(data.matrix()
                .selectGenes(IntStream.range(0, data.matrix().geneCount())
                        .filter(gene -> gene % stride == 0)
                        .toArray()));
        try {
            Dataset sized = scale == ValueScale.COUNTS ? some.withSizeFactors(SizeFactors.of(some.matrix())) : some;
            return stride
                    * new UsableGenes(new Roster(sized, new Journal()), scale, Term.named(data, Term.GROUPS))
                            .changing()
                            .orElse(0);
        } catch (InputException noReads) {
            return 0;
        }
    }
}
