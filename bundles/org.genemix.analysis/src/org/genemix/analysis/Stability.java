package org.genemix.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.SearchListener;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.internal.text.Names;
import org.genemix.result.Addition;
import org.genemix.result.Provenance;
import org.genemix.result.Resample;
import org.genemix.result.Result;
import org.genemix.result.Shard;

/** Whether a result's clusters come back when its genes are resampled. */
public final class Stability {
    public static final Option<Integer> RESAMPLES = Option.integer(
                    "resamples", 2, 100_000, "How many resamples to draw and refit.")
            .withDefault("100");

    private static final String SEED_KEY = "stability-seed";

    private final Catalog catalog;
    private final Result result;
    private final Bootstrap bootstrap;
    private final int count;
    private final long seed;

    /** @throws InputException if the result's family is absent, or cannot restore its fit */
    public Stability(Catalog catalog, StoredAnalysis stored, Options options) {
        this.catalog = catalog;
        result = stored.result();
        bootstrap = new Bootstrap(catalog, stored);
        count = options.get(RESAMPLES);
        seed = options.get(SearchOptions.SEED);
    }

    public static List<Option<?>> options() {
        return List.of(RESAMPLES, SearchOptions.SEED);
    }

    /** The addition from all the shards of one analysis of this result. */
    public static Addition merge(Catalog catalog, StoredAnalysis stored, List<Shard> shards) {
        Map<String, String> texts = shards.get(0).provenance().options();
        return new Stability(
                        catalog,
                        stored,
                        Options.defaults()
                                .with(RESAMPLES, texts.getOrDefault(RESAMPLES.name(), ""))
                                .with(SearchOptions.SEED, texts.getOrDefault(SEED_KEY, "")))
                .summarise(shards.stream()
                        .flatMap(shard -> shard.resamples().stream())
                        .sorted(Comparator.comparingInt(Resample::number))
                        .toList());
    }

    public Addition run(Supervisor supervisor, SearchListener listener) {
        return summarise(shard(Shard.Part.WHOLE, supervisor, listener).resamples());
    }

    /** Draws and refits this part's resamples. */
    public Shard shard(Shard.Part part, Supervisor supervisor, SearchListener listener) {
        List<Integer> numbers =
                IntStream.range(0, count).filter(part::owns).boxed().toList();
        supervisor.report("refitting " + Names.count(numbers.size(), "resample"));
        listener.progressed(0, numbers.size());
        var silent = new Supervisor() {
            @Override
            public void checkCancelled() {
                supervisor.checkCancelled();
            }
        };
        var done = new AtomicInteger();
        List<Resample> resamples = supervisor.map(numbers, number -> {
            Resample resample = bootstrap.draw(number, seed, silent);
            listener.progressed(done.incrementAndGet(), numbers.size());
            return resample;
        });
        Provenance fitted = result.provenance();
        var texts = new LinkedHashMap<>(fitted.options());
        texts.put(RESAMPLES.name(), Integer.toString(count));
        texts.put(SEED_KEY, Long.toString(seed));
        var bundles = new TreeMap<>(catalog.bundles());
        bundles.put(
                bootstrap.preparedProblem().model().bundle(),
                bootstrap.preparedProblem().model().version());
        var provenance = new Provenance(
                texts, List.of(), seed, fitted.inputs(), fitted.steps(), fitted.preparation(), bundles, fitted.java());
        return new Shard(
                part,
                Shard.Kind.STABILITY,
                Shard.fingerprint(result.family().id() + result.chosen().logLikelihood(), provenance),
                result.family().id(),
                provenance,
                List.of(),
                List.of(),
                resamples);
    }

    private Addition summarise(List<Resample> resamples) {
        return new StabilitySummary(bootstrap, result, resamples).addition(seed);
    }
}
