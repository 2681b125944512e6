package org.genemix.core.search;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.StartRequest;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.internal.text.Names;
import org.genemix.result.Shard;

/**
 * Fits candidates by themselves, from the initializer's starts. Threads and shards divide this phase. It hands on
 * nothing but what a shard can store, even within one process, so a result cannot depend on the number of shards.
 */
final class FirstPhase {
    private static final int SAMPLED_GENES = 4000;
    private static final int SAMPLED_PER_CLUSTER = 200;

    /** A smaller saving is not worth the noise of a sample. */
    private static final int LEAST_STRIDE = 3;

    private final Problem problem;
    private final Dataset data;
    private final double[][] profiles;
    private final SearchPlan plan;
    private final BestFits bestFits;
    private final Supervisor supervisor;

    FirstPhase(
            Problem problem,
            Dataset data,
            double[][] profiles,
            SearchPlan plan,
            BestFits bestFits,
            Supervisor supervisor) {
        this.problem = problem;
        this.data = data;
        this.profiles = profiles;
        this.plan = plan;
        this.bestFits = bestFits;
        this.supervisor = supervisor;
    }

    /** Fits this part's candidates onto the board. */
    void run(Shard.Part part, SearchListener listener) {
        List<Structure> structures = bestFits.structures();
        int sizes = plan.clusters().size();
        // The largest K first, so that the threads finish together. Structures share their starts, so they stay in one
        // shard if they can.
        List<List<Candidate>> tasks = IntStream.range(0, sizes)
                .mapToObj(index -> IntStream.range(0, structures.size())
                        .filter(structure ->
                                part.owns(part.count() <= sizes ? index : index * structures.size() + structure))
                        .mapToObj(structure -> new Candidate(
                                structures.get(structure).name(),
                                plan.clusters().get(sizes - 1 - index)))
                        .toList())
                .filter(task -> !task.isEmpty())
                .toList();
        int total = tasks.stream().mapToInt(List::size).sum();
        supervisor.report("fitting " + Names.count(total, "candidate"));
        listener.progressed(0, total);
        var done = new AtomicInteger();
        Optional<FirstPhase> trial = onSample();
        supervisor.forEach(tasks.size(), index -> {
            List<Candidate> task = tasks.get(index);
            List<Start> proposals = trial.orElse(this).proposals(task.get(0).clusters());
            supervisor.forEach(task.size(), at -> {
                trial.orElse(this).fit(task.get(at), proposals);
                trial.ifPresent(sample -> carryOver(task.get(at), sample.bestFits));
                listener.progressed(done.incrementAndGet(), total);
            });
        });
    }

    /** This phase on an even sample of many genes, unless the user has said how to start. */
    private Optional<FirstPhase> onSample() {
        int size = Math.max(SAMPLED_GENES, SAMPLED_PER_CLUSTER * Collections.max(plan.clusters()));
        if (!plan.reshuffle() || profiles.length < LEAST_STRIDE * size) {
            return Optional.empty();
        }
        // Genes are sorted by value, so every level is in it.
        double offset = bestFits.random(0, 0).nextDouble();
        Dataset some = data.withMatrix(data.matrix()
                .selectGenes(IntStream.range(0, size)
                        .map(at -> (int) ((at + offset) * profiles.length / size))
                        .toArray()));
        return problem.onSample(some)
                .map(sample -> new FirstPhase(
                        sample,
                        some,
                        sample.profiles(),
                        plan,
                        new BestFits(sample, plan, size, supervisor, (done, total) -> {}),
                        supervisor));
    }

    /** Runs the sample's fit on with all genes. Where that gives no sound fit, the candidate starts afresh. */
    private void carryOver(Candidate candidate, BestFits sample) {
        sample.entry(candidate.structure(), candidate.clusters())
                .flatMap(CandidateFit::usableFit)
                .ifPresent(fit -> bestFits.attempt(
                        candidate, List.of(new Start.Earlier(problem.restore(candidate, fit.parameters())))));
        if (!isUsable(candidate)) {
            fit(candidate, proposals(candidate.clusters()));
        }
    }

    private boolean isUsable(Candidate candidate) {
        return bestFits.entry(candidate.structure(), candidate.clusters())
                .filter(CandidateFit::isUsable)
                .isPresent();
    }

    void fit(Candidate candidate, List<Start> proposals) {
        bestFits.attempt(
                candidate,
                plan.start().isPresent()
                        ? proposals
                        : plan.initializer()
                                .call(() -> plan.initializer()
                                        .value()
                                        .select(
                                                proposals,
                                                (starts, iterations) ->
                                                        bestFits.trials(candidate, starts, iterations))));
        if (proposals.size() > 1 && !isUsable(candidate)) {
            // The start that rises fastest is often the one that is about to collapse.
            bestFits.attempt(candidate, proposals);
        }
    }

    List<Start> proposals(int clusters) {
        List<Memberships> partitions = plan.start()
                .map(List::of)
                .orElseGet(() -> plan.initializer().call(() -> {
                    List<Memberships> proposed = plan.initializer().value().propose(new Asked(clusters));
                    if (proposed.isEmpty()
                            || proposed.stream()
                                    .anyMatch(partition ->
                                            partition.clusters() != clusters || partition.genes() != profiles.length)) {
                        throw new IllegalStateException(
                                "it did not partition the genes into " + clusters + " clusters");
                    }
                    return proposed;
                }));
        return partitions.stream().<Start>map(Start.Partition::new).toList();
    }

    private final class Asked implements StartRequest {
        private final int clusters;

        Asked(int clusters) {
            this.clusters = clusters;
        }

        @Override
        public Dataset data() {
            return data;
        }

        @Override
        public Problem problem() {
            return problem;
        }

        @Override
        public double[][] profiles() {
            return profiles;
        }

        @Override
        public int clusters() {
            return clusters;
        }

        @Override
        public int restarts() {
            return plan.restarts();
        }

        @Override
        public RandomGenerator random(int restart) {
            return bestFits.random(clusters, restart);
        }

        @Override
        public Supervisor supervisor() {
            return supervisor;
        }
    }
}
