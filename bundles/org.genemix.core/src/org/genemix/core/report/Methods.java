package org.genemix.core.report;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.option.Option;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchPlan;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.prepare.GenesBeforeSelection;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.CandidateResult;
import org.genemix.result.CombinedPart;
import org.genemix.result.Provenance;
import org.genemix.view.traits.Associations;

/** The methods paragraph of a fit, written from what was run. */
record Methods(
        Request request, SearchPlan plan, Provenance provenance, GenesBeforeSelection tests, Associations traits) {
    String paragraph(List<CandidateResult> candidates, CandidateResult chosen) {
        Provenance.Step last = provenance.steps().get(provenance.steps().size() - 1);
        String version = provenance
                .bundles()
                .getOrDefault("org.genemix.core", "")
                .replaceFirst("^(\\d+\\.\\d+\\.\\d+).*", " $1");
        String model = Names.count(last.genes(), "gene") + " in " + Names.count(last.samples(), "sample")
                + " were analysed with the model " + request.model().id() + " ("
                + lowered(request.model().value().title())
                + cited(request.model().value().citation()) + ") in genemix" + version + design() + ".";
        String threshold = request.core()
                .find(SearchOptions.THRESHOLD)
                .map(least -> "Genes whose largest posterior probability was below " + Decimals.brief(least)
                        + " were left unassigned.")
                .orElse("");
        return Stream.of(
                        preparation(),
                        model,
                        plan.searchesClusters() ? search(candidates, chosen) : "",
                        plan.searches() > 1 && plan.picked().isEmpty()
                                ? "The search was run " + plan.searches()
                                        + " times. Only those of its fits that agreed most with the others could be chosen, and each gene's probabilities were averaged over all."
                                : "",
                        threshold,
                        tests.testMethod(),
                        traits.method(),
                        "The random seed was " + provenance.seed() + ".")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String preparation() {
        Provenance.Step read = provenance.steps().get(0);
        List<String> steps = provenance.steps().stream()
                .skip(1)
                .map(step -> lowered(step.description().replaceFirst("\\.$", ""))
                        + (step.genesRemoved() > 0 ? ", which left " + Names.count(step.genes(), "gene") : ""))
                .toList();
        return provenance.inputs().stream().anyMatch(input -> input.role().equals(CombinedPart.ROLE))
                ? read.description()
                : steps.isEmpty()
                        ? ""
                        : "Starting from " + Names.count(read.genes(), "gene") + " in "
                                + Names.count(read.samples(), "sample") + ", we " + String.join("; ", steps) + ".";
    }

    private String design() {
        List<String> settings = Stream.of(
                        request
                                .core()
                                .find(DataOptions.GROUP)
                                .map(column -> "replicates defined by '" + column + "'")
                                .stream(),
                        request
                                .core()
                                .find(DataOptions.TIME)
                                .map(column -> "times or doses from '" + column + "'")
                                .stream(),
                        request
                                .core()
                                .find(DataOptions.MIN_FOLD_CHANGE)
                                .map(least ->
                                        "changes tested against a threshold of " + Decimals.brief(least) + "-fold")
                                .stream())
                .flatMap(Function.identity())
                .toList();
        String own = request.model().value().options().stream()
                .filter(request.family()::isGiven)
                .map(option -> "--" + option.name()
                        + (option.kind() == Option.Kind.FLAG
                                ? ""
                                : " " + provenance.options().getOrDefault(option.name(), "")))
                .collect(Collectors.joining(" "));
        return (settings.isEmpty() ? "" : ", with " + String.join(", and ", settings))
                + (own.isEmpty() ? "" : " (settings: " + own + ")");
    }

    private String search(List<CandidateResult> candidates, CandidateResult chosen) {
        IntSummaryStatistics range =
                candidates.stream().mapToInt(CandidateResult::clusters).summaryStatistics();
        long structures =
                candidates.stream().map(CandidateResult::structure).distinct().count();
        String starts = plan.start().isPresent()
                ? "from a given partition"
                : plan.explored()
                        ? "by the model's own search"
                        : "from the starts of " + plan.initializer().id() + " ("
                                + lowered(plan.initializer().description())
                                + cited(plan.initializer().citation()) + ")";
        String fit = (structures == 1 && plan.explored() ? "model" : "structure " + chosen.structure())
                + " with " + Names.count(chosen.clusters(), "cluster")
                + " (log-likelihood " + Decimals.rounded(chosen.logLikelihood(), 7) + ", "
                + Names.count(chosen.parameterCount(), "parameter") + ")";
        if (candidates.size() == 1) {
            return "The " + fit + " was fitted " + starts + ".";
        }
        String criterion = plan.criterion().id().toUpperCase(Locale.ROOT)
                + (plan.criterion().citation().isEmpty()
                        ? ""
                        : " (" + cited(plan.criterion().citation()).substring(2) + ")");
        return (plan.explored() ? "The search offered models with " : "Models with ")
                + (range.getMin() == range.getMax() ? "" : range.getMin() + " to ")
                + Names.count(range.getMax(), "cluster")
                + (structures > 1 ? " and " + Names.count(structures, "structure") : "")
                + (plan.explored() && plan.start().isEmpty()
                        ? ""
                        : (plan.explored() ? " " : " were fitted ") + starts + ", " + candidates.size() + " in all")
                + ". The " + fit
                + (request.core().isGiven(SearchOptions.CANDIDATE)
                        ? " was picked by inspection."
                        : " was chosen by " + criterion + ".");
    }

    private static String cited(String citation) {
        return citation.isEmpty() ? "" : "; " + citation.replaceFirst("\\.$", "");
    }

    private static String lowered(String text) {
        return text.matches("(?s)\\p{Lu}\\p{Ll}*[ ,].*")
                ? text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1)
                : text;
    }
}
