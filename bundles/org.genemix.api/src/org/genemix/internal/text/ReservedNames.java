package org.genemix.internal.text;

import java.util.Set;

/** The option names that no family may take. This list is closed: a later core option gives way, as {@code --core.NAME}. */
public final class ReservedNames {
    private static final Set<String> ALL = Set.of(
            ("samples group time out force quiet no-report help version clusters criterion init restarts start threshold seed threads tolerance"
                            + " max-iterations shard id-column sheet transposed missing delimiter decimal header-line encoding where drop-samples annotation duplicates genes min-count max-missing"
                            + " normalize floor transform remove-batch fdr top-variable scale")
                    .split(" ", -1));

    private ReservedNames() {}

    public static boolean contains(String name) {
        return ALL.contains(name);
    }
}
