package org.genemix.experiment.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.genemodel.ModelLayout;
import org.genemix.internal.text.Names;

/** Says whether the effects that a design allows for can be told from those that it is about. */
public final class Estimability {
    private Estimability() {}

    /** The columns of batches, covariates and subjects. */
    public static List<String> nuisances(Design design) {
        return Stream.of(design.batches().stream(), design.covariates().stream(), design.subject().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Why they cannot be, as a sentence that names the columns. */
    public static Optional<String> obstacle(Dataset data) {
        Design design = data.design();
        if (nuisances(design).isEmpty()) {
            return Optional.empty();
        }
        Optional<String> constant = nuisances(design).stream()
                .filter(column -> data.groups(column).size() < 2)
                .findFirst();
        if (constant.isPresent()) {
            return Optional.of(
                    "Every sample has the same '" + constant.get() + "', so there is no effect of it to remove.");
        }
        if (data.groupColumn().isEmpty()) {
            return Optional.empty();
        }
        String groups = "the groups (" + String.join(" × ", data.factors()) + ")";
        int free = new ModelLayout(data.withDesign(design.withBatches(List.of()).withCovariates(List.of())))
                .profileDegrees();
        var layout = new ModelLayout(data);
        if (layout.profileDegrees() < free) {
            List<String> fixed = Stream.concat(design.batches().stream(), design.covariates().stream())
                    .toList();
            Optional<String> alone = fixed.stream()
                    .filter(column -> new ModelLayout(data.withDesign(design.withBatches(only(design.batches(), column))
                                            .withCovariates(only(design.covariates(), column))))
                                    .profileDegrees()
                            < free)
                    .findFirst();
            return Optional.of(alone.map(column -> "The effects of '" + column + "' are")
                            .orElseGet(() -> "Together, the effects of " + Names.list(fixed) + " are")
                    + " confounded with " + groups + ", so removing them would remove the groups' differences too.");
        }
        return design.subject()
                .flatMap(subject -> layout.subjectDegrees() < 1
                        ? Optional.of("The subjects in '" + subject + "' are confounded with " + groups
                                + (nuisances(design).size() > 1 ? " and the other columns that are allowed for" : "")
                                + ": no two of them can be compared to show how much subjects differ.")
                        : layout.residualDegrees() < 1
                                ? Optional.of("The subjects in '" + subject
                                        + "' have too few samples each to tell their differences from the noise.")
                                : Optional.empty());
    }

    private static List<String> only(List<String> columns, String column) {
        return columns.stream().filter(column::equals).toList();
    }

    /**
     * Only the groups' effects are protected, so this looks at what else the analysis is about: the time, and the family's numeric
     * columns. It refuses batches that determine one, and otherwise may return a warning.
     */
    public static Optional<String> threat(Dataset data, List<String> familyColumns) {
        List<String> wanted = Stream.concat(data.timeColumn().stream(), familyColumns.stream())
                .filter(other ->
                        data.sheet().isNumeric(other) && data.groups(other).size() > 1)
                .distinct()
                .toList();
        for (String batch : data.design().batches()) {
            for (String other : wanted) {
                if (Factors.determine(data.sheet(), List.of(batch), other)) {
                    throw new InputException("--remove-batch: the batches in '" + batch + "' are confounded with '"
                            + other + "', so removing them would remove its effect too. Leave the option out.");
                }
            }
        }
        return wanted.isEmpty()
                        || data.groupColumn().isPresent()
                        || data.design().batches().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "--remove-batch protects only the effects of --group, and none is given. Where the batches differ in "
                                + Names.list(wanted) + ", part of that effect is removed with them.");
    }
}
