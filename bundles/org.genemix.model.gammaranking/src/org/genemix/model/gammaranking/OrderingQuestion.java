package org.genemix.model.gammaranking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.SampleSheet;

/** A statement about the groups' means, which some orderings make true. */
final class OrderingQuestion {
    static final String FORMS =
            "Ask for example 'a < b', 'a = b < c', 'a <= b and b != c', 'changing', 'rising', 'falling', 'peak at a' or 'trough at a'.";

    private static final Pattern AND = Pattern.compile("(?i)\\s+and\\s+");
    private static final Pattern RELATION = Pattern.compile("<=|>=|!=|==|[<>=≤≥≠]");
    private static final Pattern EXTREME = Pattern.compile("(?i)(peak|trough)s?\\s+(?:at|in)\\s+(.+)");

    private static final int FIRST_SIGN = 0xE000;

    private final Grouping groups;

    /** Each group's time or dose; NaN if the groups have none. */
    private final double[] times;

    private OrderingQuestion(Dataset data) {
        groups = data.groups();
        double[] ofSample = Stream.concat(data.timeColumn().stream(), data.groupColumn().stream())
                .filter(data.sheet()::isNumeric)
                .findFirst()
                .map(data.sheet()::numbers)
                .orElse(new double[0]);
        double[] found = IntStream.range(0, groups.size())
                .mapToDouble(group -> ofSample.length == 0 ? Double.NaN : ofSample[groups.members(group)[0]])
                .toArray();
        times = Arrays.stream(found).distinct().count() == found.length
                ? found
                : DoubleStream.generate(() -> Double.NaN).limit(found.length).toArray();
    }

    /** A test of the groups' ranks, which stand in the sheet's order. */
    static Predicate<double[]> parse(String text, Dataset data) {
        var question = new OrderingQuestion(data);
        return AND.splitAsStream(question.masked(text.strip()))
                .map(question::clause)
                .reduce(Predicate::and)
                .orElseThrow(() -> new InputException("The question is empty. " + FORMS));
    }

    /** A group's name may itself hold a relation or an "and", so each such name becomes one sign of private use, with or without its quotes. */
    private String masked(String text) {
        String masked = text;
        for (String name : groups.levels().stream()
                .filter(level ->
                        RELATION.matcher(level).find() || AND.matcher(level).find())
                .sorted(Comparator.comparingInt(level -> -level.length()))
                .toList()) {
            String sign = Character.toString(FIRST_SIGN + groups.level(name));
            masked = masked.replace('"' + name + '"', sign).replace(name, sign);
        }
        return masked;
    }

    private String unmasked(String name) {
        int level = name.length() == 1 ? name.charAt(0) - FIRST_SIGN : -1;
        return level >= 0 && level < groups.size() ? groups.levels().get(level) : name;
    }

    private Predicate<double[]> clause(String text) {
        Matcher extreme = EXTREME.matcher(text);
        if (extreme.matches()) {
            int group = group(extreme.group(2));
            int sign = extreme.group(1).equalsIgnoreCase("peak") ? 1 : -1;
            return ranks -> IntStream.range(0, ranks.length)
                    .allMatch(other -> other == group || sign * (ranks[group] - ranks[other]) > 0);
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "changing" -> ranks -> Arrays.stream(ranks).anyMatch(rank -> rank > 1);
            case "rising" -> steps(1);
            case "falling" -> steps(-1);
            default -> chain(text);
        };
    }

    /** From each group to the next, by time if they have one and otherwise in the sheet's order. */
    private Predicate<double[]> steps(int sign) {
        List<Integer> order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(group -> times[group]))
                .toList();
        return ranks -> IntStream.range(1, order.size())
                .allMatch(at -> sign * (ranks[order.get(at)] - ranks[order.get(at - 1)]) > 0);
    }

    private Predicate<double[]> chain(String text) {
        List<String> relations =
                RELATION.matcher(text).results().map(MatchResult::group).toList();
        if (relations.isEmpty()) {
            throw new InputException("'" + text + "' is not a question about the groups "
                    + String.join(", ", groups.levels()) + ". " + FORMS);
        }
        int[] named = Stream.of(RELATION.split(text, -1)).mapToInt(this::group).toArray();
        return ranks -> IntStream.range(0, relations.size())
                .allMatch(at -> holds(relations.get(at), ranks[named[at]] - ranks[named[at + 1]]));
    }

    private static boolean holds(String relation, double difference) {
        return switch (relation) {
            case "<" -> difference < 0;
            case ">" -> difference > 0;
            case "<=", "≤" -> difference <= 0;
            case ">=", "≥" -> difference >= 0;
            case "!=", "≠" -> difference != 0;
            default -> difference == 0;
        };
    }

    /** By its name, or by its time, as in "30" or "30 minutes". */
    private int group(String text) {
        String name = unmasked(text.strip());
        SampleSheet cell = SampleSheet.of(List.of("")).with("", List.of(name));
        return IntStream.range(0, times.length)
                .filter(group ->
                        !groups.levels().contains(name) && cell.isNumeric("") && cell.numbers("")[0] == times[group])
                .findFirst()
                .orElseGet(() -> groups.level(name));
    }
}
