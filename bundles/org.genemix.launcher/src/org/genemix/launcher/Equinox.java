package org.genemix.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Sets Equinox's properties, loads its jar, and hands over to {@link Framework}. */
final class Equinox {
    static final String VECTOR_API = "jdk.incubator.vector";

    private Equinox() {}

    /** Stores the wiring in this folder. */
    static int wire(Installation installation, Path configuration) throws IOException {
        return run(installation, configuration, StartMode.NONE, List.of());
    }

    /**
     * With no stored wiring, the bundles are wired in memory.
     *
     * @param installs whether the command adds a bundle, for its own process alone
     */
    static int commandLine(Installation installation, Optional<Path> wiring, boolean installs, List<String> words)
            throws IOException {
        if (!installs) {
            System.setProperty("osgi.configuration.area.readOnly", "true");
            return run(
                    installation,
                    wiring.orElse(root(installation).resolve("genemix-has-no-wiring")),
                    StartMode.COMMAND_LINE,
                    words);
        }
        wiring.ifPresent(stored -> System.setProperty("osgi.sharedConfiguration.area", Urls.folder(stored)));
        Path own = Files.createTempDirectory(UserFolders.spare(), "project");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Wiring.delete(own.toFile())));
        return run(installation, own, StartMode.COMMAND_LINE, words);
    }

    private static Path root(Installation installation) {
        return Objects.requireNonNull(installation.home().getRoot());
    }

    static int workbench(Installation installation, Path configuration, Path workspace, List<String> words)
            throws IOException {
        System.setProperty("osgi.instance.area", Urls.folder(workspace));
        System.setProperty("eclipse.product", "org.genemix.workbench.product");
        return run(installation, configuration, StartMode.WORKBENCH, words);
    }

    private static int run(Installation installation, Path configuration, StartMode face, List<String> words)
            throws IOException {
        Path jar = installation.jar("org.eclipse.osgi");
        System.setProperty("osgi.framework", Urls.file(jar));
        System.setProperty(
                "osgi.install.area",
                Urls.folder(Urls.isPlain(installation.home()) ? installation.home() : root(installation)));
        System.setProperty("osgi.configuration.area", Urls.folder(configuration));
        System.setProperty("osgi.locking", "none");
        // The HDF5 and PDF libraries log through SLF4J, which would otherwise say that nothing listens.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        System.setProperty("osgi.user.area", "@none");
        // Java would not give a proxy its password for https.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        // The command line takes only text, and these converters are slow to load.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("eclipse.application", face.application());
        System.setProperty("org.osgi.framework.bootdelegation", VECTOR_API);
        if (face != StartMode.WORKBENCH) {
            System.setProperty("osgi.instance.area", "@none");
            System.setProperty("eclipse.log.enabled", "false");
        }
        try {
            return (Integer) new FrameworkLoader(jar, Launcher.jar())
                    .loadClass(FrameworkLoader.ENTRY)
                    .getMethod("run", Installation.class, StartMode.class, List.class)
                    .invoke(null, installation, face, words);
        } catch (ReflectiveOperationException fault) {
            throw new IOException(
                    Objects.requireNonNullElse(fault.getCause(), fault)
                            .toString()
                            .replaceFirst("^[\\w.]+BundleException: ", ""),
                    fault);
        }
    }
}
