package org.genemix.core.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.genemix.api.data.Dataset;
import org.genemix.core.prepare.BatchEffects;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Factors;
import org.genemix.internal.text.Names;

/**
 * Decides whether {@code genemix cluster} removes batches that the user did not name.
 *
 * @param possible whether the chosen family can follow their removal
 */
record BatchChoice(Dataset data, boolean possible) {
    /** Adds the option, if any, and a sentence for each column of batches. */
    void addTo(List<String> words, List<String> explanation) {
        List<String> batches = data.sheet().columns().stream()
                .filter(column -> Factors.isBatch(column)
                        && !data.factors().contains(column)
                        && !data.sheet().text(column).contains(""))
                .filter(column ->
                        data.groups(column).size() > 1 && data.groups(column).hasReplicates())
                .toList();
        // The finest batches account for those that they lie within.
        Optional<String> removed = batches.stream()
                .filter(column -> data.groupColumn().isPresent() && possible && BatchEffects.canRemove(data, column))
                .max(Comparator.comparingInt(column -> data.groups(column).size()));
        removed.ifPresent(column -> {
            words.addAll(List.of("--" + DataOptions.REMOVE_BATCH.name(), column));
            explanation.add("The effects of '" + column + "' ("
                    + Names.count(data.groups(column).size(), "level") + ") are removed.");
        });
        batches.stream()
                .filter(column -> removed.filter(own -> Factors.determine(data.sheet(), List.of(own), column))
                        .isEmpty())
                .forEach(column ->
                        explanation.add("The effects of '" + column + "' are not removed: " + obstacle(column) + "."));
    }

    private String obstacle(String column) {
        if (data.groupColumn().isEmpty() || !BatchEffects.canRemove(data, column)) {
            return "they cannot be told from the groups' own, so a cluster may show either";
        }
        return !possible ? "the model takes raw counts, and counts them as noise" : "only one column of batches can be";
    }
}
