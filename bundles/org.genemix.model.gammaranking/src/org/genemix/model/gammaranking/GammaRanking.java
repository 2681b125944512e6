package org.genemix.model.gammaranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Problem;
import org.genemix.api.Recipe;
import org.genemix.api.Simulator;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** The family's declarations. */
@Component
public final class GammaRanking implements ClusteringModel {
    /** Ten groups have 102 million structures, and the search keeps a number for each. */
    static final int MOST_GROUPS = 9;

    /** So few have orderings that plain words can name. */
    static final int FEW_GROUPS = 3;

    static final String GAMMA = "gamma";
    static final String POISSON = "poisson";

    static final String NEGATIVE_BINOMIAL = "negative-binomial";
    static final String PER_GENE = "per-gene";
    static final String HELD_OUT = "held-out";
    static final String TEST = "test";

    static final Option<String> OBSERVATION = Option.choice(
                    "observation",
                    List.of(GAMMA, NEGATIVE_BINOMIAL, POISSON),
                    "gamma for positive intensities that are not logged; negative-binomial for raw or estimated counts; poisson for counts of technical replicates.")
            .withDefault(GAMMA);
    static final Option<String> DISPERSION = Option.choice(
            "dispersion",
            List.of("shared", PER_GENE),
            "For gamma: whether all genes' replicates vary alike, as in the paper and by default, or each gene has its own noise.");
    static final Option<String> WEIGHTS = Option.choice(
            "weights",
            List.of("fitted", HELD_OUT),
            "held-out scores each gene with weights that leave it out, which keeps probabilities honest with many groups. It is the default where each gene has its own noise.");
    static final Option<Double> TARGET_FDR = Option.between(
                    "target-fdr",
                    0,
                    1,
                    "Also list the genes to report: those that change, with this expected share in a wrong ordering.")
            .withLabel("Q");
    static final Option<String> CALLS = Option.choice(
            "calls",
            List.of("likeliest", TEST),
            "How each gene's ordering is decided. With 'test', a gene is in an ordering other than 'all equal' exactly when its q in the gene list is at most the --target-fdr, or 0.05. That test allows for subjects and covariates.");
    static final Option<String> LIBRARY_SIZE = Option.column(
            "library-size",
            "For counts: the sheet's column of library sizes, used as given. By default median-of-ratios size factors.");
    static final Option<String> NULL_STRUCTURE = Option.choice(
            "null-structure",
            List.of("include", "exclude"),
            "Whether 'all groups equal' is a cluster. By default it is, except after --fdr.");
    static final Option<Integer> ALPHA = Option.integer(
            "alpha", 1, Shapes.LARGEST, "For gamma: the shape of replicates, 1/CV². Estimated unless given.");
    static final Option<Integer> ALPHA0 = Option.integer(
            "alpha0", 1, Shapes.LARGEST, "The shape of the prior on group means. Estimated unless given.");
    static final Option<Double> NU0 = Option.between(
            "nu0",
            0,
            Double.POSITIVE_INFINITY,
            "A typical intensity, or one over a typical count per unit of library size. Estimated unless given.");
    static final Option<Boolean> REFINE_SHAPES = Option.flag(
            "refine-shapes", "Then move the shapes, in whole steps, to where the ordered likelihood is highest.");
    static final Option<Boolean> UNLOGGED =
            Option.flag("unlogged", "The intensities are not logs, although they are small and close together.");

    @Override
    public String id() {
        return "gamma-ranking";
    }

    @Override
    public String title() {
        return "Clusters that are orderings of the groups, such as control = low < high";
    }

    @Override
    public String citation() {
        return "Newton MA, Chung LM (2010). Gamma-based clustering via ordered means with application to gene-expression analysis. Annals of Statistics 38:3217-3244.";
    }

    @Override
    public boolean searchesClusters() {
        return false;
    }

    @Override
    public String help() {
        return "Puts each gene in one of all the possible orderings of its group means, with ties. There is no number of clusters"
                + " to choose and no random start: the fit is the global optimum, and the result says how close it is proven to be."
                + " It takes unlogged intensities or raw counts, in 2 to " + MOST_GROUPS
                + " groups; replicates may be unequal, and cells missing.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                OBSERVATION,
                DISPERSION,
                WEIGHTS,
                CALLS,
                TARGET_FDR,
                LIBRARY_SIZE,
                NULL_STRUCTURE,
                ALPHA,
                ALPHA0,
                NU0,
                REFINE_SHAPES,
                UNLOGGED);
    }

    @Override
    public List<String> examples() {
        return List.of(
                "--group dose --dispersion per-gene --target-fdr 0.05",
                "--group time --where strain=wt --observation negative-binomial --min-count 10");
    }

    @Override
    public ValueScale expectedScale(Options options) {
        return options.get(OBSERVATION).equals(GAMMA) ? ValueScale.INTENSITIES : ValueScale.COUNTS;
    }

    @Override
    public boolean takesAdjustedCounts(Options options) {
        return options.get(OBSERVATION).equals(NEGATIVE_BINOMIAL);
    }

    /** Whether each gene has a dispersion of its own. */
    static boolean isPerGene(Options options) {
        return options.get(OBSERVATION).equals(NEGATIVE_BINOMIAL)
                || options.find(DISPERSION).equals(Optional.of(PER_GENE));
    }

    @Override
    public Suitability suitability(Dataset data) {
        if (data.groupColumn().isEmpty() || data.groups().size() < 2) {
            return Suitability.unsuitable("it needs two groups or more in the sample sheet");
        }
        if (data.groups().size() > MOST_GROUPS) {
            return Suitability.unsuitable("it takes at most " + MOST_GROUPS + " groups, and there are "
                    + data.groups().size() + "; choose some with --where");
        }
        if (!data.groups().hasReplicates()) {
            return Suitability.unsuitable("it needs replicates, to tell a difference from noise");
        }
        return Suitability.suitable(Stream.concat(
                        Stream.of("--group", data.groupColumn().get()),
                        honest(data, data.scale(), Options.defaults()).stream())
                .toArray(String[]::new));
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        boolean two = data.groups().size() == 2;
        return suitability(data).obstacle().isPresent()
                ? Optional.empty()
                : Optional.of(Recipe.of(
                                data.groups().size() <= FEW_GROUPS ? Recipe.Grade.GOOD : Recipe.Grade.POSSIBLE,
                                two
                                        ? "Each gene is called up, down or unchanged, allowing for its own noise."
                                        : "Genes are sorted by the order of their groups, allowing for each gene's own noise.")
                        .with(honest(data, values, given).toArray(String[]::new)));
    }

    /** The options whose probabilities hold on biological replicates, as far as the user's own leave room for them. */
    private static List<String> honest(Dataset data, ValueScale values, Options given) {
        var words = new ArrayList<String>();
        String observation =
                given.isGiven(OBSERVATION) || values != ValueScale.COUNTS ? given.get(OBSERVATION) : NEGATIVE_BINOMIAL;
        if (!observation.equals(GAMMA)) {
            words.addAll(List.of("--observation", observation));
        } else {
            if (values == ValueScale.LOGGED) {
                words.addAll(List.of("--transform", "exp2", "--unlogged"));
            } else if (data.matrix().observedValues().anyMatch(value -> value <= 0)) {
                words.addAll(List.of("--floor", "1"));
            }
            if (RankingProblem.SHARED_SHAPES.stream().noneMatch(given::isGiven)) {
                words.addAll(List.of("--dispersion", PER_GENE));
            }
        }
        words.addAll(List.of("--weights", HELD_OUT, "--target-fdr", "0.05"));
        if (data.groups().size() <= FEW_GROUPS
                && !observation.equals(POISSON)
                && RankingProblem.SHARED_SHAPES.stream().noneMatch(given::isGiven)) {
            words.addAll(List.of("--calls", TEST));
        }
        return words;
    }

    @Override
    public Map<Integer, String> unusableGenes(Dataset data, Options options) {
        return IntStream.range(0, data.matrix().geneCount())
                .filter(gene -> options.get(OBSERVATION).equals(NEGATIVE_BINOMIAL)
                        && Arrays.stream(data.matrix().row(gene)).noneMatch(count -> Math.abs(count) > 0))
                .boxed()
                .collect(Collectors.toMap(Function.identity(), gene -> "no reads"));
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        return new RankingProblem(data, options);
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new RankingSimulator());
    }
}
