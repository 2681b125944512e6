package org.genemix.experiment.prepare;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.result.Inputs;

/** Preparations for tests. */
final class Prepared {
    private Prepared() {}

    /** The words are pairs such as group=arm, between spaces. */
    static Preparation of(List<String> genes, double[][] values, SampleSheet sheet, String words) {
        Options options = Options.defaults();
        for (String word : words.split(" ")) {
            String[] pair = word.split("=", 2);
            options = options.with(
                    Stream.concat(DataOptions.design().stream(), DataOptions.settings().stream())
                            .filter(option -> option.name().equals(pair[0]))
                            .findFirst()
                            .orElseThrow(),
                    pair[1]);
        }
        var inputs =
                new Inputs(ExpressionMatrix.of(genes, sheet.samples(), values), Map.of(), sheet, Map.of(), List.of());
        return Preparation.of(Preparation.Brief.of(inputs, options), new Supervisor() {});
    }
}
