package org.genemix.experiment.prepare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.RemovedBatches;
import org.genemix.api.data.ValueScale;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.design.Factors;
import org.genemix.genemodel.Lessons;
import org.genemix.genemodel.LinearModel;
import org.genemix.genemodel.ModelLayout;
import org.genemix.genemodel.ReferenceArm;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;

/** Subtracts the effects that a family does not allow for itself, and says what was done about each. */
record Adjustment(Modelling modelling, Preparation.Needs needs) {
    private Design design() {
        return modelling.data().design();
    }

    /** The features whose effects can be taken out of the values. */
    Set<Design.Feature> effects() {
        Set<Design.Feature> effects = design().features();
        effects.removeAll(Set.of(Design.Feature.CURVE, Design.Feature.SHARED_START, Design.Feature.DATA_SETS));
        return effects;
    }

    /** Those of them that are taken out before the family sees the values. */
    Set<Design.Feature> subtracted() {
        Set<Design.Feature> effects = effects();
        effects.removeAll(needs.handled());
        return effects;
    }

    private boolean changesValues() {
        return !design().batches().isEmpty() || !subtracted().isEmpty();
    }

    /** Puts these genes in the roster, as the family gets them. */
    void applyTo(KeptGenes keptGenes, Modelling.Genes genes, ExpressionMatrix wanted) {
        if (changesValues() && needs.scale() == ValueScale.COUNTS && !needs.adjustedCounts()) {
            throw new InputException(
                    (design().batches().isEmpty()
                                    ? "Allowing for subjects, covariates or a reference arm"
                                    : "--remove-batch")
                            + " would leave values that are not counts, and this model needs raw counts. Leave the option out, or analyse one batch with --where.");
        }
        if (changesValues() && needs.scale() == ValueScale.INTENSITIES) {
            Scaling.requireTransformable(wanted, DataOptions.LOG2);
        }
        ExpressionMatrix values = (changesValues() ? genes.without(subtracted()) : keptGenes.matrix())
                .withFits(genes.forFamily(genes::q));
        keptGenes.describe(data -> data.withMatrix(values));
        steps().forEach((option, description) -> keptGenes.change(option, description, values));
    }

    private Map<String, String> steps() {
        var steps = new LinkedHashMap<String, String>();
        Function<Design.Feature, String> verb =
                feature -> subtracted().contains(feature) ? "Subtracted " : "Allowed for ";
        if (!design().batches().isEmpty()) {
            steps.put(
                    DataOptions.REMOVE_BATCH.name(),
                    "Removed the effects of " + String.join(" and ", design().batches()));
        }
        if (!design().covariates().isEmpty()) {
            steps.put(
                    DesignOptions.COVARIATE.name(),
                    verb.apply(Design.Feature.COVARIATES) + "the effects of "
                            + String.join(" and ", design().covariates()) + ", as covariates");
        }
        design().subject()
                .ifPresent(column -> steps.put(
                        DesignOptions.SUBJECT.name(),
                        verb.apply(Design.Feature.SUBJECTS) + "the differences between the subjects in " + column
                                + (modelling.data().groupColumn().isPresent() ? ", as random effects" : "")));
        if (!design().sharedStart().isEmpty()) {
            steps.put(
                    DesignOptions.SHARED_START.name(),
                    "Took all levels of " + String.join(" and ", design().sharedStart())
                            + " to be the same at the first "
                            + modelling.data().timeColumn().orElseThrow());
        }
        if (design().curveSize() > 0) {
            steps.put(
                    DesignOptions.CURVE.name(),
                    "Fitted each gene over " + modelling.data().timeColumn().orElseThrow() + " by "
                            + (design().cycle().isPresent()
                                    ? Names.count(design().curveSize() / 2, "harmonic") + " of period "
                                            + Decimals.brief(design().cycle().getAsDouble())
                                    : "a natural cubic spline with " + design().curveSize() + " knots"));
        }
        if (!design().response().isEmpty()) {
            steps.put(
                    DesignOptions.RESPONSE.name(),
                    "Took each arm's difference from " + ReferenceArm.name(modelling.data()));
        }
        if (Modelling.assumesNoise(modelling.options()) && new ModelLayout(modelling.data()).residualDegrees() == 0) {
            steps.put(
                    DesignOptions.NOISE.name(),
                    "Estimated the noise from the genes of each level that vary least, on the assumption that most genes do not change");
        }
        return steps;
    }

    /** The data with what the subtraction cost a complete gene. */
    Dataset withCost(Dataset data, Lessons lessons) {
        List<String> columns = Stream.of(
                        design().batches().stream(),
                        design().covariates().stream()
                                .filter(any -> subtracted().contains(Design.Feature.COVARIATES)),
                        design().subject().filter(any -> subtracted().contains(Design.Feature.SUBJECTS)).stream())
                .flatMap(Function.identity())
                .toList();
        double[] cost = columns.isEmpty()
                ? new double[0]
                : lessons.recall(Preparation.BATCH_COST, () ->
                        new double[] {lostDegrees(), modelling.model().varianceInflation()});
        String column = String.join(",", columns);
        return cost.length == 0
                ? data
                : (columns.size() > 1 ? data.withColumn(column, Factors.crossed(data.sheet(), columns)) : data)
                        .withRemovedBatches(new RemovedBatches(column, (int) cost[0], cost[1]));
    }

    private int lostDegrees() {
        Dataset data = modelling.data();
        Design bare = Design.plain().withCurve(design().curveSize()).withSharedStart(design().sharedStart());
        int free = data.groupColumn().isPresent()
                ? new ModelLayout(data.withDesign(
                                design().cycle().isPresent()
                                        ? bare.withCycle(design().cycle().getAsDouble())
                                        : bare))
                        .residualDegrees()
                : data.matrix().sampleCount() - 1;
        return free - new ModelLayout(data).whole().unweighted().degreesLeft(LinearModel.FIXED);
    }
}
