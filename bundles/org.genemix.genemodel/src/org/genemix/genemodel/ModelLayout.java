package org.genemix.genemodel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.Grouping;

/** A design as linear models: the whole one, and one without each term. It holds nothing that is learnt from the genes but its axes. */
public final class ModelLayout {
    final Dataset data;
    /** In their canonical order. */
    final Factor groups;

    final Nuisance nuisance;
    final ProfileBasis axes;
    final LinearModel whole;

    /** Empty in a plain design, where each group simply has its mean. */
    private final Optional<GroupMeans> means;

    public ModelLayout(Dataset data) {
        this(data, UnaryOperator.identity());
    }

    ModelLayout(Dataset data, UnaryOperator<ProfileBasis> turn) {
        this.data = data;
        Grouping canonical = data.groups().canonical();
        groups = Factor.of(data.matrix().sampleCount(), canonical::levelOf);
        nuisance = new Nuisance(data);
        means = data.groupColumn()
                .filter(any -> groups.size() > 1 && !data.design().features().isEmpty())
                .map(any -> new GroupMeans(data, groups));
        axes = means.map(own -> turn.apply(ProfileBasis.of(own.of(data.factors()), own.profiles())))
                .orElseGet(() -> ProfileBasis.ofGroups(groups.size()));
        if (means.isPresent()) {
            whole = withColumns(axes.columns());
        } else {
            // Beside samples that are their own groups nothing else could be told, so there the nuisance is fitted
            // alone.
            whole = nuisance.beside(
                    List.of(isGrouped() || nuisance.isEmpty() ? groups : Factor.constant(groups.samples())), List.of());
        }
    }

    /** Whether each group simply has its mean, beside any batches. */
    public boolean isPlain() {
        return means.isEmpty();
    }

    boolean isGrouped() {
        return data.groupColumn().isPresent();
    }

    /** The intercept is absorbed where nothing else is, and is among the columns in any case. */
    private LinearModel withColumns(List<double[]> ofGroups) {
        return nuisance.beside(
                nuisance.subjects.isPresent() ? List.of() : List.of(Factor.constant(groups.samples())),
                ofGroups.stream().map(this::bySample).toList());
    }

    double[] bySample(double[] ofGroups) {
        double[] values = new double[groups.samples()];
        Arrays.setAll(values, sample -> ofGroups[groups.levelOf(sample)]);
        return values;
    }

    /** The nuisance, and a sum of crossings of the factors. */
    LinearModel of(List<List<String>> crossings) {
        return means.map(own -> withColumns(crossings.stream()
                        .flatMap(crossing -> own.of(crossing).stream())
                        .toList()))
                .orElseGet(() -> nuisance.beside(
                        crossings.stream()
                                .map(crossing -> Factor.of(data.sheet(), crossing))
                                .toList(),
                        List.of()));
    }

    /** What the nuisance adds to each sample of a gene. */
    double[] effects(LinearModel.Solution solution, double[] values, Set<Design.Feature> wanted) {
        return nuisance.effects(
                solution,
                values,
                isGrouped() && data.design().curveSize() == 0 ? groups : Factor.constant(values.length),
                wanted);
    }

    /** The degrees of freedom that a complete gene has for its noise, with the subjects as fixed effects. */
    public int residualDegrees() {
        return isGrouped() ? whole.unweighted().degreesLeft(LinearModel.FIXED) : 0;
    }

    /** Those that are left between the subjects, for their own variance. */
    public int subjectDegrees() {
        return nuisance.subjects.isEmpty() ? 0 : whole.unweighted().degreesLeft(0) - residualDegrees();
    }

    /** In how many ways a complete gene's profile can be seen to differ from a flat one. Batches that are confounded lower it. */
    public int profileDegrees() {
        double ratio = nuisance.subjects.isPresent() ? 0 : LinearModel.FIXED;
        return of(List.of(List.of())).unweighted().degreesLeft(ratio)
                - (isGrouped() ? whole.unweighted().degreesLeft(ratio) : 0);
    }

    /** The whole model, for unweighted least squares with the subjects as fixed effects. */
    public LinearModel whole() {
        return whole;
    }
}
