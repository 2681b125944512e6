package org.genemix.core.stored;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.core.registry.Catalog;
import org.genemix.internal.text.Names;
import org.genemix.result.Shard;

/** Recognises the parts of one piece of work. */
public final class Shards {
    private static final int MOST = 100_000;
    private static final Pattern PART = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

    public static final Option<Shard.Part> OPTION = Option.parsed(
                    "shard", Shards::part, "Do only part I of N, with I from 1. 'genemix merge' joins the parts.")
            .withLabel("I/N");

    private Shards() {}

    private static Shard.Part part(String text) {
        Matcher numbers = PART.matcher(text);
        Shard.Part part = numbers.matches()
                ? new Shard.Part(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)))
                : new Shard.Part(0, 0);
        if (part.index() < 1 || part.index() > part.count() || part.count() > MOST) {
            throw new InputException("expected I/N with I from 1 to N, as in 2/8, not '" + text + "'.");
        }
        return part;
    }

    /**
     * Checks that these are all the parts of one piece of work, each once.
     *
     * @param folders where each shard is, for the message
     */
    public static void requireComplete(List<Shard> shards, List<Path> folders) {
        Function<Shard, String> work =
                shard -> shard.kind() + shard.fingerprint() + shard.part().count();
        List<String> works = shards.stream().map(work).toList();
        // The odd one out is named, wherever it stands.
        int usual = IntStream.range(0, works.size())
                .boxed()
                .max(Comparator.comparingInt(at -> Collections.frequency(works, works.get(at))))
                .orElseThrow();
        var seen = new HashMap<Integer, Path>();
        for (int at = 0; at < shards.size(); at++) {
            Shard shard = shards.get(at);
            if (!works.get(at).equals(works.get(usual))) {
                throw new InputException("Shard " + shard.part() + " in " + folders.get(at)
                        + " is foreign: it differs from " + folders.get(usual) + " in "
                        + difference(shard, shards.get(usual)) + ". Run it again with the same command as the others.");
            }
            Path earlier = seen.putIfAbsent(shard.part().index(), folders.get(at));
            if (earlier != null) {
                throw new InputException("Shard " + shard.part() + " is repeated: it is in " + earlier + " and in "
                        + folders.get(at) + ". Give each once.");
            }
        }
        int count = shards.get(usual).part().count();
        List<String> missing = IntStream.rangeClosed(1, count)
                .filter(index -> !seen.containsKey(index))
                .mapToObj(index -> index + "/" + count)
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    (missing.size() == 1 ? "Shard " + missing.get(0) + " is" : "Shards " + Names.list(missing) + " are")
                            + " missing. Run what is missing, and give all " + count + ".");
        }
    }

    /** Checks that the software is the one that made a shard, since the rest of the work must go with it. */
    public static void requireVersions(Shard shard, Catalog catalog) {
        List<String> changes = catalog.changesSince(shard.provenance().bundles());
        if (!changes.isEmpty()) {
            throw new InputException("The shards are foreign to this installation: " + Names.list(changes)
                    + ". Merge them with the genemix that made them.");
        }
    }

    private static String difference(Shard shard, Shard usual) {
        Map<String, String> own = shard.provenance().options();
        Map<String, String> others = usual.provenance().options();
        List<String> options = Stream.concat(own.keySet().stream(), others.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(own.get(name), others.get(name)))
                .map(name -> "--" + name)
                .toList();
        if (shard.kind() != usual.kind() || !shard.model().equals(usual.model())) {
            return "its command or model";
        }
        if (shard.part().count() != usual.part().count()) {
            return "the number of shards";
        }
        if (!options.isEmpty()) {
            return Names.list(options);
        }
        return shard.provenance().bundles().equals(usual.provenance().bundles())
                ? "its data"
                : "the version of genemix or of a plugin";
    }
}
