package org.genemix.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs the workbench in a process of its own, which can have the heap that the user chose and can be restarted. */
final class Desktop {
    static final String ROLE = "workbench";
    private static final int RESTART = 23;
    private static final int MOST_WORKBENCHES = 20;

    private Desktop() {}

    static int start(Installation first, List<String> words) throws IOException, InterruptedException {
        String system = System.getProperty("os.name");
        if (system.equals("Linux")
                && variable("DISPLAY").isEmpty()
                && variable("WAYLAND_DISPLAY").isEmpty()) {
            System.err.println(
                    "Error: the workbench needs a display, and there is none. The command line does all without one: see 'genemix --help'.");
            return 2;
        }
        if (JavaOptions.listens()) {
            return run(first, words);
        }
        int status = waitFor(first.process(
                javaOptions(system),
                words.stream()
                        .map(word -> Path.of(word).toAbsolutePath().toString())
                        .toList()));
        while (status == RESTART) {
            status = waitFor(Installation.of(first.home()).process(javaOptions(system), List.of()));
        }
        return status;
    }

    private static int waitFor(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        return process.waitFor();
    }

    private static String variable(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "").strip();
    }

    private static List<String> javaOptions(String system) {
        String memory = UserFolders.read(UserFolders.settingsFile()).getProperty(UserFolders.MEMORY, "");
        // A collector that stops for the whole heap would freeze the window.
        var options = new ArrayList<>(JavaOptions.besideTheUsers(
                List.of(memory.matches("[1-9]\\d{2,6}") ? "-Xmx" + memory + "m" : "-XX:MaxRAMPercentage=70"),
                List.of("-XX:+UseG1GC", "-XX:MaxGCPauseMillis=20", "-XX:MaxNewSize=64m")));
        options.add("-D" + Launcher.ROLE + "=" + ROLE);
        if (system.startsWith("Mac")) {
            options.addAll(List.of("-XstartOnFirstThread", "-Xdock:name=genemix"));
        }
        options.addAll(JavaOptions.forTheWindow());
        return options;
    }

    /** In the workbench's own process. Each that is open at once has a workspace of its own. */
    static int run(Installation installation, List<String> words) throws IOException {
        for (int number = 1; number <= MOST_WORKBENCHES; number++) {
            Path workspace = UserFolders.data().resolve(number == 1 ? "workspace" : "workspace-" + number);
            if (!workspace.toFile().mkdirs() && !Files.isWritable(workspace)) {
                throw new IOException("the workbench cannot write to " + workspace
                        + ". Set GENEMIX_USER_DIR to a folder of your own");
            }
            try (FileChannel file = FileChannel.open(
                            workspace.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = file.tryLock()) {
                if (lock != null) {
                    return run(installation, workspace, words);
                }
            }
        }
        throw new IOException(MOST_WORKBENCHES + " workbenches are open already");
    }

    /** Equinox's record is kept only from a run that ended well, and only if it is still as that left it. */
    private static int run(Installation installation, Path folder, List<String> words) throws IOException {
        System.setProperty(UserFolders.WORKSPACE, folder.toString());
        Path workspace = Urls.isPlain(folder)
                ? folder
                : Files.createDirectories(
                        UserFolders.spare().resolve("workspace-" + Integer.toHexString(folder.hashCode())));
        Path own = workspace.resolve("wiring-" + installation.fingerprint());
        try (DirectoryStream<Path> all = Files.newDirectoryStream(workspace, "wiring-*")) {
            for (Path other : all) {
                if (!other.equals(own) || !Seal.isIntact(own)) {
                    Wiring.delete(other.toFile());
                }
            }
        }
        int status = Equinox.workbench(installation, Files.createDirectories(own), workspace, words);
        try {
            Seal.put(own);
        } catch (IOException full) {
            Wiring.delete(own.toFile());
        }
        return status;
    }
}
