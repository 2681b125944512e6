package org.genemix.mixture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Parameters;

/** A problem that is fitted by EM. A subclass says what the components are, and what there is to show of a fit. */
public abstract class MixtureProblem implements Problem {
    /** M-steps on a partition before the first E-step: enough for one that only approaches its maximum. */
    private static final int STEPS_ON_PARTITION = 2;

    private final int genes;

    protected MixtureProblem(int genes) {
        this.genes = genes;
    }

    /** The components of one candidate. Called for every fit, so shared work belongs in the constructor. */
    protected abstract Components components(Candidate candidate);

    /** The family's own sentences, tables and figures for a fit. */
    protected Findings findings(MixtureFit fit) {
        return Findings.none();
    }

    /**
     * How many of a candidate's components, its last ones, have a role of their own, such as a background of noise. They keep their
     * places when the others are sorted, and may be empty.
     *
     * @since 1.1 */
    protected int fixedComponents() {
        return 0;
    }

    /** Runs EM from these parameters, with mixing weights in proportion to these positive sizes.
     *
     * @since 1.1 */
    protected final MixtureFit fitFrom(Candidate candidate, double[] sizes, double[] theta, FitContext context) {
        Components components = components(candidate);
        var pass = new GenePass(components, genes, candidate.clusters(), context.supervisor());
        return run(candidate, components, pass, Point.of(sizes, theta), 0, context);
    }

    /** The number of genes. */
    protected final int genes() {
        return genes;
    }

    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        Components components = components(candidate);
        var pass = new GenePass(components, genes, candidate.clusters(), context.supervisor());
        if (start instanceof Start.Partition partition) {
            Memberships memberships = partition.memberships();
            double[] even =
                    DoubleStream.generate(() -> 1).limit(candidate.clusters()).toArray();
            Point point = Point.of(even, components.guess(memberships));
            for (int step = 0; step < STEPS_ON_PARTITION; step++) {
                point = pass.maximizeFor(memberships, point);
            }
            return run(candidate, components, pass, point, 0, context);
        }
        if (start instanceof Start.Earlier earlier) {
            Fit fit = earlier.fit();
            if (fit instanceof MixtureFit same && fit.candidate().equals(candidate)) {
                return run(candidate, components, pass, same.point(), fit.iterations(), context);
            }
            return run(candidate, components, pass, embed(fit, candidate), 0, context);
        }
        throw new IllegalArgumentException("a mixture starts from a partition or an earlier fit");
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        return fitFrom(
                candidate,
                parameters.vector(MixtureFit.WEIGHTS),
                components(candidate).read(parameters),
                FitContext.standalone().withMaxIterations(0));
    }

    /** The same distribution as a fit of a nested model: its first cluster is repeated until there are enough. */
    private Point embed(Fit nested, Candidate candidate) {
        Parameters parameters = nested.parameters();
        double[] weights = parameters.vector(MixtureFit.WEIGHTS);
        Components asMany = components(new Candidate(candidate.structure(), weights.length));
        int[] sources = IntStream.range(0, candidate.clusters())
                .map(k -> k < weights.length ? k : 0)
                .toArray();
        int copies = candidate.clusters() - weights.length + 1;
        double[] sizes = Arrays.stream(sources)
                .mapToDouble(k -> k == 0 ? weights[0] / copies : weights[k])
                .toArray();
        return Point.of(sizes, asMany.selectClusters(asMany.read(parameters), sources));
    }

    private MixtureFit run(
            Candidate candidate,
            Components components,
            GenePass pass,
            Point start,
            int earlierIterations,
            FitContext context) {
        var run = new Squarem(pass, components, maximizesLikelihood(), start, context);
        run.run();
        double[] weights = run.point().weights();
        int[] largestFirst = IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> k < weights.length - fixedComponents() ? -weights[k] : k))
                .mapToInt(Integer::intValue)
                .toArray();
        Point sorted = Point.of(
                Arrays.stream(largestFirst).mapToDouble(k -> weights[k]).toArray(),
                components.selectClusters(run.point().theta(), largestFirst));
        var outcome =
                new MixtureFit.Outcome(run.logLikelihood(), run.converged(), earlierIterations + run.iterations());
        return new MixtureFit(this, candidate, components, sorted, outcome);
    }
}
