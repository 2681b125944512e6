package org.genemix.core.request;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Installed;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.Words;
import org.genemix.internal.text.Decimals;
import org.genemix.result.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks for.
 *
 * @param core the values of the core's options
 * @param family the values of the model's own
 */
public record Request(Installed<ClusteringModel> model, Options core, Options family) {
    public Request {
        if (model.value().takesAnyScale() && !core.isGiven(DataOptions.TRANSFORM)) {
            core = core.with(DataOptions.TRANSFORM, DataOptions.AUTO);
        }
        if (model.value().defaultThreshold() > 0 && !core.isGiven(SearchOptions.THRESHOLD)) {
            core = core.with(
                    SearchOptions.THRESHOLD, Decimals.exact(model.value().defaultThreshold()));
        }
    }

    /** The request that a result or a shard records. */
    public static Request of(Installed<ClusteringModel> model, Provenance provenance) {
        Options family = Options.defaults();
        for (Option<?> option : model.value().options()) {
            family = provenance.familyOptions().contains(option.name())
                    ? given(family, option, provenance.options().get(option.name()))
                    : family;
        }
        return new Request(model, CoreOptions.recorded(provenance), family);
    }

    /** Defaults are recorded too, but must not count as given: some options may be given only beside others. */
    public static Options given(Options options, Option<?> option, @Nullable String text) {
        return text == null || option.defaultText().equals(Optional.of(text)) ? options : options.with(option, text);
    }

    public Request withoutReport() {
        return new Request(model, core.with(CoreOptions.NO_REPORT, "true"), family);
    }

    /** The names of the family's own options. */
    public List<String> familyNames() {
        return model.value().options().stream().map(Option::name).toList();
    }

    /** The words after the matrix that make {@code genemix fit} do this, but for those of its output. */
    public List<String> words() {
        Function<List<Option<?>>, List<String>> ofCore =
                options -> Words.of(core, options, option -> CoreOptions.nameBeside(model.value(), option));
        return Stream.of(
                        ofCore.apply(List.of(CoreOptions.SAMPLES)),
                        ofCore.apply(DataOptions.design()),
                        ofCore.apply(DesignOptions.all()),
                        Words.of(family, model.value().options(), Option::name),
                        ofCore.apply(ReadOptions.all()),
                        ofCore.apply(DataOptions.steps().stream()
                                .filter(option -> !(option.equals(DataOptions.TRANSFORM)
                                        && model.value().takesAnyScale()
                                        && core.get(DataOptions.TRANSFORM).equals(DataOptions.AUTO)))
                                .toList()),
                        ofCore.apply(SearchOptions.all()))
                .flatMap(List::stream)
                .toList();
    }

    /** The text of every option in force, by its name on the command line. A file goes by its name alone. */
    public Map<String, String> optionTexts() {
        var texts = new LinkedHashMap<String, String>();
        model.value()
                .options()
                .forEach(option -> text(family, option).ifPresent(text -> texts.put(option.name(), text)));
        CoreOptions.recorded()
                .forEach(option -> text(core, option)
                        .ifPresent(text -> texts.put(CoreOptions.nameBeside(model.value(), option), text)));
        return texts;
    }

    private static Optional<String> text(Options options, Option<?> option) {
        boolean file = option.kind() == Option.Kind.FILE || option.kind() == Option.Kind.SAMPLE_TABLE;
        return options.text(option)
                .filter(text -> option.kind() != Option.Kind.FLAG || text.equals("true"))
                .map(text -> file ? String.valueOf(Path.of(text).getFileName()) : text);
    }

    /** The sample-sheet columns that the family's options name. */
    public List<String> familyColumns() {
        return model.value().options().stream()
                .filter(option -> option.kind() == Option.Kind.COLUMN)
                .flatMap(option -> family.text(option).stream()
                        .flatMap(text -> option.isList() ? Stream.of(text.split(",", -1)) : Stream.of(text)))
                .map(String::strip)
                .toList();
    }
}
