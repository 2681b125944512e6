package org.genemix.model.shape;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.GeneFit;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;

/** What there is to say of a fit, beyond the profiles that every family gets. */
record ShapeFindings(ShapeFit fit) {
    /** A cluster that shares less than this with its counterparts is one cut of many. */
    private static final double RECURS = 0.5;

    Findings findings() {
        Profiles genes = fit.problem().genes();
        ReportedComponents roles = fit.roles();
        if (roles.clusters().isEmpty()) {
            return Findings.none().withSentence(whyNone(genes));
        }
        Table clusters = clusters();
        Findings findings = Findings.none().with(clusters).with(shapes());
        String faint =
                names(cluster -> clusters.number("significant", cluster) < clusters.number("genes", cluster) / 2);
        if (!faint.isEmpty()) {
            findings = findings.withSentence(
                    "Faint, with under half of the genes significant by themselves: cluster " + faint + ".");
        }
        String fleeting = names(cluster -> !fit.votes().isEmpty() && clusters.number("recurrence", cluster) < RECURS);
        if (!fleeting.isEmpty()) {
            findings = findings.withSentence(
                    "Unsure, as other searches divide these genes otherwise: cluster " + fleeting + ".");
        }
        if (fit.fitted().shapes().size() == fit.problem().mostShapes()) {
            findings = findings.withWarning(
                    "The search stopped at its limit of " + fit.problem().mostShapes()
                            + " clusters, so further ones may be among the scattered genes. To go on, add --most-clusters "
                            + Math.min(200, 2 * fit.problem().mostShapes()) + ".");
        }
        List<Integer> sound = ReportedComponents.of(genes, fit.fitted(), false).clusters();
        String forced = names(cluster -> !sound.contains(roles.clusters().get(cluster)));
        return forced.isEmpty()
                ? findings
                : findings.withWarning(
                        "Cluster " + forced
                                + " would not have been reported unless asked for: it is diffuse, or has hardly a gene that changes significantly.");
    }

    private String names(IntPredicate ofCluster) {
        return IntStream.range(0, fit.roles().clusters().size())
                .filter(ofCluster)
                .mapToObj(fit.clusterNames()::get)
                .collect(Collectors.joining(", "));
    }

    private String whyNone(Profiles genes) {
        long changing = ShapeModel.fits(fit.problem().data().matrix()).stream()
                .filter(gene -> gene.q() <= Signal.SIGNIFICANT_Q)
                .count();
        if (!genes.areTested()) {
            return "The profiles are no more alike than those of noise would be. Either the genes do not respond, or the noise hides it; replicates would tell which.";
        }
        return changing == 0
                ? "No gene differs between the groups by more than its noise, so there is nothing to cluster. Either the groups are alike, or there are too few replicates to show a difference; check too that no sample is mislabelled."
                : String.format(
                        Locale.ROOT,
                        "Although %,d %s significantly, too few change in the same way to make a cluster. The gene list has each one's q.",
                        changing,
                        changing == 1 ? "gene changes" : "genes change");
    }

    private Shapes.Component component(int cluster) {
        return fit.fitted().shapes().components().get(fit.roles().clusters().get(cluster));
    }

    private Table clusters() {
        Memberships memberships = fit.memberships();
        int[] sizes = memberships.sizes();
        List<Profile> genes = fit.problem().genes().genes;
        List<GeneFit> fits = ShapeModel.fits(fit.problem().data().matrix());
        boolean tested = fit.problem().genes().areTested();
        IntFunction<DoubleStream> correlations = cluster -> IntStream.range(0, genes.size())
                .filter(gene -> memberships.label(gene) == cluster)
                .mapToDouble(gene -> genes.get(gene).correlation(component(cluster).shape));
        Table table = Table.of("clusters", "How clear the clusters are", sizes.length)
                .withCaption(
                        "significant counts the genes that change at q ≤ 0.05 by themselves. correlation is the mean between a gene's profile and the cluster's shape. tightness is the model's measure of the same, without the noise; 1 is perfect."
                                + (fit.votes().isEmpty()
                                        ? ""
                                        : " recurrence is how well the cluster came back in the other searches: the share of genes in common, from 0 to 1."))
                .texts("cluster", fit.clusterNames()::get)
                .numbers("genes", cluster -> sizes[cluster])
                .numbers(
                        "significant",
                        cluster -> tested
                                ? IntStream.range(0, genes.size())
                                        .filter(gene -> memberships.label(gene) == cluster
                                                && fits.get(gene).q() <= Signal.SIGNIFICANT_Q)
                                        .count()
                                : Double.NaN)
                .numbers(
                        "correlation",
                        cluster -> correlations.apply(cluster).average().orElse(Double.NaN))
                .numbers("tightness", cluster -> component(cluster).tightness)
                .numbers("weight", cluster -> component(cluster).weight);
        double[] recurrence = fit.recurrence();
        return fit.votes().isEmpty() ? table : table.numbers("recurrence", cluster -> recurrence[cluster]);
    }

    private Table shapes() {
        Dataset data = fit.problem().data();
        return Table.of("shapes", "The clusters' shapes", fit.roles().clusters().size())
                .withCaption(
                        data.design().response().isEmpty()
                                ? "Each has mean 0 and SD 1 over the groups."
                                : "Each is a difference from the reference arm, with a mean square of 1 over the groups.")
                .texts("cluster", fit.clusterNames()::get)
                .numbers(data.groups().levels(), cluster -> StoredShapes.overGroups(component(cluster), data));
    }
}
