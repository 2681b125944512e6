package org.genemix.model.lmm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.Candidate;
import org.genemix.api.Memberships;
import org.genemix.api.data.Grouping;
import org.genemix.api.output.Parameters;
import org.genemix.mixture.Components;
import org.genemix.mixture.Step;

/** The parameters of one structure at one K: their start, their bounds and their names. */
final class LmmComponents implements Components {
    private static final List<String> VARIANCE_NAMES = List.of("omega2", "tau2", "sigma2");

    private final GeneSummaries data;
    private final GeneFeatures features;
    private final Grouping shown;
    private final Variant variant;
    private final int clusters;
    private final int groups;
    private final int width;

    /** {@code shown} has the groups in the user's order; the data have them in canonical order. */
    LmmComponents(GeneSummaries data, GeneFeatures features, Grouping shown, Candidate candidate) {
        this.data = data;
        this.features = features;
        this.shown = shown;
        variant = Variant.of(candidate.structure());
        clusters = candidate.clusters();
        groups = shown.size();
        width = Cluster.width(groups);
    }

    @Override
    public int parameterCount() {
        return clusters * groups + variant.varianceCount(clusters);
    }

    @Override
    public double[] guess(Memberships memberships) {
        double[] theta = new double[clusters * width];
        double[] totals = new double[theta.length];
        for (int gene = 0; gene < data.genes(); gene++) {
            int k = memberships.label(gene);
            if (k != Memberships.NONE) {
                addMeans(gene, memberships.weight(k, gene), k * width, theta, totals);
            }
        }
        Arrays.setAll(theta, i -> totals[i] > 0 ? theta[i] / totals[i] : 0);
        for (int k = 0; k < clusters; k++) {
            theta[k * width + groups + Variant.ERROR] = 1;
        }
        return theta;
    }

    private void addMeans(int gene, double weight, int at, double[] sums, double[] totals) {
        double[] means = data.means(gene);
        CountPattern pattern = data.pattern(gene);
        for (int group = 0; group < groups; group++) {
            sums[at + group] += weight * means[group];
            totals[at + group] += pattern.observedGroups() == groups || pattern.count(group) > 0 ? weight : 0;
        }
    }

    @Override
    public Step step(double[] theta) {
        return new LmmStep(data, features, variant, clusters(data, theta));
    }

    static Cluster[] clusters(GeneSummaries data, double[] theta) {
        int count = theta.length / Cluster.width(data.groups().size());
        return IntStream.range(0, count)
                .mapToObj(k -> new Cluster(data, theta, k))
                .toArray(Cluster[]::new);
    }

    @Override
    public void constrain(double[] theta) {
        for (int k = 0; k < clusters; k++) {
            for (int a = 0; a < Variant.VARIANCES; a++) {
                int at = k * width + groups + a;
                theta[at] = Math.max(theta[at], a == Variant.ERROR ? VarianceScoring.ERROR_FLOOR : 0);
            }
        }
    }

    @Override
    public Optional<String> collapse(double[] theta) {
        boolean onFloor = IntStream.range(0, clusters)
                .anyMatch(k -> theta[k * width + groups + Variant.ERROR] < 2 * VarianceScoring.ERROR_FLOOR);
        return onFloor ? Optional.of("an error variance fell to zero") : Optional.empty();
    }

    @Override
    public double[] selectClusters(double[] theta, int[] sources) {
        return Components.selectParts(theta, width, clusters, sources);
    }

    @Override
    public Parameters describe(double[] theta) {
        int[] canonical = shown.canonicalLevels();
        double[][] beta = new double[clusters][groups];
        for (int k = 0; k < clusters; k++) {
            for (int group = 0; group < groups; group++) {
                beta[k][group] = data.centre(canonical[group]) + data.scale() * theta[k * width + canonical[group]];
            }
        }
        Parameters parameters =
                Parameters.empty().with("groups", shown.levels()).with("beta", beta);
        for (int a = 0; a < Variant.VARIANCES; a++) {
            int at = groups + a;
            double[] values = IntStream.range(0, clusters)
                    .mapToDouble(k -> theta[k * width + at] * data.scale() * data.scale())
                    .toArray();
            parameters = parameters.with(VARIANCE_NAMES.get(a), values);
        }
        return parameters;
    }

    @Override
    public double[] read(Parameters parameters) {
        int[] canonical = shown.canonicalLevels();
        double[][] beta = parameters.matrix("beta");
        List<double[]> variances =
                VARIANCE_NAMES.stream().map(parameters::vector).toList();
        double[] theta = new double[clusters * width];
        for (int k = 0; k < clusters; k++) {
            for (int group = 0; group < groups; group++) {
                theta[k * width + canonical[group]] = (beta[k][group] - data.centre(canonical[group])) / data.scale();
            }
            for (int a = 0; a < Variant.VARIANCES; a++) {
                theta[k * width + groups + a] = variances.get(a)[k] / (data.scale() * data.scale());
            }
        }
        return theta;
    }
}
