package org.genemix.model.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.genemix.api.FitContext;

/** A walk through the numbers of shapes: up from none, one seed at a time, and back down by merging the closest pair. Of many genes it takes a sample. */
final class ShapeCountSearch {
    /** The walk turns once this many further shapes have done no better. */
    private static final int PATIENCE = 3;

    /** Fits on the way need only be ranked, by a criterion that weighs a few thousand genes at most. */
    private static final double ROUGH_TOLERANCE_PER_GENE = 5e-3;

    private static final int ROUGH_ITERATIONS = 100;

    /** Enough to unlearn most of what was peculiar to the sample. */
    private static final int ITERATIONS_ON_ALL = 2;

    /** Shapes that correlate by this much too much in a sample may yet be distinct among all genes. */
    private static final double SAMPLING_SLACK = 0.02;

    private final Mixture all;
    private final Mixture mixture;
    private final FitContext rough;
    private final RandomGenerator random;
    private final List<Mixture.Fitted> visited = new ArrayList<>();
    private Mixture.Fitted last;

    ShapeCountSearch(Mixture all, int sampledGenes, FitContext context) {
        this.all = all;
        mixture = all.sample(sampledGenes, context.random(1));
        rough = context.withTolerance(Math.max(
                        context.tolerance(),
                        ROUGH_TOLERANCE_PER_GENE * mixture.members().count()))
                .withMaxIterations(Math.min(context.maxIterations(), ROUGH_ITERATIONS));
        random = context.random(0);
        last = mixture.run(mixture.empty(), rough);
        visited.add(last);
    }

    /** Goes up to a little past the best fit whose shapes correlate by no more than this, and down to just below it. */
    List<Mixture.Fitted> aroundBest(double distinct, int most) {
        return walk(
                        () -> Math.min(most, best(distinct).shapes().size() + PATIENCE),
                        () -> best(distinct).shapes().size() - 1)
                .filter(fit -> fit.shapes().likeness() <= distinct + (mixture == all ? 0 : SAMPLING_SLACK))
                .toList();
    }

    /** Goes up to a little past the most, and down to the fewest. */
    List<Mixture.Fitted> through(int fewest, int most) {
        return walk(() -> most + PATIENCE - 1, () -> fewest)
                .filter(fit -> fit.shapes().size() >= fewest)
                .toList();
    }

    private Stream<Mixture.Fitted> walk(IntSupplier top, IntSupplier bottom) {
        while (last.shapes().size() < top.getAsInt()) {
            visit(Seeding.grown(mixture.members(), last, random, rough.supervisor()));
        }
        while (last.shapes().size() > Math.max(1, bottom.getAsInt())) {
            visit(last.shapes().merged());
        }
        return visited.stream();
    }

    private void visit(Shapes start) {
        last = mixture.run(start, rough);
        visited.add(last);
    }

    Mixture.Fitted best(double distinct) {
        return visited.stream()
                .filter(fit -> fit.shapes().likeness() <= distinct)
                .min(Comparator.comparingDouble(
                        fit -> fit.bic(mixture.members().count(), all.members().count())))
                .orElseThrow();
    }

    /** Fits of this walk as fits to all genes. */
    List<Mixture.Fitted> onAllGenes(List<Mixture.Fitted> fits) {
        FitContext brief = rough.withMaxIterations(Math.min(rough.maxIterations(), ITERATIONS_ON_ALL));
        return mixture == all
                ? fits
                : fits.stream().map(fit -> all.run(fit.shapes(), brief)).toList();
    }

    /** After a sample, one more step up from this fit to all genes, which may show a shape that the sample did not. */
    Optional<Mixture.Fitted> beyondTheSample(Mixture.Fitted from) {
        return mixture == all
                ? Optional.empty()
                : Optional.of(all.run(
                        Seeding.grown(all.members(), from, random, rough.supervisor()),
                        rough.withTolerance(Math.max(
                                rough.tolerance(),
                                ROUGH_TOLERANCE_PER_GENE * all.members().count()))));
    }
}
