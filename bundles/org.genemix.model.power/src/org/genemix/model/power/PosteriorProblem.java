package org.genemix.model.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Options;
import org.genemix.api.output.Parameters;

/** The method that simulates the next experiment from the pilot's posterior. */
final class PosteriorProblem implements Problem {
    /** Genes with fewer reads in a sample are commonly left out of a test. */
    static final double LEAST_MEAN_COUNT = 5;

    private static final int FEWEST_GENES = 100;

    private final Dataset data;
    private final int[] compared;
    private final NextExperiment next;
    private final double wantedShare;
    private final boolean guessedPair;

    PosteriorProblem(Dataset given, Options options) {
        data = logged(given);
        compared = compared(data, options);
        guessedPair = data.groups().size() > 2 && !options.isGiven(ReplicatePower.COMPARE);
        boolean counts = data.sizeFactors().isPresent();
        List<Double> depths =
                options.find(ReplicatePower.DEPTH).orElse(counts ? List.of(0.5, 1.0, 2.0) : List.of(1.0)).stream()
                        .distinct()
                        .sorted()
                        .toList();
        if (!counts && !depths.equals(List.of(1.0))) {
            throw new InputException(
                    "--depth needs counts, since only they show how much of the noise is that of counting. Give the raw counts, with no --transform, or leave the option out.");
        }
        if (data.matrix().geneCount() < FEWEST_GENES) {
            throw new InputException("Noise and effects are learnt across genes, and "
                    + data.matrix().geneCount() + " are too few. Give at least " + FEWEST_GENES
                    + ", and better all that were measured.");
        }
        next = new NextExperiment(
                counts,
                options.find(ReplicatePower.FOLD_CHANGE).orElse(2.0),
                depths,
                options.find(ReplicatePower.TARGET_FDR).orElse(0.05));
        wantedShare = options.get(ReplicatePower.POWER);
    }

    /** Intensities are taken to log2, and one of zero or less for missing. */
    private static Dataset logged(Dataset data) {
        UnaryOperator<ExpressionMatrix> log = matrix -> matrix.withRows(gene -> Arrays.stream(matrix.row(gene))
                .map(value -> value > 0 ? Math.log(value) / Math.log(2) : Double.NaN)
                .toArray());
        return data.sizeFactors().isEmpty() && data.scale() != ValueScale.LOGGED
                ? data.withMatrix(log.apply(data.matrix())).withBackground(log.apply(data.background()))
                : data;
    }

    /** The two groups. Of more, unless the user chooses, the first and the one that differs most from it. */
    static int[] compared(Dataset data, Options options) {
        Grouping groups = data.groups();
        if (data.groupColumn().isEmpty() || groups.size() < 3 || options.isGiven(ReplicatePower.COMPARE)) {
            return Pilot.names(data, options).stream().mapToInt(groups::level).toArray();
        }
        ExpressionMatrix all = data.background();
        ExpressionMatrix logged = data.sizeFactors()
                .map(sizes -> all.withRows(gene -> IntStream.range(0, sizes.length)
                        .mapToDouble(sample -> Math.log(all.value(gene, sample) / sizes[sample] + LEAST_MEAN_COUNT))
                        .toArray()))
                .orElse(all);
        double[] distances = new double[groups.size()];
        for (int gene = 0; gene < all.geneCount(); gene++) {
            double[] means = groups.means(logged, gene);
            Arrays.setAll(
                    distances,
                    group -> distances[group]
                            + (Double.isNaN(means[group] - means[0]) ? 0 : Math.pow(means[group] - means[0], 2)));
        }
        return new int[] {
            0,
            IntStream.range(1, distances.length)
                    .reduce((a, b) -> distances[b] > distances[a] ? b : a)
                    .orElseThrow()
        };
    }

    static Map<Integer, String> unusableGenes(Dataset given, Options options) {
        Dataset data = logged(given);
        int[] compared = compared(data, options);
        var reasons = new HashMap<Integer, String>();
        for (int gene = 0; gene < data.matrix().geneCount(); gene++) {
            int row = gene;
            obstacle(data, data.matrix(), gene, compared).ifPresent(reason -> reasons.put(row, reason));
        }
        return reasons;
    }

    /** Why a gene of this matrix, which is the data's own or its background, cannot be used. */
    static Optional<String> obstacle(Dataset data, ExpressionMatrix matrix, int gene, int[] compared) {
        double[] means = data.groups().means(matrix, gene);
        double level = (means[compared[0]] + means[compared[1]]) / 2;
        if (Double.isNaN(level)) {
            return Optional.of("no value in one of the two groups");
        }
        return data.sizeFactors().isPresent() && level < LEAST_MEAN_COUNT
                ? Optional.of("fewer than 5 reads in a sample, on average")
                : Optional.empty();
    }

    Dataset data() {
        return data;
    }

    int[] comparedGroups() {
        return compared.clone();
    }

    String name(int side) {
        return data.groups().levels().get(compared[side]);
    }

    NextExperiment next() {
        return next;
    }

    double wantedShare() {
        return wantedShare;
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(ReplicatePower.POSTERIOR));
    }

    @Override
    public List<String> warnings() {
        var warnings = new ArrayList<String>();
        if (guessedPair) {
            warnings.add("The groups compared are " + name(0) + " and " + name(1)
                    + ", which differs most from it. Choose others with --compare A,B.");
        }
        if (data.matrix().geneCount() < data.background().geneCount() && data.onlyChangingGenes()) {
            warnings.add(
                    "The genes were selected for changing, so the prediction is far too hopeful. Leave --fdr out.");
        }
        return warnings;
    }

    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        context.supervisor().report("learning noise and effects from the pilot");
        return new PosteriorFit(
                this,
                candidate,
                new PilotPosterior(data, compared, PilotPosterior.EXPONENTS, context.supervisor()),
                context.random(0).nextInt(),
                context.supervisor());
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        Supervisor supervisor = FitContext.standalone().supervisor();
        return new PosteriorFit(
                this,
                candidate,
                new PilotPosterior(data, compared, List.of(parameters.number("exponent")), supervisor),
                Integer.parseInt(parameters.texts("stream").get(0)),
                supervisor);
    }
}
