package org.genemix.experiment.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SizeFactors;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.genemodel.Lessons;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/**
 * The steps that change values: normalising, the floor, the transform and the shared trend. Each learns from all the genes that it
 * is given, and is kept, so that other genes can be changed in just the same way.
 */
final class ValueSteps {
    /** @param check refuses values that the step cannot take; only genes that the user wants are held to it */
    private record Step(
            String name, String description, Consumer<ExpressionMatrix> check, UnaryOperator<ExpressionMatrix> change) {
        void applyTo(KeptGenes keptGenes, ExpressionMatrix wanted) {
            check.accept(wanted);
            keptGenes.change(name, description, change.apply(keptGenes.matrix()));
        }
    }

    private static final String SIZE_FACTORS = "sizeFactors";

    private final KeptGenes keptGenes;
    private final Journal journal;
    private final Options options;
    private final ValueScale expected;
    private final int[] wanted;
    private final Lessons lessons;
    private final List<Step> steps = new ArrayList<>();
    private boolean madeLogs;

    /**
     * @param expected the kind of values that the family expects
     * @param wanted the rows that {@code --genes} will keep
     */
    ValueSteps(
            KeptGenes keptGenes, Journal journal, Options options, ValueScale expected, int[] wanted, Lessons lessons) {
        this.lessons = lessons;
        this.keptGenes = keptGenes;
        this.journal = journal;
        this.options = options;
        this.expected = expected;
        this.wanted = wanted;
    }

    private void run(
            String name, String description, Consumer<ExpressionMatrix> check, UnaryOperator<ExpressionMatrix> change) {
        var step = new Step(name, description, check, change);
        step.applyTo(keptGenes, keptGenes.matrix().selectGenes(wanted));
        steps.add(step);
    }

    /** Changes other genes of the same samples as these were changed. */
    void repeatOn(KeptGenes others) {
        steps.forEach(step -> step.applyTo(others, others.matrix()));
    }

    /** Whether a step took logs to base 2. */
    boolean madeLogs() {
        return madeLogs;
    }

    /**
     * Runs the steps on values of this kind.
     *
     * @param anchors the rows that alone make the samples comparable
     */
    void bringToScale(ValueKind kind, Optional<int[]> anchors) {
        Optional<ExpressionMatrix> steady = anchors.map(keptGenes.matrix()::selectGenes);
        Optional<String> transform = options.find(DataOptions.TRANSFORM);
        Optional<ValueKind> automatic = transform
                .filter(auto -> auto.equals(DataOptions.AUTO) && expected == ValueScale.LOGGED)
                .map(auto -> kind);
        boolean logsCounts =
                automatic.filter(found -> found.scale() == ValueScale.COUNTS).isPresent();
        steady.ifPresent(rows -> normaliseBy(rows, kind, logsCounts || expected == ValueScale.COUNTS));
        options.find(DataOptions.NORMALIZE).ifPresent(method -> {
            if (steady.isPresent()) {
                journal.warn("--normalize was not applied, since --normalize-by takes its place.");
            } else if (expected == ValueScale.COUNTS) {
                journal.warn(
                        "--normalize was not applied: this model takes raw counts, and allows for library sizes itself.");
            } else if (!logsCounts) {
                run(
                        "--normalize",
                        "Normalised the samples (" + method + ")",
                        any -> {},
                        Normalization.learn(keptGenes.matrix(), kind.scale(), method, lessons));
                keptGenes.describe(Dataset::withNormalisedSamples);
            } else if (!method.equals(DataOptions.SIZE_FACTORS)) {
                journal.warn(Warning.of(
                        "--normalize " + method
                                + " was not applied: --transform auto scales counts by size factors. To use it, add --transform log2p1.",
                        Remedy.of("Take Plain Logs", DataOptions.TRANSFORM, DataOptions.LOG2P1)));
            }
        });
        options.find(DataOptions.FLOOR)
                .ifPresent(least -> run(
                        "--floor",
                        "Raised lower values to " + Decimals.exact(least),
                        any -> {},
                        matrix -> Scaling.map(matrix, value -> Math.max(value, least))));
        if (logsCounts) {
            logCounts(steady.isPresent());
        } else if (automatic.equals(Optional.of(ValueKind.INTENSITIES))) {
            logIntensities();
        } else if (automatic.equals(Optional.of(ValueKind.ABUNDANCES))) {
            transform(DataOptions.LOG2P1);
        }
        transform.filter(name -> !name.equals(DataOptions.AUTO)).ifPresent(this::transform);
        if (expected == ValueScale.COUNTS && keptGenes.matrix().observedValues().allMatch(count -> count >= 0)) {
            learnDepths();
        }
        if (options.find(DataOptions.ABSENT).equals(Optional.of(DataOptions.LOW))) {
            fillAbsent(kind);
        }
    }

    /** Counts stay as they are, and get their size factors from these rows. */
    private void normaliseBy(ExpressionMatrix anchors, ValueKind kind, boolean asCounts) {
        if (asCounts) {
            lessons.recall(SIZE_FACTORS, () -> SizeFactors.of(anchors));
        }
        run(
                "--normalize-by",
                "Made the samples comparable by " + Names.count(anchors.geneCount(), "row") + " alone ("
                        + options.get(DataOptions.NORMALIZE_BY) + ")",
                any -> {},
                asCounts ? UnaryOperator.identity() : Normalization.byAnchors(anchors, kind.scale(), lessons));
    }

    private void fillAbsent(ValueKind kind) {
        if (kind.scale() == ValueScale.COUNTS) {
            journal.warn("--absent was not applied: a count of zero already says that a gene is absent.");
            return;
        }
        var absent = new AbsentCells(keptGenes.data(), lessons);
        Table filled = absent.table(keptGenes.matrix().selectGenes(keptGenes.inputOrder()));
        journal.add(filled);
        run(
                "--absent",
                "Took " + Names.count(filled.rows(), "gene")
                        + " to be at the limit of detection in a group where no replicate has a value",
                any -> {},
                absent::filled);
    }

    /** A family that is given the depths needs none of ours, so it is for the family to refuse. */
    private void learnDepths() {
        try {
            double[] sizes = sizeFactors();
            keptGenes.describe(data -> data.withSizeFactors(sizes));
        } catch (InputException noReads) {
            journal.warn(noReads.getMessage());
        }
    }

    private double[] sizeFactors() {
        return lessons.recall(SIZE_FACTORS, () -> SizeFactors.of(keptGenes.matrix()));
    }

    private void logCounts(boolean anchored) {
        var counts = new LoggedCounts(keptGenes.data(), sizeFactors(), lessons);
        run(
                "--transform",
                "Scaled the counts by median-of-ratios size factors and took log2(count + 0.5), with precision weights in the tests",
                matrix -> Scaling.requireTransformable(matrix, DataOptions.LOG2P1),
                counts::of);
        // Rows that are known not to change leave no false trend in the others.
        keptGenes.describe(data -> anchored ? data : data.withNormalisedSamples());
        become(ValueScale.LOGGED);
    }

    private void logIntensities() {
        long lost =
                keptGenes.matrix().observedValues().filter(value -> value <= 0).count();
        if (lost > 0) {
            journal.warn(Warning.of(
                    "Taken for missing, as an intensity of zero or less has no log: " + Names.count(lost, "cell")
                            + ". If they mean 'very low', add --floor 1; if the values are estimated counts, --values counts.",
                    Remedy.of("Take Them for Very Low", DataOptions.FLOOR, "1")));
        }
        run(
                "--transform",
                "Took log2 of the intensities",
                any -> {},
                matrix -> Scaling.transform(matrix, DataOptions.LOG2));
        become(ValueScale.LOGGED);
    }

    private void transform(String name) {
        boolean logs = !name.equals(DataOptions.EXP2);
        if (logs && keptGenes.data().scale() == ValueScale.LOGGED) {
            journal.warn("--transform " + name + " was applied to values that look logged already.");
        }
        run(
                "--transform",
                "Transformed the values by " + name,
                matrix -> Scaling.requireTransformable(matrix, name),
                matrix -> Scaling.transform(matrix, name));
        become(logs ? ValueScale.LOGGED : ValueScale.INTENSITIES);
    }

    private void become(ValueScale scale) {
        madeLogs = scale == ValueScale.LOGGED;
        keptGenes.describe(data -> data.withScale(scale));
    }

    /** Takes out the log2 profile that the unchanged genes share. Counts stay as they are, and their depths take it up. */
    void removeTrend(double[] trend) {
        String description = "Took out the profile that the unchanged genes share";
        double[] factors = Arrays.stream(trend).map(log -> Math.pow(2, log)).toArray();
        run(
                "--shared-trend",
                description,
                any -> {},
                switch (expected) {
                    case LOGGED -> Normalization.subtracting(trend);
                    case INTENSITIES -> Normalization.dividingBy(factors);
                    case COUNTS -> UnaryOperator.identity();
                });
        keptGenes.data().sizeFactors().ifPresent(sizes -> {
            Arrays.setAll(sizes, sample -> sizes[sample] * factors[sample]);
            keptGenes.describe(data -> data.withSizeFactors(sizes));
        });
    }
}
