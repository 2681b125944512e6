package org.genemix.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.genemix.api.output.Findings;
import org.genemix.core.search.SearchOptions;
import org.genemix.internal.result.CandidateResult;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/** The finding in a few sentences, for the terminal, the report and the workbench alike. */
record Summary(Request request, List<CandidateResult> candidates, CandidateResult chosen, List<GeneResult> genes) {
    private static final double SURE = 0.9;

    List<String> sentences(boolean searchedClusters, Findings findings, Overlap overlap) {
        var sentences = new ArrayList<String>();
        if (searchedClusters) {
            sentences.add(choice());
        }
        sentences.addAll(findings.sentences());
        certainty().ifPresent(sentences::add);
        overlap.sentence().ifPresent(sentences::add);
        if (count(GeneResult.UNASSIGNED) > 0) {
            sentences.add("Unassigned, being below the threshold: " + Names.count(count(GeneResult.UNASSIGNED), "gene")
                    + ".");
        }
        if (count(GeneResult.EXCLUDED) > 0) {
            sentences.add("Excluded: " + Names.count(count(GeneResult.EXCLUDED), "gene")
                    + "; assignments.tsv gives the reason for each.");
        }
        return sentences;
    }

    private long count(String cluster) {
        return genes.stream().filter(gene -> gene.cluster().equals(cluster)).count();
    }

    private String choice() {
        long analysed = genes.size() - count(GeneResult.EXCLUDED);
        String how = request.core().isGiven(SearchOptions.CANDIDATE)
                ? ", picked from " + Names.count(candidates.size(), "candidate")
                : candidates.size() > 1
                        ? ", the best of " + candidates.size() + " candidates by "
                                + request.core().get(SearchOptions.CRITERION).toUpperCase(Locale.ROOT)
                        : "";
        return Names.count(analysed, "gene") + (analysed == 1 ? " falls into " : " fall into ")
                + Names.count(chosen.clusters(), "cluster") + " under the structure " + chosen.structure() + how + ".";
    }

    private Optional<String> certainty() {
        double[] probabilities = genes.stream()
                .filter(GeneResult::isAssigned)
                .mapToDouble(GeneResult::probability)
                .filter(Double::isFinite)
                .toArray();
        if (probabilities.length == 0) {
            return Optional.empty();
        }
        double sure = Arrays.stream(probabilities)
                        .filter(probability -> probability >= SURE)
                        .count()
                / (double) probabilities.length;
        return Optional.of(Decimals.percent(sure) + " of the assignments have a probability of " + SURE
                + " or more. If the model holds, about " + Decimals.percent(Overlap.expectedWrong(genes, 0))
                + " are wrong"
                + request.core()
                        .find(SearchOptions.THRESHOLD)
                        .map(threshold -> " at the threshold of " + Decimals.brief(threshold))
                        .orElse("")
                + ".");
    }
}
