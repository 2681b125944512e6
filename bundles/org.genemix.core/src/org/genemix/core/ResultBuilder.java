package org.genemix.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Criterion;
import org.genemix.api.Fit;
import org.genemix.api.FitSummary;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Supervisor;
import org.genemix.api.data.ValueScale;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Table;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.registry.Catalog;
import org.genemix.core.search.Entry;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchOutcome;
import org.genemix.internal.result.CandidateResult;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Provenance;
import org.genemix.internal.result.Result;
import org.genemix.internal.text.Names;

/** Gathers a finished search into a result, in the order of the user's file. */
final class ResultBuilder {
    private final Catalog catalog;
    private final Request request;
    private final Preparation preparation;
    private final Problem problem;
    private final SearchOutcome outcome;
    private final Fit fit;
    private final Memberships memberships;
    private final List<String> names;
    private final double threshold;

    ResultBuilder(Catalog catalog, Request request, Preparation preparation, Problem problem, SearchOutcome outcome) {
        this.catalog = catalog;
        this.request = request;
        this.preparation = preparation;
        this.problem = problem;
        this.outcome = outcome;
        fit = outcome.chosen();
        memberships = fit.memberships();
        names = fit.clusterNames();
        threshold = request.core().find(SearchOptions.THRESHOLD).orElse(0.0);
        if (memberships.genes() != preparation.dataset().matrix().geneCount()
                || Set.copyOf(names).size() != memberships.clusters()) {
            throw new IllegalStateException(
                    "its fit does not have a membership for each gene and a distinct name for each cluster");
        }
    }

    Result build(ValueScale scale, List<String> earlierWarnings, Provenance provenance, Supervisor supervisor) {
        List<CandidateResult> candidates = supervisor.map(outcome.entries(), this::candidate);
        CandidateResult chosen = candidates.get(outcome.entries().indexOf(outcome.chosenEntry()));
        String criterion = request.core().get(SearchOptions.CRITERION);
        List<GeneResult> genes = preparation.genes(this::gene);
        Findings findings = fit.findings();
        int[] inputOrder = preparation.inputOrder();
        List<Table> tables = Stream.concat(
                        findings.tables().stream()
                                .map(table -> table.isPerGene() ? table.selectRows(inputOrder) : table),
                        preparation.tables().stream())
                .toList();
        var figures = new LinkedHashMap<String, Figure>();
        findings.figures().forEach(figure -> figures.put(figure.name(), figure));
        var standard = new StandardFigures(preparation, problem, scale, memberships, names);
        Stream.of(standard.profiles(), standard.heatMap(), CriterionFigure.of(candidates, chosen, criterion))
                .flatMap(Optional::stream)
                .forEach(figure -> figures.putIfAbsent(figure.name(), figure));
        ClusteringModel model = request.model().value();
        List<String> warnings = Stream.of(earlierWarnings, outcome.warnings(), findings.warnings(), emptyClusters())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new Result(
                new Result.Family(model.id(), model.title(), model.citation(), scale),
                criterion,
                chosen,
                fit.optimalityGap(),
                candidates,
                names,
                genes,
                Summary.sentences(findings, outcome, criterion, genes),
                warnings,
                tables,
                ordered(figures),
                provenance);
    }

    /** Where genes have posteriors the clusters are the finding, so their profiles come first. */
    private List<Figure> ordered(Map<String, Figure> figures) {

        return figures.values().stream()
                .sorted(Comparator.comparing(figure ->
                        !(memberships.hasProbabilities() && figure.name().equals("profiles"))))
                .toList();
    }

    private CandidateResult candidate(Entry entry) {
        var scores = new LinkedHashMap<String, Double>();
        Candidate candidate = entry.candidate();
        if (entry.fit().isEmpty()) {
            catalog.criteria().forEach(criterion -> scores.put(criterion.id(), Double.NaN));
            return new CandidateResult(
                    candidate.structure(),
                    candidate.clusters(),
                    Double.NaN,
                    0,
                    scores,
                    false,
                    0,
                    entry.note(),
                    Parameters.empty());
        }
        Fit own = entry.fit().get();
        FitSummary summary = FitSummary.of(own, memberships.genes());
        catalog.criteria().forEach(criterion -> scores.put(criterion.id(), score(criterion.value(), summary)));
        return new CandidateResult(
                candidate.structure(),
                own.clusterNames().size(),
                own.logLikelihood(),
                own.parameterCount(),
                scores,
                own.converged(),
                own.iterations(),
                entry.note(),
                own.parameters());
    }

    /** The chosen criterion has already worked; a fault in another must not cost the user the result. */
    private static double score(Criterion criterion, FitSummary summary) {
        try {
            return criterion.score(summary);
        } catch (RuntimeException | LinkageError fault) {
            return Double.NaN;
        }
    }

    private GeneResult gene(int gene) {
        String name = preparation.dataset().matrix().genes().get(gene);
        int label = memberships.label(gene);
        if (label == Memberships.NONE || !memberships.hasProbabilities()) {
            return new GeneResult(
                    name,
                    label == Memberships.NONE ? GeneResult.UNASSIGNED : names.get(label),
                    Double.NaN,
                    "",
                    List.of());
        }
        var posteriors = new ArrayList<GeneResult.Posterior>();
        for (int cluster = 0; cluster < names.size(); cluster++) {
            if (memberships.weight(cluster, gene) >= GeneResult.SMALLEST_POSTERIOR) {
                posteriors.add(new GeneResult.Posterior(names.get(cluster), memberships.weight(cluster, gene)));
            }
        }
        posteriors.sort(Comparator.comparingDouble(posterior -> -posterior.probability()));
        double probability = memberships.weight(label, gene);
        return probability < threshold
                ? new GeneResult(
                        name,
                        GeneResult.UNASSIGNED,
                        probability,
                        "below the threshold; most probably " + names.get(label),
                        List.copyOf(posteriors))
                : new GeneResult(name, names.get(label), probability, "", List.copyOf(posteriors));
    }

    private List<String> emptyClusters() {
        int[] sizes = memberships.sizes();
        List<String> empty = IntStream.range(0, sizes.length)
                .filter(cluster -> sizes[cluster] == 0)
                .mapToObj(names::get)
                .toList();
        return empty.isEmpty() || !outcome.searchedClusters()
                ? List.of()
                : List.of(
                        "No gene is most probably in cluster " + Names.list(empty)
                                + ", which only lends weight to others. Fewer clusters may serve as well; see --criterion icl.");
    }
}
