package org.genemix.experiment.sheet;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One reading of a sample sheet.
 *
 * @param verdicts each column's, in the sheet's order
 * @param design the columns whose crossing makes the groups, with the time last; with none, each sample stands alone
 * @param nuisances the columns to allow for, the surest first
 * @param doubts the other readings that the evidence leaves open, the likeliest first
 */
public record SheetReading(
        Map<String, Verdict> verdicts,
        List<SheetColumn> design,
        List<String> nuisances,
        boolean isCohort,
        List<Doubt> doubts) {
    /** What a column is taken for, and why. */
    public record Verdict(Role role, String reason) {}

    /**
     * Another reading, in which these columns have these roles.
     *
     * @param question a sentence or two, which a command can follow
     * @param action as on a button
     */
    public record Doubt(String question, String action, Map<String, Role> roles) {}

    public Role role(String column) {
        return Optional.ofNullable(verdicts.get(column)).map(Verdict::role).orElse(Role.UNUSED);
    }

    public List<String> columns(Role role) {
        return verdicts.keySet().stream().filter(column -> role(column) == role).toList();
    }
}
