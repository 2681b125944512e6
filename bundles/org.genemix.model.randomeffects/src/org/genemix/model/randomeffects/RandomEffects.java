package org.genemix.model.randomeffects;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Simulator;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** The family's declarations. */
@Component
public final class RandomEffects implements ClusteringModel {
    static final String REPLICATES = "replicates";
    static final String PERIODIC = "periodic";
    static final String TREND = "trend";
    static final String CUSTOM = "custom";

    static final Option<String> DESIGN = Option.choice(
            "design",
            List.of(REPLICATES, PERIODIC, TREND, CUSTOM),
            "What the clusters' means follow. By default replicates with --group, periodic with --period, and otherwise trend.");
    static final Option<Periods> PERIOD = Option.parsed(
                    "period",
                    Periods::parse,
                    "For periodic: the period in the units of --time, or a range such as 60..120 to search by likelihood.")
            .withLabel("P|FROM..TO");
    static final Option<Integer> HARMONICS = Option.integer(
                    "harmonics", 1, 20, "For periodic: how many sine and cosine pairs.")
            .withDefault("1");
    static final Option<Integer> DEGREE = Option.integer(
                    "degree", 0, 10, "For trend: the degree of the polynomial in time.")
            .withDefault("2");
    static final Option<String> DESIGN_X =
            Option.sampleTable("design-x", "For custom: the fixed effects' matrix X, with rows named by sample.");
    static final Option<String> DESIGN_U = Option.sampleTable(
            "design-u", "For custom: the matrix U of each gene's random effects; by default a column of ones.");
    static final Option<String> DESIGN_V = Option.sampleTable(
            "design-v", "For custom: the matrix V of each cluster's random effects; by default the identity.");
    static final Option<String> DESIGN_W = Option.sampleTable(
            "design-w",
            "For custom: W, with one 1 in each row to say which error variance the sample has; by default all have one.");

    @Override
    public String id() {
        return "random-effects";
    }

    @Override
    public String title() {
        return "Clusters of correlated genes, over replicates, cycles or trends";
    }

    @Override
    public String citation() {
        return "Ng SK, McLachlan GJ, Wang K, Ben-Tovim Jones L, Ng SW (2006). A mixture model with random-effects components for clustering correlated gene-expression profiles. Bioinformatics 22:1745-1752.";
    }

    @Override
    public String help() {
        return "Gives each cluster a mean that follows a design (groups, a cycle, a polynomial in time, or your own), and a"
                + " deviation from it in every sample that all of its genes share, so genes in a cluster may be correlated."
                + " Each gene has random effects of its own as well. Cells may be missing. Values should be on a log scale.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(DESIGN, PERIOD, HARMONICS, DEGREE, DESIGN_X, DESIGN_U, DESIGN_V, DESIGN_W);
    }

    @Override
    public List<String> examples() {
        return List.of("--group tissue", "--time time --period 60..120 --clusters 5", "--time time --degree 3");
    }

    @Override
    public Suitability suitability(Dataset data) {
        if (data.groupColumn().isPresent() && data.groups().hasReplicates()) {
            return Suitability.suitable("--group", data.groupColumn().get());
        }
        return data.timeColumn()
                .filter(time -> data.groups(time).size() > 3)
                .map(time -> Suitability.suitable("--time", time))
                .orElseGet(() -> Suitability.unsuitable(
                        "it needs groups of replicates, or four times or more, in the sample sheet"));
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        String design = options.find(DESIGN).orElseGet(() -> defaultDesign(data, options));
        Map<String, List<Option<?>>> own = new TreeMap<>(Map.of(
                PERIODIC,
                List.of(PERIOD, HARMONICS),
                TREND,
                List.of(DEGREE),
                CUSTOM,
                List.of(DESIGN_X, DESIGN_U, DESIGN_V, DESIGN_W)));
        own.forEach((owner, its) -> its.stream()
                .filter(option -> !owner.equals(design) && options.isGiven(option))
                .findFirst()
                .ifPresent(option -> {
                    throw new InputException(
                            "--" + option.name() + " belongs to --design " + owner + ", but the design is " + design
                                    + ". Add --design " + owner + ", or leave the option out.");
                }));
        var genes = new Genes(data.matrix());
        if (design.equals(PERIODIC) && options.get(PERIOD).isRange()) {
            return new PeriodSearch(data, genes, options.get(PERIOD), options.get(HARMONICS));
        }
        return new RandomEffectsProblem(
                data,
                genes,
                switch (design) {
                    case REPLICATES -> Designs.replicates(data);
                    case PERIODIC ->
                        Designs.periodic(
                                data, new Cycle(options.get(PERIOD).shortest(), options.get(HARMONICS), false));
                    case TREND -> Designs.trend(data, options.get(DEGREE));
                    default -> Designs.custom(data, options);
                });
    }

    private static String defaultDesign(Dataset data, Options options) {
        if (options.isGiven(DESIGN_X)) {
            return CUSTOM;
        }
        // With --group, a period that was asked for must not be dropped in silence; pose says so.
        return data.groupColumn().isPresent() ? REPLICATES : options.isGiven(PERIOD) ? PERIODIC : TREND;
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new RandomEffectsSimulator());
    }
}
