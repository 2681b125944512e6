package org.genemix.validation;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Criterion;
import org.genemix.api.FitContext;
import org.genemix.api.Initializer;
import org.genemix.api.Simulator;
import org.genemix.api.input.FormatReader;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.result.Result;

/** The built product on a flat class path, so that hundreds of analyses run in one process. */
final class Product {
    private static final Pattern COMPONENT = Pattern.compile("<implementation class=\"([^\"]+)\"");
    private static final Pattern EXTENSION = Pattern.compile("id=\"([^\"]+)\" class=\"([^\"]+)\"");

    private final Catalog catalog = new Catalog(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), List.of(), Map.of());

    /** Finds the contributions in the bundles' own descriptions, as Equinox would. */
    Product() throws IOException, ReflectiveOperationException {
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (new File(entry).getName().startsWith("org.genemix.")) {
                try (var jar = new JarFile(entry)) {
                    for (JarEntry file : Collections.list(jar.entries())) {
                        if (file.getName().endsWith(".xml")) {
                            register(new String(jar.getInputStream(file).readAllBytes(), StandardCharsets.UTF_8));
                        }
                    }
                }
            }
        }
    }

    private void register(String xml) throws ReflectiveOperationException {
        for (MatchResult match : COMPONENT.matcher(xml).results().toList()) {
            Object service = Class.forName(match.group(1)).getConstructor().newInstance();
            if (service instanceof ClusteringModel model) {
                catalog.models().add(installed(model.id(), model));
            } else if (service instanceof FormatReader reader) {
                catalog.readers().add(installed(reader.id(), reader));
            }
        }
        for (MatchResult match : EXTENSION.matcher(xml).results().toList()) {
            Object extension = Class.forName(match.group(2)).getConstructor().newInstance();
            if (extension instanceof Criterion criterion) {
                catalog.criteria().add(installed(match.group(1), criterion));
            } else if (extension instanceof Initializer initializer) {
                catalog.initializers().add(installed(match.group(1), initializer));
            }
        }
    }

    private static <T> Installed<T> installed(String id, T value) {
        return new Installed<>(id, id, "", "", "", "", value);
    }

    /** What {@code genemix simulate} draws with this seed. */
    Simulator.Simulation simulate(String model, String preset, int genes, long seed) {
        return catalog.model(model)
                .value()
                .simulator()
                .orElseThrow()
                .simulate(preset, genes, FitContext.standalone().withSeed(seed).random(0));
    }

    Result fit(String model, Simulator.Simulation data, String options) {
        return fit(
                model,
                LoadedFiles.of(data.matrix(), data.samples()),
                String.join(" ", data.fitArguments()) + " " + options);
    }

    /** Fits the expression.tsv and samples.tsv of a folder. */
    Result fit(String model, Path folder, String options) {
        Options core = Options.defaults()
                .with(CoreOptions.SAMPLES, folder.resolve("samples.tsv").toString());
        return fit(
                model,
                LoadedFiles.read(catalog, folder.resolve("expression.tsv"), core, List.of(), Options.defaults()),
                options);
    }

    /** {@code words} are options as on the command line, each with a value. */
    Result fit(String model, LoadedFiles data, String words) {
        Installed<ClusteringModel> family = catalog.model(model);
        List<String> split = List.of(words.strip().split(" +"));
        try (var workers = new Workers(Runtime.getRuntime().availableProcessors(), activity -> {})) {
            var request = new Request(
                    family,
                    values(CoreOptions.recorded(), split),
                    values(family.value().options(), split));
            return new Analysis(catalog, Plan.of(request), data, workers)
                    .run((done, total) -> {}, warning -> {})
                    .result();
        }
    }

    private static Options values(List<Option<?>> declared, List<String> words) {
        Options options = Options.defaults();
        for (Option<?> option : declared) {
            int at = words.indexOf("--" + option.name());
            options = at < 0 ? options : options.with(option, words.get(at + 1));
        }
        return options;
    }
}
