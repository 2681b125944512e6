package org.genemix.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Options;
import org.genemix.internal.text.Names;

/** The general rules that give columns their roles, in the order in which they apply. */
record RoleRules(Columns columns, Options options) {
    static final String HOLDS_TEXT = "it holds text";

    /** In PCL and CDT files, everything up to this heading is about the gene. */
    private static final Pattern LAST_ANNOTATION = Pattern.compile("GWEIGHT|GORDER");

    private static final Pattern ID_HEADING =
            Pattern.compile("(?i)(.*[ ._-])?ids?|entrez.*|gene|(gene[ ._-]?)?(index|number|no)|rank");
    private static final Pattern FOLD_CHANGE = word("log2?[ ._-]?(fc|fold[ ._-]?change)|fold[ ._-]?change|l2fc");
    private static final Pattern P_VALUE =
            word("(adj(usted)?[ ._-]?)?[pq][ ._-]?val(ue)?s?([ ._-]?adj(usted)?)?|p[ ._-]?adj(ust(ed)?)?|fdr");
    /** These may as well name samples, as "stat" does a stationary culture. */
    private static final Pattern OTHER_STATISTIC =
            word("basemean|lfc[ ._-]?se|lfc|fc|stat|se|aveexpr|logcpm|t|b|f|lr|z");

    private static final Pattern DETECTION = Pattern.compile("(?i).*detection.*");
    /** No log of an expression value is this large. */
    private static final double LARGEST_LOG = 50;

    /** These words, with no letter beside them. */
    static Pattern word(String words) {
        return Pattern.compile("(?i)(?<!\\p{L})(?:" + words + ")(?!\\p{L})");
    }

    /** The roles that the user gave, which come before all rules. */
    void applyGiven() {
        for (String text : options.find(ReadOptions.ROLE).orElse(List.of())) {
            int equals = text.lastIndexOf('=');
            ColumnRole.Role role = Stream.of(
                            ColumnRole.Role.SAMPLE,
                            ColumnRole.Role.ANNOTATION,
                            ColumnRole.Role.STATISTIC,
                            ColumnRole.Role.UNUSED)
                    .filter(known -> equals > 0
                            && known.word()
                                    .equalsIgnoreCase(text.substring(equals + 1).strip()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "--role expects a heading and one of sample, annotation, statistic and unused, as in Score=annotation, not '"
                                    + text + "'."));
            String wanted = text.substring(0, equals).strip();
            Predicate<String> matches = Pattern.compile(
                            Stream.of(wanted.split("\\*", -1))
                                    .map(Pattern::quote)
                                    .collect(Collectors.joining(".*")),
                            Pattern.CASE_INSENSITIVE)
                    .asMatchPredicate();
            List<String> headings = columns.header.cells(0, columns.header.width());
            if (headings.stream().noneMatch(matches)) {
                throw columns.rows.fault(
                        columns.header,
                        "there is no column '" + wanted + "' for --role. " + Names.hint(wanted, headings));
            }
            columns.giveAll(column -> matches.test(columns.heading(column)), role, "you said so");
        }
    }

    /** Returns what the headings say of the values, if anything. */
    Optional<ValueScale> apply() {
        new IdentifierRules(columns).apply(options);
        int weights = IntStream.range(0, columns.header.width())
                .filter(column ->
                        LAST_ANNOTATION.matcher(columns.heading(column)).matches())
                .max()
                .orElse(-1);
        columns.giveAll(column -> column <= weights, ColumnRole.Role.ANNOTATION, "it stands before the weights");
        columns.giveAll(
                column -> Headings.describesGenes(columns.heading(column)),
                ColumnRole.Role.ANNOTATION,
                "its heading is about the gene");
        columns.giveAll(
                column -> Headings.isStatistic(columns.heading(column)),
                ColumnRole.Role.STATISTIC,
                "it is headed as a statistic");
        columns.giveAll(columns::isText, ColumnRole.Role.ANNOTATION, HOLDS_TEXT);
        MatrixTable.listed(options)
                .ifPresent(listed -> columns.giveAll(
                        column -> !listed.contains(columns.heading(column)),
                        ColumnRole.Role.UNUSED,
                        "the sheet does not list it"));
        Optional<ValueScale> scale = Optional.empty();
        if (!Measures.wantsAll(options) && !options.get(ReadOptions.TRANSPOSED)) {
            numericIdentifiers();
            columns.giveAll(
                    column -> DETECTION.matcher(columns.heading(column)).matches() && holdsProbabilities(column),
                    ColumnRole.Role.MEASURE,
                    "it says whether a gene was detected");
            scale = statistics().or(() -> new Measures(columns).choose(options));
            new StrayColumns(columns).setAside();
        }
        columns.giveAll(column -> true, ColumnRole.Role.SAMPLE, "it holds numbers");
        return scale;
    }

    /** Identifiers and positions show by their heading, or as large whole numbers before a table of logs. */
    private void numericIdentifiers() {
        List<Integer> numeric = columns.undecided();
        IntPredicate whole =
                column -> columns.values(column).allMatch(value -> value == Math.rint(value) && value >= 0);
        columns.giveAll(
                column -> ID_HEADING.matcher(columns.heading(column)).matches() && whole.test(column),
                ColumnRole.Role.ANNOTATION,
                "it is headed as an identifier");
        List<Integer> leading = numeric.stream().takeWhile(whole::test).toList();
        List<Integer> rest = numeric.subList(leading.size(), numeric.size());
        // A column of zeros just before the logs may be the time from which they are measured.
        int lastLarge = leading.stream()
                .filter(column -> Vectors.median(columns.values(column).toArray()) > LARGEST_LOG)
                .reduce(-1, Math::max);
        // Counts may stand before their own logs or fold changes, and are then no annotation.
        boolean mayBeCounts = leading.size() > 1
                && (rest.size() == leading.size()
                        || rest.stream()
                                .map(columns::heading)
                                .anyMatch(FOLD_CHANGE.asPredicate().or(P_VALUE.asPredicate())));
        if (!mayBeCounts
                && rest.size() >= Math.max(2, leading.size())
                && rest.stream()
                        .allMatch(column ->
                                !whole.test(column) && columns.values(column).allMatch(value -> value < LARGEST_LOG))) {
            columns.giveAll(
                    column -> leading.contains(column) && column <= lastLarge,
                    ColumnRole.Role.ANNOTATION,
                    "it holds large whole numbers beside logs, or stands among such");
        }
    }

    private boolean holdsProbabilities(int column) {
        return columns.values(column).allMatch(value -> value >= 0 && value <= 1);
    }

    /** The heading without the word, which leaves the contrast. */
    private Optional<String> contrast(Pattern word, int column) {
        Matcher found = word.matcher(columns.heading(column));
        return found.find() ? Optional.of(Measures.trimmed(found.replaceFirst(""))) : Optional.empty();
    }

    /** Tests that were joined to the samples. Where there are no samples, the fold changes are the values. */
    private Optional<ValueScale> statistics() {
        var contrasts = new HashSet<String>();
        columns.withRole(ColumnRole.Role.STATISTIC).stream().findAny().ifPresent(any -> contrasts.add(""));
        for (int column : columns.undecided()) {
            contrast(P_VALUE, column).filter(any -> holdsProbabilities(column)).ifPresent(contrast -> {
                contrasts.add(contrast);
                columns.give(column, ColumnRole.Role.STATISTIC, "it holds p-values");
            });
        }
        List<Integer> changes = columns.undecided().stream()
                .filter(column -> contrast(FOLD_CHANGE, column).isPresent())
                .toList();
        columns.giveAll(
                column -> !changes.contains(column) && belongsToTest(column, contrasts),
                ColumnRole.Role.STATISTIC,
                "it belongs to a test beside it");
        if (changes.isEmpty() || changes.size() < columns.undecided().size()) {
            columns.giveAll(changes::contains, ColumnRole.Role.STATISTIC, "it holds fold changes");
            return Optional.empty();
        }
        for (int column : changes) {
            contrast(FOLD_CHANGE, column)
                    .filter(name -> !name.isEmpty() && !contrasts.isEmpty())
                    .ifPresent(name -> columns.rename(column, name));
            columns.give(column, ColumnRole.Role.SAMPLE, "it holds fold changes, and the table has no samples");
        }
        return changes.stream().allMatch(column -> columns.heading(column).matches("(?i).*(log|l2fc).*"))
                ? Optional.of(ValueScale.LOGGED)
                : Optional.empty();
    }

    /** A lone letter is limma's or edgeR's statistic only if no other letter heads a sample, as in A, B, C. */
    private boolean belongsToTest(int column, Set<String> contrasts) {
        String heading = columns.heading(column);
        boolean lettered = heading.length() == 1
                && (columns.find("A").isPresent() || columns.find("C").isPresent());
        return !lettered
                && OTHER_STATISTIC
                        .matcher(heading)
                        .results()
                        .anyMatch(word -> contrasts.contains(
                                Measures.trimmed(heading.substring(0, word.start()) + heading.substring(word.end()))));
    }
}
