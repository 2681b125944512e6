package org.genemix.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.genemix.api.Candidate;
import org.genemix.api.output.Findings;
import org.genemix.core.search.SearchOutcome;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/** The finding in a few sentences, for the terminal and the report alike. */
final class Summary {
    private static final double SURE = 0.9;

    private Summary() {}

    static List<String> sentences(Findings findings, SearchOutcome outcome, String criterion, List<GeneResult> genes) {
        var sentences = new ArrayList<String>();
        long excluded = genes.stream()
                .filter(gene -> gene.cluster().equals(GeneResult.EXCLUDED))
                .count();
        long unassigned = genes.stream()
                .filter(gene -> gene.cluster().equals(GeneResult.UNASSIGNED))
                .count();
        if (outcome.searchedClusters()) {
            Candidate chosen = outcome.chosen().candidate();
            int tried = outcome.entries().size();
            sentences.add(Names.count(genes.size() - excluded, "gene")
                    + (genes.size() - excluded == 1 ? " falls into " : " fall into ")
                    + Names.count(chosen.clusters(), "cluster") + " under the structure " + chosen.structure()
                    + (tried > 1
                            ? ", the best of " + tried + " candidates by " + criterion.toUpperCase(Locale.ROOT) + "."
                            : "."));
        }
        sentences.addAll(findings.sentences());
        double[] probabilities = genes.stream()
                .filter(gene -> !gene.cluster().equals(GeneResult.UNASSIGNED))
                .mapToDouble(GeneResult::probability)
                .filter(Double::isFinite)
                .toArray();
        if (probabilities.length > 0) {
            double sure = Arrays.stream(probabilities)
                            .filter(probability -> probability >= SURE)
                            .count()
                    / (double) probabilities.length;
            sentences.add(Decimals.percent(sure) + " of the assignments have a probability of " + SURE
                    + " or more. If the model holds, about "
                    + Decimals.percent(
                            1 - Arrays.stream(probabilities).average().orElseThrow()) + " are wrong.");
        }
        if (unassigned > 0) {
            sentences.add("Unassigned, being below the threshold: " + Names.count(unassigned, "gene") + ".");
        }
        if (excluded > 0) {
            sentences.add(
                    "Excluded: " + Names.count(excluded, "gene") + "; assignments.tsv gives the reason for each.");
        }
        return sentences;
    }
}
