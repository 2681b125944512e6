package org.genemix.core.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.experiment.design.Sketch;
import org.genemix.experiment.sheet.DesignChoice;
import org.genemix.genemodel.Equations;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.LinearModel;
import org.genemix.internal.text.Decimals;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Looks whether large groups hide modules, by fitting a family for cohorts to what the groups leave of a few genes. */
final class ModuleProbe {
    private static final int SMALLEST_MEAN_GROUP = 10;
    private static final int FEWEST_DEGREES = 24;
    /** One module alone is more likely a hidden batch, which has its own warning. */
    private static final int FEWEST_MODULES = 2;

    private static final double LEAST_SHARE = 0.05;

    private ModuleProbe() {}

    static Optional<Warning> of(Catalog catalog, DesignChoice design, Supervisor supervisor) {
        Dataset data = design.data();
        int samples = data.matrix().sampleCount();
        if (data.groupColumn().isEmpty()
                || samples < SMALLEST_MEAN_GROUP * data.groups().size()
                || samples - data.groups().size() < FEWEST_DEGREES) {
            return Optional.empty();
        }
        Dataset rest = Dataset.of(residuals(data, Sketch.of(data.matrix(), design.kind())), data.sheet())
                .withScale(ValueScale.LOGGED);
        return catalog.models().stream()
                .filter(model -> !model.isPlugin())
                .flatMap(model -> Offer.of(model, rest, Options.defaults()).stream())
                .filter(offer -> offer.recipe().isForCohort())
                .findFirst()
                .flatMap(offer -> sizes(offer, rest, supervisor)
                        .filter(sizes -> sizes.length >= FEWEST_MODULES
                                && Arrays.stream(sizes).sum()
                                        >= LEAST_SHARE * rest.matrix().geneCount())
                        .map(sizes -> Warning.of(
                                "Within the groups, about "
                                        + Decimals.percent(Decimals.round(
                                                (double) Arrays.stream(sizes).sum()
                                                        / rest.matrix().geneCount(),
                                                1))
                                        + " of the genes also vary together from sample to sample, in modules. To find those, with the groups as one more trait:",
                                Remedy.of(
                                        "Find the Modules",
                                        CoreOptions.MODEL,
                                        offer.model().id()))));
    }

    private static ExpressionMatrix residuals(Dataset data, ExpressionMatrix logs) {
        List<Factor> factors = Stream.concat(
                        data.groupColumn().stream(),
                        Stream.concat(data.design().batches().stream(), data.design().subject().stream()))
                .map(column -> Factor.of(data.sheet(), List.of(column)))
                .toList();
        var model = new LinearModel(factors, List.of(), Optional.empty());
        Equations complete = model.unweighted();
        return complete.degreesLeft(LinearModel.FIXED) < FEWEST_DEGREES
                ? logs.selectGenes(new int[0])
                : logs.withRows(
                        gene -> (logs.observed(gene) == logs.sampleCount() ? complete : model.under(logs.weights(gene)))
                                .residuals(logs.row(gene)));
    }

    private static Optional<int[]> sizes(Offer offer, Dataset rest, Supervisor supervisor) {
        try {
            return offer.model()
                    .call(() -> offer.model()
                            .value()
                            .pose(rest, offer.family())
                            .explorer()
                            .map(own -> own.explore(
                                            List.of(), FitContext.standalone().withSupervisor(supervisor))
                                    .get(0)
                                    .memberships()
                                    .sizes()));
        } catch (InputException | PluginFault unsuitable) {
            return Optional.empty();
        }
    }
}
