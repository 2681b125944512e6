package org.genemix.result;

import java.util.Map;
import org.genemix.api.output.Parameters;

/**
 * One candidate of the search. The numbers of one that failed are NaN.
 *
 * @param criteria the scores by criterion id
 * @param note empty, or why the candidate could not be chosen
 */
public record CandidateResult(
        String structure,
        int clusters,
        double logLikelihood,
        int parameterCount,
        Map<String, Double> criteria,
        boolean converged,
        int iterations,
        String note,
        Parameters parameters) {}
