package org.genemix.core.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.FitSummary;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.output.Parameters;
import org.genemix.result.CandidateResult;

/**
 * Runs fits, and keeps the best for each candidate. The stages of a search are arranged so that only one thread writes
 * a candidate's entry at a time and none reads it meanwhile, which is why results do not depend on threads.
 */
final class BestFits {
    private static final String COLLAPSED = "collapsed: ";

    /** A difference in log-likelihood that rounding cannot explain. */
    static final double VISIBLE = 1e-7;

    private static final double TIGHTENING = 20;
    private static final int RAISING_ITERATIONS = 200;

    /** A fit can leave a plateau and gain many times its tolerance, so one this many tolerances behind is a rival. */
    private static final double RIVAL_MARGIN = 40;

    private static final double LEAST_RIVAL_MARGIN = 10;

    private final Problem problem;
    private final SearchPlan plan;
    private final int genes;
    private final FitContext context;
    private final SearchListener listener;
    private final List<Structure> structures;
    private final Map<Candidate, CandidateFit> entries = new ConcurrentHashMap<>();
    private final Map<Candidate, RuntimeException> failures = new ConcurrentHashMap<>();

    BestFits(Problem problem, SearchPlan plan, int genes, Supervisor supervisor, SearchListener listener) {
        this.listener = listener;
        this.problem = problem;
        this.plan = plan;
        this.genes = genes;
        structures = problem.structures();
        context = FitContext.standalone()
                .withSeed(plan.seed())
                .withSupervisor(supervisor)
                .withCriterion(plan.criterion().value());
    }

    List<Structure> structures() {
        return structures;
    }

    boolean maximizesLikelihood() {
        return problem.maximizesLikelihood();
    }

    FitContext context() {
        return context;
    }

    /** Keeps the best of these fits for each candidate. Their order does not matter. */
    void keepBest(List<Fit> fits) {
        fits.stream()
                .collect(Collectors.toMap(
                        Fit::candidate,
                        Function.identity(),
                        BinaryOperator.minBy(Comparator.<Fit, Boolean>comparing(
                                        fit -> fit.collapse().isPresent())
                                .thenComparingDouble(this::score)
                                .thenComparingInt(Fit::iterations)
                                .thenComparing(fit -> fit.parameters().toString()))))
                .values()
                .forEach(fit -> put(fit, plan.tolerance()));
    }

    Fit restore(CandidateResult stored) {
        context.supervisor().checkCancelled();
        return new Resumed(
                problem.restore(new Candidate(stored.structure(), stored.clusters()), stored.parameters()),
                stored.converged(),
                stored.iterations());
    }

    /** The stream of one restart at one K, the same for every structure. */
    RandomGenerator random(int clusters, int restart) {
        return context.derive(clusters).random(restart);
    }

    /** A few iterations from each start; the fits that did not fail, best first, collapsed ones last. */
    List<Fit> trials(Candidate candidate, List<Start> starts, int iterations) {
        return context
                .supervisor()
                .map(
                        starts,
                        start -> fit(
                                candidate, start, Math.min(iterations, plan.maxIterations()), plan.roughTolerance()))
                .stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.<Fit, Boolean>comparing(fit -> fit.collapse().isPresent())
                        .thenComparingDouble(fit -> -fit.logLikelihood()))
                .toList();
    }

    /** Runs each start to the end, and keeps the best fit if it is better than the known one. Says whether it was. */
    boolean attempt(Candidate candidate, List<Start> starts) {
        double tolerance = candidate.clusters() == Candidate.NOT_SEARCHED ? plan.tolerance() : plan.roughTolerance();
        boolean improved = false;
        for (Optional<Fit> fit :
                context.supervisor().map(starts, start -> fit(candidate, start, budget(candidate, start), tolerance))) {
            CandidateFit known = entries.get(candidate);
            if (fit.isPresent() && (known == null || known.fit().isEmpty() || isBetter(fit.get(), known, tolerance))) {
                put(fit.get(), tolerance);
                improved = true;
            }
        }
        entries.computeIfAbsent(
                candidate,
                none -> CandidateFit.unusable(
                        candidate,
                        Optional.empty(),
                        "failed: "
                                + Optional.ofNullable(failures.get(candidate))
                                        .map(BestFits::reason)
                                        .orElse("it has no start")));
        return improved;
    }

    /** A gain within the tolerance is the same optimum again, and a height on the way to a fixed point means nothing. */
    private boolean isBetter(Fit fit, CandidateFit known, double tolerance) {
        boolean knownSettled = known.usableFit().filter(Fit::converged).isPresent();
        if (fit.collapse().isEmpty() && !problem.maximizesLikelihood() && fit.converged() != knownSettled) {
            return fit.converged() || !known.isUsable();
        }
        return fit.collapse().isEmpty() && fit.logLikelihood() > known.height() + tolerance;
    }

    /** Whether the candidate needs a fixed point, and has none yet. */
    boolean isUnsettled(Candidate candidate) {
        return !problem.maximizesLikelihood()
                && entry(candidate.structure(), candidate.clusters())
                        .flatMap(CandidateFit::usableFit)
                        .filter(fit -> !fit.converged() && fit.iterations() < plan.maxIterations())
                        .isPresent();
    }

    private static String reason(RuntimeException fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.toString());
    }

    /** Runs the candidate's fit on to a finer tolerance: by stages, since most rivals drop out on the way. */
    void polish(CandidateFit entry) {
        var start = new Start.Earlier(entry.fit().orElseThrow());
        double tolerance = Math.max(plan.tolerance(), entry.tolerance() / TIGHTENING);
        put(
                fit(entry.candidate(), start, budget(entry.candidate(), start), tolerance)
                        .orElse(start.fit()),
                tolerance);
    }

    /**
     * Raises a candidate to the likelihood of a fit nested in it. If none of the starts gets there, the candidate is the nested
     * fit itself, with a note.
     */
    void raise(Candidate candidate, Fit nested, List<Start> starts) {
        Optional<Fit> raised = starts.stream()
                .flatMap(start ->
                        fit(candidate, start, Math.min(RAISING_ITERATIONS, plan.maxIterations()), plan.tolerance())
                                .stream())
                .filter(fit -> fit.collapse().isEmpty() && fit.logLikelihood() >= nested.logLikelihood() - VISIBLE)
                .findFirst();
        if (raised.isPresent()) {
            put(raised.get(), raised.get().converged() ? plan.tolerance() : 2 * plan.roughTolerance());
        } else {
            fit(candidate, new Start.Earlier(nested), 0, plan.roughTolerance())
                    .ifPresent(same -> entries.put(
                            candidate,
                            CandidateFit.unusable(
                                    candidate,
                                    Optional.of(same),
                                    COLLAPSED + "no sound fit is better than " + nested.candidate())));
        }
    }

    private int budget(Candidate candidate, Start start) {
        int spent = start instanceof Start.Earlier earlier
                        && earlier.fit().candidate().equals(candidate)
                ? earlier.fit().iterations()
                : 0;
        return Math.max(0, plan.maxIterations() - spent);
    }

    private Optional<Fit> fit(Candidate candidate, Start start, int iterations, double tolerance) {
        context.supervisor().checkCancelled();
        try {
            FitContext own = context.derive(candidate.structure().hashCode()).derive(candidate.clusters());
            Fit fit = problem.fit(
                    candidate,
                    Resumed.unwrapped(start),
                    own.withMaxIterations(iterations).withTolerance(tolerance));
            if (!Double.isFinite(fit.logLikelihood()) || !fit.candidate().equals(candidate)) {
                throw new ArithmeticException(
                        "it gave the log-likelihood " + fit.logLikelihood() + " for " + fit.candidate());
            }
            return Optional.of(Resumed.continuing(start, fit));
        } catch (CancellationException | InputException passing) {
            throw passing;
        } catch (RuntimeException fault) {
            failures.putIfAbsent(candidate, fault);
            return Optional.empty();
        }
    }

    private void put(Fit fit, double tolerance) {
        CandidateFit entry = fit.collapse()
                .map(why -> CandidateFit.unusable(fit.candidate(), Optional.of(fit), COLLAPSED + why))
                .orElseGet(() -> new CandidateFit(fit.candidate(), Optional.of(fit), "", score(fit), tolerance));
        entries.put(fit.candidate(), entry);
        listener.improved(new CandidateResult(
                fit.candidate().structure(),
                fit.candidate().clusters(),
                fit.logLikelihood(),
                fit.parameterCount(),
                Map.of(plan.criterion().id(), entry.score()),
                fit.converged(),
                fit.iterations(),
                entry.note(),
                Parameters.empty()));
    }

    /** Takes a candidate as the first phase left it. */
    void resume(CandidateResult stored) {
        var candidate = new Candidate(stored.structure(), stored.clusters());
        if (Double.isNaN(stored.logLikelihood())) {
            entries.put(candidate, CandidateFit.unusable(candidate, Optional.empty(), stored.note()));
            return;
        }
        Fit fit = restore(stored);
        if (stored.note().isEmpty()) {
            put(fit, plan.roughTolerance());
        } else {
            entries.put(candidate, CandidateFit.unusable(candidate, Optional.of(fit), stored.note()));
        }
    }

    double score(Fit fit) {
        return plan.criterion().call(() -> {
            double score = plan.criterion().value().score(FitSummary.of(fit, genes));
            if (!Double.isFinite(score)) {
                throw new ArithmeticException("it gave " + score + " for " + fit.candidate());
            }
            return score;
        });
    }

    Optional<CandidateFit> entry(String structure, int clusters) {
        return Optional.ofNullable(entries.get(new Candidate(structure, clusters)));
    }

    /** One structure's entries, by K. */
    List<CandidateFit> entries(Structure structure) {
        return entries.values().stream()
                .filter(entry -> entry.candidate().structure().equals(structure.name()))
                .sorted(Comparator.comparingInt(entry -> entry.candidate().clusters()))
                .toList();
    }

    List<CandidateFit> entries() {
        return structures.stream()
                .flatMap(structure -> entries(structure).stream())
                .toList();
    }

    /** The entries that can be chosen, best first. Where only a fixed point means anything, those that have one lead. */
    List<CandidateFit> ranking() {
        return entries().stream()
                .filter(CandidateFit::isUsable)
                .sorted(Comparator.<CandidateFit, Boolean>comparing(entry -> !problem.maximizesLikelihood()
                                && !entry.fit().orElseThrow().converged())
                        .thenComparingDouble(CandidateFit::score))
                .toList();
    }

    /** The entry to report: the best, unless the criterion learns from them all and finds another. */
    CandidateFit choice() {
        List<CandidateFit> ranking = ranking();
        List<CandidateFit> sound =
                entries().stream().filter(CandidateFit::isUsable).toList();
        return plan.criterion()
                .call(() -> CandidateFit.scoreTogether(plan.criterion().value(), sound, genes))
                .map(scores ->
                        Collections.min(sound, Comparator.comparingDouble(entry -> scores[sound.indexOf(entry)])))
                .orElse(ranking.get(0));
    }

    /** The best entry, and those that might pass it if they were run on. */
    List<CandidateFit> rivals() {
        List<CandidateFit> ranking = ranking();
        return ranking.stream()
                .filter(entry ->
                        entry.score() <= ranking.get(0).score() + LEAST_RIVAL_MARGIN + RIVAL_MARGIN * entry.tolerance())
                .toList();
    }

    Optional<RuntimeException> failure(Candidate candidate) {
        return Optional.ofNullable(failures.get(candidate));
    }
}
