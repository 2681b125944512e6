package org.genemix.experiment.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.experiment.design.Levels;
import org.genemix.genemodel.Factor;
import org.genemix.internal.text.Controls;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Quantities;
import org.genemix.io.input.SheetColumns;

/** What a column's text says, before any gene is asked. */
public final class SheetColumn {
    private static final Pattern DATE = Pattern.compile("\\d+[-/.]\\d+[-/.]\\d+");
    /** D1, D2 and so on are donors sooner than days. */
    private static final Pattern INITIAL = Pattern.compile("[A-Za-z]0*[1-9]\\d*");
    /** With nearly as many levels as samples, a label groups nothing. */
    private static final double MOST_LEVELS = 0.75;

    private static final int MOST_SET = 12;

    /** The kinds of column. Those up to {@link #BLOCK} sort samples into sets, and run from the likeliest design to the least. */
    enum Kind {
        /** With a control, a unit or a zero. */
        SET,
        WORD,
        /** Numbers that may be amounts or labels. */
        WHOLE,
        /** P01, b2, or 1, 2, 3. */
        TAG,
        SEX,
        /** Dates, or headed as a batch or a subject. */
        BLOCK,
        MEASURE,
        NAME,
        CONSTANT
    }

    /** The role that a heading, a stem or a unit suggests. It only breaks ties. */
    enum Hint {
        TIME(
                "(time.?(point)?s?|days?|hours?|hrs?|weeks?|minutes?|mins?|zt|hpi|dpi|dose|conc(entration|\\.)?)([ _.(]+\\w{1,7}\\)?)?"),
        SUBJECT("(subject|patient|donor|individual|participant|animal|pair)(.?(id|no))?"),
        BATCH(
                "(.*[ _.])?(batch|block|lane|run|plate|flow.?cell|chip|site|cent(er|re)|operator|technician|rep(licate)?)(.?(id|no|number))?"),
        FACTOR("groups?|conditions?|treatment|genotype|arm|tissue|cell.?type|factor.?value.*|.*\\+.*"),
        COVARIATE("rin|rqn|dv200|pmi|.*quality"),
        /** About files, machines and records. */
        RECORD("(?!)"),
        NONE("(?!)");

        private final Pattern words;

        Hint(String words) {
            this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
        }

        static Optional<Hint> of(String text) {
            String bare = text.replaceAll("^[ _]+|[ _]+$", "");
            return Stream.of(values())
                    .filter(hint -> hint.words.matcher(bare).matches())
                    .findFirst();
        }
    }

    final String name;
    final List<String> cells;
    final Levels levels;
    /** A blank is a level. */
    final Factor factor;

    final Kind kind;
    final Hint hint;
    private final boolean numeric;

    private SheetColumn(SheetColumn other, Kind kind, Hint hint) {
        name = other.name;
        cells = other.cells;
        levels = other.levels;
        factor = other.factor;
        numeric = other.numeric;
        this.kind = kind;
        this.hint = hint;
    }

    SheetColumn(Dataset data, String name) {
        this.name = name;
        cells = data.sheet().text(name);
        levels = Levels.of(data.groups(name).levels());
        factor = Factor.of(cells.size(), cells::get);
        List<String> rest = levels.order().stream()
                .filter(level -> !Controls.isControl(level))
                .toList();
        boolean controlled = rest.size() < levels.order().size();
        boolean tagged = !controlled
                && rest.size() > 1
                && rest.stream().map(Levels::stem).distinct().count() == 1
                && rest.stream().allMatch(level -> level.matches("\\D*\\d+\\D*"));
        double[] digits = tagged
                ? rest.stream()
                        .mapToDouble(level -> Levels.numbersIn(level)[0])
                        .sorted()
                        .toArray()
                : new double[0];
        boolean counted = tagged
                && digits[0] > 0
                && IntStream.range(1, digits.length).allMatch(at -> digits[at] == digits[at - 1] + 1);
        // An amount that was joined with its unit is headed by its first part.
        String heading = levels.numbers().isEmpty() ? name : name.replaceFirst("\\+.*", "");
        Hint headed = Hint.of(heading)
                .or(() -> tagged ? Hint.of(Levels.stem(rest.get(0))) : Optional.empty())
                .orElse(SheetColumns.isTechnical(name) ? Hint.RECORD : Hint.NONE);
        boolean initial = tagged && INITIAL.matcher(rest.get(0)).matches() && (counted || rest.size() == cells.size());
        numeric = !levels.numbers().isEmpty()
                && 2 * rest.size() > levels.order().size()
                && (headed == Hint.TIME || !initial);
        hint = numeric && hasUnitOfDesign(rest) ? Hint.TIME : headed;
        kind = kind(rest, controlled, tagged, counted);
    }

    /** Times and doses are set by the experimenter, but an age or a delay in such a unit was only found so. */
    private boolean hasUnitOfDesign(List<String> rest) {
        Quantities amounts = Quantities.leniently(rest);
        boolean prefixed =
                amounts.unit().isEmpty() && rest.stream().anyMatch(level -> Double.isNaN(Decimals.parse(level)));
        return (amounts.isTime() || amounts.isDose() || prefixed)
                && (isEvenlyFilled() || !name.matches("(?i)(.*[ _.])?(age|pmi|weight|mass|input|yield)([ _.(+].*)?"));
    }

    private boolean isEvenlyFilled() {
        return Layouts.evenlyFilled(
                cells.stream().filter(cell -> !cell.isEmpty()).toList());
    }

    private Kind kind(List<String> rest, boolean controlled, boolean tagged, boolean counted) {
        boolean label = !numeric || hint == Hint.SUBJECT || hint == Hint.BATCH;
        if (levels.order().size() < 2) {
            // One value beside blanks marks some of the samples, such as the treated ones.
            return factor.size() == 2 && hint == Hint.FACTOR ? Kind.SET : Kind.CONSTANT;
        }
        if (label
                && factor.size() > MOST_LEVELS * cells.size()
                && !(hint == Hint.FACTOR && factor.size() < cells.size())) {
            return Kind.NAME;
        }
        if (!label && !isEvenlyFilled() && !(hint == Hint.FACTOR && factor.size() <= cells.size() / 2)) {
            return Kind.MEASURE;
        }
        if (controlled || hint == Hint.FACTOR || (hint == Hint.TIME && numeric)) {
            return Kind.SET;
        }
        if (hint == Hint.SUBJECT
                || hint == Hint.BATCH
                || DATE.matcher(rest.get(0)).matches()) {
            return Kind.BLOCK;
        }
        if (name.matches("(?i)sex|gender") || rest.stream().allMatch(level -> level.matches("(?i)f|m|female|male"))) {
            return Kind.SEX;
        }
        if (counted || (tagged && !numeric) || hint == Hint.RECORD) {
            return Kind.TAG;
        }
        if (!numeric || rest.equals(List.of("0", "1"))) {
            return Kind.WORD;
        }
        return tagged && number(rest.get(0)) > 0 ? Kind.WHOLE : Kind.SET;
    }

    /** As the user's word makes it: a factor for certain. */
    SheetColumn asSet() {
        return new SheetColumn(this, Kind.SET, Hint.NONE);
    }

    public String name() {
        return name;
    }

    public Levels levels() {
        return levels;
    }

    /** Whether it sorts the samples into sets. */
    boolean isSorting() {
        return kind.compareTo(Kind.BLOCK) <= 0;
    }

    /** Whether its levels are named as those of a factor are. */
    boolean isNamed() {
        return kind.compareTo(Kind.WHOLE) <= 0;
    }

    boolean isMeasure() {
        return kind == Kind.MEASURE;
    }

    /** Whether its levels are few and repeat, as those that someone has set do, however unevenly they are filled. */
    boolean mayHaveBeenSet() {
        return isSorting()
                || (isMeasure()
                        && size() <= MOST_SET
                        && !hasBlanks()
                        && Arrays.stream(factor.counts())
                                        .filter(count -> count == 1)
                                        .count()
                                <= 1);
    }

    boolean isNumeric() {
        return numeric;
    }

    public boolean hasBlanks() {
        return cells.contains("");
    }

    private double number(String level) {
        return levels.numbers().getOrDefault(level, Double.NaN);
    }

    /** Each sample's, in one unit; NaN where it is blank. */
    double[] numbers() {
        return cells.stream().mapToDouble(this::number).toArray();
    }

    int size() {
        return factor.size();
    }

    /** Whether samples that agree in this column also agree in the other. */
    boolean refines(SheetColumn other) {
        return factor.refines(other.factor);
    }

    boolean isNestedWith(SheetColumn other) {
        return refines(other) || other.refines(this);
    }
}
