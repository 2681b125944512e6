package org.genemix.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.internal.text.Decimals;

/**
 * What the user has chosen to see of a result. It is saved with the result, and the window, the report, the figure and the supplement all follow it.
 *
 * @param colours as 0xRRGGBB, by the clusters' own names
 */
public record View(Cuts cuts, Map<String, Integer> colours, Paper paper) {

    /** The least probability and the least fold change, up or down, of a gene that is shown in its cluster. */
    public record Cuts(double probability, double foldChange) {
        public static final Cuts NONE = new Cuts(0, 1);

        /** As in "genes with a probability of at least 0.9". */
        public String inWords() {
            return Stream.of(
                            probability > 0 ? "a probability of at least " + Decimals.brief(probability) : "",
                            foldChange > 1 ? "a change of at least " + Decimals.brief(foldChange) + "-fold" : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(" and "));
        }

        /** A gene that has no such number stays. */
        public boolean keeps(GeneResult gene, double log2Change) {
            return !(gene.probability() < probability || Math.abs(log2Change) < Math.log(foldChange) / Math.log(2));
        }

        /** The result with the other genes out of their clusters. */
        public Result applyTo(Result result) {
            List<GeneResult> genes = result.genes();
            IntToDoubleFunction changes = result.changes();
            return result.withGenes(
                    result.clusters(),
                    IntStream.range(0, genes.size())
                            .mapToObj(at -> {
                                GeneResult gene = genes.get(at);
                                return gene.isAssigned() && !keeps(gene, changes.applyAsDouble(at))
                                        ? gene.belowThreshold()
                                        : gene;
                            })
                            .toList());
        }
    }

    /** What a figure can be made of. The traits stand in the place of the heat map. */
    public enum Part {
        HEATMAP,
        TRAITS,
        PROFILES,
        SETS;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Part of(String word) {
            return valueOf(word.toUpperCase(Locale.ROOT));
        }
    }

    /**
     * The figure for a paper.
     *
     * @param parts none for what suits the result
     * @param clusters by their own names and in the order drawn; none for all
     * @param genes those to label, by any of their names
     * @param width with its unit
     * @param trait that against which the clusters' scores are drawn, in place of their profiles; empty for none
     */
    public record Paper(List<Part> parts, List<String> clusters, List<String> genes, String width, String trait) {
        public static final Paper USUAL = new Paper(List.of(), List.of(), List.of(), "180mm", "");

        public Paper withParts(List<Part> chosen) {
            return new Paper(chosen, clusters, genes, width, trait);
        }

        public Paper withClusters(List<String> chosen) {
            return new Paper(parts, chosen, genes, width, trait);
        }

        public Paper withGenes(List<String> chosen) {
            return new Paper(parts, clusters, chosen, width, trait);
        }

        public Paper withWidth(String chosen) {
            return new Paper(parts, clusters, genes, chosen, trait);
        }

        /** The clusters are then those that follow it. */
        public Paper withTrait(String chosen) {
            return new Paper(parts, List.of(), genes, width, chosen);
        }
    }

    public static final View WHOLE = new View(Cuts.NONE, Map.of(), Paper.USUAL);

    /** From here on a style's colour is this plus 0xRRGGBB, and no place in a palette. */
    public static final int EXACT_COLOUR = 1 << 24;

    public View with(Cuts other) {
        return new View(other, colours, paper);
    }

    public View with(Paper other) {
        return new View(cuts, colours, other);
    }

    public View withColour(String cluster, int colour) {
        var all = new TreeMap<>(colours);
        all.put(cluster, colour);
        return new View(cuts, all, paper);
    }

    public boolean isCut() {
        return !cuts.equals(Cuts.NONE);
    }
}
