package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The bundles that one user runs.
 *
 * @param product the installation's bundles, or those of the user's update if that is newer
 * @param plugins the user's own, and those for all users of which the user has no other version
 * @param notes why some plugin is left out
 */
public record Installation(
        Path home,
        List<BundleFile> product,
        List<BundleFile> plugins,
        PluginLayer own,
        PluginLayer shared,
        boolean isUpdated,
        List<String> notes) {
    static final String HOME = "genemix.home";

    /** The property that is true in a process which is to run no plugin. */
    static final String NO_PLUGINS = "genemix.no.plugins";

    private static final String CORE = "org.genemix.core";

    /** The unpacked product that this process was started from, if the launcher started it. */
    public static Optional<Path> runningHome() {
        return Optional.ofNullable(System.getProperty(HOME)).map(Path::of);
    }

    public static Installation of(Path home) throws IOException {
        List<BundleFile> unpacked = BundleFile.read(
                home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"), home);
        PluginLayer own = PluginLayer.ofUser();
        PluginLayer shared = PluginLayer.shared(home);
        List<BundleFile> update = own.bundles(PluginLayer.PRODUCT_LIST);
        VersionRules rules = VersionRules.read(home.resolve("lab"));
        var notes = new ArrayList<String>();
        var plugins = new LinkedHashMap<String, BundleFile>();
        boolean updated = !update.isEmpty()
                && find(update, CORE).isNewerThan(find(unpacked, CORE))
                && rules.objection("org.genemix", find(update, CORE).version()).isEmpty();
        for (BundleFile bundle : update) {
            if (updated && !Files.exists(bundle.path())) {
                updated = false;
                notes.add("Your update of genemix is damaged, since " + bundle.path()
                        + " is missing, so it runs as it was unpacked.");
            }
        }
        for (PluginLayer layer : Boolean.getBoolean(NO_PLUGINS) ? List.<PluginLayer>of() : List.of(own, shared)) {
            for (BundleFile bundle : layer.allowed(rules, notes)) {
                plugins.putIfAbsent(bundle.name(), bundle);
            }
        }
        return new Installation(
                home, updated ? update : unpacked, List.copyOf(plugins.values()), own, shared, updated, notes);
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

    /** A new Java process that runs the launcher with these options for Java, and these words. Paths among them must be absolute. */
    ProcessBuilder process(List<String> javaOptions, List<String> words) throws IOException {
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        Path jar = jar("org.genemix.launcher");
        var command = new ArrayList<String>();
        // On Windows, java.exe would open a console beside the window.
        command.add(bin.resolve(Files.exists(bin.resolve("javaw.exe")) ? "javaw.exe" : "java")
                .toString());
        command.addAll(List.of(
                "-D" + HOME + "=" + home,
                "-D" + NO_PLUGINS + "=" + Boolean.getBoolean(NO_PLUGINS),
                "-Djava.awt.headless=true",
                "-XX:-UsePerfData"));
        command.addAll(javaOptions);
        // Java would take such a path for a list of two.
        boolean isList = jar.toString().contains(File.pathSeparator);
        command.addAll(List.of("-jar", String.valueOf(isList ? jar.getFileName() : jar)));
        command.addAll(words);
        return new ProcessBuilder(command)
                .directory(isList ? jar.resolveSibling("").toFile() : null);
    }

    /** A short-lived one, which has this process's plugins unless the options say otherwise. */
    ProcessBuilder helper(List<String> javaOptions, List<String> words) throws IOException {
        var options = new ArrayList<>(
                JavaOptions.besideTheUsers(List.of("-XX:TieredStopAtLevel=1"), List.of("-XX:+UseSerialGC")));
        options.addAll(List.of(own.option(), shared.option()));
        options.addAll(javaOptions);
        return JavaOptions.withoutListeners(process(options, words));
    }

    /** One that runs a command with this generation of plugins, and not the current one. */
    public ProcessBuilder trial(PluginLayer other, List<String> words) throws IOException {
        return helper(List.of(other.option(), "-D" + NO_PLUGINS + "=false"), words);
    }
}
