package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.FalseDiscovery;

/** Chooses how many parameters a curve has. */
public final class CurveSize {
    /** With fewer distinct times, a spline loses more than it gains. */
    public static final int DENSE = 12;

    private static final List<Integer> KNOTS = List.of(4, 5, 6, 7, 8, 10, 12, 15, 19, 24);
    /** The constant with one, two or three harmonics. */
    private static final List<Integer> HARMONICS = List.of(3, 5, 7);

    /** The time to fit a gene grows as the cube of all its arms' parameters. */
    private static final int MOST_PARAMETERS = 60;

    private static final double LEAST_FREE_SHARE = 0.25;
    private static final double LEAST_FOUND_SHARE = 0.9;

    private CurveSize() {}

    /**
     * The largest size that leaves a quarter of the degrees of freedom, and finds 90% as many genes as the best; 0 if none does, or if
     * that is a mean for each time.
     */
    public static int of(Dataset logs, Supervisor supervisor) {
        int times = (int) Arrays.stream(logs.sheet().numbers(logs.timeColumn().orElseThrow()))
                .distinct()
                .count();
        int free = logs.matrix().sampleCount()
                - logs.design()
                        .subject()
                        .map(column -> logs.groups(column).size())
                        .orElse(0);

        var found = new TreeMap<Integer, Long>();
        Stream<Integer> sizes = logs.design().cycle().isPresent()
                ? HARMONICS.stream()
                : Stream.concat(KNOTS.stream(), Stream.of(Math.min(times, KNOTS.get(KNOTS.size() - 1))));
        int arms = Factor.of(
                        logs.sheet(),
                        logs.factors().stream()
                                .filter(factor -> !logs.timeColumn().equals(Optional.of(factor)))
                                .toList())
                .size();
        sizes.filter(size -> size <= times && (size <= KNOTS.get(1) || arms * size <= MOST_PARAMETERS))
                .distinct()
                .forEach(size -> {
                    Dataset curved = logs.withDesign(
                            logs.design().withResponse(List.of()).withCurve(size));
                    if (new ModelLayout(curved).residualDegrees() >= Math.max(1, LEAST_FREE_SHARE * free)) {
                        List<Term> any = Term.of(curved).subList(0, 1);
                        double[] pValues = GeneModel.learn(curved, false, Lessons.none(), supervisor)
                                .fit(curved.matrix(), any)
                                .pValues(any.get(0));
                        found.put(
                                size,
                                Arrays.stream(FalseDiscovery.benjaminiHochberg(pValues))
                                        .filter(q -> q <= QValues.SIGNIFICANT)
                                        .count());
                    }
                });
        // One harmonic leaves a profile only its phase, so it is the last resort.
        if (found.size() > 1) {
            found.remove(HARMONICS.get(0));
        }
        long most = found.values().stream().max(Long::compare).orElse(0L);
        int best = found.entrySet().stream()
                .filter(size -> size.getValue() >= LEAST_FOUND_SHARE * most)
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(0);
        return best < times ? best : 0;
    }
}
