package org.genemix.plugins;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.launcher.BundleFile;
import org.genemix.launcher.Installation;
import org.genemix.launcher.PluginLayer;

/**
 * The plugins of a user, or of all users, on disk. Every change writes a new generation beside the current one, starts the product with it,
 * and only then names it in one rename. Wherever a change is killed, the product is as it was.
 */
final class PluginStore implements AutoCloseable {
    static final String PRODUCT_UNITS = "product";
    static final String PLUGIN_UNITS = "units";

    private static final String GENERATION = "generation-";
    private static final int TRIAL_SECONDS = 120;

    private final PluginLayer layer;
    private final Path root;
    private final FileChannel lockFile;
    private final Installation installation;
    private final Path next;

    PluginStore(Path home, boolean isShared) throws IOException {
        root = (isShared ? PluginLayer.shared(home) : PluginLayer.ofUser()).root();
        lockFile = FileChannel.open(
                Files.createDirectories(root).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!isLocked()) {
            lockFile.close();
            throw new InputException("Another genemix is changing your plugins. Try again when it has ended.");
        }
        installation = Installation.of(home);
        layer = isShared ? installation.shared() : installation.own();
        next = Files.createTempDirectory(root, GENERATION);
    }

    private boolean isLocked() throws IOException {
        try {
            return lockFile.tryLock() != null;
        } catch (OverlappingFileLockException own) {
            return false;
        }
    }

    static List<Plugin> installed(Installation installation, PluginLayer layer) throws IOException {
        return layer.roots().stream()
                .filter(cells -> installation.isUpdated() || !cells.get(0).equals(Plugin.PRODUCT))
                .map(cells -> new Plugin(cells.get(0), cells.get(1), cells.get(2), cells.get(3)))
                .toList();
    }

    Installation installation() {
        return installation;
    }

    PluginLayer layer() {
        return layer;
    }

    /** The folder of the generation that is being made. */
    Path next() {
        return next;
    }

    /** A copy that lasts, under a name that no other content has. */
    BundleFile keep(BundleFile bundle) throws IOException {
        if (bundle.path().startsWith(root.resolve("pool"))) {
            return bundle;
        }
        Path kept = Files.createDirectories(root.resolve("pool"))
                .resolve(bundle.name() + "_" + bundle.version() + "-"
                        + UUID.randomUUID().toString().substring(0, 8) + ".jar");
        return new BundleFile(bundle.name(), bundle.version(), Files.copy(bundle.path(), kept));
    }

    /** Makes these the user's bundles, and returns what the product warned of when it started with them. */
    List<String> commit(Map<Plugin, List<String>> plugins, List<BundleFile> product, List<BundleFile> additions)
            throws IOException, InterruptedException {
        BundleFile.write(product, next.resolve(PluginLayer.PRODUCT_LIST), root);
        BundleFile.write(additions, next.resolve(PluginLayer.PLUGIN_LIST), root);
        Files.write(
                next.resolve(PluginLayer.ROOTS),
                plugins.keySet().stream()
                        .map(plugin -> String.join(
                                "\t",
                                plugin.id(),
                                plugin.version(),
                                plugin.title().replaceAll("\\s+", " "),
                                plugin.site(),
                                String.join(" ", plugins.getOrDefault(plugin, List.of()))))
                        .toList());
        List<String> warnings = tryOut();
        share(next);
        share(root.resolve("pool"));
        Guard.internal()
                .write(root.resolve(PluginLayer.CURRENT), file -> Files.writeString(file, next.getFileName() + "\n"));
        share(root);
        return warnings;
    }

    private void share(Path place) throws IOException {
        if (layer.isShared() && Files.exists(place)) {
            Lab.share(place);
        }
    }

    private List<String> tryOut() throws IOException, InterruptedException {
        Path log = next.resolve("trial.log");
        Process trial = installation
                .trial(new PluginLayer(root, layer.isShared(), Optional.of(next)), List.of("list"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile())
                .start();
        try {
            boolean started = trial.waitFor(TRIAL_SECONDS, TimeUnit.SECONDS) && trial.exitValue() == 0;
            List<String> said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            if (!started) {
                throw new InputException("genemix does not start with this change, so nothing was changed. "
                        + (trial.isAlive()
                                ? "It did not answer within " + TRIAL_SECONDS + " seconds. "
                                : said.isEmpty()
                                        ? "It ended with the status " + trial.exitValue()
                                                + " and could write no message; " + root + " has "
                                                + Names.count(root.toFile().getUsableSpace() >> 20, "megabyte")
                                                + " free. "
                                        : "")
                        + said.stream().limit(5).collect(Collectors.joining("\n")));
            }
            return said.stream()
                    .filter(line -> line.startsWith("Warning: "))
                    .map(line -> line.substring("Warning: ".length()))
                    .toList();
        } finally {
            trial.destroyForcibly();
        }
    }

    /** Keeps the current generation, and the one before it for processes that still run on it. */
    @Override
    public void close() throws IOException {
        try (lockFile) {
            Path current = root.resolve(PluginLayer.CURRENT);
            if (!Files.exists(current)
                    || !root.resolve(Files.readString(current).strip()).equals(next)) {
                Folders.delete(next);
                return;
            }
            var used = new HashSet<Path>();
            for (Path generation :
                    Stream.concat(layer.generation().stream(), Stream.of(next)).toList()) {
                used.add(generation);
                for (String list : List.of(PluginLayer.PRODUCT_LIST, PluginLayer.PLUGIN_LIST)) {
                    BundleFile.read(generation.resolve(list), root).forEach(bundle -> used.add(bundle.path()));
                }
            }
            Stream.of(
                            root.toFile().listFiles((folder, name) -> name.startsWith(GENERATION)),
                            root.resolve("pool").toFile().listFiles())
                    .flatMap(Stream::ofNullable)
                    .flatMap(Stream::of)
                    .map(File::toPath)
                    .filter(path -> !used.contains(path))
                    .forEach(Folders::delete);
        }
    }
}
