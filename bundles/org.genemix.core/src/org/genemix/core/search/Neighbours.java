package org.genemix.core.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.Start;
import org.genemix.api.Structure;

/** The second phase of a search, in which candidates help each other. */
final class Neighbours {
    private static final int TRIAL_ITERATIONS = 10;

    /** Effort is a budget of genes × clusters × starts, so small problems are searched more thoroughly. */
    private static final double NEIGHBOUR_BUDGET = 20_000;

    private static final double RESHUFFLE_BUDGET = 400_000;
    private static final int MOST_RESHUFFLES = 8;

    /** Trials cost little beside a fit that goes in circles, and the best split is often not among the first few. */
    private static final int STARTS_FOR_FIXED_POINTS = 15;

    private static final int STARTS_TO_SETTLE = 4;

    /** A trial that trails by more than this for each gene seldom catches up. */
    private static final double HOPE_PER_GENE = 0.002;

    private static final double LEAST_HOPE = 5;

    private record Attempt(Candidate from, double logLikelihood, Candidate to) {}

    private final BestFits bestFits;
    private final double[][] profiles;
    private final Set<Attempt> attempts = ConcurrentHashMap.newKeySet();

    Neighbours(BestFits bestFits, double[][] profiles) {
        this.bestFits = bestFits;
        this.profiles = profiles;
    }

    /** Up the structure's range of K by splitting clusters, then down by removing them. */
    void alongClusters(Structure structure, Predicate<Candidate> wanted) {
        List<Candidate> candidates = bestFits.entries(structure).stream()
                .map(CandidateFit::candidate)
                .filter(wanted)
                .toList();
        candidates.forEach(candidate -> fromNeighbour(candidate, -1));
        IntStream.range(0, candidates.size())
                .forEach(index -> fromNeighbour(candidates.get(candidates.size() - 1 - index), 1));
    }

    /** Tries a candidate from the fit with one cluster fewer (−1) or more (1). */
    void fromNeighbour(Candidate candidate, int offset) {
        untried(candidate.structure(), candidate.clusters() + offset, candidate).ifPresent(source -> {
            int most = bestFits.maximizesLikelihood()
                    ? effort(NEIGHBOUR_BUDGET, candidate, 2, 5)
                    : STARTS_FOR_FIXED_POINTS;
            Moves moves = moves(source, 0);
            tryStarts(candidate, offset < 0 ? moves.splits(most + 1) : moves.removals(most), 1);
        });
    }

    /** An iteration that goes in circles from one start may settle from another, so the neighbours offer starts until one does. */
    void settle(Structure structure) {
        bestFits.entries(structure).stream()
                .map(CandidateFit::candidate)
                .filter(bestFits::isUnsettled)
                .forEach(this::settle);
    }

    private void settle(Candidate candidate) {
        for (int offset : new int[] {-1, 1}) {
            List<Start> starts = bestFits.entry(candidate.structure(), candidate.clusters() + offset)
                    .flatMap(CandidateFit::usableFit)
                    .map(source -> offset < 0
                            ? moves(source, 0).splits(STARTS_TO_SETTLE)
                            : moves(source, 0).removals(STARTS_TO_SETTLE))
                    .orElse(List.of());
            // The most promising have been tried, so the others go first.
            for (int next = starts.size() - 1; next >= 0 && bestFits.isUnsettled(candidate); next--) {
                bestFits.attempt(candidate, List.of(starts.get(next)));
            }
        }
    }

    /** At one K, tries each structure from the best fit nested in it, and from the best of all by the criterion. */
    void acrossStructures(int clusters, Predicate<Candidate> wanted) {
        for (Structure structure : bestFits.structures()) {
            var candidate = new Candidate(structure.name(), clusters);
            if (bestFits.entry(structure.name(), clusters).isEmpty() || !wanted.test(candidate)) {
                continue;
            }
            var starts = new ArrayList<Start>();
            best(structure.nested().stream(), clusters, entry -> -entry.height())
                    .flatMap(name -> untried(name, clusters, candidate))
                    .ifPresent(fit -> starts.add(new Start.Earlier(fit)));
            best(bestFits.structures().stream().map(Structure::name), clusters, CandidateFit::score)
                    .filter(name -> !name.equals(structure.name()))
                    .flatMap(name -> untried(name, clusters, candidate))
                    .ifPresent(fit -> starts.add(moves(fit, 0).unchanged()));
            tryStarts(candidate, starts, 1);
        }
    }

    private Optional<String> best(Stream<String> structures, int clusters, ToDoubleFunction<CandidateFit> rank) {
        return structures
                .flatMap(name -> bestFits.entry(name, clusters).stream())
                .filter(CandidateFit::isUsable)
                .min(Comparator.comparingDouble(rank))
                .map(entry -> entry.candidate().structure());
    }

    /** Removes one cluster and splits another, for as long as that helps. */
    void reshuffle(Candidate candidate) {
        int most = effort(RESHUFFLE_BUDGET, candidate, 3, 48);
        for (int round = 1; round <= Math.min(MOST_RESHUFFLES, most / 2); round++) {
            Optional<Fit> source = untried(candidate.structure(), candidate.clusters(), candidate);
            if (source.isEmpty()
                    || !tryStarts(candidate, moves(source.get(), round).exchanges(most), 1 + most / 10)) {
                return;
            }
        }
    }

    /** Sees to it that no candidate is below one nested in it; returns whether any had to be raised. */
    boolean restoreNesting() {
        boolean raised = false;
        List<CandidateFit> smallFirst = bestFits.entries().stream()
                .sorted(Comparator.<CandidateFit>comparingInt(
                                entry -> entry.candidate().clusters())
                        .thenComparingInt(entry -> nestedIn(entry.candidate()).size()))
                .toList();
        for (CandidateFit entry : smallFirst) {
            Candidate candidate = entry.candidate();
            List<String> nested = nestedIn(candidate);
            Optional<CandidateFit> highest = bestFits.entries().stream()
                    .filter(other -> other.isUsable()
                            && !other.candidate().equals(candidate)
                            && other.candidate().clusters() <= candidate.clusters())
                    .filter(other -> other.candidate().structure().equals(candidate.structure())
                            || nested.contains(other.candidate().structure()))
                    .max(Comparator.comparingDouble(CandidateFit::height));
            if (highest.isPresent()
                    && entry.fit().isPresent()
                    && entry.height() < highest.get().height() - BestFits.VISIBLE) {
                Fit lower = highest.get().fit().orElseThrow();
                int more = candidate.clusters() - lower.candidate().clusters();
                bestFits.raise(
                        candidate,
                        lower,
                        more == 0
                                ? List.of(new Start.Earlier(lower))
                                : more == 1 ? moves(lower, 0).splits(3) : List.of());
                raised |= bestFits.entry(candidate.structure(), candidate.clusters())
                        .filter(CandidateFit::isUsable)
                        .isPresent();
            }
        }
        return raised;
    }

    private List<String> nestedIn(Candidate candidate) {
        return bestFits.structures().stream()
                .filter(structure -> structure.name().equals(candidate.structure()))
                .findFirst()
                .orElseThrow()
                .nested();
    }

    /** The source's fit, unless it is unusable or has been tried for this target. */
    private Optional<Fit> untried(String structure, int clusters, Candidate target) {
        return bestFits.entry(structure, clusters)
                .flatMap(CandidateFit::usableFit)
                .filter(fit -> attempts.add(new Attempt(fit.candidate(), fit.logLikelihood(), target)));
    }

    private boolean tryStarts(Candidate candidate, List<Start> starts, int finalists) {
        double known = bestFits.entry(candidate.structure(), candidate.clusters())
                .map(CandidateFit::height)
                .orElse(Double.NEGATIVE_INFINITY);
        double hope = Math.max(LEAST_HOPE, HOPE_PER_GENE * profiles.length) * (finalists > 1 ? 4 : 1);
        List<Start> promising = bestFits.trials(candidate, starts, TRIAL_ITERATIONS).stream()
                .filter(fit -> fit.logLikelihood() > known - hope)
                .limit(finalists)
                .<Start>map(Start.Earlier::new)
                .toList();
        return !promising.isEmpty() && bestFits.attempt(candidate, promising);
    }

    private Moves moves(Fit fit, int round) {
        return new Moves(fit, profiles, bestFits.random(fit.candidate().clusters(), -1 - round));
    }

    private int effort(double budget, Candidate candidate, int least, int most) {
        return (int) Math.max(least, Math.min(most, budget / profiles.length / candidate.clusters()));
    }
}
