package org.genemix.core.request;

import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.result.Provenance;

/** The options that every family has, declared as a family declares its own. */
public final class CoreOptions {
    public static final Option<String> SAMPLES = Option.file(
                    "samples", "The sample sheet: a row for each sample, and columns such as its group or time.")
            .withLabel("SHEET");

    public static final Option<Boolean> NO_REPORT = Option.flag("no-report", "Write no figures and no report.");

    public static final Option<String> MODEL = Option.text(
                    "model", "Use this model's recipe, and not the one that suits best.")
            .withLabel("ID");

    private CoreOptions() {}

    /** Those that decide what a result holds, and so are recorded in it. */
    public static List<Option<?>> recorded() {
        return Stream.of(DataOptions.design(), SearchOptions.all(), ReadOptions.all(), DataOptions.settings())
                .<Option<?>>flatMap(List::stream)
                .filter(option -> !option.equals(SearchOptions.THREADS))
                .toList();
    }

    /** The core's options among those that a result records. */
    public static Options recorded(Provenance provenance) {
        Options options = Options.defaults();
        for (Option<?> option : recorded()) {
            options = Request.given(
                    options,
                    option,
                    provenance
                            .options()
                            .get((provenance.familyOptions().contains(option.name()) ? "core." : "") + option.name()));
        }
        return options;
    }

    /**
     * Those that came after families could be written with options of the same name. Given to {@code genemix cluster}, such a name is the
     * family's where a family that has it offers itself.
     */
    public static List<Option<?>> yielding() {
        return Stream.concat(
                        DesignOptions.all().stream(),
                        Stream.of(DesignOptions.IGNORE_COLUMN, DataOptions.SHARED_TREND, DataOptions.FDR_METHOD, MODEL))
                .toList();
    }

    /** The name of a core option beside this family's. */
    public static String nameBeside(ClusteringModel model, Option<?> option) {
        return model.options().stream().anyMatch(own -> own.name().equals(option.name()))
                ? "core." + option.name()
                : option.name();
    }
}
