package org.genemix.model.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Criterion;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.FitSummary;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.mixture.Block;
import org.genemix.mixture.Components;
import org.genemix.mixture.Features;
import org.genemix.mixture.MixtureProblem;
import org.genemix.mixture.Parts;
import org.genemix.mixture.Step;

/** Fits normal mixtures to scores, on the shared engine. Theta holds each component's mean and variance. */
final class NullFitting extends MixtureProblem {
    private static final String STRUCTURE = "normal-mixture";

    /** Cutoffs lie far in the tails, where they move a good deal for a small change of likelihood. */
    private static final double TOLERANCE = 1e-5;

    /** A component narrower than this share of the scores' variance has latched on to a few of them. */
    private static final double VARIANCE_FLOOR = 1e-4;

    private final double[] scores;
    private final Features features;
    private final double floor;

    NullFitting(double[] scores) {
        super(scores.length);
        this.scores = scores;
        features = Features.of(scores.length, 2, gene -> new double[] {scores[gene], scores[gene] * scores[gene]});
        floor = VARIANCE_FLOOR
                * Arrays.stream(scores).map(score -> score * score).average().orElseThrow();
        if (!(floor > 0)) {
            throw new InputException(
                    "Every null score is zero: the paired arrays cancel exactly. Check that they are not copies of each other.");
        }
    }

    /** The fits with 1, 2, … components, up to the one after the first local minimum of the criterion. */
    List<Fit> untilWorse(FitContext context) {
        var fits = new ArrayList<>(List.of(best(1, context)
                .orElseThrow(() -> new InputException(
                        "The null scores are all alike, so no distribution can be fitted to them."))));
        while (fits.size() < ReplicatePower.MOST_COMPONENTS
                && chosen(fits, context.criterion()).candidate().clusters() == fits.size()) {
            Optional<Fit> next = best(fits.size() + 1, context);
            if (next.isEmpty()) {
                break;
            }
            fits.add(next.get());
        }
        return fits;
    }

    Fit chosen(List<Fit> fits, Criterion criterion) {
        return Collections.min(fits, Comparator.comparingDouble(fit -> score(fit, criterion)));
    }

    double score(Fit fit, Criterion criterion) {
        return criterion.score(FitSummary.of(fit, scores.length));
    }

    /** The best sound fit from starts that differ in place, and starts that differ in spread. */
    Optional<Fit> best(int components, FitContext context) {
        List<Start> starts = List.of(
                cut(components, score -> score, 1),
                cut(components, Math::abs, 1),
                cut(components, Math::abs, 3),
                cut(components, score -> score, 3),
                cut(components, score -> -score, 3));
        FitContext fine = context.withTolerance(Math.min(TOLERANCE, context.tolerance()));
        return context.supervisor().map(starts, start -> fit(candidate(components), start, fine)).stream()
                .filter(fit -> fit.collapse().isEmpty())
                .max(Comparator.comparingDouble(Fit::logLikelihood));
    }

    static Candidate candidate(int components) {
        return new Candidate(STRUCTURE, components);
    }

    /** Parts in order of a key; with {@code skew} above 1 the later parts are smaller. */
    private Start cut(int components, DoubleUnaryOperator key, double skew) {
        List<Integer> order = IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(gene -> key.applyAsDouble(scores[gene])))
                .toList();
        int[] labels = new int[scores.length];
        IntStream.range(0, labels.length)
                .forEach(rank ->
                        labels[order.get(rank)] = (int) (components * Math.pow((double) rank / labels.length, skew)));
        return new Start.Partition(Memberships.ofLabels(labels, components));
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(STRUCTURE));
    }

    @Override
    protected Components components(Candidate candidate) {
        return new Normals(candidate.clusters());
    }

    private final class Normals extends Parts {
        private final int count;

        Normals(int count) {
            super(List.of("means", "variances"), count);
            this.count = count;
        }

        @Override
        public double[] guess(Memberships memberships) {
            return IntStream.range(0, 2 * count).mapToDouble(at -> at % 2).toArray();
        }

        @Override
        public Step step(double[] theta) {
            // ln f = −½ (ln 2πV + a²/V) + (a/V) z − z²/(2V)
            double[] constants = IntStream.range(0, count)
                    .mapToDouble(r -> -0.5
                            * (Math.log(2 * Math.PI * theta[2 * r + 1])
                                    + theta[2 * r] * theta[2 * r] / theta[2 * r + 1]))
                    .toArray();
            double[][] coefficients = IntStream.range(0, count)
                    .mapToObj(r -> new double[] {theta[2 * r] / theta[2 * r + 1], -0.5 / theta[2 * r + 1]})
                    .toArray(double[][]::new);
            return new Step() {
                @Override
                public void logDensities(Block block) {
                    features.evaluate(block, constants, coefficients);
                }

                @Override
                public int sumCount() {
                    return 2 * count;
                }

                @Override
                public void accumulate(Block block, double[] sums) {
                    features.accumulate(block, sums);
                }

                @Override
                public double[] maximize(double[] sums, double[] sizes) {
                    double[] next = new double[2 * count];
                    for (int r = 0; r < count; r++) {
                        next[2 * r] = sums[2 * r] / sizes[r];
                        next[2 * r + 1] = Math.max(floor, sums[2 * r + 1] / sizes[r] - next[2 * r] * next[2 * r]);
                    }
                    return next;
                }
            };
        }

        @Override
        protected void constrainPart(double[] part) {
            part[1] = Math.max(floor, part[1]);
        }

        @Override
        protected boolean isCollapsed(double[] part) {
            return part[1] <= floor;
        }
    }
}
