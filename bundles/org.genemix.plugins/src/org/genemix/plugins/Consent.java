package org.genemix.plugins;

import java.util.List;
import org.genemix.internal.text.Names;

/** Decides about code that no trusted key has signed. It runs with the user's rights, so the user must agree. */
@FunctionalInterface
public interface Consent {
    /**
     * What has been downloaded, and is not vouched for.
     *
     * @param bundles each with its version
     * @param signers those who signed some of them; empty if all are unsigned
     */
    record Request(List<String> bundles, List<Signer> signers, boolean someUnsigned) {
        public String describe() {
            return Names.list(bundles) + (bundles.size() == 1 ? " is " : " are ")
                    + (signers.isEmpty()
                            ? "unsigned"
                            : (someUnsigned ? "partly unsigned, and partly " : "")
                                    + "signed by a key that you do not trust: "
                                    + Names.list(signers.stream()
                                            .map(Signer::toString)
                                            .toList()))
                    + ". A plugin runs with your rights, and can read and change your files.";
        }
    }

    /** Returns if the user agrees, and throws if not. */
    void ask(Request request);
}
