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
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.launcher.BundleFile;
import org.genemix.launcher.Installation;
import org.genemix.launcher.UserFolders;

/**
 * A user's plugins on disk. Every change writes a new generation beside the current one, starts the product with it,
 * and only then names it in one rename. Wherever a change is killed, the product is as it was.
 */
final class PluginStore implements AutoCloseable {
    static final String PRODUCT_UNITS = "product";
    static final String PLUGIN_UNITS = "units";
    private static final String ROOTS = "installed.tsv";
    private static final String GENERATION = "generation-";
    private static final int TRIAL_SECONDS = 120;

    private final Path root = UserFolders.plugins();
    private final FileChannel lockFile;
    private final Installation installation;
    private final Path next;

    PluginStore(Path home) throws IOException {
        lockFile = FileChannel.open(
                Files.createDirectories(root).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!isLocked()) {
            lockFile.close();
            throw new InputException("Another genemix is changing your plugins. Try again when it has ended.");
        }
        installation = Installation.of(home);
        next = Files.createTempDirectory(root, GENERATION);
    }

    private boolean isLocked() throws IOException {
        try {
            return lockFile.tryLock() != null;
        } catch (OverlappingFileLockException own) {
            return false;
        }
    }

    static List<Plugin> installed(Installation installation) throws IOException {
        Optional<Path> file =
                installation.generation().map(folder -> folder.resolve(ROOTS)).filter(Files::exists);
        return (file.isPresent() ? Files.readAllLines(file.get()) : List.<String>of())
                .stream()
                        .map(line -> line.split("\t", -1))
                        .filter(cells ->
                                cells.length >= 4 && (installation.isUpdated() || !cells[0].equals(Plugin.PRODUCT)))
                        .map(cells -> new Plugin(cells[0], cells[1], cells[2], cells[3]))
                        .toList();
    }

    Installation installation() {
        return installation;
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
    List<String> commit(List<Plugin> plugins, List<BundleFile> product, List<BundleFile> additions)
            throws IOException, InterruptedException {
        BundleFile.write(product, next.resolve(Installation.PRODUCT_LIST), root);
        BundleFile.write(additions, next.resolve(Installation.PLUGIN_LIST), root);
        Files.write(
                next.resolve(ROOTS),
                plugins.stream()
                        .map(plugin -> String.join(
                                "\t",
                                plugin.id(),
                                plugin.version(),
                                plugin.title().replaceAll("\\s+", " "),
                                plugin.site()))
                        .toList());
        List<String> warnings = tryOut();
        Guard.internal().write(
                root.resolve(Installation.CURRENT), file -> Files.writeString(file, next.getFileName() + "\n"));
        return warnings;
    }

    private List<String> tryOut() throws IOException, InterruptedException {
        Path log = next.resolve("trial.log");
        Process trial = installation
                .trial(next, List.of("list"))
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
            Path current = root.resolve(Installation.CURRENT);
            if (!Files.exists(current)
                    || !root.resolve(Files.readString(current).strip()).equals(next)) {
                Folders.delete(next);
                return;
            }
            var used = new HashSet<Path>();
            for (Path generation : Stream.concat(installation.generation().stream(), Stream.of(next))
                    .toList()) {
                used.add(generation);
                for (String list : List.of(Installation.PRODUCT_LIST, Installation.PLUGIN_LIST)) {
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
