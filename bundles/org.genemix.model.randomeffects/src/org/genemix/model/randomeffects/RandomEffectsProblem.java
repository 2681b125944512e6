package org.genemix.model.randomeffects;

import java.util.List;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.output.Findings;
import org.genemix.mixture.Components;
import org.genemix.mixture.MixtureFit;
import org.genemix.mixture.MixtureProblem;
import org.jspecify.annotations.Nullable;

/** The family on one data set, with one design. */
final class RandomEffectsProblem extends MixtureProblem {
    static final List<Integer> DEFAULT_CLUSTERS =
            IntStream.rangeClosed(2, 10).boxed().toList();

    private final Dataset data;
    private final Genes values;
    private final Design design;
    private final @Nullable FastRoute fast;

    RandomEffectsProblem(Dataset data, Genes values, Design design) {
        this(data, values, design, FastRoute.of(design, values).orElse(null));
    }

    /** The fast route does not depend on X, so designs that differ only in X can share it. */
    RandomEffectsProblem(Dataset data, Genes values, Design design, @Nullable FastRoute fast) {
        super(values.count());
        this.data = data;
        this.values = values;
        this.design = design;
        this.fast = fast;
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(design.name()));
    }

    @Override
    public List<Integer> defaultClusters() {
        return DEFAULT_CLUSTERS;
    }

    @Override
    public double[][] profiles() {
        return values.profiles().clone();
    }

    /** The iteration has a fixed point, but that is not the maximum of the likelihood that it reports. */
    @Override
    public boolean maximizesLikelihood() {
        return false;
    }

    @Override
    protected Components components(Candidate candidate) {
        return new RandomEffectsComponents(design, values, fast, candidate.clusters());
    }

    @Override
    protected Findings findings(MixtureFit fit) {
        return new RandomEffectsFindings(data, values, design, fit).findings();
    }
}
