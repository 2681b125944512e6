package org.genemix.model.power;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.FitContext;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;

/** The share of changed genes that the next experiment would find, and how much that hangs on which samples the pilot happened to have. */
final class Forecast {
    private static final int DRAWS = 10;
    private static final int MOST_FOLDS = 6;
    private static final int DRAWS_PER_FOLD = 2;

    /** The 95th percentile of t for 1 to 5 degrees of freedom. */
    private static final List<Double> T95 = List.of(6.314, 2.920, 2.353, 2.132, 2.015);

    /** Keeps the log odds of a share of 0 or 1 finite. */
    private static final double MARGIN = 0.005;

    private final NextExperiment.Tally whole;
    private final List<NextExperiment.Tally> folds;

    Forecast(PosteriorProblem problem, PilotPosterior posterior, FitContext context) {
        Supervisor supervisor = context.supervisor();
        supervisor.report("simulating the next experiment");
        whole = problem.next().simulate(posterior, DRAWS, context);
        supervisor.report("leaving samples out in turn");
        Dataset data = problem.data();
        // Dealt out group by group, so that no fold takes all of one.
        int[] samples = Arrays.stream(problem.comparedGroups())
                .flatMap(group -> Arrays.stream(data.groups().members(group)))
                .toArray();
        int count = Math.min(MOST_FOLDS, samples.length);
        boolean possible = Arrays.stream(problem.comparedGroups())
                .allMatch(group -> data.groups().members(group).length > 1);
        folds = supervisor.map(IntStream.range(0, possible ? count : 0).boxed().toList(), fold -> {
            int[] left = IntStream.range(0, samples.length)
                    .filter(at -> at % count == fold)
                    .map(at -> samples[at])
                    .toArray();
            Dataset rest =
                    data.withMatrix(without(data.matrix(), left)).withBackground(without(data.background(), left));
            return problem.next()
                    .simulate(
                            new PilotPosterior(
                                    rest, problem.comparedGroups(), List.of(posterior.exponent()), supervisor),
                            DRAWS_PER_FOLD,
                            context);
        });
    }

    private static ExpressionMatrix without(ExpressionMatrix matrix, int[] samples) {
        return matrix.withRows(gene -> {
            double[] row = matrix.row(gene);
            Arrays.stream(samples).forEach(sample -> row[sample] = Double.NaN);
            return row;
        });
    }

    NextExperiment.Tally whole() {
        return whole;
    }

    /** One end of a 90% interval, by the jackknife on the log odds: −1 for the lower and 1 for the upper. NaN if there is none. */
    double bound(int depth, int size, int end) {
        if (folds.isEmpty()) {
            return Double.NaN;
        }
        double[] odds = folds.stream()
                .mapToDouble(fold -> logOdds(fold.share(depth, size)))
                .toArray();
        double mean = Arrays.stream(odds).sum() / odds.length;
        double error = Math.sqrt(
                Arrays.stream(odds).map(own -> (own - mean) * (own - mean)).sum() * (odds.length - 1) / odds.length);
        double moved = logOdds(whole.share(depth, size)) + end * T95.get(odds.length - 2) * error;
        return Math.max(0, Math.min(1, (1 + 2 * MARGIN) / (1 + Math.exp(-moved)) - MARGIN));
    }

    private static double logOdds(double share) {
        return Math.log((share + MARGIN) / (1 - share + MARGIN));
    }
}
