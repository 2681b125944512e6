package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Parameters;

/**
 * Another search's answer, in the terms of the best one.
 *
 * @param places for each of its clusters, the row of the best answer's {@link Answer#probabilities} that takes most of its genes
 */
record Vote(Answer answer, List<Integer> places) {
    /**
     * A search that has no counterpart of a cluster may only have missed it, so this share of its vote there follows the best search.
     * Such a cluster keeps its core, and none of its genes is sure.
     */
    private static final double DEFERENCE = 0.5;

    private static final String PLACES = "places";

    static Vote of(Answer answer, double[][] own, double[][] best) {
        return new Vote(
                answer,
                IntStream.range(0, answer.roles().clusters().size())
                        .mapToObj(cluster -> {
                            double[] shared = Arrays.stream(best)
                                    .mapToDouble(row -> Vectors.dot(row, own[cluster]))
                                    .toArray();
                            // The flat row is left out, as a gene that must not be flat would get there.
                            return IntStream.range(0, best.length - 1)
                                    .reduce((most, row) -> shared[row] > shared[most] ? row : most)
                                    .orElseThrow();
                        })
                        .toList());
    }

    /** Its own probabilities, in so many rows of the best answer. */
    double[][] translated(double[][] own, int rows) {
        double[][] sums = new double[rows][own[0].length];
        for (int row = 0; row < own.length; row++) {
            double[] sum = sums[row < places.size() ? places.get(row) : row + rows - own.length];
            for (int gene = 0; gene < sum.length; gene++) {
                sum[gene] += own[row][gene];
            }
        }
        return sums;
    }

    /** Adds its vote to the sums. */
    void cast(double[][] own, double[][] best, double[][] sums) {
        double[] left = new double[own[0].length];
        Arrays.fill(left, 1);
        for (int cluster = 0; cluster < best.length - ShapeComponents.BACKGROUNDS; cluster++) {
            boolean missed = !places.contains(cluster);
            for (int gene = 0; gene < left.length && missed; gene++) {
                sums[cluster][gene] += DEFERENCE * best[cluster][gene];
                left[gene] -= DEFERENCE * best[cluster][gene];
            }
        }
        double[][] votes = translated(own, best.length);
        for (int row = 0; row < votes.length; row++) {
            for (int gene = 0; gene < left.length; gene++) {
                sums[row][gene] += left[gene] * votes[row][gene];
            }
        }
    }

    /** Where the best answer's cluster {@code order[k]} has moved to place k. */
    Vote after(List<Integer> order) {
        return new Vote(
                answer,
                places.stream()
                        .map(place -> place < order.size() ? order.indexOf(place) : place)
                        .toList());
    }

    private static String prefix(int number) {
        return "search" + (number + 2) + ".";
    }

    static Parameters store(List<Vote> votes, Parameters best, Dataset data) {
        Parameters all = best;
        for (int at = 0; at < votes.size(); at++) {
            Vote vote = votes.get(at);
            for (Map.Entry<String, Parameters.Value> entry : vote.answer
                    .parameters(data)
                    .with(
                            PLACES,
                            vote.places.stream().mapToDouble(place -> place + 1).toArray())
                    .values()
                    .entrySet()) {
                all = all.with(prefix(at) + entry.getKey(), entry.getValue());
            }
        }
        return all;
    }

    static List<Vote> restore(Parameters all, Dataset data, Mixture mixture) {
        var votes = new ArrayList<Vote>();
        while (all.values().containsKey(prefix(votes.size()) + PLACES)) {
            String prefix = prefix(votes.size());
            Parameters own = Parameters.empty();
            for (Map.Entry<String, Parameters.Value> entry : all.values().entrySet()) {
                own = entry.getKey().startsWith(prefix)
                        ? own.with(entry.getKey().substring(prefix.length()), entry.getValue())
                        : own;
            }
            votes.add(new Vote(
                    Answer.restore(own, data, mixture),
                    Arrays.stream(own.vector(PLACES))
                            .mapToObj(place -> (int) place - 1)
                            .toList()));
        }
        return votes;
    }
}
