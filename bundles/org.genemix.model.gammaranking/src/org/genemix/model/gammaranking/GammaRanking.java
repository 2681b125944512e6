package org.genemix.model.gammaranking;

import java.util.List;
import java.util.Optional;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Problem;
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

    static final String GAMMA = "gamma";
    static final String POISSON = "poisson";

    static final Option<String> OBSERVATION = Option.choice(
                    "observation",
                    List.of(GAMMA, POISSON),
                    "gamma for positive intensities that are not logged; poisson for raw counts.")
            .withDefault(GAMMA);
    static final Option<String> LIBRARY_SIZE = Option.column(
            "library-size",
            "For poisson: the sheet's column of library sizes, used as given. By default median-of-ratios size factors.");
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
        return List.of(OBSERVATION, LIBRARY_SIZE, NULL_STRUCTURE, ALPHA, ALPHA0, NU0, REFINE_SHAPES, UNLOGGED);
    }

    @Override
    public List<String> examples() {
        return List.of(
                "--group dose --fdr 0.05", "--group time --where strain=wt --observation poisson --threshold 0.8");
    }

    @Override
    public ValueScale expectedScale(Options options) {
        return options.get(OBSERVATION).equals(POISSON) ? ValueScale.COUNTS : ValueScale.INTENSITIES;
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
        String group = data.groupColumn().get();
        boolean positive = data.matrix().observedValues().allMatch(value -> value > 0);
        return switch (ValueScale.guess(data.matrix())) {
            case COUNTS -> Suitability.suitable("--group", group, "--observation", POISSON);
            case INTENSITIES ->
                positive
                        ? Suitability.suitable("--group", group)
                        : Suitability.suitable("--group", group, "--floor", "1");
            case LOGGED ->
                positive
                        ? Suitability.suitable("--group", group, "--transform", "exp2")
                        : Suitability.unsuitable(
                                "it needs intensities or counts, and these look like log ratios or standardised values");
        };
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
