package org.genemix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Simulator;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Options;
import org.genemix.core.Analysis;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.result.Inputs;
import org.genemix.result.Provenance;
import org.genemix.testkit.ModelCheck;

/** Runs what a bundle contributes, as the product has loaded it. So what passes here also runs once it is installed. */
final class PluginCheck {
    private static final int GENES = 120;

    private PluginCheck() {}

    /**
     * A line for each contribution.
     *
     * @throws InputException with all that failed
     */
    static List<String> of(Catalog catalog, String bundle) {
        var passed = new ArrayList<String>();
        var failed = new ArrayList<>(catalog.problems());
        BiConsumer<Installed<?>, Supplier<List<String>>> check = (part, failures) -> {
            if (part.bundle().equals(bundle)) {
                List<String> own;
                try {
                    own = failures.get();
                } catch (RuntimeException | LinkageError fault) {
                    own = List.of(String.valueOf(fault.getMessage()));
                }
                own.forEach(failure -> failed.add(part.id() + ", " + failure));
                if (own.isEmpty()) {
                    passed.add(part.id() + " passes the test kit.");
                }
            }
        };
        catalog.models()
                .forEach(model ->
                        check.accept(model, () -> ModelCheck.of(model.value()).failures()));
        catalog.criteria()
                .forEach(criterion -> check.accept(
                        criterion,
                        () -> fit(catalog, Options.defaults().with(SearchOptions.CRITERION, criterion.id()))));
        catalog.initializers()
                .forEach(initializer -> check.accept(
                        initializer,
                        () -> fit(catalog, Options.defaults().with(SearchOptions.INIT, initializer.id()))));
        catalog.readers().forEach(reader -> check.accept(reader, List::of));
        if (passed.isEmpty() && failed.isEmpty()) {
            failed.add(
                    "it has no public class that is a ClusteringModel or a FormatReader, and its plugin.xml names no criterion or initializer");
        }
        if (!failed.isEmpty()) {
            throw new InputException(
                    bundle + " fails the test kit, so no site was written:\n  " + String.join("\n  ", failed));
        }
        return passed;
    }

    /** Three plain clusters, with the first of the product's families that needs no more than a matrix. */
    private static List<String> fit(Catalog catalog, Options options) {
        var random = new Random(1);
        List<String> samples = List.of("a", "b", "c", "d", "e", "f");
        ExpressionMatrix matrix = ExpressionMatrix.of(
                Simulator.geneNames(GENES),
                samples,
                IntStream.range(0, GENES)
                        .mapToObj(gene -> IntStream.range(0, samples.size())
                                .mapToDouble(
                                        sample -> Math.cos(2.1 * (gene % 3) + sample) + 0.2 * random.nextGaussian())
                                .toArray())
                        .toArray(double[][]::new));
        SampleSheet sheet = SampleSheet.of(samples);
        Installed<ClusteringModel> model = catalog.models().stream()
                .filter(own -> !own.isPlugin()
                        && own.value().searchesClusters()
                        && own.value()
                                .suitability(Dataset.of(matrix, sheet))
                                .obstacle()
                                .isEmpty())
                .findFirst()
                .orElseThrow();
        var request = new Request(
                model,
                options.with(SearchOptions.CLUSTERS, "2..4").with(CoreOptions.NO_REPORT, "true"),
                Options.defaults());
        new Analysis(
                        catalog,
                        Plan.of(request),
                        LoadedFiles.stored(
                                new Inputs(matrix, Map.of(), sheet, Map.of(), List.of()),
                                new Provenance(
                                        Map.of(),
                                        List.of(),
                                        1,
                                        List.of(),
                                        List.of(new Provenance.Step("read", "", 0, GENES, samples.size())),
                                        Provenance.PREPARATION,
                                        Map.of(),
                                        ""),
                                List.of()),
                        new Supervisor() {})
                .run((done, total) -> {}, warning -> {});
        return List.of();
    }
}
