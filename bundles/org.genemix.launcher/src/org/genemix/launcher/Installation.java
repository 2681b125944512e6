package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The bundles that one user runs. Their own are listed in a generation: a folder that never changes once the file
 * {@link #CURRENT} names it.
 *
 * @param product the installation's bundles, or those of the user's update if that is newer
 * @param generation the folder that lists the user's own, if there is one
 */
public record Installation(
        Path home, List<BundleFile> product, List<BundleFile> plugins, Optional<Path> generation, boolean isUpdated) {
    public static final String CURRENT = "current";
    public static final String PRODUCT_LIST = "product.info";
    public static final String PLUGIN_LIST = "plugins.info";

    /** The property that names a generation to run in place of the current one. */
    static final String GENERATION = "genemix.generation";

    static final String HOME = "genemix.home";
    private static final String CORE = "org.genemix.core";

    /** The unpacked product that this process was started from, if the launcher started it. */
    public static Optional<Path> runningHome() {
        return Optional.ofNullable(System.getProperty(HOME)).map(Path::of);
    }

    public static Installation of(Path home) throws IOException {
        List<BundleFile> unpacked = BundleFile.read(
                home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"), home);
        Path own = UserFolders.plugins();
        String name = System.getProperty(
                GENERATION,
                Files.exists(own.resolve(CURRENT))
                        ? Files.readString(own.resolve(CURRENT)).strip()
                        : "");
        if (name.isEmpty()) {
            return new Installation(home, unpacked, List.of(), Optional.empty(), false);
        }
        Path generation = own.resolve(name);
        List<BundleFile> update = BundleFile.read(generation.resolve(PRODUCT_LIST), own);
        boolean updated = !update.isEmpty() && find(update, CORE).isNewerThan(find(unpacked, CORE));
        return new Installation(
                home,
                updated ? update : unpacked,
                BundleFile.read(generation.resolve(PLUGIN_LIST), own),
                Optional.of(generation),
                updated);
    }

    private static BundleFile find(List<BundleFile> bundles, String name) throws IOException {
        for (BundleFile bundle : bundles) {
            if (bundle.name().equals(name)) {
                return bundle;
            }
        }
        throw new IOException("the installation lacks " + name + ". Unpack it again");
    }

    public Path jar(String name) throws IOException {
        return find(product, name).path();
    }

    /** Changes when any bundle does. */
    String fingerprint() {
        var sum = new CRC32C();
        long bytes = 0;
        for (List<BundleFile> bundles : List.of(product, plugins)) {
            for (BundleFile bundle : bundles) {
                File file = bundle.path().toFile();
                sum.update((file.getPath() + file.lastModified()).getBytes(StandardCharsets.UTF_8));
                bytes += file.length();
            }
        }
        return Long.toHexString(sum.getValue()) + Long.toHexString(bytes) + "-java"
                + Runtime.version().feature();
    }

    /** A new Java process that runs the launcher with these options for Java, and these words. */
    public ProcessBuilder process(List<String> javaOptions, List<String> words) throws IOException {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(javaOptions);
        command.addAll(List.of(
                "-D" + HOME + "=" + home,
                "-Djava.awt.headless=true",
                "-XX:-UsePerfData",
                "-jar",
                jar("org.genemix.launcher").toString()));
        command.addAll(words);
        return new ProcessBuilder(command);
    }

    /** A new process that runs a command with this generation of the user's bundles, and not the current one. */
    public ProcessBuilder trial(Path other, List<String> words) throws IOException {
        return process(List.of("-XX:TieredStopAtLevel=1", "-D" + GENERATION + "=" + other.getFileName()), words);
    }
}
