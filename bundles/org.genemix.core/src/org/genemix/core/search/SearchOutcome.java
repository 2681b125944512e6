package org.genemix.core.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.genemix.api.Criterion;
import org.genemix.api.Fit;
import org.genemix.api.Supervisor;
import org.genemix.core.registry.Installed;
import org.genemix.result.CandidateResult;

/**
 * A finished search.
 *
 * @param entries every candidate, by structure and then K
 */
public record SearchOutcome(List<CandidateFit> entries, CandidateFit chosenEntry, List<String> warnings) {
    public Fit chosen() {
        return chosenEntry.fit().orElseThrow();
    }

    SearchOutcome withChosen(CandidateFit other) {
        return new SearchOutcome(
                entries.stream()
                        .map(entry -> entry.candidate().equals(other.candidate()) ? other : entry)
                        .toList(),
                other,
                warnings);
    }

    /** The candidates as they are stored, with the score by each criterion. One that learns from them all is there only if it chose. */
    public List<CandidateResult> describe(
            List<Installed<Criterion>> criteria, String chooser, int genes, Supervisor supervisor) {
        List<CandidateFit> sound =
                entries.stream().filter(CandidateFit::isUsable).toList();
        var columns = new LinkedHashMap<String, ToDoubleFunction<CandidateFit>>();
        for (Installed<Criterion> criterion : criteria) {
            Optional<double[]> together = together(criterion.value(), sound, genes);
            if (together.isEmpty()) {
                columns.put(criterion.id(), entry -> entry.scoreBy(criterion.value(), genes));
            } else if (criterion.id().equals(chooser)) {
                columns.put(chooser, entry -> entry.isUsable() ? together.get()[sound.indexOf(entry)] : Double.NaN);
            }
        }
        return supervisor.map(entries, entry -> {
            var scores = new LinkedHashMap<String, Double>();
            columns.forEach((id, column) -> scores.put(id, column.applyAsDouble(entry)));
            return entry.describe(scores);
        });
    }

    /** The chosen criterion has already worked; a fault in another must not cost the user the result. */
    private static Optional<double[]> together(Criterion criterion, List<CandidateFit> sound, int genes) {
        try {
            return CandidateFit.scoreTogether(criterion, sound, genes);
        } catch (RuntimeException | LinkageError fault) {
            return Optional.of(new double[0]);
        }
    }
}
