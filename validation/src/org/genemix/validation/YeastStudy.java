package org.genemix.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** Agreement with the classes that the authors of two yeast data sets assigned. */
final class YeastStudy {
    private YeastStudy() {}

    static void run(Product product, Path data) throws IOException {
        if (!Files.isDirectory(data)) {
            System.out.println("\nSKIPPED: the yeast data are not at " + data);
            return;
        }
        Tally.header(
                "Adjusted Rand index against the published classes",
                "data",
                "model and options",
                "at the true K",
                "chosen K",
                "at the chosen K");
        compare(product, data.resolve("yeast_galactose"), "random-effects", "--group group", 4);
        compare(product, data.resolve("yeast_galactose"), "lmm-mixture", "--group group", 4);
        compare(product, data.resolve("yeast_cho384"), "random-effects", "--time time --period 85", 5);
        compare(product, data.resolve("yeast_cho384"), "lmm-mixture", "--time time", 5);
    }

    private static void compare(Product product, Path folder, String model, String options, int trueClusters)
            throws IOException {
        List<String> classes = Files.readAllLines(folder.resolve("genes.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t")[1])
                .toList();
        Function<Result, String> index = result -> Tally.fixed(
                Tally.adjustedRand(
                        classes,
                        result.genes().stream().map(GeneResult::cluster).toList()),
                3);
        Result chosen = product.fit(model, folder, options);
        Tally.row(
                folder.getFileName(),
                "`" + model + " " + options + "`",
                index.apply(product.fit(model, folder, options + " --clusters " + trueClusters)),
                chosen.clusters().size(),
                index.apply(chosen));
    }
}
