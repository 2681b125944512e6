package org.genemix.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.SetAside;

/**
 * Where one input gene ended up.
 *
 * @param probability its largest posterior; NaN if it has none
 * @param posteriors those at or above {@link #SMALLEST_POSTERIOR}, largest first
 */
public record GeneResult(String gene, String cluster, double probability, String note, List<Posterior> posteriors) {
    /** The cluster of a gene that was not analysed. */
    public static final String EXCLUDED = "excluded";

    /** The cluster of a gene that the model sets aside, or whose largest posterior is below the threshold. */
    public static final String UNASSIGNED = "unassigned";

    public static final double SMALLEST_POSTERIOR = 1e-4;

    private static final String BELOW = "below the threshold; most probably ";

    /** The probability of one cluster. */
    public record Posterior(String cluster, double probability) {}

    /** Where a fit puts one row, if a gene below the threshold is left unassigned. */
    public static GeneResult of(
            String gene, Memberships memberships, int row, List<String> clusters, double threshold) {
        int label = memberships.label(row);
        Optional<SetAside> aside = memberships.setAside(row);
        if ((label == Memberships.NONE && aside.isEmpty()) || !memberships.hasProbabilities()) {
            return new GeneResult(
                    gene, label == Memberships.NONE ? UNASSIGNED : clusters.get(label), Double.NaN, "", List.of());
        }
        var posteriors = new ArrayList<Posterior>();
        for (int cluster = 0; cluster < clusters.size(); cluster++) {
            if (memberships.weight(cluster, row) >= SMALLEST_POSTERIOR) {
                posteriors.add(new Posterior(clusters.get(cluster), memberships.weight(cluster, row)));
            }
        }
        double weightAside = memberships.weightAside(row);
        if (weightAside >= SMALLEST_POSTERIOR) {
            posteriors.add(new Posterior(UNASSIGNED, weightAside));
        }
        posteriors.sort(Comparator.comparingDouble(posterior -> -posterior.probability()));
        if (aside.isPresent()) {
            return new GeneResult(gene, UNASSIGNED, weightAside, aside.get().note(), List.copyOf(posteriors));
        }
        double probability = memberships.weight(label, row);
        var placed = new GeneResult(gene, clusters.get(label), probability, "", List.copyOf(posteriors));
        return probability < threshold ? placed.belowThreshold() : placed;
    }

    /** Out of its cluster, for being too unsure. */
    public GeneResult belowThreshold() {
        return new GeneResult(gene, UNASSIGNED, probability, BELOW + cluster, posteriors);
    }

    /** Its cluster, or the one that only a threshold keeps it from. */
    public Optional<String> decidedCluster() {
        return isAssigned()
                ? Optional.of(cluster)
                : Optional.of(note)
                        .filter(own -> isAnalysed() && own.startsWith(BELOW))
                        .map(own -> own.substring(BELOW.length()));
    }

    public boolean isAnalysed() {
        return !cluster.equals(EXCLUDED);
    }

    public boolean isAssigned() {
        return isAnalysed() && !cluster.equals(UNASSIGNED);
    }

    public boolean isSetAside(SetAside reason) {
        return cluster.equals(UNASSIGNED) && note.equals(reason.note());
    }

    /** For each of these genes, its place among those that were analysed; −1 if it was not. */
    public static int[] rows(List<GeneResult> genes) {
        int[] rows = new int[genes.size()];
        int analysed = 0;
        for (int gene = 0; gene < rows.length; gene++) {
            rows[gene] = genes.get(gene).isAnalysed() ? analysed++ : -1;
        }
        return rows;
    }

    /** The places of the assigned genes of each of these clusters that has any, in the clusters' order. */
    public static Map<String, List<Integer>> members(List<String> clusters, List<GeneResult> genes) {
        var members = new LinkedHashMap<String, List<Integer>>();
        clusters.forEach(cluster -> members.put(cluster, new ArrayList<>()));
        IntStream.range(0, genes.size())
                .filter(gene -> genes.get(gene).isAssigned())
                .forEach(gene -> Objects.requireNonNull(
                                members.get(genes.get(gene).cluster()))
                        .add(gene));
        members.values().removeIf(List::isEmpty);
        return members;
    }

    /** How many of these genes are assigned to each of these clusters, in their order. */
    public static Map<String, Integer> sizes(List<String> clusters, List<GeneResult> genes) {
        var sizes = new LinkedHashMap<String, Integer>();
        clusters.forEach(cluster -> sizes.put(cluster, 0));
        genes.stream().filter(GeneResult::isAssigned).forEach(gene -> sizes.merge(gene.cluster(), 1, Integer::sum));
        return sizes;
    }
}
