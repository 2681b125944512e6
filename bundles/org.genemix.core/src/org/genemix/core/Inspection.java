package org.genemix.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;

/** What was read, what each step of preparation does to it, and which families suit it. */
public final class Inspection {
    /**
     * One family's verdict.
     *
     * @param arguments the options to add to those that the user gave
     */
    public record Advice(String model, List<String> arguments, Optional<String> obstacle) {}

    private static final Pattern GROUP_HEADING =
            Pattern.compile("(?i)group|condition|class|treatment|agent|disease.*|tissue|genotype.*");
    private static final Pattern NUISANCE_HEADING =
            Pattern.compile("(?i)rep(licate)?s?|batch|lane|sex|gender|individual|patient|subject|source");

    private final Catalog catalog;
    private final Options core;
    private final Preparation preparation;
    private final ValueScale scale;
    private final List<String> towardsLogs;

    public Inspection(Catalog catalog, Loaded loaded, Options core) {
        this.catalog = catalog;
        this.core = core;
        preparation = Preparation.forInspection(loaded.inputs(), core);
        scale = ValueScale.guess(preparation.dataset().matrix());
        towardsLogs = ScaleAdvice.towardsLogs(preparation.dataset().matrix(), scale);
    }

    public Preparation preparation() {
        return preparation;
    }

    /** What the prepared values look like, in words. */
    public String scale() {
        return ScaleAdvice.describe(scale);
    }

    /** The prepared data with the user's groups and times or, failing those, the likeliest columns. */
    public Dataset likelyDesign() {
        Dataset data = preparation.dataset();
        SampleSheet sheet = data.sheet();
        Dataset grouped = data.groupColumn()
                .or(() -> likelyGroups(data))
                .map(data::groupedBy)
                .orElse(data);
        return data.timeColumn()
                .or(() -> sheet.columns().stream()
                        .filter(column -> column.equalsIgnoreCase("time")
                                && sheet.isNumeric(column)
                                && !sheet.text(column).contains(""))
                        .findFirst())
                .map(grouped::timedBy)
                .orElse(grouped);
    }

    private static Optional<String> likelyGroups(Dataset data) {
        return data.sheet().columns().stream()
                .filter(column -> !NUISANCE_HEADING.matcher(column).matches()
                        && !data.sheet().text(column).contains(""))
                .filter(column ->
                        data.groups(column).size() > 1 && data.groups(column).hasReplicates())
                .filter(column -> GROUP_HEADING.matcher(column).matches()
                        || 2 * data.groups(column).size() <= data.matrix().sampleCount())
                .min(Comparator.comparing(
                        column -> !GROUP_HEADING.matcher(column).matches()));
    }

    public List<Advice> advice() {
        return advice(CoreOptions.recorded());
    }

    /** With only these of the user's options left out of the arguments. */
    public List<Advice> advice(List<Option<?>> known) {
        Dataset data = likelyDesign();
        return catalog.models().stream()
                .map(model -> advise(model, data, known))
                .toList();
    }

    private Advice advise(Installed<ClusteringModel> model, Dataset data, List<Option<?>> known) {
        try {
            Suitability verdict = model.value().suitability(data);
            var arguments = new ArrayList<>(verdict.arguments());
            if (model.value().expectedScale(Options.defaults()) == ValueScale.LOGGED) {
                arguments.addAll(towardsLogs);
            }
            return new Advice(model.id(), withoutGiven(arguments, known), verdict.obstacle());
        } catch (RuntimeException | LinkageError fault) {
            return new Advice(
                    model.id(), List.of(), Optional.of(model.credit() + " failed to judge the data: " + fault));
        }
    }

    private List<String> withoutGiven(List<String> arguments, List<Option<?>> known) {
        Set<String> given = known.stream()
                .filter(core::isGiven)
                .map(option -> "--" + option.name())
                .collect(Collectors.toSet());
        return IntStream.range(0, arguments.size())
                .filter(at -> !given.contains(arguments.get(at)) && !(at > 0 && given.contains(arguments.get(at - 1))))
                .mapToObj(arguments::get)
                .toList();
    }
}
