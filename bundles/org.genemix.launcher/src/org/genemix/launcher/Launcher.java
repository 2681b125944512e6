package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The product's main class, on every system. It chooses between the command line and the workbench. */
public final class Launcher {
    /** The property that tells a process which the launcher started what it is for. */
    static final String ROLE = "genemix.role";

    /** The commands that need no further word, and so could be taken for a result of that name. */
    private static final Set<String> BARE_COMMANDS = Set.of("list", "help", "plugins", "gene-sets", "completion");

    private static final Set<String> WITHOUT_PLUGINS = Set.of("plugins", "--version", "--project");
    private static final Set<String> FITTING_COMMANDS = Set.of("cluster", "fit");

    private Launcher() {}

    public static void main(String[] words) {
        int status;
        try {
            status = run(new ArrayList<>(List.of(words)));
        } catch (IOException | InvalidPathException fault) {
            System.err.println("Error: genemix could not start: " + fault.getMessage() + ".");
            status = 1;
        } catch (InterruptedException interrupted) {
            status = 130;
        }
        System.exit(status);
    }

    private static int run(List<String> words) throws IOException, InterruptedException {
        Path home = home();
        System.setProperty(Installation.HOME, home.toString());
        // What manages plugins must work whatever they do, and a project takes the place of its installed version.
        if (words.remove("--no-plugins") || (!words.isEmpty() && WITHOUT_PLUGINS.contains(words.get(0)))) {
            System.setProperty(Installation.NO_PLUGINS, "true");
        }
        Installation installation = Installation.of(home);
        if (System.getProperty(ROLE, "").equals(Desktop.ROLE)
                || (words.size() > 1 && !BARE_COMMANDS.contains(words.get(0)))) {
            loadVectorApi();
            if (words.size() > 1 && FITTING_COMMANDS.contains(words.get(0))) {
                new Thread(Launcher::prepareVectors, "vectors").start();
            }
        }
        return switch (System.getProperty(ROLE, "")) {
            case Wiring.ROLE -> Equinox.wire(installation, Path.of(words.get(0)));
            case Desktop.ROLE -> Desktop.run(installation, words);
            default ->
                words.isEmpty() || (words.size() == 1 && opens(words.get(0)))
                        ? Desktop.start(installation, words)
                        : Equinox.commandLine(installation, Wiring.stored(installation), buildsPlugin(words), words);
        };
    }

    private static boolean buildsPlugin(List<String> words) {
        return words.get(0).equals("--project")
                || (words.size() > 1 && words.subList(0, 2).equals(List.of("plugins", "build")));
    }

    private static Path home() throws IOException {
        Optional<Path> given = Installation.runningHome();
        return given.isPresent()
                ? given.get()
                : jar().toRealPath().resolveSibling("..").normalize();
    }

    /** This code's own. */
    static Path jar() {
        try {
            return Path.of(Launcher.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException | IllegalArgumentException remote) {
            return new File(System.getProperty("java.class.path")).toPath();
        }
    }

    /** A result, or a matrix to import. No command has a dot in its name. */
    private static boolean opens(String word) {
        return !BARE_COMMANDS.contains(word)
                && !word.startsWith("-")
                && (new File(word, "result.json").isFile() || (word.contains(".") && new File(word).isFile()));
    }

    /** With --add-modules, Java would print a warning at every start, and start more slowly even for a list. */
    private static void loadVectorApi() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, Equinox.VECTOR_API);
        } catch (ReflectiveOperationException lacking) {
            // This Java has no such module, and the scalar kernels will run.
        }
    }

    /** These take a quarter of a second to load, which can pass while the files are read. */
    private static void prepareVectors() {
        try {
            for (String name : List.of("DoubleVector", "VectorOperators")) {
                Class.forName(Equinox.VECTOR_API + "." + name);
            }
        } catch (ClassNotFoundException lacking) {
            // The scalar kernels will run.
        }
    }
}
