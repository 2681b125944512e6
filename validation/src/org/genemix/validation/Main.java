package org.genemix.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Prints the tables of validation/README.md. */
public final class Main {
    private Main() {}

    /** The arguments name the studies to run; with none, all run. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        var product = new Product();
        for (String study : arguments.length > 0
                ? List.of(arguments)
                : List.of("lmm-mixture", "clusreg", "yeast", "gamma-ranking", "replicate-power")) {
            switch (study) {
                case "lmm-mixture" -> LmmStudy.run(product);
                case "clusreg" -> ClusRegStudy.run(product);
                case "yeast" -> YeastStudy.run(product, Path.of("../shared/data"));
                case "gamma-ranking" -> CalibrationStudy.run(product);
                case "replicate-power" -> PowerStudy.run(product);
                default ->
                    throw new IllegalArgumentException("There is no study " + study
                            + ". Choose from lmm-mixture, clusreg, yeast, gamma-ranking, replicate-power.");
            }
        }
    }
}
