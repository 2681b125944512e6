package org.genemix.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.result.Provenance;
import org.genemix.result.Result;

/** How the first release prepared data: enough to show its results as they were made, and to say why a new fit differs. */
public final class FirstRelease {
    private FirstRelease() {}

    /** The input genes that the result analysed, if it is of the first release. */
    static Optional<BitSet> analysedGenes(Result result) {
        if (result.provenance().preparation() != Provenance.FIRST_PREPARATION) {
            return Optional.empty();
        }
        var analysed = new BitSet();
        IntStream.range(0, result.genes().size())
                .filter(gene -> result.genes().get(gene).isAnalysed())
                .forEach(analysed::set);
        return Optional.of(analysed);
    }

    /** Its size factors came from the genes with no zero, however few. */
    static ExpressionMatrix teachers(ExpressionMatrix all, Options options) {
        return options.get(DataOptions.NORMALIZE).equals(DataOptions.SIZE_FACTORS)
                ? all.selectGenes(IntStream.range(0, all.geneCount())
                        .filter(gene -> Arrays.stream(all.row(gene)).noneMatch(count -> count == 0))
                        .toArray())
                : all;
    }

    static void select(Roster roster, BitSet analysed, Options options) {
        roster.filter(
                "stored",
                "Kept the genes of the stored result",
                "not analysed",
                row -> !analysed.get(roster.origin(row)));
        if (options.isGiven(DataOptions.FDR)) {
            roster.describe(Dataset::selectedForChange);
        }
    }

    /** The faults of the first release that a result with these options may have met, each as a clause. */
    public static List<String> faults(Result result, Options options) {
        boolean counts = result.family().scale() == ValueScale.COUNTS;
        boolean listed = options.isGiven(DataOptions.GENES);
        boolean tested = options.isGiven(DataOptions.FDR);
        var faults = new ArrayList<String>();
        if (counts && (listed || tested || options.isGiven(DataOptions.TOP_VARIABLE))) {
            faults.add("it took the library sizes from the selected genes alone");
        }
        if (!counts && listed && options.isGiven(DataOptions.NORMALIZE)) {
            faults.add("it learnt --normalize from the listed genes alone");
        }
        if (options.isGiven(DataOptions.REMOVE_BATCH)) {
            faults.add("it did not count the degrees of freedom that --remove-batch uses");
        }
        if (faults.isEmpty() && tested) {
            faults.add(
                    listed
                            ? "its q-values came from the listed genes alone"
                            : "it trusted Storey's q-values where too few genes were unchanged");
        }
        if (faults.isEmpty()
                && (counts || options.find(DataOptions.NORMALIZE).equals(Optional.of(DataOptions.SIZE_FACTORS)))) {
            faults.add("its size factors came from the genes with no zero, however few");
        }
        return result.provenance().preparation() == Provenance.FIRST_PREPARATION ? faults : List.of();
    }
}
