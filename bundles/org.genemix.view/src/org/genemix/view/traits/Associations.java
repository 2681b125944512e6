package org.genemix.view.traits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.output.Table;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.QValues;
import org.genemix.internal.text.Names;
import org.genemix.result.Result;

/** Every cluster's score against every trait, with one correction for them all. */
public final class Associations {
    private static final int MOST_NAMED = 4;

    /** One cluster against one trait. A factor of three levels or more gives r no sign. */
    public record Link(String cluster, Trait trait, int samples, double r, double p, double q, String highestIn) {
        public boolean isSure() {
            return q <= QValues.SIGNIFICANT;
        }

        private String size() {
            return "r = " + String.format(Locale.ROOT, "%.2f", r);
        }

        /** Such as "weight (r = 0.61)" or "sex (highest in F)". */
        public String inWords(String name) {
            return name + " (" + (trait.levels().isEmpty() ? size() : "highest in " + highestIn) + ")";
        }
    }

    private final Scores scores;
    private final boolean isWithinGroups;
    private final List<Link> links;

    /** @param lines numeric columns to which the clusters were fitted */
    public Associations(Scores scores, List<Trait> traits, boolean isCohort, List<String> lines) {
        this.scores = scores;
        Dataset data = scores.data();
        List<String> fitted = (isCohort
                        ? data.design().dataSets()
                        : data.groupColumn().or(data::timeColumn))
                .stream().toList();
        isWithinGroups = !isCohort && !fitted.isEmpty();
        Factor groups = Factor.of(data.sheet(), fitted);
        var found = new ArrayList<Link>();
        for (Trait trait : traits) {
            var test = new TraitTest(data, trait, groups, lines);
            for (String cluster : test.isPossible() ? scores.clusters() : List.<String>of()) {
                TraitTest.Outcome outcome = test.of(scores.of(cluster));
                found.add(new Link(
                        cluster, trait, outcome.samples(), outcome.r(), outcome.p(), Double.NaN, outcome.highestIn()));
            }
        }
        double[] rates = FalseDiscovery.benjaminiHochberg(
                found.stream().mapToDouble(Link::p).toArray());
        links = IntStream.range(0, rates.length)
                .mapToObj(at -> {
                    Link link = found.get(at);
                    return new Link(
                            link.cluster(),
                            link.trait(),
                            link.samples(),
                            link.r(),
                            link.p(),
                            rates[at],
                            link.highestIn());
                })
                .toList();
    }

    public Scores scores() {
        return scores;
    }

    /** Trait by trait. */
    public List<Link> links() {
        return links;
    }

    /** Those at q ≤ 0.05, the surest first. */
    public Stream<Link> sure() {
        return links.stream().filter(Link::isSure).sorted(Comparator.comparingDouble(Link::p));
    }

    /** The traits that a cluster follows, in words. */
    public String followedBy(String cluster) {
        return few(sure().filter(link -> link.cluster().equals(cluster))
                .map(link -> link.inWords(link.trait().name()))
                .toList());
    }

    private static String few(List<String> items) {
        return String.join(", ", items.subList(0, Math.min(MOST_NAMED, items.size())))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }

    /** Empty if there is no trait. */
    public Optional<String> sentence(Result.Family family) {
        long traits = links.stream().map(Link::trait).distinct().count();
        String noun = family.noun();
        return traits == 0
                ? Optional.empty()
                : sure().findFirst()
                        .map(best -> "Of the sheet's " + Names.count(traits, "other column") + ", "
                                + sure().map(Link::trait).distinct().count() + " go"
                                + (sure().map(Link::trait).distinct().count() == 1 ? "es" : "") + " with some " + noun
                                + (isWithinGroups ? " within the groups" : "") + "; the surest is that " + noun + " "
                                + family.titleOf(best.cluster()) + " follows "
                                + best.inWords(best.trait().name()) + ".")
                        .or(() -> Optional.of("No " + noun + " follows any column of the sheet beyond chance.")
                                .filter(any -> family.isCohort()));
    }

    /** For the methods of a paper; empty if nothing was tested. */
    public String method() {
        return links.isEmpty()
                ? ""
                : "A cluster's score in a sample is the mean of its genes' robustly standardised values, weighted by their probabilities. Scores were tested against the sheet's other columns by F tests on normal scores"
                        + (isWithinGroups ? ", within the groups" : "") + ", and the "
                        + Names.count(links.size(), "p-value")
                        + " were adjusted together by Benjamini and Hochberg's method.";
    }

    public Table table() {
        return Table.of(Result.TRAITS, "Scores against traits", links.size())
                .withCaption(
                        "r is the correlation of the score with the trait, both as normal scores"
                                + (isWithinGroups ? ", within the groups" : "")
                                + ". For two levels it is positive if the second is higher, and for more it has no sign. q is adjusted over the whole table.")
                .texts("cluster", row -> links.get(row).cluster())
                .texts("trait", row -> links.get(row).trait().name())
                .numbers("r", row -> links.get(row).r())
                .numbers("p", row -> links.get(row).p())
                .numbers("q", row -> links.get(row).q())
                .numbers("samples", row -> links.get(row).samples())
                .texts("highestIn", row -> links.get(row).highestIn());
    }

    /** The sure links of each trait that has any, with the hubs of its closest cluster. */
    public Table byTrait(Function<String, String> hubs) {
        List<Link> rows = links.stream()
                .map(Link::trait)
                .distinct()
                .flatMap(trait ->
                        sure().filter(link -> link.trait().equals(trait)).limit(MOST_NAMED - 1))
                .toList();
        return Table.of(Result.BY_TRAIT, "What follows each trait", rows.size())
                .withCaption("For each trait, the " + (MOST_NAMED - 1)
                        + " closest at q ≤ 0.05. A link is no cause: two traits that go together get the same ones.")
                .texts("trait", row -> rows.get(row).trait().name())
                .texts("cluster", row -> rows.get(row).cluster())
                .texts(
                        "direction",
                        row -> !rows.get(row).trait().levels().isEmpty()
                                ? "highest in " + rows.get(row).highestIn()
                                : rows.get(row).r() > 0 ? "rises with it" : "falls with it")
                .numbers("r", row -> rows.get(row).r())
                .numbers("q", row -> rows.get(row).q())
                .texts("hubs", row -> hubs.apply(rows.get(row).cluster()));
    }
}
