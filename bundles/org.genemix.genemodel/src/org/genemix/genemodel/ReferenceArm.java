package org.genemix.genemodel;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;

/** The arm that a response is measured from. */
public final class ReferenceArm {
    private ReferenceArm() {}

    /** The first group that is in it. A start that all arms share is no arm, though it may be labelled as one. */
    public static int group(Dataset data) {
        Grouping groups = data.groups();
        if (data.design().sharedStart().isEmpty()) {
            return 0;
        }
        double[] times = data.sheet().numbers(data.timeColumn().orElseThrow());
        double start = Arrays.stream(times).min().orElseThrow();
        return IntStream.range(0, groups.size())
                .filter(group -> times[groups.members(group)[0]] > start)
                .findFirst()
                .orElse(0);
    }

    /** As in "placebo". */
    public static String name(Dataset data) {
        int sample = data.groups().members(group(data))[0];
        return data.design().response().stream()
                .map(arm -> data.sheet().text(arm).get(sample))
                .collect(Collectors.joining(" "));
    }
}
