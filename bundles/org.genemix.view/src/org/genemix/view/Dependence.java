package org.genemix.view;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.genemodel.Term;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Result;
import org.genemix.view.traits.Associations;
import org.genemix.view.traits.Coherence;
import org.genemix.view.traits.Trait;

/** Which clusters differ by a factor, follow a trait, or respond in one of several data sets. */
public final class Dependence {
    /** A cluster differs by a factor if so many of its genes do. */
    private static final double NOTABLE = 0.25;

    private static final int MOST_DRAWN = 36;
    private static final int MOST_TILES = 18;
    private static final int MOST_SCATTERS = 12;

    private final ClusterFigures figures;
    private final Clustering clustering;
    private final Result result;
    private final TermShares shares;

    public Dependence(ClusterFigures figures, Result result) {
        this.figures = figures;
        this.result = result;
        clustering = figures.clustering();
        shares = new TermShares(result);
    }

    /** The questions that this result can answer, each with the work that answers it. */
    public Map<String, Supplier<Reply>> questions() {
        var questions = new LinkedHashMap<String, Supplier<Reply>>();
        String which = "Which " + result.family().noun() + "s ";
        BiConsumer<String, Function<String, Reply>> ask =
                (question, reply) -> questions.put(question, () -> reply.apply(question));
        if (figures.members().isEmpty()) {
            return questions;
        }
        List<String> terms = shares.terms().stream()
                .filter(term -> !term.equals(Term.GROUPS))
                .toList();
        Coherence.of(clustering.scores())
                .ifPresent(table ->
                        ask.accept(which + "respond in which data set?", question -> dataSets(question, table)));
        if (terms.size() > 1) {
            ask.accept(which + "depend on which factor?", question -> terms(question, terms));
        }
        terms.forEach(term -> ask.accept(which + inWords(term) + "?", question -> term(question, term)));
        var traits = new TraitFigures(clustering);
        if (!clustering.associations().links().isEmpty()) {
            ask.accept(
                    which + "follow which trait?",
                    question -> new Reply(
                            question,
                            clustering
                                    .associations()
                                    .sentence(result.family())
                                    .orElse("None follows a trait beyond chance."),
                            List.of(),
                            List.of(traits.ofChosen(traits.closest(MOST_TILES), MOST_TILES)),
                            List.of(
                                    clustering.associations().byTrait(clustering::hubs),
                                    clustering.associations().table())));
        }
        clustering.associations().links().stream()
                .map(Associations.Link::trait)
                .distinct()
                .forEach(trait ->
                        ask.accept(which + "follow " + trait.name() + "?", question -> trait(question, trait)));
        return questions;
    }

    private static String inWords(String term) {
        String[] factors = term.split(":", 2);
        return factors.length == 2
                ? "depend on " + factors[1] + " differently by " + factors[0]
                : term.equals(Term.RESPONSE) ? "differ from the reference arm" : "differ by " + term;
    }

    private List<String> titles(List<String> clusters) {
        return clusters.stream().map(result.family()::titleOf).toList();
    }

    private Reply terms(String question, List<String> terms) {
        List<String> clusters = shares.clusters().stream().limit(MOST_DRAWN).toList();
        var tiles = new Layer.Tiles(
                Style.of(Style.NEUTRAL),
                terms.stream()
                        .map(term -> clusters.stream()
                                .map(cluster -> 100 * shares.share(term, cluster))
                                .toList())
                        .toList());
        return new Reply(
                question,
                "Each gene was tested by itself, at a false discovery rate of 5%.",
                List.of(),
                List.of(new Figure(
                        "factors",
                        "What each cluster depends on",
                        "The percentage of each cluster's genes that depend on each factor. A blank tile is under half a percent.",
                        List.of(new Panel(
                                "",
                                Axis.categories("cluster", titles(clusters)),
                                Axis.categories(
                                        "",
                                        terms.stream().map(Dependence::inWords).toList()),
                                List.of(tiles))))),
                List.of(shares.table(terms)));
    }

    private Reply term(String question, String term) {
        List<String> clusters = shares.clusters().stream()
                .filter(cluster -> shares.share(term, cluster) >= NOTABLE)
                .sorted(Comparator.comparingDouble(cluster -> -shares.share(term, cluster)))
                .toList();
        List<Integer> places = clusters.stream().map(result.clusters()::indexOf).toList();
        List<Integer> genes =
                shares.dependent(term, IntStream.range(0, result.genes().size()).boxed());
        var chosen = new ChosenFigures(figures, result);
        String sentence = (clusters.isEmpty()
                        ? "None does as a whole"
                        : "These do, with the share of their genes that shows it: "
                                + Names.list(clusters.stream()
                                        .map(cluster -> result.family().titleOf(cluster) + " ("
                                                + Decimals.percent(shares.share(term, cluster)) + ")")
                                        .toList()))
                + ". In all, " + Names.count(genes.size(), "gene") + (genes.size() == 1 ? " does" : " do")
                + ", at a false discovery rate of 5%.";
        return new Reply(
                question,
                sentence,
                places,
                places.isEmpty() ? chosen.genes(genes) : List.of(chosen.clusters(places)),
                List.of(
                        shares.table(List.of(term)),
                        Table.of("dependent", "The genes that do", genes.size())
                                .texts("gene", row -> clustering.nameOf(genes.get(row)))
                                .texts(
                                        "cluster",
                                        row -> result.placeOf(result.genes().get(genes.get(row))))));
    }

    private Reply trait(String question, Trait trait) {
        Associations all = clustering.associations();
        List<Associations.Link> sure =
                all.sure().filter(link -> link.trait().equals(trait)).toList();
        List<Panel> panels = sure.stream()
                .limit(MOST_SCATTERS)
                .map(new TraitFigures(clustering)::scatter)
                .toList();
        return new Reply(
                question,
                sure.isEmpty()
                        ? "None does beyond chance."
                        : "These do, the surest first: "
                                + Names.list(sure.stream()
                                        .map(link ->
                                                link.inWords(result.family().titleOf(link.cluster())))
                                        .toList())
                                + ". A link is no cause.",
                sure.stream()
                        .map(link -> result.clusters().indexOf(link.cluster()))
                        .toList(),
                panels.isEmpty()
                        ? List.of()
                        : List.of(
                                new Figure("trait", "Scores against " + trait.name(), "A point is a sample.", panels)),
                List.of(all.table()
                        .selectRows(IntStream.range(0, all.links().size())
                                .filter(row -> all.links().get(row).trait().equals(trait))
                                .boxed()
                                .sorted(Comparator.comparingDouble(
                                        row -> all.links().get(row).p()))
                                .mapToInt(Integer::intValue)
                                .toArray())));
    }

    private Reply dataSets(String question, Table table) {
        List<String> sets = IntStream.range(0, table.rows())
                .mapToObj(row -> table.text("dataSet", row))
                .distinct()
                .toList();
        List<String> clusters =
                clustering.scores().clusters().stream().limit(MOST_DRAWN).toList();
        List<List<Double>> rows = IntStream.range(0, sets.size())
                .mapToObj(set -> IntStream.range(0, clusters.size())
                        .mapToObj(cluster -> table.number("correlation", cluster * sets.size() + set))
                        .toList())
                .toList();
        var tiles = new Layer.Correlations(
                Style.of(Style.NEUTRAL),
                rows,
                rows.stream()
                        .map(row -> row.stream().map(Double::isFinite).toList())
                        .toList());
        return new Reply(
                question,
                "Where a " + result.family().noun()
                        + " responds, its genes correlate. Near 0 it rests on the other data sets.",
                List.of(),
                List.of(new Figure(
                        "data-sets",
                        table.title(),
                        "The mean correlation between two of its genes, over the samples of each data set.",
                        List.of(new Panel(
                                "",
                                Axis.categories(result.family().noun(), titles(clusters)),
                                Axis.categories("", sets),
                                List.of(tiles))))),
                List.of(table));
    }
}
