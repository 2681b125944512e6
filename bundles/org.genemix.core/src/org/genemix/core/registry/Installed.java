package org.genemix.core.registry;

/** A contribution, and the bundle that it came from. */
public record Installed<T>(String id, String description, String bundle, String version, T value) {
    /** The id with its bundle and version, for naming it in an error. */
    public String credit() {
        return id + " (" + bundle + " " + version + ")";
    }
}
