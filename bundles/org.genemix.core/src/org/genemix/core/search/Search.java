package org.genemix.core.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.core.registry.AllCollapsed;
import org.genemix.internal.text.Names;
import org.genemix.result.CandidateResult;
import org.genemix.result.Shard;

/**
 * One search. First every candidate is fitted by itself, on all threads. Then candidates help each other, the range of
 * K grows while the best is at its edge, and the best and its rivals are run on to the final tolerance.
 */
public final class Search {
    /** The range stops growing once this many larger K have done no better. */
    private static final int PATIENCE = 2;

    /** Where fits only settle at fixed points, the criterion is rugged in K, and a far better one can follow several worse. */
    private static final int RUGGED_PATIENCE = 6;

    private static final int MOST_RESHUFFLED = 3;
    private static final int MOST_ROUNDS = 3;
    private static final int MANY_GENES = 5000;
    private static final double REACH_PER_GENE = 0.2;

    private final Problem problem;
    private final int genes;
    private final SearchPlan plan;
    private final Supervisor supervisor;
    private final SearchListener listener;
    private final BestFits bestFits;

    private final Neighbours neighbours;
    private final FirstPhase first;
    private final Optional<Exploration> exploration;

    public Search(Problem problem, Dataset data, SearchPlan plan, Supervisor supervisor, SearchListener listener) {
        this.problem = problem;
        genes = data.matrix().geneCount();
        this.plan = plan;
        this.supervisor = supervisor;
        this.listener = listener;
        bestFits = new BestFits(problem, plan, genes, supervisor, listener);
        double[][] profiles = plan.explored() || !plan.searchesClusters() ? new double[0][] : problem.profiles();
        exploration = problem.explorer()
                .filter(own -> plan.explored())
                .map(own -> new Exploration(own, plan, bestFits, supervisor));
        neighbours = new Neighbours(bestFits, profiles);
        first = new FirstPhase(problem, data, profiles, plan, bestFits, supervisor);
    }

    /** Runs a part of the first phase, and returns its candidates as they are stored. */
    public List<CandidateResult> fitPart(Shard.Part part) {
        if (exploration.isPresent() && plan.isDivisible()) {
            return exploration.get().run(part, listener).stream()
                    .flatMap(List::stream)
                    .map(fit -> new CandidateFit(fit.candidate(), Optional.of(fit), "", 0, 0).describe(Map.of()))
                    .toList();
        }
        if (plan.isDivisible()) {
            first.run(part, listener);
        }
        return bestFits.entries().stream()
                .map(entry -> entry.describe(Map.of()))
                .toList();
    }

    /** The best fit of one candidate, from the initializer's starts and from this one; empty if all collapse or fail. A family's own search is run anew, with its choice of K. */
    public Optional<Fit> refit(Candidate candidate, Start start) {
        if (exploration.isPresent()) {
            bestFits.keepBest(exploration.get().pass(0));
            return bestFits.ranking().stream().findFirst().flatMap(CandidateFit::fit);
        }
        if (plan.searchesClusters()) {
            first.fit(candidate, first.proposals(candidate.clusters()));
        }
        bestFits.attempt(candidate, List.of(start));
        polishRivals();
        return bestFits.ranking().stream().findFirst().flatMap(CandidateFit::fit);
    }

    /** Runs the search. If the first phase has been run in shards, its candidates are given; otherwise none is. */
    public SearchOutcome run(List<CandidateResult> fitted) {
        if (plan.searches() > 1) {
            List<List<Fit>> passes = exploration.orElseThrow().run(Shard.Part.WHOLE, listener);
            bestFits.keepBest(passes.stream().flatMap(List::stream).toList());
            SearchOutcome best = outcome();
            return plan.picked().isPresent()
                    ? best
                    : best.withChosen(exploration.get().consensus(passes));
        }
        if (exploration.isPresent()) {
            bestFits.keepBest(supervisor.map(fitted.isEmpty() ? fitPart(Shard.Part.WHOLE) : fitted, bestFits::restore));
            return outcome();
        }
        if (!plan.searchesClusters()) {
            stage(
                    "fitting",
                    bestFits.structures(),
                    structure -> bestFits.attempt(
                            new Candidate(structure.name(), Candidate.NOT_SEARCHED), List.of(new Start.None())));
            return outcome();
        }
        if (plan.start().isPresent()) {
            first.run(Shard.Part.WHOLE, listener);
        } else {
            stage("gathering the candidates", fitted.isEmpty() ? fitPart(Shard.Part.WHOLE) : fitted, bestFits::resume);
            help(withinReach());
            growRange();
            improveLeaders();
            stage(
                    "settling the fits that go in circles",
                    problem.maximizesLikelihood() ? List.of() : bestFits.structures(),
                    neighbours::settle);
        }
        do {
            polishRivals();
        } while (problem.maximizesLikelihood() && neighbours.restoreNesting());
        return outcome();
    }

    private <T> void stage(String name, List<T> tasks, Consumer<T> task) {
        if (tasks.isEmpty()) {
            return;
        }
        supervisor.report(name);
        listener.progressed(0, tasks.size());
        var done = new AtomicInteger();
        supervisor.forEach(tasks.size(), index -> {
            task.accept(tasks.get(index));
            listener.progressed(done.incrementAndGet(), tasks.size());
        });
    }

    /**
     * With many genes, help is costly, and goes only to candidates that a better optimum could bring into the lead. One that
     * is badly stuck is reached later, from the leaders' side.
     */
    private Predicate<Candidate> withinReach() {
        List<CandidateFit> ranking = bestFits.ranking();
        Set<Candidate> hopeless = ranking.stream()
                .filter(entry ->
                        genes > MANY_GENES && entry.score() > ranking.get(0).score() + REACH_PER_GENE * genes)
                .map(CandidateFit::candidate)
                .collect(Collectors.toSet());
        return candidate -> !hopeless.contains(candidate);
    }

    private void help(Predicate<Candidate> wanted) {
        stage(
                "starting from neighbouring K",
                bestFits.structures(),
                structure -> neighbours.alongClusters(structure, wanted));
        List<Integer> clusters = bestFits.entries().stream()
                .map(entry -> entry.candidate().clusters())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        stage("starting from other structures", clusters, count -> neighbours.acrossStructures(count, wanted));
    }

    private void growRange() {
        for (int clusters = Collections.max(plan.clusters()) + 1; clusters <= plan.mostClusters(); clusters++) {
            int next = clusters;
            List<Structure> growing = bestFits.structures().stream()
                    .filter(structure ->
                            bestFits.entry(structure.name(), next).isEmpty() && mayWinBeyond(structure, next - 1))
                    .toList();
            stage(
                    "trying " + next + " clusters",
                    growing,
                    structure -> neighbours.fromNeighbour(new Candidate(structure.name(), next), -1));
        }
        for (int clusters = Collections.min(plan.clusters()) - 1;
                clusters >= 1 && plan.mostClusters() > 0;
                clusters--) {
            int next = clusters;
            if (bestFits.ranking().stream()
                    .limit(1)
                    .allMatch(best -> best.candidate().clusters() == next + 1)) {
                List<Start> proposals = first.proposals(next);
                stage(
                        "trying " + Names.count(next, "cluster"),
                        bestFits.structures(),
                        structure -> first.fit(new Candidate(structure.name(), next), proposals));
            }
        }
    }

    /** Whether the structure's best is at the edge, and it leads or, at its present pace, would soon lead. */
    private boolean mayWinBeyond(Structure structure, int edge) {
        List<CandidateFit> own = bestFits.entries(structure).stream()
                .filter(CandidateFit::isUsable)
                .toList();
        if (own.isEmpty() || own.get(own.size() - 1).candidate().clusters() != edge) {
            return false;
        }
        CandidateFit ownBest = Collections.min(own, Comparator.comparingDouble(CandidateFit::score));
        CandidateFit best = bestFits.ranking().get(0);
        // The leader keeps improving too, so only the difference in pace closes the gap.
        double gain = pace(structure.name(), edge)
                - (best.candidate().clusters() == edge ? pace(best.candidate().structure(), edge) : 0);
        return ownBest.candidate().clusters() > edge - (problem.maximizesLikelihood() ? PATIENCE : RUGGED_PATIENCE)
                && ownBest.score() - best.score() <= Math.max(0, gain) * (plan.mostClusters() - edge) / 2;
    }

    /** How much the criterion has lately fallen with each further cluster. */
    private double pace(String structure, int edge) {
        int span = 3;
        return bestFits.entry(structure, edge - span)
                .filter(CandidateFit::isUsable)
                .flatMap(
                        earlier -> bestFits.entry(structure, edge).map(last -> (earlier.score() - last.score()) / span))
                .orElse(0.0);
    }

    /** A better leader may help its neighbours in turn. */
    private void improveLeaders() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            // A neighbour may trail only because it is stuck, so those next to a rival are helped too.
            Set<Candidate> rivals = bestFits.rivals().stream()
                    .map(CandidateFit::candidate)
                    .flatMap(rival -> Stream.of(-1, 0, 1)
                            .map(offset -> new Candidate(rival.structure(), rival.clusters() + offset)))
                    .collect(Collectors.toSet());
            if (plan.reshuffle()) {
                stage(
                        "reshuffling the best fits",
                        bestFits.rivals().stream()
                                .limit(MOST_RESHUFFLED)
                                .map(CandidateFit::candidate)
                                .toList(),
                        neighbours::reshuffle);
            }
            help(rivals::contains);
        }
        growRange();
    }

    private void polishRivals() {
        for (List<CandidateFit> rough = roughRivals(); !rough.isEmpty(); rough = roughRivals()) {
            stage("converging the best fits", rough, bestFits::polish);
        }
    }

    private List<CandidateFit> roughRivals() {
        return Stream.concat(
                        bestFits.rivals().stream(),
                        bestFits.ranking().stream().limit(1).map(best -> bestFits.choice()))
                .distinct()
                .filter(entry -> entry.tolerance() > plan.tolerance())
                .toList();
    }

    private SearchOutcome outcome() {
        List<CandidateFit> entries = bestFits.entries();
        if (bestFits.ranking().isEmpty()) {
            Optional<CandidateFit> collapsed =
                    entries.stream().filter(entry -> entry.fit().isPresent()).findFirst();
            if (collapsed.isPresent()) {
                throw new AllCollapsed(collapsed.get().note());
            }
            throw bestFits.failure(entries.get(0).candidate())
                    .orElseGet(() -> new IllegalStateException(entries.get(0).note()));
        }
        CandidateFit chosen = plan.picked().map(this::picked).orElseGet(bestFits::choice);
        var warnings = new ArrayList<>(plan.warnings());
        if (!chosen.fit().orElseThrow().converged()) {
            warnings.add(
                    "The chosen fit had not converged after "
                            + Names.count(chosen.fit().orElseThrow().iterations(), "iteration") + ". "
                            + (problem.maximizesLikelihood()
                                    ? "Raise --max-iterations."
                                    : "Raise --max-iterations; if the count is below it, the iteration goes in circles, and fewer clusters may settle."));
        }
        long unusable = entries.stream().filter(entry -> !entry.isUsable()).count();
        if (unusable > 0) {
            warnings.add(unusable + " of the " + entries.size()
                    + " candidates collapsed or failed, and could not be chosen; candidates.tsv says why.");
        }
        int clusters = chosen.candidate().clusters();
        List<Integer> tried = entries.stream()
                .map(entry -> entry.candidate().clusters())
                .distinct()
                .toList();
        if (plan.explored()
                && plan.picked().isEmpty()
                && !plan.clusters().isEmpty()
                && !plan.clusters().contains(clusters)) {
            warnings.add("The data hold " + Names.count(clusters, "cluster")
                    + " under this model, so --clusters could not be met.");
        }
        if (plan.picked().isPresent() || (plan.explored() && plan.clusters().isEmpty())) {
            return new SearchOutcome(entries, chosen, warnings);
        }
        if (tried.size() > 1 && clusters == Collections.max(tried)) {
            warnings.add(
                    "The best number of clusters, " + clusters
                            + ", is the largest that was tried, so more might fit better. Try more with --clusters. On thousands of genes a likelihood always asks for more; 'genemix cluster' finds few that differ clearly.");
        } else if (tried.size() > 1 && clusters == 1) {
            warnings.add("A single cluster fits best: under this model the genes show no groups.");
        }
        return new SearchOutcome(entries, chosen, warnings);
    }

    private CandidateFit picked(Candidate candidate) {
        return bestFits.entry(candidate.structure(), candidate.clusters())
                .filter(CandidateFit::isUsable)
                .orElseThrow(() ->
                        new InputException("--candidate: the search has no sound fit of " + candidate + ". It has: "
                                + Names.list(bestFits.ranking().stream()
                                        .map(entry -> entry.candidate().structure() + ":"
                                                + entry.candidate().clusters())
                                        .toList())
                                + "."));
    }
}
