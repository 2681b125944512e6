package org.genemix.core.stored.migration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.result.Provenance;
import org.genemix.result.Result;

/** How the first release prepared data: enough to show its results as they were made, and to say why a new fit differs. */
public final class FirstRelease {
    private FirstRelease() {}

    static boolean made(Result result) {
        return result.provenance().preparation() == Provenance.FIRST_PREPARATION;
    }

    /** It did not count what a batch cost, and its size factors came from the genes with no zero, however few. */
    static Parameters learnt(ExpressionMatrix usable, Options options) {
        Parameters learnt = Parameters.empty().with(Preparation.BATCH_COST, new double[0]);
        int[] whole = IntStream.range(0, usable.geneCount())
                .filter(gene -> Arrays.stream(usable.row(gene)).noneMatch(count -> count == 0))
                .toArray();
        return whole.length > 0 && options.find(DataOptions.NORMALIZE).equals(Optional.of(DataOptions.SIZE_FACTORS))
                ? learnt.with(Preparation.NORMALISING_FACTORS, SizeFactors.of(usable.selectGenes(whole)))
                : learnt;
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
        return made(result) ? faults : List.of();
    }
}
