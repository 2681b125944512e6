package org.genemix.core.search;

import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;

/** The options that steer a search. */
public final class SearchOptions {
    public static final int MOST_CLUSTERS = 200;

    public static final Option<List<Integer>> CLUSTERS = Option.parsed(
                    "clusters",
                    SearchOptions::clusters,
                    "The numbers of clusters to try: 4, 2..15 or 3,5,8. By default a range that grows while the best is at its edge.")
            .withLabel("K");
    public static final Option<String> CRITERION = Option.text(
                    "criterion", "What chooses among the candidates: aic, bic, icl, or a plugin's.")
            .withLabel("ID")
            .withDefault("bic");
    public static final Option<String> INIT = Option.text(
                    "init",
                    "How fits begin: an initializer that 'genemix list' shows. By default the model's choice, and the best fits are then reshuffled.")
            .withLabel("ID");
    public static final Option<Candidate> CANDIDATE = Option.parsed(
                    "candidate", SearchOptions::candidate, "After the search, show this candidate and not the best.")
            .withLabel("STRUCTURE:K");
    public static final Option<Integer> RESTARTS = Option.integer(
                    "restarts",
                    1,
                    10_000,
                    "How many starts the initializer proposes for each K. A model with a search of its own runs it once for every "
                            + Exploration.RESTARTS_PER_PASS + ".")
            .withDefault("10");
    public static final Option<Integer> SEARCHES = Option.integer(
            "searches",
            1,
            100,
            "Average each gene's probabilities over this many searches, so that they hold under another seed. For a model with a search of its own.");
    public static final Option<String> START =
            Option.file("start", "Begin from this partition alone: a table with the columns gene and cluster.");
    public static final Option<Double> THRESHOLD = Option.number(
                    "threshold", 0, 1, "Leave a gene unassigned if its largest probability is below this.")
            .withLabel("P");
    public static final Option<Long> SEED = Option.parsed(
                    "seed", SearchOptions::seed, "The seed of every random choice.")
            .withLabel("N")
            .withDefault("1");
    public static final Option<Integer> THREADS = Option.integer(
            "threads", 1, 4096, "How many threads to use; by default one for each core. Results do not depend on it.");
    public static final Option<Double> TOLERANCE = Option.between(
            "tolerance",
            0,
            Double.POSITIVE_INFINITY,
            "How close every fit must come to the log-likelihood it is heading for. By default 0.005, for the chosen fit and its rivals.");
    public static final Option<Integer> MAX_ITERATIONS = Option.integer(
                    "max-iterations", 0, Integer.MAX_VALUE / 2, "The most iterations for one fit.")
            .withDefault(Integer.toString(FitContext.DEFAULT_MAX_ITERATIONS));

    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\s*(?:\\.\\.|-|:)\\s*(\\d{1,9}))?");

    private SearchOptions() {}

    public static List<Option<?>> all() {
        return List.of(
                CLUSTERS,
                CRITERION,
                CANDIDATE,
                INIT,
                RESTARTS,
                SEARCHES,
                START,
                THRESHOLD,
                SEED,
                THREADS,
                TOLERANCE,
                MAX_ITERATIONS);
    }

    /** Those that mean nothing to a family with no K to search. */
    public static List<Option<?>> ofClusters() {
        return List.of(CLUSTERS, INIT, RESTARTS, SEARCHES, START, CANDIDATE);
    }

    private static List<Integer> clusters(String text) {
        var numbers = new TreeSet<Integer>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            if (!range.matches()) {
                throw new InputException(
                        "expected a number, a range or a list, as in 4, 2..15 or 3,5,8, not '" + text + "'.");
            }
            int from = Integer.parseInt(range.group(1));
            int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
            if (from < 1 || to < from || to > MOST_CLUSTERS) {
                throw new InputException("numbers of clusters run upwards from 1 to the limit of " + MOST_CLUSTERS
                        + ", and '" + part.strip() + "' does not.");
            }
            IntStream.rangeClosed(from, to).forEach(numbers::add);
        }
        return List.copyOf(numbers);
    }

    private static long seed(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException other) {
            throw new InputException("expected a whole number, not '" + text + "'.", other);
        }
    }

    private static Candidate candidate(String text) {
        int colon = text.lastIndexOf(':');
        if (colon < 1 || !text.substring(colon + 1).matches("\\d{1,3}")) {
            throw new InputException(
                    "expected a structure and a number of clusters from candidates.tsv, with a colon between, not '"
                            + text + "'.");
        }
        return new Candidate(text.substring(0, colon), Integer.parseInt(text.substring(colon + 1)));
    }
}
