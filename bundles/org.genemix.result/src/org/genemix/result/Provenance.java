package org.genemix.result;

import java.util.List;
import java.util.Map;

/**
 * How a result came about.
 *
 * @param options the text of every option in force, by name
 * @param familyOptions the names that the family's own options have; a core option of such a name is {@code core.NAME}
 * @param preparation which edition of the steps prepared the data
 * @param bundles the version of each bundle that took part, by name
 */
public record Provenance(
        Map<String, String> options,
        List<String> familyOptions,
        long seed,
        List<Input> inputs,
        List<Step> steps,
        int preparation,
        Map<String, String> bundles,
        String java) {

    /** The first release's steps, which learnt from the selected genes and did not count what a batch cost. */
    public static final int FIRST_PREPARATION = 1;

    public static final int PREPARATION = 2;

    /** A file that was read: what for, its name without the folder, and the hash of its bytes. */
    public record Input(String role, String file, String sha256) {}

    /** One step of preparation, and what it left. */
    public record Step(String name, String description, int genesRemoved, int genes, int samples) {}

    public Provenance withOptions(Map<String, String> other, List<String> ofFamily) {
        return new Provenance(other, ofFamily, seed, inputs, steps, preparation, bundles, java);
    }
}
