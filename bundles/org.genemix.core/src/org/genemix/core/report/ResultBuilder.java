package org.genemix.core.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Property;
import org.genemix.api.Supervisor;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.Plan;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.search.SearchPlan;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.prepare.GenesBeforeSelection;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.genemodel.QValues;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.CandidateResult;
import org.genemix.result.CombinedPart;
import org.genemix.result.GeneNames;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Notes;
import org.genemix.result.PreparedData;
import org.genemix.result.Provenance;
import org.genemix.result.Result;
import org.genemix.result.Warning;
import org.genemix.view.ClusterEffects;
import org.genemix.view.Clustering;
import org.genemix.view.DisplayedData;
import org.genemix.view.GeneChanges;
import org.genemix.view.GeneList;
import org.genemix.view.ResultFigures;
import org.genemix.view.SampleOverview;
import org.genemix.view.traits.Trait;

/** Gathers a fit into a result, in the order of the user's file. */
public final class ResultBuilder {
    private final Plan plan;
    private final Request request;
    private final PreparedProblem preparedProblem;
    private final Fit fit;
    private final Memberships memberships;
    private final List<String> names;
    private final Inputs inputs;
    private final Supervisor supervisor;
    private PreparedData prepared;

    public ResultBuilder(Plan plan, PreparedProblem preparedProblem, Fit fit, Inputs inputs, Supervisor supervisor) {
        this.inputs = inputs;
        this.supervisor = supervisor;
        this.plan = plan;
        request = plan.request();
        prepared = preparedProblem.preparation().shown();
        this.preparedProblem = preparedProblem;
        this.fit = fit;
        memberships = fit.memberships();
        names = fit.clusterNames();
        if (memberships.genes() != preparedProblem.data().matrix().geneCount()
                || Set.copyOf(names).size() != memberships.clusters()) {
            throw new IllegalStateException(
                    "its fit does not have a membership for each gene and a distinct name for each cluster");
        }
        if (request.model().isPlugin() && !request.model().value().exemptions().containsKey(Property.POSTERIORS)) {
            IntStream.range(0, memberships.genes()).forEach(this::requireProbabilities);
        }
    }

    private void requireProbabilities(int gene) {
        DoubleSummaryStatistics weights = IntStream.range(0, memberships.clusters())
                .mapToDouble(cluster -> memberships.weight(cluster, gene))
                .summaryStatistics();
        double sum = weights.getSum() + memberships.weightAside(gene);
        if (!(sum <= 1.01) || weights.getMin() < 0) {
            throw new IllegalStateException("the probabilities of a gene sum to " + Decimals.brief(sum)
                    + ", and the least is " + Decimals.brief(weights.getMin()));
        }
    }

    public Result build(
            List<CandidateResult> candidates,
            CandidateResult chosen,
            List<Warning> earlierWarnings,
            Provenance provenance,
            SearchPlan search) {
        Preparation preparation = preparedProblem.preparation();
        boolean searched = search.searchesClusters();
        Result.Family family = family(searched);
        String criterion = request.core().get(SearchOptions.CRITERION);
        double threshold = request.core().find(SearchOptions.THRESHOLD).orElse(0.0);
        List<GeneResult> genes = preparation.genes(row ->
                GeneResult.of(preparedProblem.data().matrix().genes().get(row), memberships, row, names, threshold));
        Findings findings = fit.findings();
        var overlap = new Overlap(names, genes);
        var data = new DisplayedData(prepared, family, genes);
        var subclusters = new ArrayList<String>();
        var changes = new AtomicReference<GeneChanges>();
        List<Runnable> tasks = List.of(
                () -> changes.set(GeneChanges.of(preparation, data)),
                () -> subclusters.addAll(subclusters(genes, search)));
        supervisor.forEach(tasks.size(), task -> tasks.get(task).run());
        var clustering = new Clustering(
                data,
                names,
                genes,
                subclusters,
                preparation.geneNames(),
                Trait.of(prepared.data(), family.isCohort(), request.familyColumns()));
        var list = new GeneList(Objects.requireNonNull(changes.get()), clustering);
        var effects =
                new ClusterEffects(preparation, Objects.requireNonNull(changes.get()), data.layout(), names, genes);
        var samples = new SampleOverview(preparation.checks());
        List<Figure> figures = figures(
                clustering,
                samples,
                Stream.of(
                                findings.figures().stream(),
                                overlap.figure(family).stream(),
                                CriterionFigure.of(candidates, Optional.of(chosen), criterion).stream())
                        .flatMap(Function.identity()));
        var summary = new Summary(request, family, search.searches(), candidates, chosen, genes);
        var methods = new Methods(request, search, provenance, preparation.usable(), clustering.associations());
        return new Result(
                family,
                criterion,
                chosen,
                fit.optimalityGap(),
                candidates,
                names,
                genes,
                summary.sentences(
                        searched,
                        said(provenance, family, clustering, findings, effects),
                        !memberships.areDecidedApart()),
                warnings(earlierWarnings, findings, family, genes, searched),
                tables(
                        searched && family.sortsByPattern() ? clustering.overview(list) : Optional.empty(),
                        clustering,
                        list,
                        findings,
                        overlap,
                        samples,
                        effects),
                figures,
                provenance,
                Notes.of(methods.paragraph(candidates, chosen))
                        .withDetails(summary.details(
                                searched,
                                findings.details(),
                                overlap.sentence(family).filter(any -> !memberships.areDecidedApart()))));
    }

    /** With no report there are none, and those that only the fit can give are kept for later. */
    private List<Figure> figures(Clustering clustering, SampleOverview samples, Stream<Figure> ofFit) {
        List<Figure> others = Stream.concat(
                        ofFit, inputs.parts().isEmpty() ? samples.figures().stream() : Stream.empty())
                .toList();
        boolean reported = !request.core().get(CoreOptions.NO_REPORT);
        prepared = reported ? prepared : prepared.withUndrawn(others);
        return reported ? ResultFigures.of(others, clustering) : List.of();
    }

    private Result.Family family(boolean searched) {
        ClusteringModel model = request.model().value();
        return new Result.Family(
                model.id(),
                model.title(),
                model.citation(),
                preparedProblem.preparation().scale(),
                preparedProblem.problem().axisColumn(),
                !searched || preparedProblem.problem().ignoresLevel(),
                preparedProblem.problem().isOfCohort(),
                new TreeMap<>(fit.clusterTitles()));
    }

    /** The data of the result, once that is built. */
    public PreparedData prepared() {
        return prepared;
    }

    /** For each input gene a name such as "3.2", or none. */
    private List<String> subclusters(List<GeneResult> genes, SearchPlan search) {
        Optional<int[]> parts = fit.subclusters(FitContext.standalone()
                .withSeed(search.seed())
                .withCriterion(search.criterion().value())
                .withSupervisor(supervisor));
        int[] rows = preparedProblem.preparation().rowsOfInput();
        return IntStream.range(0, rows.length)
                .mapToObj(gene -> parts.filter(any -> genes.get(gene).isAssigned())
                        .map(own -> genes.get(gene).cluster() + "." + (own[rows[gene]] + 1))
                        .orElse(""))
                .toList();
    }

    /** A family's table takes the place of the core's of the same name. */
    private List<Table> tables(
            Optional<Table> overview,
            Clustering clustering,
            GeneList list,
            Findings findings,
            Overlap overlap,
            SampleOverview samples,
            ClusterEffects effects) {
        Preparation preparation = preparedProblem.preparation();
        int[] inputOrder = preparation.inputOrder();
        List<GeneResult> genes = clustering.genes();
        boolean designed = !clustering.data().family().isCohort();
        var tables = new LinkedHashMap<String, Table>();
        Stream.concat(overview.stream(), list.strongestScattered().stream())
                .forEach(table -> tables.put(table.name(), table));
        GenesBeforeSelection usable = preparation.usable();
        findings.tables().stream()
                .map(table -> request.core().isGiven(SearchOptions.THRESHOLD)
                        ? new Recount(genes, usable.qValues(usable.term())).of(table)
                        : table)
                .forEachOrdered(
                        table -> tables.put(table.name(), table.isPerGene() ? table.selectRows(inputOrder) : table));
        Stream.of(
                        plan.columns().stream(),
                        designed ? effects.terms().stream() : Stream.<Table>empty(),
                        preparation.tables().stream(),
                        overlap.table().stream(),
                        Stream.of(list.table()),
                        inputs.parts().isEmpty() ? Stream.of(samples.table()) : Stream.of(CombinedPart.table(inputs)),
                        designed ? usable.designTests().stream() : Stream.<Table>empty(),
                        clustering.scoreTables(),
                        GeneNames.table(clustering.geneNames()).stream())
                .flatMap(Function.identity())
                .forEachOrdered(table -> tables.putIfAbsent(table.name(), table));
        Stream.of(Result.OVERVIEW, "clusters")
                .forEach(name -> tables.computeIfPresent(name, (key, table) -> effects.withRhythms(table)));
        return List.copyOf(tables.values());
    }

    /** Any model can divide noise, above all after a selection or scaling has bent it. */
    private List<String> noise(List<GeneResult> genes) {
        boolean divided = genes.stream()
                        .filter(GeneResult::isAssigned)
                        .map(GeneResult::cluster)
                        .distinct()
                        .count()
                > 1;
        return divided
                        && !request.core().find(DesignOptions.NOISE).equals(Optional.of(DesignOptions.QUIET_GENES))
                        && preparedProblem.preparation().usable().changing().orElse(1) == 0
                ? List.of("No gene differs between the groups beyond its noise (q ≤ " + QValues.SIGNIFICANT
                        + "), so these clusters are no evidence of a response to the groups.")
                : List.of();
    }

    private List<String> emptyClusters() {
        int[] sizes = memberships.sizes();
        List<String> empty = IntStream.range(0, sizes.length)
                .filter(cluster -> sizes[cluster] == 0)
                .mapToObj(names::get)
                .toList();
        return empty.isEmpty()
                ? List.of()
                : List.of("No gene is most probably in cluster " + Names.list(empty)
                        + ", which only lends weight to others. Fewer clusters may serve as well.");
    }

    /** A cohort's summary begins with its traits, and any other ends with them. */
    private List<String> said(
            Provenance provenance,
            Result.Family family,
            Clustering clustering,
            Findings findings,
            ClusterEffects effects) {
        var said = new ArrayList<>(findings.sentences());
        effects.rhythmSentence().ifPresent(said::add);
        clustering
                .associations()
                .sentence(family)
                .ifPresent(traits -> said.add(family.isCohort() ? 0 : said.size(), traits));
        if (!inputs.parts().isEmpty()) {
            said.add(0, provenance.steps().get(0).description());
        }
        return said;
    }

    private List<Warning> warnings(
            List<Warning> earlier, Findings findings, Result.Family family, List<GeneResult> genes, boolean searched) {
        return Stream.of(
                        earlier.stream(),
                        findings.warnings().stream().map(Warning::advising),
                        (family.isCohort() ? List.<String>of() : noise(genes))
                                .stream().map(Warning::of),
                        (searched ? emptyClusters() : List.<String>of())
                                .stream().map(Warning::of))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }
}
