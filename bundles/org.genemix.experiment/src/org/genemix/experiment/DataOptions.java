package org.genemix.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;

/** The options that describe and prepare the data. */
public final class DataOptions {
    /** Samples whose value in a column is one of some. */
    public record Condition(String column, List<String> values) {}

    public static final String AUTO = "auto";
    public static final String SIZE_FACTORS = "size-factors";
    public static final String CENTER = "center";
    public static final String LOG2 = "log2";
    public static final String LOG2P1 = "log2p1";
    public static final String EXP2 = "exp2";
    public static final String REMOVE = "remove";
    public static final String BH = "bh";
    public static final String LOW = "low";

    public static final Option<String> GROUP = Option.column(
            "group",
            "The sheet's column that says which samples are replicates, or several to cross, as in strain,time. Without it each sample is its own group.");
    public static final Option<String> TIME =
            Option.column("time", "The sheet's column of times, such as 30 or '30 min'.");

    public static final Option<List<Condition>> WHERE = Option.parsed(
                    "where",
                    DataOptions::conditions,
                    "Keep only the samples with one of these values. Repeat the option for several columns.")
            .withLabel("COLUMN=A[,B]");
    public static final Option<List<String>> DROP_SAMPLES = Option.text("drop-samples", "Leave these samples out.")
            .withLabel("NAME")
            .list();
    public static final Option<String> ANNOTATION = Option.file(
            "annotation", "A table that gives the gene for each of the matrix's identifiers, such as probes.");
    public static final Option<String> DUPLICATES = Option.choice(
                    "duplicates",
                    List.of("keep", "mean", "sum", "highest"),
                    "What to do with rows of the same name; 'highest' takes the row with the highest mean.")
            .withDefault("keep");
    public static final Option<String> GENES =
            Option.file("genes", "Keep only the genes named in this list, table or GMT file.");
    public static final Option<Double> MIN_COUNT = Option.number(
                    "min-count", 0, 1e12, "Keep only genes whose values, over all samples, sum to at least this.")
            .withLabel("N");
    public static final Option<Double> MAX_MISSING = Option.number(
                    "max-missing", 0, 1, "Keep only genes with at most this share of their cells missing.")
            .withLabel("SHARE");
    public static final Option<String> NORMALIZE =
            Option.choice("normalize", List.of("quantile", "median", SIZE_FACTORS), "Make the samples comparable.");
    public static final Option<String> NORMALIZE_BY = Option.text(
                    "normalize-by",
                    "Make the samples comparable by these rows alone, such as spike-ins: those that a file lists, or whose names begin so.")
            .withLabel("FILE|PREFIX");
    public static final Option<String> ABSENT = Option.choice(
            "absent",
            List.of("missing", LOW),
            "What it means that a gene is seen in every replicate of one group and in none of another. With 'low', it is below the limit of detection there.");
    public static final Option<Double> FLOOR = Option.number(
            "floor",
            -1e12,
            1e12,
            "Raise every lower value to this, as for intensities that background subtraction made negative.");
    public static final Option<String> TRANSFORM = Option.choice(
            "transform",
            List.of(AUTO, LOG2, LOG2P1, EXP2),
            "Take log2(x), log2(x + 1), or 2^x to undo a log. 'auto' logs what is not yet logged, and gives counts size factors and precision weights.");
    public static final Option<String> VALUES = Option.choice(
            "values",
            List.of("counts", "intensities", "logs"),
            "What the values are, where that is to be found out; by default what they look like.");
    public static final Option<String> SHARED_TREND = Option.choice(
            "shared-trend",
            List.of("keep", REMOVE),
            "Where many genes go one way, normalising moves the unchanged ones the other way. 'remove' takes out the profile that they share.");
    public static final Option<String> REMOVE_BATCH = Option.column(
                    "remove-batch",
                    "Subtract each gene's effects of these batches, estimated beside its group effects.")
            .withLabel("A[,B]");
    public static final Option<Double> FDR = Option.number(
                    "fdr",
                    0,
                    1,
                    "Keep only genes that differ between the groups, by a moderated F test at this false discovery rate.")
            .withLabel("Q");
    public static final Option<String> TEST = Option.text(
                    "test",
                    "What --fdr tests: 'groups' for any difference (the default), one of the groups' factors, or an interaction such as strain:time.")
            .withLabel("TERM");
    public static final Option<Double> MIN_FOLD_CHANGE = Option.number(
                    "min-fold-change",
                    1,
                    1e6,
                    "A gene changes only if it is shown to change by more than this factor, such as 1.5, between some two groups. It is a test, and sets q.")
            .withLabel("X");
    public static final Option<String> FDR_METHOD = Option.choice(
            "fdr-method",
            List.of("storey", BH),
            "How q is made: by Storey's method, which estimates how many genes are unchanged and is the default of 'fit', or by Benjamini and Hochberg's.");
    public static final Option<Integer> TOP_VARIABLE = Option.integer(
            "top-variable", 1, Integer.MAX_VALUE, "Keep only this many genes, those of largest variance.");
    public static final Option<String> SCALE = Option.choice(
            "scale",
            List.of(CENTER, "standardize"),
            "Give each gene mean 0, or mean 0 and SD 1, to cluster by shape and not by level.");

    /** What stands between the values of an option that was given more than once. */
    public static final String REPEAT_SEPARATOR = "\n";

    private DataOptions() {}

    /** Those that describe the experiment. */
    public static List<Option<?>> design() {
        return List.of(GROUP, TIME);
    }

    /** Those that change the data, in the order in which they apply. */
    public static List<Option<?>> steps() {
        return List.of(
                WHERE,
                DROP_SAMPLES,
                ANNOTATION,
                DUPLICATES,
                MIN_COUNT,
                MAX_MISSING,
                NORMALIZE,
                NORMALIZE_BY,
                FLOOR,
                TRANSFORM,
                VALUES,
                ABSENT,
                SHARED_TREND,
                REMOVE_BATCH,
                GENES,
                FDR,
                TEST,
                MIN_FOLD_CHANGE,
                FDR_METHOD,
                TOP_VARIABLE,
                SCALE);
    }

    /** The steps, and what a design has beside its groups and times: all that {@code genemix cluster} may add for any family. */
    public static List<Option<?>> settings() {
        return Stream.concat(steps().stream(), DesignOptions.all().stream()).toList();
    }

    /** Whether the option may be given several times, each with a value that may hold commas. */
    public static boolean isRepeatable(Option<?> option) {
        return option.equals(WHERE) || option.equals(DesignOptions.ORDER);
    }

    private static List<Condition> conditions(String text) {
        return Stream.of(text.split(REPEAT_SEPARATOR, -1))
                .map(one -> {
                    String[] sides = one.split("=", 2);
                    if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
                        throw new InputException(
                                "expected a column and its values, as in strain=wt or time=0,30, not '" + one + "'.");
                    }
                    return new Condition(
                            sides[0].strip(),
                            Stream.of(sides[1].split(",", -1))
                                    .map(String::strip)
                                    .toList());
                })
                .toList();
    }
}
