package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.genemix.api.Candidate;
import org.genemix.api.Fit;
import org.genemix.api.FitContext;
import org.genemix.api.Memberships;
import org.genemix.api.Problem;
import org.genemix.api.Start;
import org.genemix.api.Structure;
import org.genemix.api.data.Dataset;
import org.genemix.api.output.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * The periodic design with a period to find, for each candidate. The likelihood has a peak wherever the cycle falls in
 * step with the clusters, so a scan of the clusters' means picks the peak, and refits then climb it.
 */
final class PeriodSearch implements Problem {
    /** A fit with no more iterations than this is a trial, for which the scan is enough. */
    private static final int TRIAL_BUDGET = 50;

    /** Frequencies scanned for each cycle that the last harmonic gains or loses over the experiment. */
    private static final int SCAN_DENSITY = 40;

    private static final int MOST_SCANNED = 2000;
    private static final double RELATIVE_ACCURACY = 1e-3;

    private final Dataset data;
    private final Genes genes;
    private final Periods range;
    private final int harmonics;
    private final double[] times;
    private final double[][] profiles;
    private final @Nullable FastRoute fast;

    /** Half the width of a peak, in frequency. */
    private final double reach;

    /** For each scanned period, an orthonormal basis of its cycle. */
    private final Map<Double, DMatrixRMaj> scanned = new TreeMap<>();

    PeriodSearch(Dataset data, Genes genes, Periods range, int harmonics) {
        this.data = data;
        this.genes = genes;
        this.range = range;
        this.harmonics = harmonics;
        times = Designs.times(data, RandomEffects.PERIODIC);
        profiles = genes.profiles();
        DoubleSummaryStatistics span = Arrays.stream(times).summaryStatistics();
        reach = 0.25 / (harmonics * (span.getMax() - span.getMin()));
        double width = 1 / range.shortest() - 1 / range.longest();
        int steps = (int) Math.max(2, Math.min(MOST_SCANNED, Math.ceil(SCAN_DENSITY * width / (4 * reach))));
        IntStream.rangeClosed(0, steps)
                .mapToDouble(step -> 1 / (1 / range.longest() + width * step / steps))
                .filter(this::isUsable)
                .forEach(period -> scanned.put(period, design(period).basis()));
        if (scanned.isEmpty()) {
            scanned.put(range.longest(), design(range.longest()).basis());
        }
        fast = FastRoute.of(design(scanned.keySet().iterator().next()), genes).orElse(null);
    }

    private boolean isUsable(double period) {
        var cycle = new Cycle(period, harmonics, true);
        return Terms.of(cycle.terms(), times.length, sample -> cycle.row(times[sample]))
                .isIndependent(cycle.terms().size());
    }

    private Design design(double period) {
        return Designs.periodic(data, new Cycle(period, harmonics, true));
    }

    private Problem at(double period) {
        return new RandomEffectsProblem(data, genes, design(period), fast);
    }

    @Override
    public Fit fit(Candidate candidate, Start start, FitContext context) {
        double first = start instanceof Start.Partition partition
                ? scan(partition.memberships())
                : period(((Start.Earlier) start).fit());
        Fit fit = at(first).fit(candidate, start, context);
        if (context.maxIterations() <= TRIAL_BUDGET || fit.collapse().isPresent()) {
            return fit;
        }
        var climb = new Climb(fit, context);
        climb.refit(scan(fit.memberships()));
        double centre = period(climb.best);
        double shortest = Math.max(range.shortest(), 1 / (1 / centre + reach));
        double longest = 1 / Math.max(1 / range.longest(), 1 / centre - reach);
        double accuracy =
                Math.max(1e-6, RELATIVE_ACCURACY * Math.sqrt(context.tolerance() / FitContext.DEFAULT_TOLERANCE));
        new BrentOptimizer(accuracy, Double.MIN_NORMAL)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(climb::refit),
                        GoalType.MAXIMIZE,
                        new SearchInterval(shortest, longest, Math.max(shortest, Math.min(longest, centre))));
        return climb.best;
    }

    /** Refits at one period after another, each time from the best fit so far. */
    private final class Climb {
        private final FitContext context;
        private Fit best;

        Climb(Fit first, FitContext context) {
            this.context = context;
            best = first;
        }

        /** Returns the log-likelihood at this period. */
        double refit(double period) {
            Optional<Fit> fit = Optional.of(period)
                    .filter(PeriodSearch.this::isUsable)
                    .map(usable -> at(usable).fit(best.candidate(), new Start.Earlier(best), context))
                    .filter(sound -> sound.collapse().isEmpty());
            best = fit.filter(other -> other.logLikelihood() > best.logLikelihood())
                    .orElse(best);
            return fit.map(Fit::logLikelihood).orElse(-Double.MAX_VALUE);
        }
    }

    private static double period(Fit fit) {
        return fit.parameters().number(RandomEffectsComponents.PERIOD);
    }

    /** The period whose cycles explain most of the clusters' means, each counted once for each of its genes. */
    private double scan(Memberships memberships) {
        var sums = new DMatrixRMaj(times.length, memberships.clusters());
        int[] sizes = memberships.sizes();
        for (int gene = 0; gene < profiles.length; gene++) {
            int k = memberships.label(gene);
            for (int sample = 0; sample < times.length && k != Memberships.NONE; sample++) {
                sums.add(sample, k, profiles[gene][sample] / Math.sqrt(sizes[k]));
            }
        }
        return Collections.max(
                        scanned.entrySet(),
                        Comparator.comparingDouble(
                                period -> NormOps_DDRM.normF(CommonOps_DDRM.multTransA(period.getValue(), sums, null))))
                .getKey();
    }

    @Override
    public Fit restore(Candidate candidate, Parameters parameters) {
        return at(parameters.number(RandomEffectsComponents.PERIOD)).restore(candidate, parameters);
    }

    @Override
    public List<Structure> structures() {
        return List.of(Structure.of(RandomEffects.PERIODIC));
    }

    @Override
    public List<Integer> defaultClusters() {
        return RandomEffectsProblem.DEFAULT_CLUSTERS;
    }

    @Override
    public double[][] profiles() {
        return profiles;
    }

    @Override
    public boolean maximizesLikelihood() {
        return false;
    }
}
