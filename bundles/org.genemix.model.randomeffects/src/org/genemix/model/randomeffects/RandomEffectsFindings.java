package org.genemix.model.randomeffects;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Grouping;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Axis;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Layer;
import org.genemix.api.output.Panel;
import org.genemix.api.output.Parameters;
import org.genemix.api.output.Style;
import org.genemix.api.output.Table;
import org.genemix.mixture.MixtureFit;

/** The tables and figures of a fit. A gene's effects are predicted within its most probable cluster. */
final class RandomEffectsFindings {
    private static final int CURVE_STEPS = 120;
    private static final int MOST_PANELS = 60;

    private final Dataset data;
    private final Genes genes;
    private final Design design;
    private final MixtureFit fit;
    private final List<String> names;
    private final List<Cluster> clusters;
    private final List<double[]> centres;
    private final Memberships memberships;
    private final Parameters parameters;
    private final int[] fileOrder;

    RandomEffectsFindings(Dataset data, Genes genes, Design design, MixtureFit fit) {
        this.data = data;
        this.genes = genes;
        this.design = design;
        this.fit = fit;
        names = fit.clusterNames();
        clusters = Cluster.unpack(fit.theta(), design);
        centres = clusters.stream()
                .map(cluster -> cluster.conditionalMean(design))
                .toList();
        memberships = fit.memberships();
        parameters = fit.parameters();
        fileOrder = data.fileOrder();
    }

    Findings findings() {
        List<String> samples =
                Arrays.stream(fileOrder).mapToObj(data.matrix().samples()::get).toList();
        double[] weights = fit.weights();
        Findings findings = design.cycle()
                .map(this::rhythms)
                .orElseGet(Findings::none)
                .with(perCluster("clusters", "Weights and variances")
                        .withCaption(
                                "geneVariance is that of each gene's own effects, and clusterVariance that of the effects which a cluster's genes share.")
                        .numbers("weight", k -> weights[k])
                        .numbers("geneVariance", k -> parameters.vector("thetaB")[k])
                        .numbers("clusterVariance", k -> parameters.vector("thetaC")[k]))
                .with(perCluster("coefficients", "Fixed effects")
                        .numbers(design.x().shownNames(), k -> parameters.matrix("beta")[k]))
                .with(perCluster("error-variances", "Error variances")
                        .numbers(design.w().shownNames(), k -> parameters.matrix("phi")[k]))
                .with(perCluster("cluster-effects", "Predicted effects that a cluster's genes share")
                        .numbers(design.v().shownNames(), k -> parameters.matrix("clusterEffects")[k]))
                .with(perCluster("fitted-curves", "Each cluster's fixed mean in each sample")
                        .numbers(samples, k -> shown(clusters.get(k).mean)))
                .with(perCluster("fitted-profiles", "Each cluster's fixed mean plus its shared effects")
                        .numbers(samples, k -> shown(centres.get(k))))
                .with(Table.perGene("gene-effects", "Each gene's predicted effects", data.matrix())
                        .texts("cluster", gene -> names.get(memberships.label(gene)))
                        .numbers(design.u().shownNames(), this::geneEffects));
        if (names.size() == 1 && design.cycle().isEmpty() && data.timeColumn().isPresent()) {
            findings = findings.withWarning(
                    "Clusters that differ in ways the design cannot draw look like one. For a cycle give --period; for another shape raise --degree, or use a model with free profiles.");
        }
        return findings.with(curves());
    }

    private Table perCluster(String name, String title) {
        return Table.of(name, title, names.size()).texts("cluster", names::get);
    }

    private double[] shown(double[] bySample) {
        return Arrays.stream(fileOrder)
                .mapToDouble(sample -> genes.scale() * bySample[sample])
                .toArray();
    }

    /** b̂ = θ_b UᵀB⁻¹(y − Xβ − Vĉ) */
    private double[] geneEffects(int gene) {
        int k = memberships.label(gene);
        double[] s = new double[design.samples()];
        new Precision(design, clusters.get(k), 0, genes.missing(gene))
                .solve(genes.residuals(gene, centres.get(k), new double[s.length]), s);
        double[] effects = new double[design.u().size()];
        for (Part part : design.parts()) {
            IntStream.range(0, part.u.length)
                    .forEach(j -> effects[part.geneEffects[j]] = genes.scale()
                            * clusters.get(k).geneVariance
                            * Precision.gather(part.u[j], part.samples, s));
        }
        return design.u().inShownOrder(effects);
    }

    private Findings rhythms(Cycle cycle) {
        double[][] beta = parameters.matrix("beta");
        int harmonics = cycle.harmonics();
        IntToDoubleFunction phase = row -> Cycle.phase(beta[row / harmonics], row % harmonics + 1);
        IntToDoubleFunction period = row -> cycle.period() / (row % harmonics + 1);
        Findings findings = Findings.none()
                .with(Table.of("rhythms", "Amplitude and phase", names.size() * harmonics)
                        .withCaption(
                                "Each harmonic is amplitude × cos(2π time / period − phase). The phase is in radians, and peakTime is the first peak from time 0.")
                        .texts("cluster", row -> names.get(row / harmonics))
                        .numbers("harmonic", row -> row % harmonics + 1)
                        .numbers("period", period)
                        .numbers("amplitude", row -> Cycle.amplitude(beta[row / harmonics], row % harmonics + 1))
                        .numbers("phase", phase)
                        .numbers(
                                "peakTime",
                                row -> phase.applyAsDouble(row) / (2 * Math.PI) * period.applyAsDouble(row)));
        return cycle.estimated()
                ? findings.withSentence(
                        String.format(Locale.ROOT, "The likeliest period in the range is %.4g.", cycle.period()))
                : findings;
    }

    private Figure curves() {
        return new Figure(
                "curves",
                "Fitted curves",
                "The line is the cluster's fixed mean. The dots add the effects that its genes share in each sample; where they stray far, the design does not describe the cluster well.",
                IntStream.range(0, Math.min(MOST_PANELS, names.size()))
                        .mapToObj(k ->
                                design.curve().map(curve -> overTime(k, curve)).orElseGet(() -> overSamples(k)))
                        .toList());
    }

    private Panel overTime(int k, DoubleFunction<double[]> curve) {
        double[] times = Designs.times(data, design.name());
        DoubleSummaryStatistics span = Arrays.stream(times).summaryStatistics();
        double[] x = IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToDouble(step -> span.getMin() + (span.getMax() - span.getMin()) * step / CURVE_STEPS)
                .toArray();
        double[] beta = parameters.matrix("beta")[k];
        Layer line = Layer.line(
                Style.of(k).strong(),
                x,
                Arrays.stream(x)
                        .map(time -> Vectors.dot(curve.apply(time), beta))
                        .toArray());
        return panel(k, Axis.linear(data.sheet().label(data.timeColumn().orElseThrow())), line, times);
    }

    private Panel overSamples(int k) {
        Grouping groups = design.name().equals(RandomEffects.REPLICATES)
                ? data.groups()
                : Dataset.of(data.matrix(), data.sheet())
                        .orderedAs(fileOrder, fileOrder)
                        .groups();
        double[] x = IntStream.range(0, groups.size()).asDoubleStream().toArray();
        Layer line = Layer.line(
                Style.of(k).strong(),
                x,
                IntStream.range(0, x.length)
                        .mapToDouble(level -> genes.scale() * clusters.get(k).mean[groups.members(level)[0]])
                        .toArray());
        return panel(
                k,
                Axis.categories(groups.hasReplicates() ? data.groupColumn().orElse("") : "sample", groups.levels()),
                line,
                IntStream.range(0, design.samples())
                        .mapToDouble(groups::levelOf)
                        .toArray());
    }

    private Panel panel(int k, Axis axis, Layer line, double[] positions) {
        Layer dots = Layer.points(
                Style.of(Style.NEUTRAL),
                positions,
                Arrays.stream(centres.get(k))
                        .map(value -> genes.scale() * value)
                        .toArray());
        return new Panel("Cluster " + names.get(k), axis, Axis.linear("expression"), List.of(line, dots));
    }
}
