package org.genemix.model.shape;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Recipe;
import org.genemix.api.Simulator;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.GeneFit;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ProfileAxes;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** The family's declarations. */
@Component
public final class ShapeModel implements ClusteringModel {
    static final Option<Double> DISTINCT = Option.between(
                    "distinct",
                    0,
                    1,
                    "The most that two clusters' shapes may correlate. A larger value gives more and finer clusters.")
            .withLabel("R")
            .withDefault("0.8");

    /** More clusters than this make no figure. */
    static final int USUALLY_MOST = 20;

    static final String TEST = "test";
    static final String NEAREST = "nearest";
    static final Option<Integer> MOST_CLUSTERS = Option.integer(
            "most-clusters",
            1,
            200,
            "The search goes on while more clusters fit better, up to this many; " + USUALLY_MOST + " by default.");
    static final Option<String> CALLS = Option.choice(
            "calls",
            List.of("likeliest", TEST),
            "With 'test', a gene whose q in the gene list is at most 0.05 is never flat.");

    static final Option<String> SUBCLUSTERS = Option.choice(
            "subclusters",
            List.of("likeliest", NEAREST),
            "With 'nearest', a gene is in the subcluster with whose shape it correlates most, whatever that one's size.");

    static final Option<Integer> SMALL_CLUSTERS = Option.integer(
            "small-clusters",
            5,
            10_000,
            "Also report a cluster of as few genes as this, where they are alike and like no others. The criterion alone overlooks it among many thousands.");

    /** A profile over two groups has only a direction. */
    static final int FEWEST_GROUPS = 3;

    private static final double LEAST_RANGE = 1e-9;

    @Override
    public String id() {
        return "shape";
    }

    @Override
    public String title() {
        return "Clusters of profiles with the same shape, with flat and scattered genes set aside";
    }

    @Override
    public String citation() {
        return "A mixture of spherical Cauchy distributions, after Kato S, McCullagh P (2020). Some properties of a Cauchy family on the sphere derived from the Moebius transformations. Bernoulli 26:3224-3248.";
    }

    @Override
    public String help() {
        return "Puts genes together whose profiles over three or more groups or times rise and fall alike, whatever their level and however much they change."
                + " A noisy gene gets a vague probability. Genes that do not change are set aside as flat, and those that change like no cluster as scattered."
                + " It chooses a few clusters that differ clearly, or none, and divides each into subclusters."
                + " It takes counts, intensities or logs; replicates may be unequal or absent, and cells missing. It allows for subjects and covariates, and follows curves.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DISTINCT, MOST_CLUSTERS, SMALL_CLUSTERS, CALLS, SUBCLUSTERS);
    }

    @Override
    public List<String> examples() {
        return List.of("--group tissue", "--group strain,time --time time --min-count 30 --distinct 0.9");
    }

    @Override
    public boolean takesAnyScale() {
        return true;
    }

    @Override
    public Suitability suitability(Dataset data) {
        if (data.groups().size() < FEWEST_GROUPS) {
            return Suitability.unsuitable("it needs three groups or times, or more");
        }
        return Suitability.suitable(Stream.of(
                        data.groupColumn().stream().flatMap(column -> Stream.of("--group", column)),
                        data.timeColumn().stream().flatMap(column -> Stream.of("--time", column)))
                .flatMap(Function.identity())
                .toArray(String[]::new));
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        // Three groups leave a profile only one angle, so shapes merge what differs.
        boolean oneAngle = data.groups().size() == FEWEST_GROUPS
                && data.groups().hasReplicates()
                && data.design().curveSize() == 0
                && data.design().response().isEmpty();
        return data.groups().size() < FEWEST_GROUPS
                ? Optional.empty()
                : Optional.of(Recipe.of(
                                oneAngle ? Recipe.Grade.POSSIBLE : Recipe.Grade.GOOD,
                                "Genes are clustered by the shape of their profile, whatever their level.")
                        .with(
                                "--calls",
                                TEST,
                                "--subclusters",
                                NEAREST,
                                "--most-clusters",
                                "60",
                                "--small-clusters",
                                "10",
                                "--searches",
                                "5"));
    }

    @Override
    public Map<Integer, String> unusableGenes(Dataset data, Options options) {
        requireGroups(data);
        Grouping groups = data.groups();
        List<GeneFit> fits = fits(data.matrix());
        var reasons = new HashMap<Integer, String>();
        for (int gene = 0; gene < fits.size(); gene++) {
            double[] means = Vectors.sorted(groups.means(data.matrix(), gene));
            if (means.length >= FEWEST_GROUPS && means[means.length - 1] - means[0] <= LEAST_RANGE) {
                reasons.put(gene, "the same mean in every group");
            } else if (!hasShape(fits.get(gene))) {
                reasons.put(
                        gene,
                        means.length < FEWEST_GROUPS
                                ? "values in fewer than three groups"
                                : "too few values to show a shape in this design");
            }
        }
        return reasons;
    }

    static boolean hasShape(GeneFit fit) {
        return fit.degrees() >= FEWEST_GROUPS - 1
                && fit.statistic() != 0
                && (fit.parts().isEmpty()
                        || fit.parts().stream().flatMap(Optional::stream).anyMatch(part -> part.statistic() != 0));
    }

    static List<GeneFit> fits(ExpressionMatrix genes) {
        return IntStream.range(0, genes.geneCount())
                .mapToObj(gene -> fit(genes, gene))
                .toList();
    }

    private static GeneFit fit(ExpressionMatrix genes, int gene) {
        return genes.fit(gene)
                .orElseThrow(
                        () -> new InputException(
                                "A shape is read from each gene's fit, which these data lack. Pass on the data that the product or its test kit prepared, and choose genes with selectGenes."));
    }

    static ProfileAxes axes(Dataset data) {
        return fit(data.matrix(), 0).axes();
    }

    @Override
    public Set<Design.Feature> handles() {
        return EnumSet.allOf(Design.Feature.class);
    }

    private static void requireGroups(Dataset data) {
        if (data.groups().size() < FEWEST_GROUPS) {
            throw new InputException("A shape needs three groups or times, or more, and there "
                    + (data.groups().size() == 1 ? "is one" : "are two")
                    + ". Check --group. For two groups, 'genemix cluster' finds the genes that go up and down.");
        }
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        requireGroups(data);
        return new ShapeProblem(data, options);
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new ShapeSimulator());
    }
}
