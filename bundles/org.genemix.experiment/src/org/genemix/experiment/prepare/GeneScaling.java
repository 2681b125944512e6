package org.genemix.experiment.prepare;

import java.util.Optional;
import java.util.function.IntFunction;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.genemodel.Lessons;

/** What {@code --scale} does to genes and to their fits. */
final class GeneScaling {
    private final Optional<String> how;

    /** The model of standardised values, from which a family's fits then come. */
    private final Optional<Lazy<Modelling>> standardised;

    /** @param background all usable genes */
    GeneScaling(Dataset background, ValueScale scale, Options options, Supervisor supervisor) {
        how = options.find(DataOptions.SCALE);
        standardised = how.filter(way -> !way.equals(DataOptions.CENTER))
                .map(way -> new Lazy<>(() -> new Modelling(
                        background.withMatrix(Scaling.standardized(background.matrix())),
                        scale,
                        options,
                        Lessons.none(),
                        supervisor)));
    }

    boolean keepsFoldChanges() {
        return standardised.isEmpty();
    }

    /** What the values then are, for an axis. */
    Optional<String> label() {
        return how.map(way -> keepsFoldChanges() ? "centred expression" : "standardised expression");
    }

    void applyTo(KeptGenes keptGenes, GeneFilters filters) {
        if (!keepsFoldChanges()) {
            filters.excludeConstant(
                    "--scale", "which cannot be standardised", "constant, so it cannot be standardised");
        }
        if (how.isPresent()) {
            keptGenes.change(
                    "--scale",
                    keepsFoldChanges() ? "Centred each gene" : "Standardised each gene to mean 0 and SD 1",
                    withFits(keptGenes.matrix()));
            keptGenes.describe(data -> data.withScale(ValueScale.LOGGED));
        }
    }

    ExpressionMatrix withFits(ExpressionMatrix matrix) {
        ExpressionMatrix scaled = of(matrix);
        IntFunction<GeneFit> unscaled = gene -> matrix.fit(gene).orElseThrow();
        return scaled.withFits(standardised
                .map(model -> {
                    var fits = new Lazy<>(() -> model.get()
                            .of(scaled)
                            .forFamily(gene -> unscaled.apply(gene).q()));
                    return (IntFunction<GeneFit>) gene -> fits.get().apply(gene);
                })
                .orElse(unscaled));
    }

    ExpressionMatrix of(ExpressionMatrix matrix) {
        return how.map(way -> keepsFoldChanges() ? Scaling.centered(matrix) : Scaling.standardized(matrix))
                .orElse(matrix);
    }
}
