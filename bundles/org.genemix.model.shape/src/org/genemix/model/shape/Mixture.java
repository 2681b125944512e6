package org.genemix.model.shape;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.genemix.api.Candidate;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Structure;
import org.genemix.mixture.Components;
import org.genemix.mixture.MixtureFit;
import org.genemix.mixture.MixtureProblem;

/** Runs the engine on some genes. */
final class Mixture extends MixtureProblem {
    /** Genes are not independent, so a criterion weighs the evidence of at most this many. */
    static final int INDEPENDENT_GENES = 2000;

    /** Shapes as the engine left them, heaviest first. */
    record Fitted(Shapes shapes, MixtureFit fit) {
        /** BIC for all genes, from a fit to so many of them, with the evidence of no more than {@link #INDEPENDENT_GENES}. */
        double bic(int genes, int all) {
            int judged = Math.min(all, INDEPENDENT_GENES);
            return -2 * fit.logLikelihood() * judged / genes + fit.parameterCount() * Math.log(judged);
        }
    }

    private final Profiles profiles;

    private final double mostAlike;

    Mixture(Profiles profiles) {
        this(profiles, 1);
    }

    /** Its runs are given up once two shapes correlate by more than {@code mostAlike}. */
    Mixture(Profiles profiles, double mostAlike) {
        super(profiles.count());
        this.mostAlike = mostAlike;
        this.profiles = profiles;
    }

    Profiles members() {
        return profiles;
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(ShapeProblem.STRUCTURE));
    }

    @Override
    protected int fixedComponents() {
        return ShapeComponents.BACKGROUNDS;
    }

    @Override
    protected Components components(Candidate candidate) {
        return new ShapeComponents(profiles, candidate.clusters() - ShapeComponents.BACKGROUNDS, mostAlike);
    }

    /** The same mixture on a {@link Profiles#sample}. */
    Mixture sample(int changing, RandomGenerator random) {
        Profiles some = profiles.sample(changing, random);
        return some == profiles ? this : new Mixture(some);
    }

    /** No shape yet. */
    Shapes empty() {
        double flat = 0.98 * profiles.flatShare + 0.01;
        return new Shapes(List.of(), 1 - flat, flat);
    }

    /** The mean shapes of a partition, which share the weight of the genes that are not flat. */
    Shapes of(Memberships partition) {
        var components = new ShapeComponents(profiles, partition.clusters());
        int[] sizes = partition.sizes();
        double changing = empty().scattered() / Math.max(1, Arrays.stream(sizes).sum());
        return new Shapes(
                components.components(components.guess(partition), k -> changing * Math.max(1, sizes[k])),
                0.1 * empty().scattered(),
                empty().flat());
    }

    Fitted run(Shapes start, FitContext context) {
        var components = new ShapeComponents(profiles, start.size());
        MixtureFit fit = fitFrom(
                new Candidate(ShapeProblem.STRUCTURE, start.size() + ShapeComponents.BACKGROUNDS),
                DoubleStream.concat(
                                start.components().stream().mapToDouble(own -> own.weight),
                                DoubleStream.of(start.scattered(), start.flat()))
                        .toArray(),
                components.theta(start.components()),
                context);
        double[] weights = fit.weights();
        return new Fitted(
                new Shapes(
                        components.components(fit.theta(), k -> weights[k]),
                        weights[start.size()],
                        weights[start.size() + 1]),
                fit);
    }
}
