package org.genemix.genemodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.VariancePrior;
import org.genemix.api.data.Vectors;

/** The linear model of an experiment, with what all its genes say of the noise and the subjects. It can fit any gene of those samples. */
public final class GeneModel {
    /** With subjects or curves, what genes share is learnt from an even sample of so many. */
    static final int TEACHERS = 2000;

    private static final int GENES_IN_A_TASK = 256;

    private final ModelLayout layout;
    private final Optional<NoisePrior> noise;
    private final Optional<SubjectRatios> subjects;
    private final Supervisor supervisor;

    private GeneModel(
            ModelLayout layout, Optional<NoisePrior> noise, Optional<SubjectRatios> subjects, Supervisor supervisor) {
        this.layout = layout;
        this.noise = noise;
        this.subjects = subjects;
        this.supervisor = supervisor;
    }

    /**
     * Learns from these genes, which are on a log scale.
     *
     * @param assumesNoise whether, with no residuals, the genes that vary least are taken to show the noise
     */
    public static GeneModel learn(Dataset logs, boolean assumesNoise, Lessons lessons, Supervisor supervisor) {
        var blank = new GeneModel(new ModelLayout(logs), Optional.empty(), Optional.empty(), supervisor);
        ExpressionMatrix teachers = sample(logs.matrix());
        boolean mixed = blank.layout.nuisance.subjects.isPresent();
        Optional<NoisePrior> noise = NoisePrior.of(
                        lessons.recall("noise", () -> blank.learnNoise(mixed ? teachers : logs.matrix(), assumesNoise)))
                .map(prior -> mixed ? prior.cautious() : prior);
        var noisy = new GeneModel(blank.layout, noise, Optional.empty(), supervisor);
        var model = new GeneModel(
                blank.layout,
                noise,
                noise.filter(any -> mixed).map(any -> noisy.learnSubjects(teachers, lessons)),
                supervisor);
        return model.layout.axes.holdLevel()
                ? model
                : model.turned(lessons.recall("axes", () -> model.learnAxes(teachers)));
    }

    /** Genes are sorted by value, so every level is in it. */
    public static ExpressionMatrix sample(ExpressionMatrix genes) {
        int stride = 1 + (genes.geneCount() - 1) / TEACHERS;
        return genes.selectGenes(IntStream.range(0, genes.geneCount())
                .filter(gene -> gene % stride == 0)
                .toArray());
    }

    /** What the function makes of each gene, with threads dividing the genes. */
    private <R> List<R> each(ExpressionMatrix genes, List<Term> terms, BiFunction<GeneSolver, Integer, R> function) {
        List<LinearModel> without =
                terms.stream().map(term -> layout.of(term.without())).toList();
        List<Integer> starts = IntStream.iterate(
                        0, start -> start < genes.geneCount(), start -> start + GENES_IN_A_TASK)
                .boxed()
                .toList();
        return supervisor
                .map(starts, start -> {
                    supervisor.checkCancelled();
                    var solver = new GeneSolver(layout, without);
                    var results = new ArrayList<R>();
                    for (int gene = start; gene < Math.min(genes.geneCount(), start + GENES_IN_A_TASK); gene++) {
                        results.add(function.apply(solver.on(genes, gene), gene));
                    }
                    return results;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private double[] learnNoise(ExpressionMatrix genes, boolean assumed) {
        boolean replicated = layout.residualDegrees() > 0;
        if (layout.groups.size() < 2 || !(replicated || assumed)) {
            return new double[0];
        }
        List<GeneSolver.Residual> residuals =
                each(genes, Term.of(layout.data).subList(0, 1), (solver, gene) -> solver.residual(replicated ? 0 : 1));
        double[] squares =
                residuals.stream().mapToDouble(GeneSolver.Residual::squares).toArray();
        int[] degrees =
                residuals.stream().mapToInt(GeneSolver.Residual::degrees).toArray();
        return replicated
                ? NoisePrior.ofReplicates(squares, degrees)
                : NoisePrior.ofQuietGenes(
                        IntStream.range(0, squares.length)
                                .mapToDouble(genes::mean)
                                .toArray(),
                        squares,
                        degrees);
    }

    private Optional<VariancePrior> prior(ExpressionMatrix genes, int gene) {
        return noise.map(known -> known.at(genes.mean(gene)));
    }

    private SubjectRatios learnSubjects(ExpressionMatrix genes, Lessons lessons) {
        double weight = lessons.recallOne(
                "typicalWeight",
                () -> Vectors.median(IntStream.range(0, genes.geneCount())
                        .mapToObj(genes::weights)
                        .flatMapToDouble(Arrays::stream)
                        .filter(own -> own > 0)
                        .toArray()));
        SubjectRatios uniform = SubjectRatios.uniform(weight);
        return new SubjectRatios(
                weight,
                lessons.recall(
                        "subjectRatios",
                        () -> SubjectRatios.learn(each(
                                        genes,
                                        List.of(),
                                        (solver, gene) -> prior(genes, gene)
                                                .filter(any -> !solver.isConstant())
                                                .map(own -> solver.posterior(uniform, own)))
                                .stream()
                                .flatMap(Optional::stream)
                                .toList())));
    }

    /** The eigenvectors of the genes' mean information, one after the other. Along them the noise is all but uncorrelated. */
    private double[] learnAxes(ExpressionMatrix genes) {
        int count = layout.axes.count();
        double[] sum = new double[count * count];
        var solver = new GeneSolver(layout, List.of());
        // The mean of a few hundred is near enough.
        for (int gene = 0; gene < genes.geneCount(); gene += 1 + genes.geneCount() / GENES_IN_A_TASK) {
            ToDoubleBiFunction<Integer, Integer> information =
                    solver.on(genes, gene).information(subjects, prior(genes, gene));
            double trace = IntStream.range(0, count)
                    .mapToDouble(axis -> information.applyAsDouble(axis, axis))
                    .sum();
            for (int at = 0; trace > 0 && at < sum.length; at++) {
                sum[at] += information.applyAsDouble(at / count, at % count) / trace;
            }
        }
        return new Eigen(count, (a, b) -> sum[a * count + b])
                .range().stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private GeneModel turned(double[] rotation) {
        int count = layout.axes.count();
        List<double[]> rows = IntStream.range(0, rotation.length / count)
                .mapToObj(axis -> Arrays.copyOfRange(rotation, axis * count, (axis + 1) * count))
                .toList();
        return rows.isEmpty()
                ? this
                : new GeneModel(new ModelLayout(layout.data, axes -> axes.turned(rows)), noise, subjects, supervisor);
    }

    /** Whether anything shows the noise, so that genes can be tested. */
    public boolean hasNoise() {
        return noise.isPresent();
    }

    /** This model, or one that lets genes differ in their noise where all seemed to have the same. */
    public GeneModel cautious() {
        return noise.filter(known -> known.degrees() > NoisePrior.MOST_DEGREES)
                .map(known -> new GeneModel(layout, Optional.of(known.cautious()), subjects, supervisor))
                .orElse(this);
    }

    /** This model or, where the noise is only assumed, one under which a noisy gene is not called by itself. */
    public GeneModel forCalls() {
        return noise.filter(any -> layout.residualDegrees() == 0)
                .map(assumed -> new GeneModel(
                        layout, Optional.of(assumed.withAtMost(NoisePrior.WARY_DEGREES)), subjects, supervisor))
                .orElse(this);
    }

    /** Fits these genes, and tests these of the design's terms, the first of which must be its first. */
    public GeneFits fit(ExpressionMatrix genes, List<Term> terms) {
        return new GeneFits(
                layout, genes, terms, each(genes, terms, (solver, gene) -> solver.fit(subjects, prior(genes, gene))));
    }

    /** For each sample, what the unchanged genes among these share: see {@link SharedTrend}. */
    public double[] sharedTrend(ExpressionMatrix genes) {
        GeneFits fits = cautious()
                .fit(
                        layout.axes.holdLevel() ? genes : sample(genes),
                        Term.of(layout.data).subList(0, 1));
        return layout.bySample(layout.axes.toMeans(new SharedTrend(fits.all(), layout.axes).profile()));
    }

    /**
     * The largest factor by which the variance of a difference between two groups exceeds that of independent replicates with nothing
     * to allow for.
     */
    public double varianceInflation() {
        int[] sizes = layout.groups.counts();
        if (!layout.isGrouped() || layout.data.design().curveSize() > 0) {
            return 1;
        }
        double usual = subjects.map(SubjectRatios::usual).orElse(1.0);
        List<double[]> responses = responses(layout.nuisance.subjects.isPresent() ? usual : LinearModel.FIXED);
        Factor whose = layout.nuisance.subjects.orElse(Factor.constant(responses.size()));
        double inflation = 1;
        for (int a = 0; a < sizes.length; a++) {
            for (int b = 0; b < a; b++) {
                // An estimate is linear in the values, so its variance is the sum of its squared responses to each
                // sample and subject.
                double variance = 0;
                double[] ofSubjects = new double[whose.size()];
                for (int sample = 0; sample < responses.size(); sample++) {
                    double response = responses.get(sample)[a] - responses.get(sample)[b];
                    variance += response * response;
                    ofSubjects[whose.levelOf(sample)] += response;
                }
                inflation = Math.max(
                        inflation,
                        (variance + usual * Vectors.dot(ofSubjects, ofSubjects)) / (1.0 / sizes[a] + 1.0 / sizes[b]));
            }
        }
        return inflation;
    }

    /** The groups' means when one sample is 1 and the others 0, for each sample. */
    private List<double[]> responses(double ratio) {
        Equations equations = layout.whole.unweighted();
        return IntStream.range(0, layout.groups.samples())
                .mapToObj(sample -> {
                    double[] values = new double[layout.groups.samples()];
                    values[sample] = 1;
                    LinearModel.Solution solution = equations.of(values).solve(ratio);
                    double[] effects = layout.effects(solution, values, EnumSet.allOf(Design.Feature.class));
                    return Arrays.stream(layout.groups.firsts())
                            .mapToDouble(first -> solution.fitted(first) - effects[first])
                            .toArray();
                })
                .toList();
    }

    /** For data that the product has not prepared, as in a test: these logs and their background, with a fit for each gene. */
    public static Dataset withFits(Dataset logs) {
        GeneModel model = learn(logs.withMatrix(logs.background()), false, Lessons.none(), new Supervisor() {})
                .cautious();
        List<Term> first = Term.of(logs).subList(0, 1);
        GeneFits all = model.fit(logs.background(), first);
        QValues rates = all.rates(first.get(0), false);
        BiFunction<ExpressionMatrix, GeneFits, ExpressionMatrix> fitted = (matrix, fits) -> matrix.withFits(
                gene -> fits.gene(gene, () -> rates.q(fits.gene(gene).pValue())));
        return logs.withBackground(fitted.apply(logs.background(), all))
                .withMatrix(fitted.apply(logs.matrix(), model.fit(logs.matrix(), first)));
    }
}
