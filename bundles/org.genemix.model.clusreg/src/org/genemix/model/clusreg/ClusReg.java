package org.genemix.model.clusreg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Problem;
import org.genemix.api.Recipe;
import org.genemix.api.Simulator;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** The family's declarations. */
@Component
public final class ClusReg implements ClusteringModel {
    static final String SHARED = "shared";
    static final String PER_CLUSTER = "per-cluster";

    static final Option<List<String>> TRAIT = Option.column(
                    "trait", "The sheet's numeric columns that genes may follow, such as a score or a dose.")
            .list();
    static final Option<String> COVARIANCE = Option.choice(
                    "covariance",
                    List.of(SHARED, PER_CLUSTER, "both"),
                    "Whether genes scatter alike around every cluster's line; 'both' lets the criterion choose.")
            .withDefault("both");
    static final Option<String> RESIDUAL = Option.choice(
                    "residual", List.of(SHARED, "per-sample"), "One error variance, or one for each sample.")
            .withDefault(SHARED);
    static final Option<String> SUBJECT =
            Option.column("subject", "The column that says which arrays come from the same subject.");
    static final Option<List<String>> COVARIATE = Option.column(
                    "covariate",
                    "Columns such as dye, batch or sex, whose effects are removed from each gene and from the traits. A column of numbers is taken as a linear effect.")
            .list();
    static final Option<Integer> DEGREE = Option.integer("degree", 1, 6, "The degree of the polynomial in each trait.")
            .withDefault("1");

    private static final Pattern NO_TRAIT = Pattern.compile(
            "(?i)rep(licate)?s?|batch|lane|individual|patient|subject|.*\\bid|.*reads|.*counts|.*lanes|size");

    @Override
    public String id() {
        return "clusreg";
    }

    @Override
    public String title() {
        return "Clusters of genes that follow a continuous trait";
    }

    @Override
    public String citation() {
        return "Jia Z, Xu S (2005). Clustering expressed genes on the basis of their association with a quantitative phenotype. Genetical Research 86:193-207.";
    }

    @Override
    public String help() {
        return "Regresses every gene on one or more traits, and clusters genes by their lines, allowing for each line's error."
                + " Genes that do not follow the trait gather in clusters with a slope near zero. Values should be on a log"
                + " scale. Clusters differ in intercept as well as slope; to cluster by slope alone, add --scale center.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TRAIT, COVARIANCE, RESIDUAL, SUBJECT, COVARIATE, DEGREE);
    }

    @Override
    public List<String> examples() {
        return List.of(
                "--trait score --transform log2",
                "--trait dose,age --covariate sex --clusters 2..6",
                "--trait dose --degree 2 --subject patient");
    }

    @Override
    public Suitability suitability(Dataset data) {
        SampleSheet sheet = data.sheet();
        return sheet.columns().stream()
                .filter(column ->
                        sheet.isNumeric(column) && !NO_TRAIT.matcher(column).matches())
                .filter(column -> Arrays.stream(sheet.numbers(column))
                                .filter(Double::isFinite)
                                .distinct()
                                .count()
                        > 2)
                .findFirst()
                .map(column -> Suitability.suitable("--trait", column, "--scale", "center"))
                .orElseGet(() -> Suitability.unsuitable(
                        "it needs a numeric trait in the sample sheet, with three values or more"));
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        return given.find(TRAIT).map(traits -> {
            Recipe recipe = Recipe.of(
                            Recipe.Grade.SPECIALISED,
                            "Genes are clustered by their slope on " + String.join(" and ", traits)
                                    + ", whatever their level.")
                    .withoutGroups()
                    .with("--transform", "auto", "--scale", "center");
            return values == ValueScale.COUNTS
                    ? recipe.with(
                            "--min-count", Integer.toString(10 * data.matrix().sampleCount()))
                    : recipe;
        });
    }

    @Override
    public Map<Integer, String> unusableGenes(Dataset data, Options options) {
        var design = new TraitDesign(data, options);
        return IntStream.range(0, data.matrix().geneCount())
                .filter(gene -> data.matrix().observed(gene) <= design.covariates().length)
                .boxed()
                .collect(Collectors.toMap(Function.identity(), gene -> "too few values to remove the covariates"));
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        return new ClusRegProblem(data, options);
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new ClusRegSimulator());
    }
}
