package org.genemix.experiment.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.ValueKind;
import org.genemix.experiment.Words;
import org.genemix.experiment.design.Designs;
import org.genemix.experiment.design.Estimability;
import org.genemix.experiment.design.Factors;
import org.genemix.experiment.design.JoinedColumns;
import org.genemix.experiment.design.Sketch;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.genemodel.CurveSize;
import org.genemix.genemodel.Factor;
import org.genemix.genemodel.ModelLayout;
import org.genemix.internal.text.Controls;
import org.genemix.result.Inputs;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Turns the reading of a sheet into the options of a design that can be estimated. Any option that the user gave stands. */
public final class DesignChoice {
    private static final int MOST_DOUBTS = 3;
    private static final int FEWEST_IN_A_COHORT = 30;
    /** Beyond so many groups, subjects that are crossed with them lose nothing as batches, and are far quicker to fit. */
    private static final int MOST_GROUPS_WITH_SUBJECTS = 40;
    /** The size of curve under which batches are judged before the genes have chosen one. */
    private static final int TRIAL_CURVE = 4;

    private static final Map<Role, Option<String>> OPTIONS = Map.of(
            Role.BATCH,
            DataOptions.REMOVE_BATCH,
            Role.COVARIATE,
            DesignOptions.COVARIATE,
            Role.SUBJECT,
            DesignOptions.SUBJECT);

    private final Inputs inputs;
    private final Options given;
    private final Set<Option<?>> declined;
    private final Supervisor supervisor;
    /** The samples that have a row. */
    private final Dataset listed;

    private final ValueKind kind;
    private final SheetReading reading;
    private final Map<String, SheetReading.Verdict> verdicts;
    private final List<Warning> doubts = new ArrayList<>();
    private Options options;
    /** The data under the options for which they were last wanted. */
    private Map.Entry<Options, Dataset> known;

    /** @param declined the options that must not be added */
    public DesignChoice(Inputs inputs, Options given, Set<Option<?>> declined, Supervisor supervisor) {
        this.inputs = inputs;
        this.given = given;
        this.declined = declined;
        this.supervisor = supervisor;
        Dataset chosen = Preparation.chosenSamples(
                inputs, Words.only(given, List.of(DataOptions.WHERE, DataOptions.DROP_SAMPLES)));
        kind = ValueKind.of(chosen.matrix(), given);
        listed = withRows(chosen, inputs.sheet());
        reading =
                SheetReader.read(listed, kind, givenRoles(listed.sheet(), given, declined.contains(DataOptions.GROUP)));
        verdicts = new LinkedHashMap<>(reading.verdicts());
        known = Map.entry(Options.defaults(), listed);
        options = given;
        chooseGroups();
        Options bare = options;
        boolean mayCurve = !declined.contains(DesignOptions.CURVE);
        List<Warning> refused = chooseNuisances(mayCurve);
        if (mayCurve && !chooseCurve()) {
            options = bare;
            verdicts.putAll(reading.verdicts());
            refused = chooseNuisances(false);
        }
        doubts.addAll(new AmountColumns(listed.sheet()).warnings(given));
        doubts.addAll(refused);
        chooseStartOfResponse();
        reading.doubts().stream()
                .flatMap(doubt -> warning(doubt).stream())
                .limit(MOST_DOUBTS)
                .forEachOrdered(doubts::add);
        doubts.addAll(ConfoundedBatches.warnings(reading, data()));
    }

    private static Map<String, Role> givenRoles(SampleSheet sheet, Options given, boolean hasNoGroups) {
        var roles = new HashMap<String, Role>();
        BiConsumer<Option<String>, Role> add =
                (option, role) -> Factors.named(sheet, given, option).forEach(column -> roles.put(column, role));
        if (hasNoGroups) {
            sheet.columns().forEach(column -> roles.put(column, Role.UNUSED));
        }
        add.accept(DesignOptions.IGNORE_COLUMN, Role.UNUSED);
        Stream.of(Role.BATCH, Role.COVARIATE, Role.SUBJECT).forEach(role -> add.accept(option(role), role));
        // A time that the user's groups leave out must not be crossed with them.
        add.accept(
                given.isGiven(DataOptions.GROUP) ? DataOptions.GROUP : DataOptions.TIME,
                given.isGiven(DataOptions.GROUP) ? Role.FACTOR : Role.TIME);
        given.find(DataOptions.TIME).ifPresent(time -> roles.putIfAbsent(time, Role.UNUSED));

        return roles;
    }

    private static Option<String> option(Role role) {
        return Objects.requireNonNull(OPTIONS.get(role));
    }

    private boolean mayAdd(Option<?> option) {
        return !given.isGiven(option) && !declined.contains(option);
    }

    private void add(Option<?> option, List<String> values) {
        options = mayAdd(option) && !values.isEmpty() ? options.with(option, String.join(",", values)) : options;
    }

    private void chooseGroups() {
        List<String> factors = reading.design().stream().map(SheetColumn::name).toList();
        Optional<String> time = given.find(DataOptions.TIME)
                .or(() -> reading.columns(Role.TIME).stream().findFirst());
        // Where the sheet has its own names for the groups, they are kept.
        add(
                DataOptions.GROUP,
                listed.sheet().columns().stream()
                        .filter(column -> column.matches("(?i)(group|condition)s?")
                                && !factors.contains(column)
                                && reading.role(column) == Role.UNUSED
                                && !isIgnored(column))
                        .filter(column -> !factors.isEmpty()
                                && listed.sheet().columns().containsAll(factors)
                                && Stream.concat(factors.stream(), Stream.of(column))
                                        .noneMatch(
                                                own -> listed.sheet().text(own).contains("")))
                        .filter(column -> Designs.standsFor(listed.sheet(), column, factors, time)
                                && (factors.size() > 1 || time.isPresent()))
                        .sorted()
                        .findFirst()
                        .map(List::of)
                        .orElse(factors));
        add(DataOptions.TIME, time.stream().toList());
        List<SheetColumn> blank = Layouts.those(reading.design(), SheetColumn::hasBlanks);
        add(
                DesignOptions.KEEP_BLANKS,
                blank.stream()
                        .filter(this::marksControls)
                        .map(SheetColumn::name)
                        .toList());
        blank.stream()
                .filter(column -> mayAdd(DesignOptions.KEEP_BLANKS)
                        && !marksControls(column)
                        && Collections.frequency(column.cells, "") > 1)
                .findFirst()
                .ifPresent(column -> doubts.add(Warning.of(
                        "The samples that are blank in '" + column.name
                                + "' were left out. If they are controls, keep them as a level of their own:",
                        Remedy.of(
                                "Keep the Blanks of " + column.name,
                                DesignOptions.KEEP_BLANKS,
                                String.join(
                                        ",",
                                        blank.stream().map(SheetColumn::name).toList())))));
        List<String> orders = given.find(DesignOptions.ORDER).orElse(List.of());
        if (options.isGiven(DataOptions.GROUP)
                && !declined.contains(DesignOptions.ORDER)
                && orders.stream().allMatch(order -> order.contains("="))) {
            options = options.with(
                    DesignOptions.ORDER,
                    Stream.concat(Stream.of(DesignOptions.NATURAL), orders.stream())
                            .collect(Collectors.joining(DataOptions.REPEAT_SEPARATOR)));
        }
        add(DesignOptions.SHARED_START, SharedStart.byLayout(designed(options, false)));
    }

    private boolean isIgnored(String column) {
        return Factors.named(listed.sheet(), given, DesignOptions.IGNORE_COLUMN).contains(column);
    }

    /** Whether a column is blank for just those samples that another column calls controls, or sets apart in the design. */
    private boolean marksControls(SheetColumn column) {
        Factor blanks = Factor.of(
                column.cells.size(), sample -> column.cells.get(sample).isEmpty());
        return listed.sheet().columns().stream()
                .filter(other -> !other.equals(column.name))
                .anyMatch(other -> {
                    List<String> cells = listed.sheet().text(other);
                    Set<String> beside = IntStream.range(0, cells.size())
                            .filter(sample -> column.cells.get(sample).isEmpty())
                            .mapToObj(cells::get)
                            .collect(Collectors.toSet());
                    return Factor.of(listed.sheet(), List.of(other)).refines(blanks)
                            && !beside.contains("")
                            && (beside.stream().allMatch(Controls::isControl)
                                    || (reading.role(other).makesGroups()
                                            && Collections.frequency(column.cells, "") > 1));
                });
    }

    /** The samples under these options. A curve whose size is open has a small one, if one may be chosen. */
    private Dataset designed(Options asked, boolean mayCurve) {
        Options curved = mayCurve && !asked.isGiven(DesignOptions.CURVE) && asked.isGiven(DataOptions.GROUP)
                ? asked.with(DesignOptions.CURVE, DataOptions.AUTO)
                : asked;
        return Designs.withCurve(
                Designs.apply(Preparation.chosenSamples(inputs, curved).withScale(kind.scale()), curved),
                curved,
                () -> curved.isGiven(DesignOptions.CYCLE) ? TRIAL_CURVE - 1 : TRIAL_CURVE);
    }

    /** Adds each column to allow for, as far as it can be. Returns a warning for each that is not. */
    private List<Warning> chooseNuisances(boolean mayCurve) {
        var refused = new ArrayList<Warning>();
        for (String column : reading.nuisances()) {
            Role role = reading.role(column);
            if (Designs.columns(listed.sheet(), given).contains(column)) {
                continue;
            }
            boolean blank =
                    JoinedColumns.with(listed.sheet(), column).text(column).contains("");
            Optional<Role> possible = roles(role, mayCurve)
                    .filter(other -> mayAdd(option(other))
                            && !blank
                            && obstacle(allowing(options, column, other), mayCurve)
                                    .isEmpty())
                    .findFirst();
            if (possible.isPresent()) {
                options = allowing(options, column, possible.get());
                verdicts.computeIfPresent(
                        column, (name, verdict) -> new SheetReading.Verdict(possible.get(), verdict.reason()));
                continue;
            }
            Options wanted = allowing(options, column, role);
            Optional<String> obstacle = obstacle(wanted, mayCurve);
            String why = declined.contains(option(role))
                    ? "it is not allowed for here"
                    : obstacle.isPresent()
                            ? "it cannot be told from the groups and the noise"
                            : blank ? "some samples have no value in it" : "you named what to allow for";
            verdicts.put(
                    column, new SheetReading.Verdict(Role.UNUSED, "it looks like a " + role.word() + ", but " + why));
            String text = "'" + column + "' looks like a " + role.word() + ", and is not allowed for";
            if (!declined.contains(option(role))) {
                refused.add(obstacle.map(reason -> Warning.of(text + ". " + reason + " A cluster may show either."))
                        .orElseGet(() -> Warning.of(
                                text + ", since " + why + ". To allow for it"
                                        + (blank ? ", and leave those samples out:" : ":"),
                                Remedy.of("Allow for " + column, option(role), wanted.get(option(role))))));
            }
        }
        return refused;
    }

    /** Subjects can be batches; and batches that lie within the groups can be subjects, whose effects are random. */
    private Stream<Role> roles(Role role, boolean mayCurve) {
        if (role == Role.COVARIATE
                || declined.contains(option(role))
                || (role == Role.BATCH && given.isGiven(DataOptions.REMOVE_BATCH))) {
            return Stream.of(role);
        }
        Dataset data = designed(options, mayCurve);
        boolean many = data.design().curveSize() == 0 && data.groups().size() > MOST_GROUPS_WITH_SUBJECTS;
        return Stream.of(Role.SUBJECT, Role.BATCH)
                .sorted(Comparator.comparing(other -> other != (many ? Role.BATCH : role)))
                .filter(other -> other != Role.SUBJECT || !options.isGiven(DesignOptions.SUBJECT));
    }

    private static Options allowing(Options options, String column, Role role) {
        return options.with(
                option(role),
                options.find(option(role))
                        .filter(any -> role != Role.SUBJECT)
                        .map(others -> others + "," + column)
                        .orElse(column));
    }

    /** What a column takes must leave the replicates, if there are any, some degree of freedom. */
    private Optional<String> obstacle(Options asked, boolean mayCurve) {
        try {
            Dataset data = designed(asked, mayCurve);
            Estimability.threat(data, List.of());
            var layout = new ModelLayout(data);
            return Estimability.obstacle(data)
                    .or(() -> Optional.of("Allowing for it would leave nothing to show the noise.")
                            .filter(any -> data.groupColumn().isPresent()
                                    ? layout.residualDegrees() < 1
                                    : layout.profileDegrees() < 3));
        } catch (InputException confounded) {
            return Optional.of(
                    confounded.getMessage().replaceFirst("^--[a-z-]+: t", "T").replace(" Leave the option out.", ""));
        }
    }

    /** Lets the genes choose the size of a curve, if there is to be one. False if they choose none. */
    private boolean chooseCurve() {
        Dataset data = designed(options, true);
        if (data.design().curveSize() == 0
                || given.find(DesignOptions.CURVE)
                        .filter(size -> size.matches("\\d+"))
                        .isPresent()
                || Estimability.obstacle(data).isPresent()) {
            return true;
        }
        int size = CurveSize.of(data.withMatrix(Sketch.of(data.matrix(), kind)), supervisor);
        options = size > 0 ? options.with(DesignOptions.CURVE, Integer.toString(size)) : options;
        return size > 0;
    }

    private void chooseStartOfResponse() {
        if (given.get(DesignOptions.RESPONSE) && !options.isGiven(DesignOptions.SHARED_START)) {
            add(DesignOptions.SHARED_START, SharedStart.byGenes(data(), kind));
        }
    }

    /** A doubt with the options of its other reading, unless that cannot be estimated. */
    private Optional<Warning> warning(SheetReading.Doubt doubt) {
        Function<String, Role> role = column -> doubt.roles()
                .getOrDefault(
                        column, Objects.requireNonNull(verdicts.get(column)).role());
        var changes = new LinkedHashMap<String, String>();
        if (doubt.roles().keySet().stream()
                .anyMatch(column ->
                        reading.role(column).makesGroups() || role.apply(column).makesGroups())) {
            Optional<String> time = options.find(DataOptions.TIME);
            changes.put(
                    DataOptions.GROUP.name(),
                    Stream.concat(reading.design().stream().map(SheetColumn::name), doubt.roles().keySet().stream())
                            .distinct()
                            .filter(column -> role.apply(column).makesGroups())
                            .sorted(Comparator.comparing(column -> time.equals(Optional.of(column))))
                            .collect(Collectors.joining(",")));
        }
        for (Role own : new TreeSet<>(doubt.roles().values())) {
            if (own.isAllowedFor()) {
                changes.put(
                        option(own).name(),
                        verdicts.keySet().stream()
                                .filter(column -> role.apply(column) == own)
                                .collect(Collectors.joining(",")));
            } else if (own == Role.TRAIT) {
                changes.put(
                        DesignOptions.IGNORE_COLUMN.name(),
                        Stream.concat(given.find(DesignOptions.IGNORE_COLUMN).stream(), doubt.roles().keySet().stream())
                                .collect(Collectors.joining(",")));
            }
        }
        var remedy = new Remedy(doubt.action(), changes);
        Options other = remedy.applyTo(
                Words.only(
                        options,
                        List.of(
                                DataOptions.WHERE,
                                DataOptions.DROP_SAMPLES,
                                DataOptions.GROUP,
                                DesignOptions.KEEP_BLANKS)),
                List.of(DataOptions.GROUP, DataOptions.REMOVE_BATCH, DesignOptions.COVARIATE, DesignOptions.SUBJECT));
        Options timed = options.find(DataOptions.TIME)
                .filter(time ->
                        Factors.named(listed.sheet(), other, DataOptions.GROUP).contains(time))
                .map(time -> other.with(DataOptions.TIME, time))
                .orElse(other);
        boolean allows = doubt.roles().values().stream().anyMatch(Role::isAllowedFor);
        return Optional.of(Warning.of(doubt.question(), remedy))
                .filter(any -> !allows || obstacle(timed, true).isEmpty());
    }

    /** The user's options, and those of the design. */
    public Options options() {
        return options;
    }

    /** The samples under the design, with their values as they were read. */
    public Dataset data() {
        if (!known.getKey().equals(options)) {
            known = Map.entry(options, designed(options, false));
        }
        return known.getValue();
    }

    public ValueKind kind() {
        return kind;
    }

    /** Whether the samples have no groups and no order, and are many or have a sheet of traits. */
    public boolean isCohort() {
        return data().groupColumn().isEmpty()
                && data().timeColumn().isEmpty()
                && (reading.isCohort() || data().matrix().sampleCount() >= FEWEST_IN_A_COHORT);
    }

    /** What each column was taken for. */
    public Map<String, SheetReading.Verdict> verdicts() {
        return Collections.unmodifiableMap(verdicts);
    }

    public List<Warning> doubts() {
        return List.copyOf(doubts);
    }

    private static Dataset withRows(Dataset data, SampleSheet sheet) {
        List<String> samples = data.matrix().samples();
        Set<String> known = Set.copyOf(sheet.samples());
        int[] rows = IntStream.range(0, samples.size())
                .filter(sample -> known.contains(samples.get(sample)))
                .toArray();
        int[] inSheet = Arrays.stream(data.sheetOrder())
                .map(sample -> Arrays.binarySearch(rows, sample))
                .filter(row -> row >= 0)
                .toArray();
        return rows.length == 0 || rows.length == samples.size()
                ? data
                : Dataset.of(data.matrix().selectSamples(rows), data.sheet().select(rows))
                        .orderedAs(inSheet, inSheet);
    }
}
