package org.genemix.workbench.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.core.advice.Question;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.sheet.Role;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.session.Experiment;

/** Turns what the user says of the experiment into options. */
record DesignEdits(Experiment experiment) {
    static final List<Role> ROLES =
            List.of(Role.FACTOR, Role.TIME, Role.SUBJECT, Role.BATCH, Role.COVARIATE, Role.TRAIT);

    private static final Map<Role, Option<?>> NUISANCES = Map.of(
            Role.SUBJECT,
            DesignOptions.SUBJECT,
            Role.BATCH,
            DataOptions.REMOVE_BATCH,
            Role.COVARIATE,
            DesignOptions.COVARIATE);
    private static final String USUAL_FDR = "0.05";

    Optional<Dataset> data() {
        return experiment
                .prepared()
                .map(prepared -> prepared.inspection().design().data());
    }

    private List<String> listed(Option<?> option) {
        return Stream.of(experiment.inForce().text(option).split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static String changed(List<String> items, String item, boolean isIn) {
        return Stream.concat(
                        items.stream().filter(other -> isIn || !other.equals(item)),
                        Stream.of(item).filter(any -> isIn))
                .distinct()
                .collect(Collectors.joining(","));
    }

    void give(String column, Role role) {
        List<String> factors = data().map(Dataset::factors).orElse(List.of());
        Entries now = experiment.inForce();
        Entries change = Entries.none();
        if (role.makesGroups()
                || factors.contains(column)
                || now.text(DataOptions.GROUP).equals(column)) {
            change = withoutQuestion()
                    .with(DataOptions.GROUP, changed(factors, column, role.makesGroups()))
                    .with(DesignOptions.REFERENCE, "")
                    .with(DesignOptions.ORDER, "");
        }
        if (role == Role.TIME || now.text(DataOptions.TIME).equals(column)) {
            change = change.with(DataOptions.TIME, role == Role.TIME ? column : "");
        }
        if (!role.isAllowedFor()
                && NUISANCES.values().stream()
                        .noneMatch(option -> listed(option).contains(column))) {
            experiment.set(change);
            return;
        }
        for (var nuisance : NUISANCES.entrySet()) {
            change = change.with(
                    nuisance.getValue(),
                    role == Role.SUBJECT && role == nuisance.getKey()
                            ? column
                            : changed(listed(nuisance.getValue()), column, role == nuisance.getKey()));
        }
        // Or Find Clusters would bring the column back under another role.
        experiment.set(change, List.copyOf(NUISANCES.values()));
    }

    void order(String column, String levels) {
        String old = experiment.inForce().text(DesignOptions.ORDER);
        experiment.set(Entries.none()
                .with(
                        DesignOptions.ORDER,
                        Stream.concat(
                                        Stream.of((old.isEmpty() ? DesignOptions.NATURAL : old).split(";", -1))
                                                .map(String::strip)
                                                .filter(order -> !order.startsWith(column + "=")),
                                        Stream.of(column + "=" + levels.replaceAll("\\s*,\\s*", ",")))
                                .collect(Collectors.joining("; "))));
    }

    Entries withoutQuestion() {
        return experiment.files().entries().text(DataOptions.TEST).isEmpty()
                ? Entries.none()
                : Entries.none().with(DataOptions.TEST, "").with(DataOptions.FDR, "");
    }

    void ask(Question asked) {
        String fdr = experiment.files().entries().text(DataOptions.FDR);
        experiment.set(
                asked.test().isEmpty()
                        ? withoutQuestion()
                        : Entries.none()
                                .with(DataOptions.GROUP, asked.group())
                                .with(DataOptions.TEST, asked.test())
                                .with(DataOptions.FDR, fdr.isEmpty() ? USUAL_FDR : fdr));
    }

    List<String> dropped() {
        return listed(DataOptions.DROP_SAMPLES);
    }

    void use(String sample, boolean isUsed) {
        experiment.set(Entries.none().with(DataOptions.DROP_SAMPLES, changed(dropped(), sample, !isUsed)));
    }
}
