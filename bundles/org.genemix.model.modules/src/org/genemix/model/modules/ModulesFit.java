package org.genemix.model.modules;

import java.util.List;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.Memberships;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/**
 * Fitted modules, of which the first are reported.
 *
 * @param outliers the samples that each would have made a module alone
 */
record ModulesFit(
        Modules modules,
        Memberships memberships,
        double logLikelihood,
        List<String> outliers,
        int iterations,
        boolean converged)
        implements Fit {
    static final String STRUCTURE = "cauchy";
    static final String OUTLIERS = "outlyingSamples";

    @Override
    public Candidate candidate() {
        return new Candidate(STRUCTURE, memberships.clusters());
    }

    @Override
    public int parameterCount() {
        return modules.parameterCount();
    }

    @Override
    public Parameters parameters() {
        return modules.parameters().with(OUTLIERS, outliers);
    }

    @Override
    public Findings findings() {
        Findings findings = Findings.none()
                .withSentence(
                        memberships.clusters() == 0
                                ? "No set of genes varies together by more than chance would have it. Either the samples do not differ in any programme of genes, or they are too few to show it."
                                : "A probability is that of belonging in these samples. Whether a module comes back in others, 'genemix assign' tests on a second cohort.");
        return outliers.isEmpty()
                ? findings
                : findings.withWarning(
                        "Many genes stand out together in just one sample: " + String.join(", ", outliers)
                                + ". That is more likely a fault or another tissue than a programme of genes, so it is not reported as a module. To leave "
                                + (outliers.size() == 1 ? "the sample" : "the samples") + " out, add --drop-samples '"
                                + String.join(",", outliers) + "'.");
    }
}
