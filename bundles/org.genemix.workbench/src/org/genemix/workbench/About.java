package org.genemix.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.genemix.api.ClusteringModel;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.launcher.Installation;
import org.genemix.launcher.UserFolders;
import org.genemix.workbench.kit.GalleryDialog;

/** The version, and what the product is made of. */
final class About {
    private About() {}

    static void show(Catalog catalog) {
        List<Installed<ClusteringModel>> models = catalog.models();
        new GalleryDialog(
                        "About genemix",
                        "genemix " + catalog.bundles().getOrDefault("org.genemix.core", "")
                                + ": model-based clustering of gene expression.\nRunning on Java " + Runtime.version()
                                + ". Your plugins and settings are in " + UserFolders.data() + ".",
                        List.of(),
                        List.of(
                                Table.of("models", "Models, and what to cite", models.size())
                                        .texts("model", row -> models.get(row).id())
                                        .texts("version", row -> models.get(row).version())
                                        .texts(
                                                "citation",
                                                row -> models.get(row).citation()),
                                libraries()))
                .open();
    }

    private static Table libraries() {
        List<List<String>> rows;
        try {
            Path list = Installation.runningHome().orElse(Path.of("")).resolve("THIRD-PARTY.tsv");
            rows = Files.readAllLines(list).stream()
                    .skip(1)
                    .map(line -> List.of(line.split("\t", -1)))
                    .toList();
        } catch (IOException absent) {
            return Table.of("libraries", "Libraries: the file THIRD-PARTY.tsv is missing", 0);
        }
        return Table.of("libraries", "Libraries, and their licences", rows.size())
                .texts("library", row -> rows.get(row).get(0))
                .texts("licence", row -> rows.get(row).get(1));
    }
}
