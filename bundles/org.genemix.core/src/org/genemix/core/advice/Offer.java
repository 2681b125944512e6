package org.genemix.core.advice;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Installed;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Words;

/** A family's recipe, with its words parsed. */
record Offer(Installed<ClusteringModel> model, Recipe recipe, Options core, Options family) {
    /** @param given the values of the family's own options, which win over the recipe's */
    static Optional<Offer> of(Installed<ClusteringModel> installed, Dataset data, Options given) {
        ClusteringModel model = installed.value();
        return installed
                .call(() -> model.recipe(data, data.scale(), given))
                .map(recipe -> new Offer(
                        installed,
                        checked(recipe, model),
                        core(model, recipe.arguments()),
                        Words.filled(
                                given,
                                Words.parse(recipe.arguments(), model.options(), Option::name),
                                model.options())));
    }

    private static Recipe checked(Recipe recipe, ClusteringModel model) {
        for (String word : recipe.arguments()) {
            if (word.startsWith("--")
                    && Stream.<List<Option<?>>>of(
                                    CoreOptions.recorded(),
                                    List.of(CoreOptions.NO_REPORT, SearchOptions.THREADS),
                                    model.options())
                            .flatMap(List::stream)
                            .noneMatch(option ->
                                    word.matches("(?s)--(core\\.)?" + Pattern.quote(option.name()) + "(=.*)?"))) {
                throw new InputException("there is no option " + word + ".");
            }
        }
        return recipe;
    }

    /** What a family's words give to the core's options. */
    static Options core(ClusteringModel model, List<String> words) {
        return Words.parse(words, CoreOptions.recorded(), option -> CoreOptions.nameBeside(model, option));
    }

    /** Whether effects can be subtracted from the values that it takes. */
    boolean takesAdjustedValues(ValueScale scale) {
        return model.call(() -> model.value().expectedScale(family, scale) != ValueScale.COUNTS
                || model.value().takesAdjustedCounts(family));
    }

    /** The features of this design that the family does not allow for itself. */
    Set<Design.Feature> unhandled(Design design) {
        Set<Design.Feature> features = design.features();
        features.removeAll(model.call(model.value()::handles));
        return features;
    }

    /** Whether it would take samples for independent that are not. */
    boolean misreads(Dataset data) {
        return recipe.usesGroups()
                && unhandled(data.design()).contains(Design.Feature.SUBJECTS)
                && !takesAdjustedValues(data.scale());
    }

    /** Whether it can heed the user's options: those of a search over K need one, and those that log or scale need a model of logs. */
    boolean suits(Options given, ValueScale scale) {
        boolean wantsSearch = SearchOptions.ofClusters().stream().anyMatch(given::isGiven);
        boolean wantsLogs = given.isGiven(DataOptions.SCALE)
                || given.find(DataOptions.TRANSFORM)
                        .filter(name -> !name.equals(DataOptions.EXP2))
                        .isPresent();
        return model.call(() -> (!wantsSearch || model.value().searchesClusters())
                && (!wantsLogs || model.value().expectedScale(family, scale) == ValueScale.LOGGED));
    }
}
