package org.genemix.core.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.RemovedBatches;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/**
 * The steps that change values: normalising, the floor, the transform and removing batches. Each learns from all the genes that it
 * is given, and is kept, so that other genes can be changed in just the same way.
 */
final class ValueSteps {
    /** @param check refuses values that the step cannot take; only genes that the user wants are held to it */
    private record Step(
            String name, String description, Consumer<ExpressionMatrix> check, UnaryOperator<ExpressionMatrix> change) {
        void applyTo(Roster roster, ExpressionMatrix wanted) {
            check.accept(wanted);
            roster.change(name, description, change.apply(roster.matrix()));
        }
    }

    private final Roster roster;
    private final Journal journal;
    private final Options options;
    private final ValueScale expected;
    private final int[] wanted;
    private final List<Step> steps = new ArrayList<>();
    private boolean madeLogs;

    /**
     * @param expected the kind of values that the family expects
     * @param wanted the rows that {@code --genes} will keep
     */
    ValueSteps(Roster roster, Journal journal, Options options, ValueScale expected, int[] wanted) {
        this.roster = roster;
        this.journal = journal;
        this.options = options;
        this.expected = expected;
        this.wanted = wanted;
    }

    private void run(
            String name, String description, Consumer<ExpressionMatrix> check, UnaryOperator<ExpressionMatrix> change) {
        var step = new Step(name, description, check, change);
        step.applyTo(roster, roster.matrix().selectGenes(wanted));
        steps.add(step);
    }

    /** Changes other genes of the same samples as these were changed. */
    void repeatOn(Roster others) {
        steps.forEach(step -> step.applyTo(others, others.matrix()));
    }

    /** Whether a step took logs to base 2. */
    boolean madeLogs() {
        return madeLogs;
    }

    /** Runs all steps but the batches' on values of this kind. The function chooses the genes from which samples are compared. */
    void bringToScale(Supplier<ValueKind> kind, UnaryOperator<ExpressionMatrix> teachers) {
        Optional<String> transform = options.find(DataOptions.TRANSFORM);
        Optional<ValueKind> automatic = transform
                .filter(DataOptions.AUTO::equals)
                .filter(auto -> expected == ValueScale.LOGGED)
                .map(auto -> kind.get());
        boolean logsCounts =
                automatic.filter(found -> found.scale() == ValueScale.COUNTS).isPresent();
        options.find(DataOptions.NORMALIZE).ifPresent(method -> {
            if (expected == ValueScale.COUNTS) {
                journal.warn(
                        "--normalize was not applied: this model takes raw counts, and allows for library sizes itself.");
            } else if (!logsCounts) {
                run(
                        "--normalize",
                        "Normalised the samples (" + method + ")",
                        any -> {},
                        Normalization.learn(teachers.apply(roster.matrix()), method));
                roster.describe(Dataset::withNormalisedSamples);
            } else if (!method.equals(DataOptions.SIZE_FACTORS)) {
                journal.warn(
                        "--normalize " + method
                                + " was not applied: --transform auto scales counts by size factors. To use it, add --transform log2p1.");
            }
        });
        options.find(DataOptions.FLOOR)
                .ifPresent(least -> run(
                        "--floor",
                        "Raised lower values to " + Decimals.exact(least),
                        any -> {},
                        matrix -> Scaling.map(matrix, value -> Math.max(value, least))));
        if (logsCounts) {
            logCounts();
        } else if (automatic.equals(Optional.of(ValueKind.INTENSITIES))) {
            logIntensities();
        } else if (automatic.equals(Optional.of(ValueKind.ABUNDANCES))) {
            transform(Scaling.LOG2P1);
        }
        transform.filter(name -> !name.equals(DataOptions.AUTO)).ifPresent(this::transform);
        if (expected == ValueScale.COUNTS && roster.matrix().observedValues().allMatch(count -> count >= 0)) {
            learnDepths();
        }
    }

    /** A family that is given the depths needs none of ours, so it is for the family to refuse. */
    private void learnDepths() {
        try {
            double[] sizes = SizeFactors.of(roster.matrix());
            roster.describe(data -> data.withSizeFactors(sizes));
        } catch (InputException noReads) {
            journal.warn(noReads.getMessage());
        }
    }

    private void logCounts() {
        var counts = new LoggedCounts(roster.data(), SizeFactors.of(roster.matrix()));
        run(
                "--transform",
                "Scaled the counts by median-of-ratios size factors and took log2(count + 0.5), with precision weights",
                matrix -> Scaling.requireTransformable(matrix, Scaling.LOG2P1),
                counts::of);
        roster.describe(Dataset::withNormalisedSamples);
        madeLogs = true;
    }

    private void logIntensities() {
        long lost = roster.matrix().observedValues().filter(value -> value <= 0).count();
        if (lost > 0) {
            journal.warn("Taken for missing, as an intensity of zero or less has no log: " + Names.count(lost, "cell")
                    + ". If they mean 'very low', add --floor 1; if the values are estimated counts, --values counts.");
        }
        run(
                "--transform",
                "Took log2 of the intensities",
                any -> {},
                matrix -> Scaling.transform(matrix, Scaling.LOG2));
        madeLogs = true;
    }

    private void transform(String name) {
        madeLogs = !name.equals(Scaling.EXP2);
        if (madeLogs && ValueScale.guess(roster.matrix()) == ValueScale.LOGGED) {
            journal.warn("--transform " + name + " was applied to values that look logged already.");
        }
        run(
                "--transform",
                "Transformed the values by " + name,
                matrix -> Scaling.requireTransformable(matrix, name),
                matrix -> Scaling.transform(matrix, name));
    }

    /** Subtracts the batches, and returns what that cost. */
    RemovedBatches removeBatches(String column, Preparation.Needs needs) {
        BatchEffects.threatTo(roster.data(), column, needs.columns()).ifPresent(journal::warn);
        if (expected == ValueScale.COUNTS && !needs.adjustedCounts()) {
            throw new InputException(
                    "--remove-batch would leave values that are not counts, and this model needs raw counts. Leave the option out, or analyse one batch with --where.");
        }
        var effects = new BatchEffects(roster.data(), column);
        RemovedBatches cost = effects.cost();
        String description = "Removed the effects of " + column;
        if (expected == ValueScale.LOGGED) {
            run("--remove-batch", description, any -> {}, effects::subtractFrom);
        } else if (expected == ValueScale.COUNTS) {
            var counts = new LoggedCounts(
                    roster.data(), roster.data().sizeFactors().orElseGet(() -> SizeFactors.of(roster.matrix())));
            run("--remove-batch", description, any -> {}, matrix -> {
                ExpressionMatrix logged = counts.of(matrix);
                ExpressionMatrix removed = effects.subtractFrom(logged);
                return matrix.withRows(gene -> IntStream.range(0, matrix.sampleCount())
                        .mapToDouble(sample -> matrix.value(gene, sample)
                                * Math.pow(2, removed.value(gene, sample) - logged.value(gene, sample)))
                        .toArray());
            });
        } else {
            // Batches multiply intensities.
            run(
                    "--remove-batch",
                    description,
                    matrix -> Scaling.requireTransformable(matrix, Scaling.LOG2),
                    matrix -> Scaling.transform(
                            effects.subtractFrom(Scaling.transform(matrix, Scaling.LOG2)), Scaling.EXP2));
        }
        return cost;
    }
}
