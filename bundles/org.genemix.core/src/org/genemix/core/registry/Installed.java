package org.genemix.core.registry;

/** A contribution, and the bundle that it came from. */
public record Installed<T>(String id, String description, String bundle, String version, T value) {
    /** As in "lmm-mixture (org.genemix.model.lmm 1.0.0)", for naming it in an error. */
    public String credit() {
        return id + " (" + bundle + " " + version + ")";
    }
}
