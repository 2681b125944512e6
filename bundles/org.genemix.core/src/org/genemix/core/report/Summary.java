package org.genemix.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.SetAside;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.CandidateResult;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;

/** The finding in a few sentences, for the terminal, the report and the workbench alike. */
record Summary(
        Request request,
        Result.Family family,
        int searches,
        List<CandidateResult> candidates,
        CandidateResult chosen,
        List<GeneResult> genes) {
    private static final double SURE = 0.9;

    List<String> sentences(boolean searchedClusters, List<String> findings, boolean byWeights) {
        var sentences = new ArrayList<String>();
        if (searchedClusters) {
            sentences.add(headline());
        }
        setAside().ifPresent(sentences::add);
        // The first sentence is the headline, which for some families is a finding of their own.
        sentences.addAll(findings);
        long unsure = count(GeneResult.UNASSIGNED) - count(SetAside.FLAT) - count(SetAside.SCATTERED);
        if (unsure > 0) {
            sentences.add(
                    searchedClusters ? sentences.size() - findings.size() : sentences.size(),
                    "Unassigned, being below the threshold: " + Names.count(unsure, "gene") + ".");
        }
        // Where a test decided, its rate is the one to quote.
        certainty().filter(any -> byWeights).ifPresent(sentences::add);
        if (count(GeneResult.EXCLUDED) > 0) {
            sentences.add("Excluded: " + Names.count(count(GeneResult.EXCLUDED), "gene") + exclusions() + ".");
        }
        return sentences;
    }

    /** For the statistician. */
    List<String> details(boolean searchedClusters, List<String> ofFamily, Optional<String> overlap) {
        return Stream.of(
                        searchedClusters && chosen.clusters() > 0 ? Stream.of(choice()) : Stream.<String>empty(),
                        ofFamily.stream(),
                        overlap.stream())
                .flatMap(Function.identity())
                .toList();
    }

    private long count(String cluster) {
        return genes.stream().filter(gene -> gene.cluster().equals(cluster)).count();
    }

    private long count(SetAside reason) {
        return genes.stream().filter(gene -> gene.isSetAside(reason)).count();
    }

    private String headline() {
        long analysed = genes.size() - count(GeneResult.EXCLUDED);
        long placed = analysed
                - (family.isCohort() ? count(GeneResult.UNASSIGNED) : count(SetAside.FLAT) + count(SetAside.SCATTERED));
        return chosen.clusters() == 0
                ? "No " + family.noun() + "s were found among " + Names.count(analysed, "gene") + "."
                : (placed < analysed ? String.format(Locale.ROOT, "%,d of ", placed) : "")
                        + Names.count(analysed, "gene") + (placed == 1 ? " falls into " : " fall into ")
                        + Names.count(chosen.clusters(), family.noun()) + ".";
    }

    private Optional<String> setAside() {
        var parts = new ArrayList<String>();
        if (count(SetAside.FLAT) > 0) {
            parts.add(Names.count(count(SetAside.FLAT), "flat gene") + ", with no change beyond the noise");
        }
        if (count(SetAside.SCATTERED) > 0) {
            parts.add(Names.count(count(SetAside.SCATTERED), "scattered gene") + ", which fit no " + family.noun());
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of("Set aside: " + String.join(", and ", parts) + ".");
    }

    private String exclusions() {
        List<String> reasons = genes.stream()
                .filter(gene -> !gene.isAnalysed())
                .map(GeneResult::note)
                .distinct()
                .toList();
        return reasons.size() == 1 ? " (" + reasons.get(0) + ")" : "; assignments.tsv gives the reason for each";
    }

    private String choice() {
        String how = request.core().isGiven(SearchOptions.CANDIDATE)
                ? ", picked from " + Names.count(candidates.size(), "candidate")
                : searches > 1
                        ? ", the best typical one of " + searches
                                + " searches, over which the probabilities are averaged"
                        : candidates.size() > 1
                                ? ", the best of " + candidates.size() + " candidates by "
                                        + request.core()
                                                .get(SearchOptions.CRITERION)
                                                .toUpperCase(Locale.ROOT)
                                : "";
        return "The fit is the structure " + chosen.structure() + " with "
                + Names.count(chosen.clusters(), family.noun()) + how + ".";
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
