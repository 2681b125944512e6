package org.genemix.workbench.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.advice.ClusterPlanner;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.workbench.kit.Entries;

/** A matrix with the options that say how to read, describe and prepare it. */
public record DataFiles(Path matrix, Entries entries) {
    public static List<Option<?>> options() {
        return Stream.of(
                        List.<Option<?>>of(CoreOptions.SAMPLES),
                        DataOptions.design(),
                        ReadOptions.all(),
                        DataOptions.settings())
                .<Option<?>>flatMap(List::stream)
                .toList();
    }

    public DataFiles with(Option<?> option, String text) {
        return new DataFiles(matrix, entries.with(option, text));
    }

    public LoadedFiles read(Catalog catalog) {
        return LoadedFiles.read(catalog, matrix, entries.options(), List.of(), Options.defaults());
    }

    /** With the likeliest columns for groups and times, where none is named yet. */
    public DataFiles withLikelyDesign(Catalog catalog, LoadedFiles loaded) {
        Dataset likely = new ClusterPlanner(
                        catalog,
                        loaded,
                        Set.of(
                                DesignOptions.CURVE,
                                DesignOptions.SUBJECT,
                                DesignOptions.COVARIATE,
                                DataOptions.REMOVE_BATCH),
                        new Supervisor() {})
                .design(entries.only(DataOptions.design()).options())
                .data();
        return with(DataOptions.GROUP, likely.groupColumn().orElse(""))
                .with(DataOptions.TIME, likely.timeColumn().orElse(""));
    }

    /** What to call the data. A file with a name that says nothing goes by its folder's. */
    public String name() {
        String stem = String.valueOf(matrix.getFileName()).replaceFirst("(\\.\\w{2,4})?(\\.gz)?$", "");
        return stem.matches("(?i)expression|matrix|counts|values|data") && matrix.getNameCount() > 1
                ? matrix.getName(matrix.getNameCount() - 2).toString()
                : stem;
    }
}
