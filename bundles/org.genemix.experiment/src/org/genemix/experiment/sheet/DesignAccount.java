package org.genemix.experiment.sheet;

import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.Grouping;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.design.Levels;
import org.genemix.genemodel.ReferenceArm;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Result;

/** Says how an experiment was understood. */
public final class DesignAccount {

    private final Dataset data;
    private final Options options;
    private final Map<String, SheetReading.Verdict> verdicts;
    private final boolean isCohort;

    public DesignAccount(DesignChoice choice) {
        data = choice.data();
        options = choice.options();
        isCohort = choice.isCohort();
        verdicts = new LinkedHashMap<>(choice.verdicts());
        // The sheet's own name for the groups stands for the factors behind it, and they for it.
        data.groupColumn()
                .filter(verdicts::containsKey)
                .ifPresent(column -> Stream.concat(Stream.of(column), data.factors().stream())
                        .forEach(own -> verdicts.computeIfPresent(
                                own,
                                (name, verdict) -> verdict.role().makesGroups()
                                        ? verdict
                                        : new SheetReading.Verdict(
                                                Role.FACTOR,
                                                own.equals(column)
                                                        ? "it names the groups"
                                                        : "the groups are its levels, crossed with others"))));
        data.timeColumn()
                .ifPresent(time -> verdicts.computeIfPresent(
                        time, (name, verdict) -> new SheetReading.Verdict(Role.TIME, verdict.reason())));
    }

    /** A row for each column of the sheet; empty if it has none. */
    public Optional<Table> table() {
        List<String> columns = List.copyOf(verdicts.keySet());
        List<SheetReading.Verdict> said = List.copyOf(verdicts.values());
        return Optional.of(Table.of(Result.SHEET_COLUMNS, "How the sample sheet was read", columns.size())
                        .withCaption("Each column's role, and why. A factor's levels are in their order.")
                        .texts("column", columns::get)
                        .texts("role", row -> said.get(row).role().word())
                        .texts("reason", row -> said.get(row).reason())
                        .texts(
                                "levels",
                                row -> said.get(row).role().makesGroups()
                                        ? Names.list(
                                                data.groups(columns.get(row)).levels())
                                        : said.get(row).role().isAllowedFor()
                                                ? Names.count(
                                                        data.groups(columns.get(row))
                                                                .size(),
                                                        "value")
                                                : ""))
                .filter(table -> table.rows() > 0);
    }

    /** What was understood, where these columns were guessed from the samples' names. */
    public List<String> sentences(List<String> guessed) {
        return Stream.of(groups(guessed), reference(), nuisances(), start(), curve())
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    private String groups(List<String> guessed) {
        Grouping groups = data.groups();
        boolean unhelpful = verdicts.keySet().stream().anyMatch(column -> !guessed.contains(column));
        if (data.groupColumn().isEmpty()) {
            return (isCohort
                            ? unhelpful
                                    ? "The sheet describes a cohort, with no planned groups"
                                    : "The samples were taken for a cohort"
                            : unhelpful ? "The sheet describes no design" : "No replicates were found")
                    + ", so each of the " + Names.count(groups.size(), "sample")
                    + " stands alone. If some are replicates, "
                    + (unhelpful ? "name their column with --group." : "give a sheet with a column 'group'.");
        }
        IntSummaryStatistics sizes = IntStream.range(0, groups.size())
                .map(level -> groups.members(level).length)
                .summaryStatistics();
        boolean named = guessed.containsAll(data.factors());
        return (named && unhelpful ? "The sheet describes no design. " : "") + "There are "
                + Names.count(groups.size(), "group") + " of "
                + (sizes.getMin() == sizes.getMax() ? "" : sizes.getMin() + " to ")
                + Names.count(sizes.getMax(), "sample") + ", from "
                + (named ? "the samples' names" : "the sheet's " + String.join(" × ", data.factors())) + ": "
                + Names.list(groups.levels()) + ".";
    }

    private String reference() {
        if (data.groupColumn().isEmpty() || data.groups().size() < 2) {
            return "";
        }
        if (!data.design().response().isEmpty()) {
            return "Each arm is measured from " + ReferenceArm.name(data)
                    + data.timeColumn().map(time -> " at the same " + time).orElse("") + " (--reference changes that).";
        }
        int first = data.groups().members(0)[0];
        boolean natural = options.find(DesignOptions.ORDER).equals(Optional.of(List.of(DesignOptions.NATURAL)))
                && !options.isGiven(DesignOptions.REFERENCE);
        List<String> columns = data.factors().size() == 1
                        && data.timeColumn().isPresent()
                        && Factors.determine(
                                data.sheet(),
                                List.of(data.timeColumn().get()),
                                data.factors().get(0))
                ? List.of(data.timeColumn().get())
                : data.factors();
        String why = columns.stream()
                .map(column -> data.sheet().text(column).get(first) + " is "
                        + Levels.of(data.groups(column).levels()).basis().words())
                .collect(Collectors.joining("; "));
        return "Changes are measured from " + data.groups().levels().get(0)
                + (natural ? " (" + why + "; --reference changes that)." : ".");
    }

    private String nuisances() {
        Design design = data.design();
        List<String> fixed = Stream.concat(design.batches().stream(), design.covariates().stream())
                .map(column -> "'" + column + "'")
                .toList();
        return Stream.concat(
                        design
                                .subject()
                                .map(column -> "Samples with the same '" + column
                                        + "' come from one subject, of which there are "
                                        + data.groups(column).size() + "; their differences are allowed for.")
                                .stream(),
                        fixed.isEmpty()
                                ? Stream.empty()
                                : Stream.of("The effects of " + String.join(" and ", fixed) + " are removed."))
                .collect(Collectors.joining(" "));
    }

    private String start() {
        return data.design().sharedStart().isEmpty()
                ? ""
                : "All levels of " + String.join(" and ", data.design().sharedStart())
                        + " are taken to be the same at the first "
                        + data.timeColumn().orElseThrow() + " (if they are not, add --shared-start none).";
    }

    private String curve() {
        return data.design().curveSize() == 0
                ? ""
                : data.design().cycle().isPresent()
                        ? "Profiles are rhythms of period "
                                + Decimals.brief(data.design().cycle().getAsDouble()) + " over '"
                                + data.timeColumn().orElseThrow() + "'."
                        : "Profiles are smooth curves over '"
                                + data.timeColumn().orElseThrow()
                                + "', which erases a peak at a single point (to keep those, add --curve none).";
    }
}
