package org.genemix.model.modules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Recipe;
import org.genemix.api.Simulator;
import org.genemix.api.Suitability;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Options;
import org.osgi.service.component.annotations.Component;

/** The family's declarations. */
@Component
public final class ModulesModel implements ClusteringModel {
    private static final int FEWEST_SAMPLES = 12;
    private static final int FEWEST_GENES = 100;

    /** With fewer reads in a typical sample, the log of a count follows the depth of the library. */
    private static final int READS_IN_A_SAMPLE = 5;

    @Override
    public String id() {
        return "modules";
    }

    @Override
    public String title() {
        return "Modules of genes that vary together over the samples of a cohort";
    }

    @Override
    public String citation() {
        return "A mixture of spherical Cauchy distributions in a half-whitened space, after Kato S, McCullagh P (2020). Some properties of a Cauchy family on the sphere derived from the Moebius transformations. Bernoulli 26:3224-3248.";
    }

    @Override
    public String help() {
        return "For many samples that are no replicates, such as patients: finds the sets of genes that rise and fall together from sample to sample, as WGCNA does, with nothing to tune and a probability for each gene."
                + " Genes that follow no module are set aside. Each module gets a score in each sample, which is tested against the sheet's columns, and its hubs."
                + " It takes counts, intensities or logs, with missing cells, and needs " + FEWEST_SAMPLES
                + " samples and " + FEWEST_GENES + " genes. Leave out unexpressed genes first.";
    }

    @Override
    public List<String> examples() {
        return List.of("--min-count 500", "--remove-batch plate");
    }

    @Override
    public boolean takesAnyScale() {
        return true;
    }

    /** Neighbouring modules share genes, of which some are more likely out of each than in it. */
    @Override
    public double defaultThreshold() {
        return 0.5;
    }

    @Override
    public Set<Design.Feature> handles() {
        return Set.of(Design.Feature.DATA_SETS);
    }

    @Override
    public Suitability suitability(Dataset data) {
        return data.matrix().sampleCount() < FEWEST_SAMPLES || data.matrix().geneCount() < FEWEST_GENES
                ? Suitability.unsuitable(
                        "it needs " + FEWEST_SAMPLES + " samples and " + FEWEST_GENES + " genes, or more")
                : Suitability.suitable();
    }

    @Override
    public Optional<Recipe> recipe(Dataset data, ValueScale values, Options given) {
        ExpressionMatrix matrix = data.matrix();
        List<int[]> sets = data.dataSets();
        Recipe recipe = Recipe.of(
                        Recipe.Grade.GOOD,
                        "Genes are put into modules that rise and fall together from sample to sample.")
                .forCohort();
        boolean counts = values == ValueScale.COUNTS;
        long usable = IntStream.range(0, matrix.geneCount())
                .filter(gene -> (!counts || matrix.mean(gene) >= READS_IN_A_SAMPLE)
                        && obstacle(matrix.row(gene), sets).isEmpty())
                .limit(FEWEST_GENES)
                .count();
        return matrix.sampleCount() < FEWEST_SAMPLES || usable < FEWEST_GENES
                ? Optional.empty()
                : Optional.of(
                        counts
                                ? recipe.with("--min-count", Integer.toString(READS_IN_A_SAMPLE * matrix.sampleCount()))
                                : recipe);
    }

    @Override
    public Map<Integer, String> unusableGenes(Dataset data, Options options) {
        requireSamples(data);
        List<int[]> sets = data.dataSets();
        var reasons = new HashMap<Integer, String>();
        IntStream.range(0, data.matrix().geneCount())
                .forEach(
                        gene -> obstacle(data.matrix().row(gene), sets).ifPresent(reason -> reasons.put(gene, reason)));
        return reasons;
    }

    private static Optional<String> obstacle(double[] values, List<int[]> sets) {
        for (int[] set : sets) {
            if (!varies(Vectors.select(values, set))) {
                return Optional.of(
                        "missing or equal in over half of the samples" + (sets.size() > 1 ? " of a data set" : ""));
            }
        }
        return Optional.empty();
    }

    /** Whether half of the cells are there, and differ from the commonest value. If any is that common, Boyer and Moore's vote finds it. */
    private static boolean varies(double[] cells) {
        double commonest = Double.NaN;
        int lead = 0;
        for (double cell : cells) {
            if (!Double.isNaN(cell)) {
                commonest = lead == 0 ? cell : commonest;
                lead += cell == commonest ? 1 : -1;
            }
        }
        int others = 0;
        for (double cell : cells) {
            others += cell < commonest || cell > commonest ? 1 : 0;
        }
        return 2 * others >= cells.length;
    }

    private static void requireSamples(Dataset data) {
        if (data.matrix().sampleCount() < FEWEST_SAMPLES) {
            throw new InputException(
                    "Modules need " + FEWEST_SAMPLES + " samples or more, and there are "
                            + data.matrix().sampleCount()
                            + ": among so few, unrelated genes correlate by chance. For a designed experiment, use 'genemix cluster'.");
        }
    }

    @Override
    public Problem pose(Dataset data, Options options) {
        requireSamples(data);
        var problem = new ModulesProblem(data);
        // A resample holds about two thirds of the genes.
        if (data.matrix().geneCount() < FEWEST_GENES || problem.distinctGenes() < FEWEST_GENES / 2) {
            throw new InputException("Modules need " + FEWEST_GENES
                    + " different genes that vary, or more, and there are " + problem.distinctGenes()
                    + ". What chance does is learnt from the genes in no module, so give all that are expressed.");
        }
        return problem;
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new ModulesSimulator());
    }
}
