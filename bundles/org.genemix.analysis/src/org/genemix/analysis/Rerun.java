package org.genemix.analysis;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Supervisor;
import org.genemix.core.Analysis;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.Plan;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchListener;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.core.stored.migration.FirstRelease;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Notes;
import org.genemix.result.Result;
import org.genemix.result.Warning;

/**
 * A result, made again from its own folder.
 *
 * @param verdict whether it came out the same, in a sentence or two
 */
public record Rerun(StoredAnalysis analysis, String verdict) {
    /** {@code warned} hears of each bundle that has changed since, and of the analysis's own warnings. */
    public static Rerun of(
            Catalog catalog,
            StoredAnalysis stored,
            Request request,
            Supervisor supervisor,
            SearchListener listener,
            Consumer<Warning> warned) {
        List<String> changes = stored.versionChanges(catalog);
        if (!changes.isEmpty()) {
            warned.accept(
                    Warning.of("Versions differ from those that made the result: " + String.join("; ", changes) + "."));
        }
        Result old = stored.result();
        List<String> gone = old.provenance().familyOptions().stream()
                .filter(name -> !request.familyNames().contains(name)
                        && old.provenance().options().containsKey(name))
                .map(name -> "--" + name + " " + old.provenance().options().get(name))
                .toList();
        String lost = gone.isEmpty()
                ? ""
                : " The model " + request.model().credit() + " no longer has " + Names.list(gone)
                        + ", so it ran without.";
        StoredAnalysis made =
                new Analysis(catalog, Plan.again(request, old), stored.loaded(), supervisor).run(listener, warned);
        Result again = made.result();
        long moved = IntStream.range(0, again.genes().size())
                .filter(gene -> gene >= old.genes().size()
                        || !old.genes()
                                .get(gene)
                                .cluster()
                                .equals(again.genes().get(gene).cluster()))
                .count();
        String versions = lost + (changes.isEmpty() ? " Every bundle has the version that made it." : "");
        String additions = old.notes().additions().isEmpty()
                ? ""
                : " Not repeated, as it was added later: "
                        + Names.list(old.notes().additions().stream()
                                .map(Notes.Note::name)
                                .toList()) + ".";
        String likelihood = Decimals.rounded(again.chosen().logLikelihood(), 9);
        if (moved > 0 || !likelihood.equals(Decimals.rounded(old.chosen().logLikelihood(), 9))) {
            return new Rerun(
                    made,
                    "The result differs from the stored one: " + Names.count(moved, "gene")
                            + " changed cluster, and the log-likelihood went from "
                            + Decimals.rounded(old.chosen().logLikelihood(), 9) + " to " + likelihood + "."
                            + corrections(old, request) + versions
                            + additions);
        }
        // The user's names still hold, and so do the warnings from reading the original files.
        return new Rerun(
                made.with(again.with(
                                again.provenance(),
                                Stream.concat(
                                                old.warnings().stream(),
                                                again.warnings().stream()
                                                        .filter(warning -> old.warnings().stream()
                                                                .noneMatch(known -> known.text()
                                                                        .equals(warning.text()))))
                                        .toList())
                        .with(again.notes()
                                .withLabels(old.notes().labels())
                                .with(old.notes().view()))),
                "The result was reproduced: every gene is in the same cluster, at the same log-likelihood." + versions
                        + additions);
    }

    private static String corrections(Result old, Request request) {
        List<String> faults = FirstRelease.faults(old, request.core());
        return faults.isEmpty()
                ? ""
                : " The stored result was wrong, and the new one corrects it: the first release of genemix made it, and "
                        + String.join("; and ", faults) + ".";
    }
}
