package org.genemix.core;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.Memberships;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchPlan;
import org.genemix.core.view.ClusterFigures;
import org.genemix.core.view.DisplayedData;
import org.genemix.internal.result.CandidateResult;
import org.genemix.internal.result.GeneResult;
import org.genemix.internal.result.Notes;
import org.genemix.internal.result.Provenance;
import org.genemix.internal.result.Result;
import org.genemix.internal.text.Names;

/** Gathers a fit into a result, in the order of the user's file. */
final class ResultBuilder {
    private final Request request;
    private final Posed posed;
    private final Fit fit;
    private final Memberships memberships;
    private final List<String> names;

    ResultBuilder(Request request, Posed posed, Fit fit) {
        this.request = request;
        this.posed = posed;
        this.fit = fit;
        memberships = fit.memberships();
        names = fit.clusterNames();
        if (memberships.genes() != posed.data().matrix().geneCount()
                || Set.copyOf(names).size() != memberships.clusters()) {
            throw new IllegalStateException(
                    "its fit does not have a membership for each gene and a distinct name for each cluster");
        }
    }

    Result build(
            List<CandidateResult> candidates,
            CandidateResult chosen,
            List<String> earlierWarnings,
            Provenance provenance,
            SearchPlan plan) {
        Preparation preparation = posed.preparation();
        ClusteringModel model = request.model().value();
        boolean searched = !plan.clusters().isEmpty();
        var family = new Result.Family(
                model.id(),
                model.title(),
                model.citation(),
                model.expectedScale(request.family()),
                posed.problem().axisColumn(),
                !searched);
        String criterion = request.core().get(SearchOptions.CRITERION);
        double threshold = request.core().find(SearchOptions.THRESHOLD).orElse(0.0);
        List<GeneResult> genes = preparation.genes(
                row -> GeneResult.of(posed.data().matrix().genes().get(row), memberships, row, names, threshold));
        Findings findings = fit.findings();
        var overlap = new Overlap(names, genes);
        int[] inputOrder = preparation.inputOrder();
        var tables = new LinkedHashMap<String, Table>();
        Stream.of(
                        findings.tables().stream()
                                .map(table -> table.isPerGene() ? table.selectRows(inputOrder) : table),
                        preparation.tables().stream(),
                        overlap.table().stream())
                .flatMap(Function.identity())
                .forEachOrdered(table -> tables.putIfAbsent(table.name(), table));
        List<Figure> figures = request.core().get(CoreOptions.NO_REPORT)
                ? List.of()
                : figures(
                        findings,
                        new ClusterFigures(new DisplayedData(preparation, family), names, genes, 0),
                        overlap,
                        CriterionFigure.of(candidates, Optional.of(chosen), criterion));
        List<String> warnings = Stream.of(
                        earlierWarnings, findings.warnings(), searched ? emptyClusters() : List.<String>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
        var summary = new Summary(request, candidates, chosen, genes);
        return new Result(
                family,
                criterion,
                chosen,
                fit.optimalityGap(),
                candidates,
                names,
                genes,
                summary.sentences(searched, findings, overlap),
                warnings,
                List.copyOf(tables.values()),
                figures,
                provenance,
                Notes.of(new Methods(request, plan, provenance).paragraph(candidates, chosen)));
    }

    private List<Figure> figures(
            Findings findings, ClusterFigures standard, Overlap overlap, Optional<Figure> criterion) {
        var figures = new LinkedHashMap<String, Figure>();
        findings.figures().forEach(figure -> figures.put(figure.name(), figure));
        Stream.of(standard.profiles(), standard.heatMap(), overlap.figure(), criterion)
                .flatMap(Optional::stream)
                .forEach(figure -> figures.putIfAbsent(figure.name(), figure));
        // Where genes have posteriors the clusters are the finding, so their profiles come first.
        return figures.values().stream()
                .sorted(Comparator.comparing(figure ->
                        !(memberships.hasProbabilities() && figure.name().equals("profiles"))))
                .toList();
    }

    private List<String> emptyClusters() {
        int[] sizes = memberships.sizes();
        List<String> empty = IntStream.range(0, sizes.length)
                .filter(cluster -> sizes[cluster] == 0)
                .mapToObj(names::get)
                .toList();
        return empty.isEmpty()
                ? List.of()
                : List.of(
                        "No gene is most probably in cluster " + Names.list(empty)
                                + ", which only lends weight to others. Fewer clusters may serve as well; see --criterion icl.");
    }
}
