package org.genemix.result;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;

/**
 * One of several parts of a piece of work.
 *
 * @param fingerprint equal for the parts of the same work on the same data
 * @param candidates of a search, those that this part fitted
 * @param resamples of a stability analysis, those that this part drew
 */
public record Shard(
        Part part,
        Kind kind,
        String fingerprint,
        String model,
        Provenance provenance,
        List<String> warnings,
        List<CandidateResult> candidates,
        List<Resample> resamples) {
    /** The work that is divided. */
    public enum Kind {
        SEARCH,
        STABILITY
    }

    /** Part {@code index} of {@code count}, from 1. */
    public record Part(int index, int count) {
        public static final Part WHOLE = new Part(1, 1);

        /** Tasks are numbered from 0 and dealt out in turn. */
        public boolean owns(int task) {
            return task % count == index - 1;
        }

        @Override
        public String toString() {
            return index + "/" + count;
        }
    }

    /** A hash of what decides the outcome: the model, the content of the files, the options and the software. */
    public static String fingerprint(String model, Provenance provenance) {
        String facts = List.of(
                        model,
                        provenance.inputs().stream()
                                .map(Provenance.Input::sha256)
                                .toList(),
                        new TreeMap<>(provenance.options()),
                        new TreeMap<>(provenance.bundles()))
                .toString();
        return UUID.nameUUIDFromBytes(facts.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
