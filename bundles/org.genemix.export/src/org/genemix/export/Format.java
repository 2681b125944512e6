package org.genemix.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a result can be exported as. */
public enum Format {
    XLSX("Excel workbook: the genes, their values and every table"),
    GMT("Gene sets, one for each cluster, for GSEA or Enrichr"),
    CDT("The values by cluster, for TreeView"),
    GCT("The values by cluster, for Morpheus or GenePattern"),
    GRAPHML("A network of each cluster's hubs, for Cytoscape"),
    PDF("Figures as vector graphics, one to a page"),
    PNG("Figures as images"),
    SVG("Figures as vector graphics, for editing");

    private final String description;

    Format(String description) {
        this.description = description;
    }

    public static Format of(String extension) {
        return valueOf(extension.toUpperCase(Locale.ROOT));
    }

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    public boolean isFigure() {
        return this == PDF || this == PNG || this == SVG;
    }

    /** The format that a file's name ends in. */
    public static Optional<Format> ofFile(Path file) {
        return Arrays.stream(values())
                .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + format.extension()))
                .findFirst();
    }
}
