package org.genemix.core.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Recipe;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.prepare.ValueKind;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.internal.text.Names;

/**
 * What {@code genemix cluster} runs.
 *
 * @param arguments the options to add to those that the user gave
 * @param explanation what was taken for what, in a few sentences
 */
public record Decision(
        Installed<ClusteringModel> model, List<String> arguments, List<String> explanation, boolean usesGroups) {
    private record Offer(Installed<ClusteringModel> model, Recipe recipe) {}

    /**
     * Asks every family for its recipe, and takes the best; of equals, the first by id.
     *
     * @param familyWords the options that the user gave and the core does not know; only a family that has them all is asked
     * @throws InputException if no family has a recipe
     */
    public static Decision of(
            Catalog catalog, LoadedFiles loaded, Options core, DesignGuess design, List<String> familyWords) {
        Dataset data = Preparation.chosenSamples(loaded.inputs(), design.addTo(core));
        ValueKind values = ValueKind.of(data.matrix(), loaded.inform(core));
        Offer best = catalog.models().stream()
                .filter(model -> Arguments.without(names(model), familyWords).isEmpty())
                .flatMap(model -> model
                        .call(() -> model.value()
                                .recipe(
                                        data,
                                        values.scale(),
                                        Arguments.values(model.value().options(), familyWords)))
                        .map(recipe -> new Offer(model, recipe))
                        .stream())
                .max(Comparator.comparing(offer -> offer.recipe().grade()))
                .orElseThrow(() -> noRecipe(data, familyWords));

        var explanation = new ArrayList<>(List.of(valuesSentence(values, core)));
        var words = new ArrayList<>(best.recipe().arguments());
        words.addAll(UsualSteps.arguments(data, values));
        boolean usesGroups = best.recipe().usesGroups();
        if (usesGroups) {
            explanation.add(groupsSentence(data, loaded));
            words.addAll(0, design.arguments());
        }
        if (usesGroups && !core.isGiven(DataOptions.REMOVE_BATCH)) {
            Options family = Arguments.values(
                    best.model().value().options(),
                    Stream.concat(familyWords.stream(), words.stream()).toList());
            ClusteringModel model = best.model().value();
            new BatchChoice(
                            data,
                            best.model()
                                    .call(() -> model.expectedScale(family, values.scale()) != ValueScale.COUNTS
                                            || model.takesAdjustedCounts(family)))
                    .addTo(words, explanation);
        }
        explanation.add(
                best.recipe().purpose() + " The model is " + best.model().id() + ".");
        var taken = new HashSet<>(Arguments.given(CoreOptions.recorded(), core));
        familyWords.stream().filter(word -> word.startsWith("--")).forEach(word -> taken.add(word.substring(2)));
        return new Decision(best.model(), Arguments.without(taken, words), explanation, usesGroups);
    }

    private static Set<String> names(Installed<ClusteringModel> model) {
        return model.value().options().stream().map(Option::name).collect(Collectors.toSet());
    }

    private static InputException noRecipe(Dataset data, List<String> familyWords) {
        return new InputException(
                data.groups().size() < 2
                        ? "All samples are in one group, so no gene has a profile to cluster. Name a column that tells samples apart, with --group."
                        : "No installed model offers to cluster "
                                + Names.count(data.groups().size(), "group")
                                + (data.groups().hasReplicates() ? "" : " with no replicates")
                                + (familyWords.isEmpty() ? "" : " with " + Names.commandLine(familyWords))
                                + ". 'genemix inspect' says which models suit the data, and 'genemix fit' runs any of them.");
    }

    private static String valuesSentence(ValueKind values, Options core) {
        return "The values were taken for " + values.words()
                + (core.isGiven(DataOptions.VALUES) ? ", as you said." : " (if they are not, say so with --values).");
    }

    private static String groupsSentence(Dataset data, LoadedFiles loaded) {
        Grouping groups = data.groups();
        IntSummaryStatistics sizes = IntStream.range(0, groups.size())
                .map(level -> groups.members(level).length)
                .summaryStatistics();
        String timed = data.timeColumn()
                .map(column -> " Times are from '" + column + "'.")
                .orElse("");
        if (data.groupColumn().isEmpty()) {
            return "No replicates were found, so each of the " + Names.count(groups.size(), "sample")
                    + " stands alone. If some are replicates, give a sheet with a column 'group'." + timed;
        }
        boolean guessed = loaded.proposal()
                .filter(guess -> guess.columns().containsAll(data.factors()))
                .isPresent();
        String source = guessed ? "the samples' names" : "the sheet's " + String.join(" × ", data.factors());
        return "There are " + Names.count(groups.size(), "group") + " of "
                + (sizes.getMin() == sizes.getMax() ? "" : sizes.getMin() + " to ")
                + Names.count(sizes.getMax(), "sample") + ", from " + source + ": " + Names.list(groups.levels()) + "."
                + timed;
    }
}
