package org.genemix.model.gammaranking;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;

/** What there is to say of a fit. */
final class RankingFindings {
    /** Under fitted weights, posteriors are too high in orderings with fewer genes than this: see validation/README.md. */
    private static final int RARE = 10;

    private static final double MANY = 0.1;

    /** The number of the structure in which all groups are equal. */
    private static final int UNCHANGED = 0;

    private final RankingFit fit;
    private final RankingProblem problem;
    private final Memberships memberships;
    private final List<String> names;
    private final int[] sizes;

    RankingFindings(RankingFit fit) {
        this.fit = fit;
        problem = fit.problem();
        memberships = fit.memberships();
        names = fit.clusterNames();
        sizes = memberships.sizes();
    }

    Findings findings() {
        List<Double> weights = fit.solution().weights();
        boolean two = problem.orderings().groups().size() == 2;
        Findings findings = (two || problem.calls().isPresent()
                        ? Findings.none()
                        : Findings.none().withSentence(commonest()))
                .with(Table.of("structures", "Orderings and their weights", names.size())
                        .withCaption(
                                "Lowest mean first. The weight is the estimated share of all genes; 'genes' counts those that were put in it.")
                        .texts("cluster", names::get)
                        .numbers("weight", k -> k < weights.size() ? weights.get(k) : 0)
                        .numbers("genes", k -> sizes[k])
                        .selectRows(IntStream.range(0, names.size())
                                .filter(k -> k < weights.size() || sizes[k] > 0)
                                .toArray()));
        Findings listed = problem.calls()
                .map(test -> withCalls(findings, test))
                .or(() -> problem.targetRate().map(rate -> withList(findings, rate)))
                .orElse(findings);
        Findings counted = two && problem.calls().isEmpty()
                ? listed.withSentence("Of all " + count(memberships.genes(), "gene") + ", most probably "
                        + directions(IntStream.range(0, memberships.genes())) + ", and the others unchanged.")
                : listed;
        Findings whole = fit.noise()
                .addTo(counted)
                .withDetail(
                        fit.optimalityGap().isPresent()
                                ? String.format(
                                        Locale.ROOT,
                                        "The log-likelihood is proven to be within %.2g of its maximum over all orderings.",
                                        fit.solution().gap())
                                : "The weights are those stored.");
        double rare = Arrays.stream(sizes).filter(size -> size < RARE).sum() / (double) memberships.genes();
        return rare < MANY || fit.posteriors().heldOut().isPresent()
                ? whole
                : whole.withWarning(String.format(
                        Locale.ROOT,
                        "%.0f%% of the genes are in orderings with fewer than %d genes. The weight of such an ordering comes from those same genes, so their probabilities are too high. Add --weights held-out.",
                        100 * rare,
                        RARE));
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    private String commonest() {
        int commonest = IntStream.range(0, sizes.length)
                .reduce((best, k) -> sizes[k] > sizes[best] ? k : best)
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "%s %s into %,d of the %,d possible orderings; the commonest is %s, with %,d.",
                count(memberships.genes(), "gene"),
                memberships.genes() == 1 ? "falls" : "fall",
                Arrays.stream(sizes).filter(size -> size > 0).count(),
                problem.orderings().count(),
                names.get(commonest),
                sizes[commonest]);
    }

    private int structure(int gene) {
        return fit.posteriors().structures().get(memberships.label(gene));
    }

    /** Of two groups: how many of these genes are up, down and unchanged in the second. */
    private String directions(IntStream genes) {
        int[] counts = new int[3];
        genes.mapToObj(gene -> problem.orderings().ranks(structure(gene)))
                .forEach(ranks -> counts[1 + (int) (ranks[1] - ranks[0])]++);
        List<String> groups = problem.orderings().groups();
        return String.format(
                Locale.ROOT,
                "%,d are up and %,d down in %s against %s",
                counts[2],
                counts[0],
                groups.get(1),
                groups.get(0));
    }

    private Findings withCalls(Findings findings, TestedCalls test) {
        List<String> genes = problem.data().matrix().genes();
        int[] listed = IntStream.range(0, genes.size())
                .filter(gene -> test.q(gene) <= test.rate())
                .boxed()
                .sorted(Comparator.comparingDouble(test::q).thenComparing(genes::get))
                .mapToInt(Integer::intValue)
                .toArray();
        String at =
                "a false discovery rate of " + BigDecimal.valueOf(test.rate()).toPlainString();
        return findings.withSentence(
                        listed.length == 0
                                ? "No gene can be reported as changed at " + at + "."
                                : "At " + at + ", " + count(listed.length, "gene") + " changed"
                                        + (problem.orderings().groups().size() == 2
                                                ? ": " + directions(Arrays.stream(listed))
                                                : "")
                                        + ".")
                .withSentence("'Unchanged' means that no change was shown; a small one may be hidden by the noise."
                        + (listed.length == 0 || problem.orderings().groups().size() == 2
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        " A changed gene's order is less sure than its change: if the model holds, about %.0f%% belong in another ordering.",
                                        100
                                                * Arrays.stream(listed)
                                                        .mapToDouble(gene ->
                                                                1 - memberships.weight(memberships.label(gene), gene))
                                                        .average()
                                                        .orElseThrow())))
                .with(reported("The genes that change, the surest first. q is that of the gene list.", test::q)
                        .selectRows(listed));
    }

    private Table reported(String caption, IntToDoubleFunction rates) {
        List<String> genes = problem.data().matrix().genes();
        return Table.of("reported-genes", "The genes to report", genes.size())
                .withCaption(caption)
                .texts("gene", genes::get)
                .texts("cluster", gene -> names.get(memberships.label(gene)))
                .numbers("probability", gene -> memberships.weight(memberships.label(gene), gene))
                .numbers("q", rates);
    }

    private Findings withList(Findings findings, double rate) {
        double[] probabilities = IntStream.range(0, memberships.genes())
                .mapToDouble(gene ->
                        structure(gene) == UNCHANGED ? Double.NaN : memberships.weight(memberships.label(gene), gene))
                .toArray();
        double[] rates = FalseDiscovery.ofPosteriors(probabilities);
        List<String> genes = problem.data().matrix().genes();
        int[] listed = IntStream.range(0, rates.length)
                .filter(gene -> rates[gene] <= rate)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(gene -> -probabilities[gene])
                        .thenComparing(genes::get))
                .mapToInt(Integer::intValue)
                .toArray();
        String at = "a false discovery rate of " + BigDecimal.valueOf(rate).toPlainString();
        String sentence = listed.length == 0
                ? "No gene can be reported as changed at " + at + "."
                : String.format(
                        Locale.ROOT,
                        "At %s, %s %s; expect about %,.0f false calls.",
                        at,
                        count(listed.length, "gene"),
                        problem.orderings().groups().size() == 2
                                ? "changed: " + directions(Arrays.stream(listed))
                                : "can be reported in their ordering",
                        Arrays.stream(listed)
                                .mapToDouble(gene -> 1 - probabilities[gene])
                                .sum());
        return findings.withSentence(sentence)
                .with(reported(
                                "The genes that change, the surest first. q is the expected share of wrong orderings in the list down to that gene.",
                                gene -> rates[gene])
                        .selectRows(listed));
    }
}
