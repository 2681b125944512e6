package org.genemix.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One line of a list of bundles, in the form of Equinox's {@code bundles.info}. */
public record BundleFile(String name, String version, Path path) {
    /** The list in a file, whose paths are relative to a folder; empty if there is no such file. */
    public static List<BundleFile> read(Path list, Path base) throws IOException {
        var bundles = new ArrayList<BundleFile>();
        for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
            String[] cells = line.split(",", -1);
            if (!line.startsWith("#") && cells.length >= 3) {
                bundles.add(new BundleFile(cells[0], cells[1], base.resolve(cells[2])));
            }
        }
        return bundles;
    }

    public static void write(List<BundleFile> bundles, Path list, Path base) throws IOException {
        Files.write(
                list,
                bundles.stream()
                        .map(bundle -> String.join(
                                ",",
                                bundle.name,
                                bundle.version,
                                base.relativize(bundle.path).toString().replace('\\', '/'),
                                "4",
                                "false"))
                        .toList());
    }

    /** In OSGi's order: three numbers, and then the qualifier as text. */
    boolean isNewerThan(BundleFile other) {
        String[] own = (version + ".").split("\\.", 4);
        String[] others = (other.version + ".").split("\\.", 4);
        for (int at = 0; at < 3; at++) {
            if (!own[at].equals(others[at])) {
                return Integer.parseInt(own[at]) > Integer.parseInt(others[at]);
            }
        }
        return own[3].compareTo(others[3]) > 0;
    }
}
