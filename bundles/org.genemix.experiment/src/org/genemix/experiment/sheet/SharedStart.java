package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.design.Sketch;
import org.genemix.genemodel.Factor;

/** Finds the factors whose levels all start from the same state. */
final class SharedStart {
    private SharedStart() {}

    private static int[] atStart(Dataset data, boolean wanted) {
        double[] times = data.sheet().numbers(data.timeColumn().orElseThrow());
        double start = Arrays.stream(times).min().orElseThrow();
        return IntStream.range(0, times.length)
                .filter(sample -> (times[sample] == start) == wanted)
                .toArray();
    }

    /** Those of which the first time has one level only, where later times have several. */
    static List<String> byLayout(Dataset data) {
        if (!Designs.hasTimeFactor(data)) {
            return List.of();
        }
        String time = data.timeColumn().orElseThrow();
        SampleSheet first = data.sheet().select(atStart(data, true));
        SampleSheet later = data.sheet().select(atStart(data, false));
        // Where each visit has a day of its own, or the arms have times of their own, the first time is in one arm by
        // chance.
        return Designs.besideTime(data).stream()
                .filter(arm -> Factors.levels(first, List.of(arm)) == 1
                        && Factors.levels(later, List.of(arm)) > 1
                        && 2 * Factors.levels(later, List.of(arm, time)) > 3 * Factors.levels(later, List.of(time)))
                .toList();
    }

    /** The arms of a response, if subjects were measured before they were assigned: the first time is 0 or before, and there the arms are alike. */
    static List<String> byGenes(Dataset data, ValueKind kind) {
        if (!Designs.hasTimeFactor(data) || data.design().subject().isEmpty()) {
            return List.of();
        }
        int[] first = atStart(data, true);
        Factor arms = Factor.of(data.sheet().select(first), data.design().response());
        boolean alike = data.sheet().numbers(data.timeColumn().orElseThrow())[first[0]] <= 0
                && arms.size() > 1
                && first.length >= 2 * arms.size()
                && !new GeneWitness(Sketch.of(data.matrix().selectSamples(first), kind))
                        .alone(arms)
                        .isClear();
        return alike ? data.design().response() : List.of();
    }
}
