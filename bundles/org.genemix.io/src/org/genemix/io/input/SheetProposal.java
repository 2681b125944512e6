package org.genemix.io.input;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genemix.api.data.SampleSheet;

/** Guesses a sample sheet from names such as {@code wt_0_r1}. */
public final class SheetProposal {
    private static final Pattern REPLICATE = Pattern.compile(
            "(?i)(.+?)(?:(?:[_. ]+|-)(?:(?:biol?[-_. ]?)?(?:r|rep|replicate)[-_. ]*)?|(?<=\\d)(?:r|rep)|(?<=\\p{L})(?:rep)?|(?<=\\d)(?=[a-c]$))(\\d{1,3}|(?<=[-_. ])[a-h]|(?<=\\d)[a-c])");
    private static final Pattern TIME =
            Pattern.compile("(?i)(?:t|time|zt|d|day)?(\\d+(?:\\.\\d+)?)(s|m|min|h|hr|hrs|d|w)?");
    private static final Pattern LAST_NUMBER = Pattern.compile("(.*?)(\\d{1,4})");
    private static final Pattern SEPARATOR = Pattern.compile("[-_ ]+|(?<!\\d)\\.|\\.(?!\\d)");

    private static final Pattern LANE =
            Pattern.compile("(?i)(?:.*/)?(.+?)(?:_S\\d+)?[-_. ](L00\\d|lane[-_ ]?\\d+)(?:[-_.].*)?");
    /** Between a treatment and its time, as in MOX90min. */
    private static final Pattern BEFORE_TIME = Pattern.compile("(?<=\\p{L}{2})(?=\\d+(min|hr?|d)$)");

    private SheetProposal() {}

    /** Columns {@code group} and {@code replicate}, and {@code time} or factors where the names show them. */
    public static Optional<SampleSheet> of(List<String> samples) {
        return of(samples, samples);
    }

    /** As {@link #of(List)}, but guessed from other labels, such as GEO's titles. */
    public static Optional<SampleSheet> of(List<String> samples, List<String> labels) {
        Optional<SampleSheet> lanes = lanes(samples).filter(any -> labels.equals(samples));
        if (lanes.isPresent()) {
            return lanes.map(own -> of(samples, own.text("library"))
                    .map(guess -> SheetColumns.joined(guess, own))
                    .orElse(own));
        }
        List<String> names = withoutSharedEnd(labels.stream()
                .map(label -> label.substring(label.lastIndexOf('/') + 1))
                .toList());
        List<Matcher> parts =
                names.stream().map(REPLICATE::matcher).filter(Matcher::matches).toList();
        List<String> groups = parts.stream().map(part -> part.group(1)).toList();
        long levels = groups.stream().distinct().count();
        if (parts.size() == names.size() && levels > 1 && levels < names.size() && looksLikeReplicates(parts)) {
            SampleSheet sheet = SampleSheet.of(samples).with("group", groups);
            return Optional.of(withFactors(sheet, groups)
                    .with("replicate", parts.stream().map(part -> part.group(2)).toList()));
        }
        return timeCourse(names).map(times -> SampleSheet.of(samples).with("time", times));
    }

    /** Columns {@code library} and {@code lane}, if the names are Illumina's and a library has several lanes. */
    static Optional<SampleSheet> lanes(List<String> samples) {
        List<Matcher> parts =
                samples.stream().map(LANE::matcher).takeWhile(Matcher::matches).toList();
        List<String> libraries = parts.stream().map(part -> part.group(1)).toList();
        return parts.size() == samples.size() && Set.copyOf(libraries).size() < samples.size()
                ? Optional.of(SampleSheet.of(samples)
                        .with("library", libraries)
                        .with("lane", parts.stream().map(part -> part.group(2)).toList()))
                : Optional.empty();
    }

    /** Replicates are counted from 1, where the times in wt_0, wt_30 and mut_0 are not. */
    private static boolean looksLikeReplicates(List<Matcher> parts) {
        return parts.stream()
                .map(part -> part.group(2))
                .allMatch(end -> !Character.isDigit(end.charAt(0))
                        || (Integer.parseInt(end) >= 1 && Integer.parseInt(end) <= parts.size()));
    }

    /** Without what follows the last digit in every name alike, such as ".bam". */
    private static List<String> withoutSharedEnd(List<String> names) {
        List<String> ends = names.stream()
                .map(name -> name.replaceFirst("^.*\\d", ""))
                .distinct()
                .toList();
        boolean shared = ends.size() == 1 && !ends.get(0).matches("(?i)s|m|min|h|hr|d");
        return shared
                ? names.stream()
                        .map(name ->
                                name.substring(0, name.length() - ends.get(0).length()))
                        .toList()
                : names;
    }

    private static SampleSheet withFactors(SampleSheet sheet, List<String> groups) {
        List<String[]> tokens = groups.stream()
                .map(group -> SEPARATOR.split(BEFORE_TIME.matcher(group).replaceFirst("_"), -1))
                .toList();
        if (tokens.stream().map(words -> words.length).distinct().count() > 1) {
            return sheet;
        }
        SampleSheet grown = sheet;
        for (int position = 0; position < tokens.get(0).length; position++) {
            int at = position;
            List<String> words = tokens.stream().map(row -> row[at]).toList();
            long levels = words.stream().distinct().count();
            Optional<List<String>> times = grown.columns().contains("time") ? Optional.empty() : times(words);
            if (levels > 1 && times.isPresent()) {
                grown = grown.with("time", times.get());
            } else if (levels > 1 && levels < groups.stream().distinct().count()) {
                grown = grown.with("factor" + (position + 1), words);
            }
        }
        return grown;
    }

    private static Optional<List<String>> times(List<String> words) {
        List<String> times = words.stream()
                .map(TIME::matcher)
                .filter(Matcher::matches)
                .map(time -> time.group(1) + Objects.requireNonNullElse(time.group(2), ""))
                .toList();
        return times.size() == words.size() ? Optional.of(times) : Optional.empty();
    }

    /** One series such as alpha0, alpha7, alpha14. Numbers that rise by one only count the samples. */
    private static Optional<List<String>> timeCourse(List<String> names) {
        List<Matcher> parts = names.stream()
                .map(LAST_NUMBER::matcher)
                .filter(Matcher::matches)
                .toList();
        if (parts.size() != names.size()
                || parts.stream().map(part -> part.group(1)).distinct().count() != 1) {
            return times(names);
        }
        List<String> numbers = parts.stream().map(part -> part.group(2)).toList();
        int[] times = numbers.stream().mapToInt(Integer::parseInt).sorted().toArray();
        boolean spaced = times.length > 2
                && times[times.length - 1] - times[0] >= times.length
                && times[0] <= times[1] - times[0];
        return spaced ? Optional.of(numbers) : Optional.empty();
    }
}
