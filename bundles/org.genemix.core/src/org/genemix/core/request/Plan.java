package org.genemix.core.request;

import java.util.List;
import java.util.Optional;
import org.genemix.api.output.Table;
import org.genemix.result.Result;
import org.genemix.result.Warning;

/**
 * What is to be run, and how that came to be decided.
 *
 * @param explanation what was taken for what, in a few sentences
 * @param columns each column of the sheet with its role, if the roles were worked out
 * @param doubts the other readings, the likeliest first
 */
public record Plan(Request request, List<String> explanation, Optional<Table> columns, List<Warning> doubts) {
    /** Just what the user asks for. */
    public static Plan of(Request request) {
        return new Plan(request, List.of(), Optional.empty(), List.of());
    }

    /** A request on a stored result's data, with what that says of its sheet. */
    public static Plan again(Request request, Result result) {
        return new Plan(request, List.of(), result.table(Result.SHEET_COLUMNS), List.of());
    }

    /** Whether the product decided it, and so answers for what the design leaves out. */
    public boolean isAdvised() {
        return !explanation.isEmpty();
    }

    public Plan with(Request other) {
        return new Plan(other, explanation, columns, doubts);
    }
}
