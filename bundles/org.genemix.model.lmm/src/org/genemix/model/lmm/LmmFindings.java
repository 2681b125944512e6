package org.genemix.model.lmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.mixture.MixtureFit;

/** The tables and figure of a fit. A gene's random effects are predicted within its most probable cluster. */
final class LmmFindings {
    private static final List<String> VARIANCE_COLUMNS =
            List.of("geneVariance", "geneByGroupVariance", "errorVariance");
    private static final List<String> VARIANCE_LABELS = List.of("gene level", "gene in a group", "error");

    private final Dataset data;
    private final GeneSummaries summaries;
    private final MixtureFit fit;
    private final Variant variant;
    private final Cluster[] clusters;
    private final List<String> names;
    private final Memberships memberships;
    private final Grouping groups;
    private final int[] canonical;

    LmmFindings(Dataset data, GeneSummaries summaries, MixtureFit fit) {
        this.data = data;
        this.summaries = summaries;
        this.fit = fit;
        variant = Variant.of(fit.candidate().structure());
        clusters = LmmComponents.clusters(summaries, fit.theta());
        names = fit.clusterNames();
        memberships = fit.memberships();
        groups = data.groups();
        canonical = groups.canonicalLevels();
    }

    Findings findings() {
        List<String> effects = Stream.concat(
                        Stream.of("w"), groups.levels().stream().map(group -> "xi:" + group))
                .toList();
        int[] fileOrder = data.fileOrder();
        List<String> samples =
                Arrays.stream(fileOrder).mapToObj(data.matrix().samples()::get).toList();
        return Findings.none()
                .withDetail(variant.name() + " has " + variant.inWords() + ".")
                .with(clusterTable())
                .with(Table.of("cluster-profiles", "Mean profile of each cluster", clusters.length)
                        .texts("cluster", names::get)
                        .numbers(groups.levels(), this::beta))
                .with(perGene("blups", "Predicted random effects")
                        .withCaption("w is the gene's own level, and xi its further effect in each group.")
                        .numbers(effects, this::blups))
                .with(perGene("predicted-profiles", "Predicted profiles")
                        .withCaption("The cluster's mean plus the gene's predicted random effects.")
                        .numbers(groups.levels(), this::predicted))
                .with(perGene("adjusted-expression", "The data with random effects removed")
                        .numbers(samples, gene -> adjusted(gene, fileOrder)))
                .with(varianceFigure());
    }

    private Table clusterTable() {
        double[] weights = fit.weights();
        return Table.of("clusters", "Weights and variances", clusters.length)
                .texts("cluster", names::get)
                .numbers("weight", k -> weights[k])
                .numbers(
                        VARIANCE_COLUMNS,
                        k -> IntStream.range(0, Variant.VARIANCES)
                                .mapToDouble(a -> variance(k, a))
                                .toArray());
    }

    private Table perGene(String name, String title) {
        return Table.perGene(name, title, data.matrix()).texts("cluster", gene -> names.get(memberships.label(gene)));
    }

    private double variance(int k, int which) {
        return clusters[k].variance(which) * summaries.scale() * summaries.scale();
    }

    private double[] beta(int k) {
        return Arrays.stream(canonical)
                .mapToDouble(group -> summaries.centre(group)
                        + summaries.scale() * clusters[k].beta()[group])
                .toArray();
    }

    /** w, then ξ for each group. */
    private double[] blups(int gene) {
        Cluster cluster = clusters[memberships.label(gene)];
        CountPattern pattern = summaries.pattern(gene);
        double[] z = new double[groups.size()];
        double total = cluster.solve(summaries.means(gene), pattern, cluster.gamma(pattern), z);
        double[] blups = new double[1 + groups.size()];
        blups[0] = summaries.scale() * cluster.variance(Variant.GENE) * total;
        for (int group = 0; group < groups.size(); group++) {
            blups[1 + group] = summaries.scale() * cluster.variance(Variant.GENE_BY_GROUP) * z[canonical[group]];
        }
        return blups;
    }

    private double[] predicted(int gene) {
        double[] blups = blups(gene);
        double[] profile = beta(memberships.label(gene));
        Arrays.setAll(profile, group -> profile[group] + blups[0] + blups[1 + group]);
        return profile;
    }

    private double[] adjusted(int gene, int[] samples) {
        double[] blups = blups(gene);
        return Arrays.stream(samples)
                .mapToDouble(sample -> data.matrix().value(gene, sample) - blups[0] - blups[1 + groups.levelOf(sample)])
                .toArray();
    }

    private Figure varianceFigure() {
        double[] x = IntStream.range(0, clusters.length).asDoubleStream().toArray();
        var panels = new ArrayList<Panel>();
        for (int a = 0; a < Variant.VARIANCES; a++) {
            int which = a;
            if (variant.has(which)) {
                List<Layer> bars = IntStream.range(0, clusters.length)
                        .mapToObj(k -> Layer.bars(
                                Style.of(k), new double[] {x[k]}, new double[] {Math.sqrt(variance(k, which))}, 0.8))
                        .toList();
                panels.add(new Panel(
                        VARIANCE_LABELS.get(which),
                        Axis.categories("cluster", names),
                        Axis.linear("standard deviation"),
                        bars));
            }
        }
        return new Figure(
                "variances",
                "Sources of variation",
                "How far genes stray from their cluster's profile, by source. A cluster with tall bars is a loose one.",
                panels);
    }
}
