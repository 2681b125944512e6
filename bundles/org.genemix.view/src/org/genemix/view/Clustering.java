package org.genemix.view;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.experiment.prepare.Lazy;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.view.traits.Associations;
import org.genemix.view.traits.Coherence;
import org.genemix.view.traits.Scores;
import org.genemix.view.traits.Trait;

/** Some clusters of the displayed data, as they were fitted or as the user has edited and cut them. All tables and figures of clusters are made from this. */
public final class Clustering {
    private static final int GENES_NAMED = 6;
    private final DisplayedData data;
    private final List<String> names;
    private final List<GeneResult> genes;
    private final List<String> subclusters;
    private final List<GeneName> geneNames;
    private final List<Trait> traits;
    private final List<Integer> colours;
    private final Lazy<Scores> scores;
    private final Lazy<Associations> associations;

    /** @param subclusters for each gene a name such as "3.2", or the empty string
     */
    public Clustering(
            DisplayedData data,
            List<String> names,
            List<GeneResult> genes,
            List<String> subclusters,
            List<GeneName> geneNames,
            List<Trait> traits) {
        this(
                data,
                names,
                genes,
                subclusters,
                geneNames,
                traits,
                IntStream.range(0, names.size()).boxed().toList());
    }

    private Clustering(
            DisplayedData data,
            List<String> names,
            List<GeneResult> genes,
            List<String> subclusters,
            List<GeneName> geneNames,
            List<Trait> traits,
            List<Integer> colours) {
        this.colours = colours;
        this.data = data;
        this.names = names;
        this.genes = genes;
        this.subclusters = subclusters;
        this.geneNames = geneNames;
        this.traits = traits;
        var own = new Lazy<>(() -> new Scores(data.logs(), names, genes));
        scores = own;
        associations = new Lazy<>(() -> new Associations(
                own.get(),
                traits,
                data.family().isCohort(),
                data.family().axisColumn().stream().toList()));
    }

    /** Those of a result. */
    public static Clustering of(DisplayedData data, Result result) {
        Optional<List<String>> parts = result.subclusters();
        return new Clustering(
                data,
                result.clusters(),
                result.genes(),
                IntStream.range(0, result.genes().size())
                        .mapToObj(gene -> parts.filter(
                                        any -> result.genes().get(gene).isAssigned())
                                .map(all -> all.get(gene))
                                .orElse(""))
                        .toList(),
                result.names(),
                Trait.in(result.table(Result.TRAITS), data.data()));
    }

    public Clustering named(List<GeneName> others) {
        return new Clustering(data, names, genes, subclusters, others, traits, colours);
    }

    public Clustering coloured(List<Integer> others) {
        return new Clustering(data, names, genes, subclusters, geneNames, traits, others);
    }

    /** Of a cluster by its place, as a style has it. */
    public int colour(int cluster) {
        return cluster < 0 ? Style.NEUTRAL : colours.get(cluster);
    }

    public DisplayedData data() {
        return data;
    }

    public List<String> names() {
        return names;
    }

    public List<GeneResult> genes() {
        return genes;
    }

    List<String> subclusters() {
        return subclusters;
    }

    String symbol(int gene) {
        return geneNames.get(gene).symbol().isEmpty()
                ? Decimals.MISSING
                : geneNames.get(gene).symbol();
    }

    /** A gene's symbol, or failing that its identifier. */
    public String nameOf(int gene) {
        return geneNames.get(gene).shown();
    }

    public List<GeneName> geneNames() {
        return geneNames;
    }

    public Scores scores() {
        return scores.get();
    }

    public Associations associations() {
        return associations.get();
    }

    /** The first few, by name. */
    public String hubs(String cluster) {
        return scores().hubs(cluster).stream()
                .map(this::nameOf)
                .distinct()
                .limit(GENES_NAMED)
                .collect(Collectors.joining(", "));
    }

    /** What each cluster does; empty if there is none. */
    public Optional<Table> overview(GeneList list) {
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        !data.family().isCohort()
                                ? list.overview()
                                : Table.of(Result.OVERVIEW, "What each module does", names.size())
                                        .withCaption(
                                                "Its hubs are the genes that follow its score most closely. It follows the traits named, at q ≤ 0.05.")
                                        .texts("cluster", names::get)
                                        .numbers(
                                                "genes",
                                                row -> scores().hubs(names.get(row))
                                                        .size())
                                        .texts("hubs", row -> hubs(names.get(row)))
                                        .texts("follows", row -> associations().followedBy(names.get(row))));
    }

    /** The scores, and what follows from them. */
    public Stream<Table> scoreTables() {
        return Stream.concat(
                Stream.of(
                        scores().table(), associations().table(), associations().byTrait(this::hubs)),
                Coherence.of(scores()).stream());
    }
}
