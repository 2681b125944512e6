package org.genemix.model.lmm;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.genemix.api.Candidate;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.output.Findings;
import org.genemix.mixture.Components;
import org.genemix.mixture.MixtureFit;
import org.genemix.mixture.MixtureProblem;

/** The family on one data set. */
final class LmmProblem extends MixtureProblem {
    private final Dataset data;
    private final Grouping groups;
    private final GeneSummaries summaries;
    private final GeneFeatures features;
    private final List<Variant> variants;
    private final List<String> warnings;

    LmmProblem(Dataset data, List<String> structures) {
        super(data.matrix().geneCount());
        this.data = data;
        groups = data.groups();
        summaries = new GeneSummaries(data.matrix(), groups.canonical());
        features = new GeneFeatures(summaries);
        boolean all = structures.contains(LmmMixture.ALL);
        List<Variant> asked = all
                ? Variant.all()
                : structures.stream().map(Variant::of).distinct().toList();
        var skipped = new LinkedHashSet<String>();
        var kept = new ArrayList<Variant>();
        for (Variant variant : asked) {
            Optional<String> obstacle = obstacle(variant);
            if (obstacle.isEmpty()) {
                kept.add(variant);
            } else if (all) {
                skipped.add(obstacle.get());
            } else {
                throw new InputException("--structure " + variant.name() + ": " + obstacle.get());
            }
        }
        variants = List.copyOf(kept);
        warnings = List.copyOf(skipped);
    }

    /** Why the design cannot tell this structure's variances apart, if it cannot. */
    private Optional<String> obstacle(Variant variant) {
        if (variant.has(Variant.GENE_BY_GROUP) && !summaries.hasReplicates()) {
            return Optional.of(
                    "E2 and E3 cannot be fitted without replicates: a gene's effect in a group cannot be told"
                            + " from measurement error. If some samples are replicates, name their column with --group.");
        }
        if (variant.has(Variant.GENE_BY_GROUP) && groups.size() == 1) {
            return Optional.of(
                    "E2 and E3 cannot be fitted to a single group: a gene's effect in it is its level, as in E1.");
        }
        if (variant.has(Variant.GENE) && data.matrix().sampleCount() == 1) {
            return Optional.of("E1 cannot be fitted to a single sample: a gene's level cannot be told from error.");
        }
        return Optional.empty();
    }

    @Override
    public List<Structure> structures() {
        return variants.stream().map(Variant::toStructure).toList();
    }

    @Override
    public double[][] profiles() {
        return summaries.profiles();
    }

    /** Empty if only genes outside the sample have the replicates that a structure needs. */
    @Override
    public Optional<Problem> onSample(Dataset sample) {
        var other = new LmmProblem(sample, List.of(LmmMixture.ALL));
        return other.variants.containsAll(variants) ? Optional.of(other) : Optional.empty();
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    protected Components components(Candidate candidate) {
        return new LmmComponents(summaries, features, groups, candidate);
    }

    @Override
    protected Findings findings(MixtureFit fit) {
        return new LmmFindings(data, summaries, fit).findings();
    }
}
