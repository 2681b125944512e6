package org.genemix.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Addition;
import org.genemix.result.Notes;
import org.genemix.result.Result;

/** Puts a user's question, such as "control < high", to a result whose family can answer it gene by gene. */
public final class Answer {
    public static final Option<Double> TARGET_FDR = Option.between(
                    "target-fdr", 0, 1, "The expected share of false answers in the list of genes.")
            .withLabel("Q")
            .withDefault("0.05");
    public static final Option<String> NAME = Option.parsed(
                    "name",
                    Answer::name,
                    "The table is tables/question-NAME.tsv. By default the name is made from the question.")
            .withLabel("NAME");

    /** The columns of the table that are worth a terminal's width. */
    public static final int LEADING_COLUMNS = 5;

    private static final int LONGEST_NAME = 60;

    private Answer() {}

    public static List<Option<?>> options() {
        return List.of(TARGET_FDR, NAME);
    }

    /** Lower-case letters, digits and hyphens, with words for the relations so that opposite questions differ. */
    private static String name(String text) {
        String words = text.replaceAll("<=|≤", " le ")
                .replaceAll(">=|≥", " ge ")
                .replaceAll("!=|≠", " ne ")
                .replace("<", " lt ")
                .replace(">", " gt ")
                .replaceAll("=+", " eq ");
        String plain =
                words.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        boolean faithful = !plain.isEmpty()
                && plain.length() <= LONGEST_NAME
                && words.chars().allMatch(symbol -> symbol < 128);
        return faithful ? plain : Integer.toHexString(text.hashCode());
    }

    /**
     * Each gene's probability of a yes, and the list of genes at the target rate.
     *
     * @throws InputException if the family takes no questions, or does not understand this one
     */
    public static Addition of(
            Catalog catalog, StoredAnalysis stored, String question, Options options, Supervisor supervisor) {
        Result result = stored.result();
        supervisor.report("restoring the fit");
        PreparedProblem preparedProblem = stored.pose(catalog);
        Fit fit = stored.restore(preparedProblem, result.chosen(), supervisor);
        supervisor.report("answering");
        double[] ofRow = preparedProblem
                .model()
                .call(() -> fit.probabilities(
                        question,
                        FitContext.standalone()
                                .withSeed(result.provenance().seed())
                                .withSupervisor(supervisor)))
                .orElseThrow(
                        () -> new InputException(
                                "The model " + result.family().id()
                                        + " takes no questions. They are for a model whose clusters are orderings of the groups; 'genemix inspect' prints its command."));
        double[] probabilities = Arrays.stream(preparedProblem.preparation().rowsOfInput())
                .mapToDouble(row -> row < 0 ? Double.NaN : ofRow[row])
                .toArray();
        // Behind many certain genes the rate would admit any other, so a gene must at least be more likely than not.
        double[] rates = FalseDiscovery.ofPosteriors(probabilities);
        double target = options.get(TARGET_FDR);
        IntPredicate listed = gene -> rates[gene] <= target && probabilities[gene] > 0.5;
        int[] order = IntStream.range(0, rates.length)
                .filter(gene -> !Double.isNaN(rates[gene]))
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> -probabilities[gene]))
                .mapToInt(Integer::intValue)
                .toArray();
        long count = Arrays.stream(order).filter(listed).count();

        String name = "question-" + options.find(NAME).orElseGet(() -> name(question));
        String finding = (count == 0
                        ? "No gene can be said to have"
                        : Names.count(count, "gene") + (count == 1 ? " has" : " have"))
                + " '" + question.strip() + "' at a false discovery rate of " + Decimals.exact(target)
                + (count == 0
                        ? "."
                        : String.format(
                                Locale.ROOT,
                                "; expect about %,.0f of them to be false.",
                                Arrays.stream(order)
                                        .filter(listed)
                                        .mapToDouble(gene -> 1 - probabilities[gene])
                                        .sum()));
        String method = "For '" + question.strip()
                + "', each gene's posterior probabilities were summed over the clusters in which it holds, and genes were listed, the surest first, while the expected share of false ones was at most "
                + Decimals.exact(target) + ".";
        Table table = Table.of(name, "Genes with " + question.strip(), rates.length)
                .withCaption(
                        "Every analysed gene, the surest first. q is the expected share of false answers down to that gene, and listed says whether it is on the list.")
                .texts("gene", gene -> result.genes().get(gene).gene())
                .numbers("probability", gene -> probabilities[gene])
                .numbers("q", gene -> rates[gene])
                .texts("listed", gene -> Boolean.toString(listed.test(gene)))
                .texts("cluster", gene -> result.genes().get(gene).cluster());
        return new Addition(
                new Notes.Note(name, finding, method),
                List.of(result.geneList()
                        .map(list -> table.texts("symbol", gene -> list.text("symbol", gene))
                                .numbers("log2FoldChange", gene -> list.number("log2FoldChange", gene)))
                        .orElse(table)
                        .selectRows(order)),
                List.of(),
                List.of());
    }
}
