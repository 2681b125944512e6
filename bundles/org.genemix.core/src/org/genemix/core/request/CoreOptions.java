package org.genemix.core.request;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.DataOptions;
import org.genemix.core.search.SearchOptions;

/** The options that every family has, declared as a family declares its own. */
public final class CoreOptions {
    public static final Option<String> SAMPLES = Option.file(
                    "samples", "The sample sheet: a row for each sample, and columns such as its group or time.")
            .withLabel("SHEET");

    public static final Option<Boolean> NO_REPORT = Option.flag("no-report", "Write no figures and no report.");

    private CoreOptions() {}

    /** Those that decide what a result holds, and so are recorded in it. */
    public static List<Option<?>> recorded() {
        return Stream.of(DataOptions.design(), SearchOptions.all(), ReadOptions.all(), DataOptions.steps())
                .<Option<?>>flatMap(List::stream)
                .filter(option -> !option.equals(SearchOptions.THREADS))
                .toList();
    }

    /** The core's options among recorded texts, in which a family's own have these names. */
    public static Options recorded(Map<String, String> texts, Set<String> familyNames) {
        Options options = Options.defaults();
        for (Option<?> option : recorded()) {
            String text = texts.get(
                    familyNames.contains(option.name()) || texts.containsKey("core." + option.name())
                            ? "core." + option.name()
                            : option.name());
            options = Request.given(options, option, text);
        }
        return options;
    }

    /** The name of a core option beside this family's. */
    public static String nameBeside(ClusteringModel model, Option<?> option) {
        return model.options().stream().anyMatch(own -> own.name().equals(option.name()))
                ? "core." + option.name()
                : option.name();
    }
}
