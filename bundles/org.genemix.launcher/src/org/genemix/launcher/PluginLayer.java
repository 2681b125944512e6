package org.genemix.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/**
 * The plugins of one user, or those for all users of an installation. They are listed in a generation: a folder that never changes once the file {@link #CURRENT} names it.
 *
 * @param generation empty if nothing was ever installed
 */
public record PluginLayer(Path root, boolean isShared, Optional<Path> generation) {
    public static final String CURRENT = "current";
    public static final String PRODUCT_LIST = "product.info";
    public static final String PLUGIN_LIST = "plugins.info";

    /** A line for each plugin: its id, version, title, site, and the bundles that it needs. */
    public static final String ROOTS = "installed.tsv";

    public static PluginLayer ofUser() throws IOException {
        return of(UserFolders.plugins(), false);
    }

    public static PluginLayer shared(Path home) throws IOException {
        return of(home.resolve("lab/plugins"), true);
    }

    private static PluginLayer of(Path root, boolean isShared) throws IOException {
        String name = System.getProperty(
                property(isShared),
                Files.isReadable(root.resolve(CURRENT))
                        ? new String(Files.readAllBytes(root.resolve(CURRENT)), StandardCharsets.UTF_8).strip()
                        : "");
        return new PluginLayer(
                root, isShared, name.matches("[\\w-]+") ? Optional.of(root.resolve(name)) : Optional.empty());
    }

    /** It names a generation to run in place of the current one. */
    private static String property(boolean isShared) {
        return isShared ? "genemix.shared.generation" : "genemix.generation";
    }

    /** For Java, to make another process run this very generation. */
    String option() {
        return "-D" + property(isShared) + "="
                + generation.map(folder -> String.valueOf(folder.getFileName())).orElse("");
    }

    public List<BundleFile> bundles(String list) throws IOException {
        return generation.isEmpty()
                ? List.of()
                : BundleFile.read(generation.get().resolve(list), root);
    }

    public List<List<String>> roots() throws IOException {
        Optional<Path> file = generation.map(folder -> folder.resolve(ROOTS)).filter(Files::exists);
        return file.isEmpty()
                ? List.of()
                : Files.readAllLines(file.get()).stream()
                        .map(line -> List.of(line.split("\t", -1)))
                        .filter(cells -> cells.size() >= 4)
                        .toList();
    }

    /** The bundles of all its plugins but those that the lab has barred, of each of which {@code told} hears. */
    List<BundleFile> allowed(VersionRules rules, List<String> told) throws IOException {
        var barred = new HashSet<String>();
        var needed = new HashSet<String>();
        for (List<String> plugin : roots()) {
            Optional<String> objection = rules.objection(plugin.get(0), plugin.get(1));
            objection.ifPresent(why -> told.add("The plugin " + plugin.get(0) + " " + plugin.get(1) + " was left out: "
                    + why + ". 'genemix plugins update" + (isShared ? " --all-users" : "")
                    + "' gets another version."));
            (objection.isPresent() ? barred : needed)
                    .addAll(List.of(plugin.get(plugin.size() > 4 ? 4 : 0).split(" ", -1)));
        }
        var bundles = new ArrayList<BundleFile>();
        for (BundleFile bundle : bundles(PLUGIN_LIST)) {
            if (needed.contains(bundle.name()) || !barred.contains(bundle.name())) {
                bundles.add(bundle);
            }
        }
        return bundles;
    }
}
