package org.genemix.model.shape;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** A fitted mixture, as it is reported, with the votes of any other searches. */
record ShapeFit(ShapeProblem problem, Answer answer, List<Vote> votes) implements Fit {
    private static final int FEWEST_TO_DIVIDE = 20;
    private static final int MOST_SUBCLUSTERS = 8;

    /** Close shapes have many optima among few genes, so there the best of some walks is taken. */
    private static final int MOST_WALKS = 3;

    private static final int GENES_IN_FURTHER_WALKS = 1200;

    /** A hundred for each subcluster that there may be. */
    private static final int SAMPLED_GENES = 100 * MOST_SUBCLUSTERS;

    /** The most that two subclusters' shapes may correlate. */
    private static final double FINE = 0.95;

    ShapeFit(ShapeProblem problem, Mixture.Fitted fitted, ReportedComponents roles) {
        this(problem, new Answer(fitted, roles), List.of());
    }

    Mixture.Fitted fitted() {
        return answer.fitted();
    }

    ReportedComponents roles() {
        return answer.roles();
    }

    @Override
    public Candidate candidate() {
        return new Candidate(ShapeProblem.STRUCTURE, roles().clusters().size());
    }

    /** Relative to every gene being scattered: the rest of the density is the same in all fits. */
    @Override
    public double logLikelihood() {
        return fitted().fit().logLikelihood();
    }

    @Override
    public int parameterCount() {
        return fitted().fit().parameterCount();
    }

    @Override
    public int mostIndependentGenes() {
        return Mixture.INDEPENDENT_GENES;
    }

    @Override
    public boolean converged() {
        return fitted().fit().converged();
    }

    @Override
    public int iterations() {
        return fitted().fit().iterations();
    }

    @Override
    public Parameters parameters() {
        return Vote.store(votes, answer.parameters(problem.data()), problem.data());
    }

    @Override
    public Optional<Parameters> parametersInOrder(int[] clusters) {
        return Optional.of(new StoredShapes(fitted().shapes(), roles())
                .clusters(
                        Arrays.stream(clusters)
                                .mapToObj(roles().clusters()::get)
                                .toList(),
                        problem.data()));
    }

    @Override
    public Memberships memberships() {
        double[][] best = problem.probabilities(answer);
        if (votes.isEmpty()) {
            return Answer.memberships(best);
        }
        double[][] sums = Arrays.stream(best).map(double[]::clone).toArray(double[][]::new);
        votes.forEach(vote -> vote.cast(problem.probabilities(vote.answer()), best, sums));
        for (double[] row : sums) {
            for (int gene = 0; gene < row.length; gene++) {
                row[gene] /= 1 + votes.size();
            }
        }
        return Answer.memberships(sums);
    }

    /** A criterion judges the mixture, and not the votes. */
    @Override
    public double assignmentLogProbability() {
        return Answer.memberships(problem.probabilities(answer)).assignmentLogProbability();
    }

    @Override
    public Optional<Fit> averagedWith(List<Fit> others) {
        double[][] best = problem.probabilities(answer);
        var averaged = new ShapeFit(
                problem,
                answer,
                others.stream()
                        .map(other -> ((ShapeFit) other).answer)
                        .map(other -> Vote.of(other, problem.probabilities(other), best))
                        .toList());
        return Optional.of(averaged.bySize());
    }

    /** With the largest cluster first. */
    ShapeFit bySize() {
        int[] sizes = memberships().sizes();
        List<Integer> order = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingInt(cluster -> -sizes[cluster]))
                .toList();
        return new ShapeFit(
                problem,
                new Answer(
                        fitted(),
                        new ReportedComponents(
                                order.stream().map(roles().clusters()::get).toList(), roles().faint())),
                votes.stream().map(vote -> vote.after(order)).toList());
    }

    /** For each cluster, the mean over the other searches of Jaccard's index between its genes and those of its counterparts there. */
    double[] recurrence() {
        double[][] rows = problem.probabilities(answer);
        Memberships own = Answer.memberships(rows);
        int[] sizes = own.sizes();
        double[] means = new double[sizes.length];
        for (Vote vote : votes) {
            Memberships other = Answer.memberships(vote.translated(problem.probabilities(vote.answer()), rows.length));
            int[] otherSizes = other.sizes();
            int[] shared = new int[sizes.length];
            IntStream.range(0, own.genes())
                    .filter(gene -> own.label(gene) != Memberships.NONE && own.label(gene) == other.label(gene))
                    .forEach(gene -> shared[own.label(gene)]++);
            Arrays.setAll(
                    means,
                    k -> means[k] + shared[k] / Math.max(1.0, sizes[k] + otherSizes[k] - shared[k]) / votes.size());
        }
        return means;
    }

    /** The same search inside each cluster, with shapes that may be closer. */
    @Override
    public Optional<int[]> subclusters(FitContext context) {
        context.supervisor().report("finding subclusters");
        int[] labels = memberships().labels();
        int[] parts = new int[labels.length];
        context.supervisor().forEach(roles().clusters().size(), cluster -> {
            int[] members = IntStream.range(0, labels.length)
                    .filter(gene -> labels[gene] == cluster)
                    .toArray();
            if (members.length >= FEWEST_TO_DIVIDE) {
                int[] own = divide(
                        Profiles.unflat(Arrays.stream(members)
                                .mapToObj(problem.genes().genes::get)
                                .toList()),
                        context.derive(cluster));
                IntStream.range(0, members.length).forEach(at -> parts[members[at]] = own[at]);
            }
        });
        return Optional.of(parts);
    }

    /** Each gene's shape, numbered by size. */
    private int[] divide(Profiles genes, FitContext context) {
        var mixture = new Mixture(genes);
        Mixture.Fitted best = Collections.min(
                context.supervisor()
                        .map(
                                IntStream.range(0, Math.min(MOST_WALKS, 1 + GENES_IN_FURTHER_WALKS / genes.count()))
                                        .boxed()
                                        .toList(),
                                number -> {
                                    var walk = new ShapeCountSearch(mixture, SAMPLED_GENES, context.derive(number));
                                    walk.aroundBest(FINE, MOST_SUBCLUSTERS);
                                    return walk.onAllGenes(List.of(walk.best(FINE)))
                                            .get(0);
                                }),
                Comparator.comparingDouble(fit -> fit.bic(genes.count(), genes.count())));
        if (best.shapes().size() < 2) {
            return new int[genes.count()];
        }
        Memberships all = best.fit().memberships();
        Memberships shapes = problem.dividesByCorrelation()
                ? nearest(genes, best.shapes())
                : Memberships.ofWeights(IntStream.range(0, best.shapes().size())
                        .mapToObj(all::weights)
                        .toArray(double[][]::new));

        int[] sizes = shapes.sizes();
        List<Integer> bySize = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -sizes[k]))
                .toList();
        return Arrays.stream(shapes.labels()).map(bySize::indexOf).toArray();
    }

    /** By correlation alone, so that a large or loose shape does not draw in the noisy genes of the others. */
    private static Memberships nearest(Profiles genes, Shapes shapes) {
        return Memberships.ofLabels(
                genes.genes.stream()
                        .mapToInt(gene -> {
                            double[] correlations = shapes.components().stream()
                                    .mapToDouble(own -> gene.correlation(own.shape))
                                    .toArray();
                            return IntStream.range(0, correlations.length)
                                    .reduce(0, (best, k) -> correlations[k] > correlations[best] ? k : best);
                        })
                        .toArray(),
                shapes.size());
    }

    @Override
    public Findings findings() {
        return new ShapeFindings(this).findings();
    }
}
