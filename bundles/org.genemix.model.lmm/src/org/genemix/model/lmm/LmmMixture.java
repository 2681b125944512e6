package org.genemix.model.lmm;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** The family's declarations. */
@Component
public final class LmmMixture implements ClusteringModel {
    static final String ALL = "all";

    static final Option<List<String>> STRUCTURE = Option.choice(
                    "structure",
                    Stream.concat(Stream.of(ALL), Variant.names().stream()).toList(),
                    "The structures to compare. Random effects: E0 none, E1 one per gene, E2 one per gene and group,"
                            + " E3 both. What differs between clusters: M1 only the means, M2 also the random"
                            + " effects' variances, M3 also the error variance.")
            .list()
            .withDefault(ALL);

    @Override
    public String id() {
        return "lmm-mixture";
    }

    @Override
    public String title() {
        return "Clusters of profiles over groups, with replicates modelled";
    }

    @Override
    public String citation() {
        return "Celeux G, Martin O, Lavergne C (2005). Mixture of linear mixed models for clustering gene expression"
                + " profiles from repeated microarray experiments. Statistical Modelling 5:243-267.";
    }

    @Override
    public String help() {
        return "Finds genes with the same mean profile over groups such as times or tissues. Replicates are not"
                + " averaged: their spread tells measurement error from real differences between genes. Groups may"
                + " have unequal numbers of replicates, and cells may be missing. Values should be on a log scale;"
                + " to cluster by shape and not by level, add --scale standardize.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(STRUCTURE);
    }

    @Override
    public List<String> examples() {
        return List.of(
                "--group tissue", "--group time --transform log2p1 --scale standardize --structure E2-M3 --clusters 8");
    }

    @Override
    public Suitability suitability(Dataset data) {
        if (data.groupColumn().isPresent()) {
            return Suitability.suitable("--group", data.groupColumn().get());
        }
        return data.timeColumn()
                .map(time -> Suitability.suitable("--time", time))
                .orElseGet(Suitability::suitable);
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        return new LmmProblem(data, options.get(STRUCTURE));
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new LmmSimulator());
    }
}
