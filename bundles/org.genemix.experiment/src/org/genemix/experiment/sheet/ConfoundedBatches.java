package org.genemix.experiment.sheet;

import java.util.List;
import org.genemix.api.data.Dataset;
import org.genemix.experiment.design.Factors;
import org.genemix.result.Warning;

/** A batch that is the same as the groups shows in no residual, so only its heading gives it away. */
final class ConfoundedBatches {
    private ConfoundedBatches() {}

    static List<Warning> warnings(SheetReading reading, Dataset data) {
        return reading.columns(Role.UNUSED).stream()
                .filter(column -> data.sheet().columns().contains(column)
                        && SheetReader.isHeadedAsBlock(column)
                        && data.groupColumn().isPresent()
                        && data.groups().hasReplicates()
                        && data.groups(column).size() > 1
                        && Factors.determine(data.sheet(), data.factors(), column))
                .map(
                        column -> Warning.of(
                                "The effects of '" + column + "' are confounded with the groups ("
                                        + String.join(" × ", data.factors())
                                        + "): each group lies wholly in one of its levels. They cannot be removed, so a cluster may show either."))
                .toList();
    }
}
