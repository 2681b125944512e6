package org.genemix.model.clusreg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.genemix.api.Memberships;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Vectors;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Findings;
import org.genemix.api.output.Table;
import org.genemix.mixture.MixtureFit;

/** The sentences and tables of a fit. A gene's line is predicted within its most probable cluster. */
final class ClusRegFindings {
    private static final String CAVEAT =
            "The Wald test ignores that the clusters were chosen from the same data, so its p-values are optimistic: use them to rank clusters, not as proof.";

    private final Dataset data;
    private final TraitDesign design;
    private final Estimate estimate;
    private final Units units;
    private final List<String> names;
    private final double[] weights;
    private final Memberships memberships;
    private final List<ClusterLine> lines;
    private final double[][] blups;
    private final SimpReg baseline;

    ClusRegFindings(Dataset data, ClusRegProblem problem, MixtureFit fit) {
        this.data = data;
        design = problem.design();
        units = problem.units();
        names = fit.clusterNames();
        weights = fit.weights();
        memberships = fit.memberships();
        estimate = new Estimate(fit.theta(), design.size(), names.size());
        Genes genes = problem.values();
        DMatrixRMaj sampling =
                Matrices.inverse(estimate.metric(design, genes.complete()).information());
        // (XᵀV⁻¹X)⁻¹ = Σ + H⁻¹
        lines = estimate.perCluster(k -> new ClusterLine(
                new DMatrixRMaj(units.coefficients(estimate.beta(k).data)),
                Matrices.scaled(
                        1 / (genes.count() * weights[k]),
                        units.covariance(Matrices.plus(estimate.covariance(k), 1, sampling))),
                units.covariance(estimate.covariance(k))));
        blups = new double[genes.count()][];
        for (int from = 0; from < genes.count(); from = genes.runs().end(from)) {
            var run = new GeneRun(
                    genes,
                    estimate.metric(design, genes.cells(from)),
                    estimate.perCluster(estimate::beta),
                    estimate.perCluster(estimate::covariance));
            IntStream.range(from, genes.runs().end(from))
                    .forEach(gene -> blups[gene] = units.coefficients(run.predict(gene, memberships.label(gene))));
        }
        // Arrays of one subject are not independent, which a plain regression would assume.
        baseline = new SimpReg(
                genes,
                units,
                cells -> design.subjects() > 0 ? estimate.metric(design, cells) : Metric.plain(design, cells));
    }

    Findings findings() {
        int[] fileOrder = data.fileOrder();
        List<double[]> rows = Arrays.stream(fileOrder).mapToObj(design::rowOf).toList();
        Findings findings = Findings.none()
                .withSentence(steepest())
                .withSentence("Gene by gene, simple regression finds "
                        + IntStream.range(0, blups.length)
                                .filter(gene -> baseline.q(gene) <= SimpReg.FALSE_DISCOVERY_RATE)
                                .count()
                        + " at a false discovery rate of 5%.")
                .with(coefficients())
                .with(clusters())
                .with(comparisons())
                .with(crossTable())
                .with(perGene("blups", "Each gene's predicted coefficients")
                        .withCaption("Its own line, shrunk towards its cluster's.")
                        .numbers(design.terms(), gene -> blups[gene]))
                .with(perGene("predicted-lines", "Each gene's predicted line at the samples' traits")
                        .numbers(
                                Arrays.stream(fileOrder)
                                        .mapToObj(data.matrix().samples()::get)
                                        .toList(),
                                gene -> rows.stream()
                                        .mapToDouble(row -> Vectors.dot(row, blups[gene]))
                                        .toArray()))
                .with(perGene("simpreg", "Simple regression of each gene")
                        .withCaption("p tests all slopes together, and q is Benjamini and Hochberg's.")
                        .numbers(design.terms(), baseline::coefficients)
                        .numbers("p", baseline::p)
                        .numbers("q", baseline::q)
                        .texts("call", baseline::call));
        for (Figure figure : new ClusRegFigures(data.sheet(), design, lines, names, memberships, blups).figures()) {
            findings = findings.with(figure);
        }
        double[] errors = estimate.errorVariances();
        return errors.length == 1
                ? findings
                : findings.with(Table.of("residual-variances", "Error variance of each sample", errors.length)
                        .texts("sample", row -> data.matrix().samples().get(fileOrder[row]))
                        .numbers("variance", row -> units.variance(errors[fileOrder[row]])));
    }

    private String steepest() {
        DoubleSummaryStatistics range = design.range(0);
        double[] rise = design.rise();
        int[] sizes = memberships.sizes();
        int k = IntStream.range(0, sizes.length)
                .filter(cluster -> sizes[cluster] > 0)
                .boxed()
                .max(Comparator.comparingDouble(
                        cluster -> Math.abs(Vectors.dot(rise, lines.get(cluster).beta().data))))
                .orElseThrow();
        double change = Vectors.dot(rise, lines.get(k).beta().data);
        return "Cluster " + names.get(k) + " (" + sizes[k] + (sizes[k] == 1 ? " gene" : " genes") + ") follows "
                + design.traits().get(0) + " most steeply: it " + (change < 0 ? "falls" : "rises") + " by "
                + brief(Math.abs(change)) + " as " + design.traits().get(0) + " goes from " + brief(range.getMin())
                + " to " + brief(range.getMax()) + ".";
    }

    private static String brief(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private Table perGene(String name, String title) {
        return Table.perGene(name, title, data.matrix()).texts("cluster", gene -> names.get(memberships.label(gene)));
    }

    private Table coefficients() {
        int size = design.size();
        IntFunction<ClusterLine> line = row -> lines.get(row / size);
        return Table.of("coefficients", "Coefficients and Wald tests", lines.size() * size)
                .withCaption(
                        "In the traits' own units; geneSD is how much the cluster's genes differ in this coefficient. "
                                + CAVEAT)
                .texts("cluster", row -> names.get(row / size))
                .texts("term", row -> design.terms().get(row % size))
                .numbers("estimate", row -> line.apply(row).beta().get(row % size))
                .numbers("standardError", row -> line.apply(row).standardError(row % size))
                .numbers(
                        "wald",
                        row -> line.apply(row).test(row % size, row % size + 1).statistic())
                .numbers(
                        "p",
                        row -> line.apply(row).test(row % size, row % size + 1).p())
                .numbers(
                        "geneSD",
                        row -> Math.sqrt(Math.max(0, line.apply(row).spread().get(row % size, row % size))));
    }

    private Table clusters() {
        Table table = Table.of("clusters", "Weights, and tests of all slopes together", lines.size())
                .withCaption(CAVEAT)
                .texts("cluster", names::get)
                .numbers("weight", k -> weights[k]);
        return withTest(table, "", k -> lines.get(k).test(1, design.size()));
    }

    private Table comparisons() {
        List<int[]> pairs = IntStream.range(0, lines.size())
                .boxed()
                .flatMap(a -> IntStream.range(a + 1, lines.size()).mapToObj(b -> new int[] {a, b}))
                .toList();
        IntFunction<ClusterLine> difference =
                row -> lines.get(pairs.get(row)[0]).minus(lines.get(pairs.get(row)[1]));
        Table table = Table.of("cluster-comparisons", "Wald tests between clusters", pairs.size())
                .withCaption(
                        "Whether two clusters differ in their slopes and, in the last columns, in their whole lines. "
                                + CAVEAT)
                .texts("cluster", row -> names.get(pairs.get(row)[0]))
                .texts("other", row -> names.get(pairs.get(row)[1]));
        return withTest(
                withTest(table, "", row -> difference.apply(row).test(1, design.size())),
                "Line",
                row -> difference.apply(row).test(0, design.size()));
    }

    private static Table withTest(Table table, String suffix, IntFunction<ClusterLine.Wald> test) {
        return table.numbers("wald" + suffix, row -> test.apply(row).statistic())
                .numbers("df" + suffix, row -> test.apply(row).degrees())
                .numbers("p" + suffix, row -> test.apply(row).p());
    }

    private Table crossTable() {
        double[][] counts = new double[lines.size()][SimpReg.CALLS.size()];
        IntStream.range(0, blups.length)
                .forEach(gene -> counts[memberships.label(gene)][SimpReg.CALLS.indexOf(baseline.call(gene))]++);
        return Table.of("simpreg-by-cluster", "Clusters against simple regression", lines.size())
                .withCaption("How many of each cluster's genes simple regression calls down or up along "
                        + design.traits().get(0) + ", at a false discovery rate of 5%.")
                .texts("cluster", names::get)
                .numbers(SimpReg.CALLS, k -> counts[k]);
    }
}
