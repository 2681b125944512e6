package org.genemix.core.registry;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.genemix.api.InputException;

/**
 * A contribution, and the bundle that it came from.
 *
 * @param description one line
 * @param help a paragraph or two; may be empty
 * @param citation may be empty
 */
public record Installed<T>(
        String id, String description, String help, String citation, String bundle, String version, T value) {
    static boolean isPlugin(String bundle) {
        return !bundle.startsWith("org.genemix.");
    }

    public boolean isPlugin() {
        return isPlugin(bundle);
    }

    Installed<T> with(T other) {
        return new Installed<>(id, description, help, citation, bundle, version, other);
    }

    /** The id with its bundle and version, for naming it in an error. */
    public String credit() {
        return id + " (" + bundle + " " + version + ")";
    }

    /** Does work that calls this contribution, and names it in any fault that is not the user's. */
    public <R> R call(Supplier<R> work) {
        try {
            return work.get();
        } catch (InputException | CancellationException | PluginFault | AllCollapsed known) {
            throw known;
        } catch (OutOfMemoryError exhausted) {
            throw exhausted;
        } catch (RuntimeException | Error fault) {
            throw new PluginFault(credit() + " failed: " + fault, fault);
        }
    }
}
