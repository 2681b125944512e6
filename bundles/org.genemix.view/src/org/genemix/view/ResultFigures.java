package org.genemix.view;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;

/** A result's figures in their order. */
public final class ResultFigures {
    /** Those about the fit and the samples, which follow the clusters'. */
    private static final List<String> LAST = List.of("overlap", "criterion", "pca", "correlations", "library-sizes");

    private ResultFigures() {}

    /** Those that follow from the data and the clusters, among the others, of which the first of each name counts. */
    public static List<Figure> of(List<Figure> others, Clustering clustering) {
        var figures = new LinkedHashMap<String, Figure>();
        Stream.of(
                        others.stream().filter(figure -> !LAST.contains(figure.name())),
                        new ClusterFigures(clustering).all().stream(),
                        others.stream())
                .flatMap(Function.identity())
                .forEachOrdered(figure -> figures.putIfAbsent(figure.name(), figure));
        // Where genes have posteriors the clusters are the finding, so their profiles come first.
        boolean hasPosteriors = !clustering.data().family().isCohort()
                && clustering.genes().stream().anyMatch(gene -> !Double.isNaN(gene.probability()));
        return figures.values().stream()
                .sorted(Comparator.comparing(
                        figure -> !(hasPosteriors && figure.name().startsWith("profiles"))))
                .toList();
    }
}
