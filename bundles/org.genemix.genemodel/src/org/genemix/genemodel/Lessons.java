package org.genemix.genemodel;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.genemix.api.output.Parameters;

/**
 * What is learnt from all genes, by name. A result stores it, and it is then recalled and not learnt again, so a stored fit does not
 * depend on how a later release would learn.
 */
public final class Lessons {
    private Parameters known;

    public Lessons(Parameters stored) {
        known = stored;
    }

    public static Lessons none() {
        return new Lessons(Parameters.empty());
    }

    /** The finite numbers of this name, which are learnt now unless they were before. */
    public double[] recall(String name, Supplier<double[]> learn) {
        if (!all().values().containsKey(name)) {
            keep(name, learn.get());
        }
        return all().vector(name);
    }

    public double recallOne(String name, DoubleSupplier learn) {
        return recall(name, () -> new double[] {learn.getAsDouble()})[0];
    }

    private synchronized void keep(String name, double[] numbers) {
        known = known.with(name, numbers);
    }

    public synchronized Parameters all() {
        return known;
    }
}
