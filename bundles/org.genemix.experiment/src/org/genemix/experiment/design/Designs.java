package org.genemix.experiment.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.genemodel.CurveSize;
import org.genemix.internal.text.Names;

/** Gives data the design that options describe. */
public final class Designs {
    private Designs() {}

    /** The columns in which each sample needs a value. */
    public static List<String> columns(SampleSheet sheet, Options options) {
        return Stream.of(
                        Factors.named(sheet, options, DataOptions.GROUP).stream(),
                        options.find(DataOptions.TIME).stream(),
                        Factors.named(sheet, options, DataOptions.REMOVE_BATCH).stream(),
                        options.find(DesignOptions.SUBJECT).stream(),
                        Factors.named(sheet, options, DesignOptions.COVARIATE).stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** With all but a curve's size, which {@link #withCurve} learns from the genes. A crossing becomes a column of the sheet. */
    public static Dataset apply(Dataset data, Options options) {
        Dataset grouped = grouped(data, options);
        SampleSheet sheet = grouped.sheet();
        Design design = Design.plain()
                .withBatches(Factors.named(sheet, options, DataOptions.REMOVE_BATCH))
                .withCovariates(Factors.named(sheet, options, DesignOptions.COVARIATE));
        design = options.find(DesignOptions.SUBJECT).map(design::withSubject).orElse(design);
        design = options.find(DesignOptions.CYCLE)
                .map(design::withCycle)
                .orElse(design)
                .withSharedStart(sharedStart(grouped, options));
        var ordering = new Ordering(grouped, options);
        design = ordering.addTo(design);
        return grouped.withDesign(
                options.get(DesignOptions.RESPONSE)
                        ? design.withResponse(arms(grouped, ordering.referenced()))
                        : design);
    }

    private static Dataset grouped(Dataset data, Options options) {
        Dataset timed = options.find(DataOptions.TIME).map(data::timedBy).orElse(data);
        Optional<String> group =
                options.find(DataOptions.GROUP).or(() -> timed.timeColumn().filter(time -> isCurved(timed, options)));
        Dataset grouped = group.map(own -> {
                    List<String> named = Factors.named(data.sheet(), own);
                    return timed.withColumn(own, Factors.crossed(data.sheet(), named))
                            .groupedBy(own)
                            .withFactors(
                                    named.size() > 1 ? named : Factors.behind(data.sheet(), own, timed.timeColumn()));
                })
                .orElse(timed);
        if (!isCurved(grouped, options) || hasTimeFactor(grouped)) {
            return grouped;
        }
        String time = grouped.timeColumn().orElse("");
        if (!time.isEmpty()
                && Factors.levels(data.sheet(), List.of(time))
                        == grouped.groups().size()
                && Factors.determine(data.sheet(), grouped.factors(), time)) {
            return grouped.withFactors(List.of(time));
        }
        if (options.find(DesignOptions.CURVE).equals(Optional.of(DataOptions.AUTO))
                && !options.isGiven(DesignOptions.CYCLE)) {
            return grouped;
        }
        throw needsTime(options.isGiven(DesignOptions.CYCLE) ? DesignOptions.CYCLE : DesignOptions.CURVE, grouped);
    }

    public static boolean hasTimeFactor(Dataset data) {
        return data.timeColumn().filter(data.factors()::contains).isPresent();
    }

    private static InputException needsTime(Option<?> option, Dataset data) {
        return new InputException("--" + option.name() + " needs the time, dose or age as one of the groups' factors. "
                + data.timeColumn()
                        .map(time -> "Name it in --group too, as in --group "
                                + data.groupColumn().map(group -> group + ",").orElse("") + time + ".")
                        .orElse("Name its column with --time."));
    }

    private static boolean isCurved(Dataset data, Options options) {
        return options.isGiven(DesignOptions.CYCLE)
                || options.find(DesignOptions.CURVE)
                        .filter(curve ->
                                !curve.equals(DesignOptions.NONE) && (!curve.equals(DataOptions.AUTO) || isDense(data)))
                        .isPresent();
    }

    /** Whether there are many times, of which the typical arm has a fair number. */
    private static boolean isDense(Dataset data) {
        return times(data) >= CurveSize.DENSE
                && (data.groupColumn().isEmpty()
                        || 3 * data.groups().size()
                                >= 2 * CurveSize.DENSE * Factors.levels(data.sheet(), besideTime(data)));
    }

    /** How many distinct times there are. */
    public static int times(Dataset data) {
        return data.timeColumn()
                .map(time -> (int)
                        Arrays.stream(data.sheet().numbers(time)).distinct().count())
                .orElse(0);
    }

    /** The data with the curve that the options ask for; {@code best} gives the size that suits the genes, or 0 for no curve. */
    public static Dataset withCurve(Dataset data, Options options, IntSupplier best) {
        String curve = options.find(DesignOptions.CURVE).orElse(DataOptions.AUTO);
        if (!isCurved(data, options) || !hasTimeFactor(data) || curve.equals(DesignOptions.NONE)) {
            return data;
        }
        int size = curve.matches("\\d+") ? Integer.parseInt(curve) : best.getAsInt();
        if (size == 0 && curve.equals(DesignOptions.SPLINE) && !data.groups().hasReplicates()) {
            throw new InputException("--curve spline: the " + Names.count(times(data), "time") + " in '"
                    + data.timeColumn().orElseThrow()
                    + "' are too few for a curve and its noise. Leave the option out.");
        }
        return data.withDesign(data.design().withCurve(size < times(data) ? size : 0));
    }

    private static List<String> sharedStart(Dataset data, Options options) {
        List<String> arms = options.find(DesignOptions.SHARED_START)
                .filter(text -> !text.equals(DesignOptions.NONE))
                .map(text -> Factors.named(data.sheet(), text))
                .orElse(List.of());
        if (!arms.isEmpty() && !hasTimeFactor(data)) {
            throw needsTime(DesignOptions.SHARED_START, data);
        }
        arms.stream().filter(arm -> !besideTime(data).contains(arm)).findFirst().ifPresent(arm -> {
            throw new InputException("--shared-start: '" + arm + "' is not one of the factors beside the time. "
                    + Names.hint(arm, besideTime(data)));
        });
        return arms;
    }

    public static List<String> besideTime(Dataset data) {
        return data.factors().stream()
                .filter(factor -> !data.timeColumn().equals(Optional.of(factor)))
                .toList();
    }

    /** The factor whose reference the user has named, or else all but the time. */
    private static List<String> arms(Dataset data, List<String> referenced) {
        List<String> factors = besideTime(data).stream()
                .filter(factor -> data.groups(factor).size() > 1)
                .toList();
        if (factors.isEmpty()) {
            throw new InputException(
                    "--response holds each arm against the reference, and the design has no arms. Name their column, as in --group treatment"
                            + data.timeColumn().map(time -> "," + time).orElse("") + ".");
        }
        return !referenced.isEmpty() && factors.containsAll(referenced) ? referenced : factors;
    }

    /** Whether naming the groups by this column says all that crossing these factors does. */
    public static boolean standsFor(SampleSheet sheet, String column, List<String> factors, Optional<String> time) {
        return Factors.levels(sheet, List.of(column)) == Factors.levels(sheet, factors)
                && Factors.determine(sheet, factors, column)
                && (factors.size() == 1
                        || Set.copyOf(Factors.behind(sheet, column, time)).equals(Set.copyOf(factors)));
    }
}
