package org.genemix.io.table;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.InputException;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** Chooses among several measures of the same samples, as in raw_a, raw_b, cpm_a, cpm_b. Only known words count, since wt_ and ko_ look the same. */
public final class Measures {
    private final Columns columns;

    Measures(Columns columns) {
        this.columns = columns;
    }

    private record Kind(Pattern words, Optional<ValueScale> scale) {
        Kind(String words, @Nullable ValueScale scale) {
            this(
                    Pattern.compile("(?i)^(?:" + words + ")(?=[ ._:(-])|(?<=[ ._:(-])(?:" + words + ")(?=\\)?$)"),
                    Optional.ofNullable(scale));
        }
    }

    /** The best first. A longer word stands before one that it ends in. */
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "raw([ ._-]?(read[ ._-]?)?counts?)?|(?<!norm.|normali.ed.)((read|expected|est)[ ._-]?)?counts?|(num)?reads",
                    ValueScale.COUNTS),
            new Kind("lfq[ ._-]?intensity|avg[ ._-]?signal", ValueScale.INTENSITIES),
            new Kind("norm(ali[sz]ed)?([ ._-]?counts?)?", null),
            new Kind("vst|rlog|log2?[ ._-]?(cpm|tpm|fpkm|rpkm)", ValueScale.LOGGED),
            new Kind("tpm", ValueScale.INTENSITIES),
            new Kind("[fr]pkm", ValueScale.INTENSITIES),
            new Kind("[cr]pm", ValueScale.INTENSITIES),
            new Kind("intensity|signal|abundance|mean|avg", null),
            new Kind("ibaq", ValueScale.INTENSITIES),
            new Kind(
                    "conf[ ._-]?(lo|hi)|cov(erage)?|(bead[ ._-]?)?(sd|sem?|stdev|stderr)|(avg[ ._-]?)?nbeads|peptides|length",
                    null));

    /** One measure's columns, by the names of their samples. */
    private record Block(String word, int rank, Map<String, Integer> columns) {}

    static boolean wantsAll(Options options) {
        return options.find(ReadOptions.MEASURE).filter("all"::equalsIgnoreCase).isPresent();
    }

    static String trimmed(String name) {
        return name.replaceAll("^[ ._:()/-]+|[ ._:()/-]+$", "");
    }

    /** The one of these that the user asks for, or else the first. */
    public static String wanted(List<String> offered, Options options, String file) {
        return options.find(ReadOptions.MEASURE)
                .map(name -> offered.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InputException(file + " has no measure '" + name + "'. It has: "
                                + (offered.isEmpty() ? "only one" : Names.list(offered)) + ".")))
                .orElseGet(() -> offered.get(0));
    }

    private List<Block> blocks() {
        var blocks = new LinkedHashMap<String, Block>();
        for (int column : columns.undecided()) {
            String heading = columns.heading(column);
            Optional<Integer> rank = IntStream.range(0, KINDS.size())
                    .filter(at -> KINDS.get(at).words().matcher(heading).find())
                    .boxed()
                    .findFirst();
            Optional<MatchResult> found = rank.flatMap(
                    at -> KINDS.get(at).words().matcher(heading).results().findFirst());
            String word = found.map(MatchResult::group).orElse("plain");
            String sample = found.map(own -> trimmed(heading.substring(0, own.start()) + heading.substring(own.end())))
                    .orElse(heading);
            // RAW_1 and NORM_1 are replicates of two conditions.
            if (!sample.matches("(?i)(r|rep)?\\d*")) {
                blocks.computeIfAbsent(word, first -> new Block(word, rank.orElse(-1), new LinkedHashMap<>()))
                        .columns()
                        .putIfAbsent(sample, column);
            }
        }
        return blocks.values().stream()
                .filter(block ->
                        blocks.values().stream().anyMatch(other -> !other.equals(block) && shareSamples(block, other)))
                .sorted(Comparator.comparingInt(Block::rank))
                .toList();
    }

    private static boolean shareSamples(Block a, Block b) {
        long shared =
                a.columns().keySet().stream().filter(b.columns()::containsKey).count();
        return shared > 1
                && 2 * shared > Math.max(a.columns().size(), b.columns().size());
    }

    /** Gives the columns of all measures their roles, and returns what the chosen one holds. */
    Optional<ValueScale> choose(Options options) {
        List<Block> blocks = blocks();
        if (blocks.isEmpty() && !options.isGiven(ReadOptions.MEASURE)) {
            return Optional.empty();
        }
        List<String> words = blocks.stream().map(Block::word).toList();
        Block chosen = blocks.get(words.indexOf(wanted(words, options, columns.rows.name())));
        chosen.columns().forEach((sample, column) -> {
            columns.rename(column, sample);
            columns.give(column, ColumnRole.Role.SAMPLE, "it is the measure '" + chosen.word() + "'");
        });
        blocks.forEach(block -> block.columns()
                .values()
                .forEach(column -> columns.give(
                        column,
                        ColumnRole.Role.MEASURE,
                        "to read it, add --measure " + Names.commandLine(List.of(block.word())))));
        return chosen.rank() < 0 ? Optional.empty() : KINDS.get(chosen.rank()).scale();
    }
}
