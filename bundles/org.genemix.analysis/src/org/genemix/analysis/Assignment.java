package org.genemix.analysis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Fit;
import org.genemix.api.InputException;
import org.genemix.api.Memberships;
import org.genemix.api.Property;
import org.genemix.api.Supervisor;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.ValueScale;
import org.genemix.api.input.ReadOptions;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.request.PreparedProblem;
import org.genemix.core.request.Request;
import org.genemix.core.search.SearchOptions;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.internal.text.Names;
import org.genemix.io.files.FolderKind;
import org.genemix.result.GeneResult;
import org.genemix.result.Warning;
import org.genemix.store.ResultWriter;

/**
 * New genes, placed into the clusters of a result.
 *
 * @param genes every new gene, in the order of its file
 */
public record Assignment(List<GeneResult> genes, List<String> warnings) {
    private static final String LABEL_FILE = "ASSIGNED.txt";
    public static final FolderKind KIND = FolderKind.marked(
            "an assignment", LABEL_FILE, "(assignments|posteriors|tables/(preservation|scores|traits))\\.tsv");

    /** The old genes' probabilities may move this much beside the new ones. */
    private static final double SLACK = 1e-4;

    public static List<Option<?>> options() {
        return Stream.<Option<?>>concat(Stream.of(SearchOptions.THRESHOLD), ReadOptions.all().stream())
                .toList();
    }

    /**
     * Places the genes of a matrix into the stored clusters.
     *
     * @throws InputException if the family cannot place genes, or the matrix lacks a sample of the fit
     */
    public static Assignment of(
            Catalog catalog, StoredAnalysis stored, Path matrix, LoadedFiles loaded, Options options) {
        if (!stored.inputs().parts().isEmpty()) {
            throw new InputException(
                    "A combined result already has every usable gene of its experiments. To add others, cluster those with them, and combine again.");
        }
        Request request = stored.request(catalog);
        ClusteringModel model = request.model().value();
        Optional.ofNullable(model.exemptions().get(Property.NEW_GENES)).ifPresent(reason -> {
            throw new InputException("The model " + model.id() + " cannot place new genes: " + reason
                    + ". Fit the old and the new together.");
        });
        ExpressionMatrix read = loaded.inputs().matrix();
        PreparedProblem preparedProblem = stored.pose(catalog);
        Preparation others = preparedProblem
                .preparation()
                .forOthers(
                        sameSamples(read, preparedProblem.data().matrix().samples(), matrix),
                        loaded.inputs(),
                        stored.inputs());
        others.exclude(
                model.id(),
                "Left out genes that the model cannot use",
                request.model().call(() -> model.unusableGenes(others.dataset(), preparedProblem.options())));
        ValueScale fitted = others.kind().scale();
        if (!request.core().isGiven(DataOptions.VALUES)
                && (ValueScale.guess(read) == ValueScale.LOGGED) != (fitted == ValueScale.LOGGED)) {
            others.warn(
                    "The values of " + matrix + " look " + (fitted == ValueScale.LOGGED ? "unlogged" : "logged")
                            + ", and the result's input did not. New genes must be on the scale of that input; they are then prepared as it was.");
        }
        if (isMeasuredAnew(read, stored.inputs().matrix())) {
            others.warn(
                    "Most of these genes are in the result already, with other values. They were placed as new genes of the same samples; if the samples are other ones, add --new-samples.");
        }
        double threshold = options.find(SearchOptions.THRESHOLD)
                .or(() -> request.core().find(SearchOptions.THRESHOLD))
                .orElse(0.0);
        return new Assignment(
                request.model().call(() -> place(stored, preparedProblem, others, threshold)),
                Stream.concat(
                                loaded.warnings().stream(),
                                others.warnings().stream().map(Warning::text))
                        .toList());
    }

    private static boolean isMeasuredAnew(ExpressionMatrix read, ExpressionMatrix fitted) {
        var rows = new HashMap<String, Integer>();
        IntStream.range(0, fitted.geneCount())
                .forEach(gene -> rows.putIfAbsent(fitted.genes().get(gene), gene));
        return 2
                                * IntStream.range(0, read.geneCount())
                                        .filter(gene -> Optional.ofNullable(
                                                        rows.get(read.genes().get(gene)))
                                                .filter(row -> Math.abs(read.mean(gene) - fitted.mean(row)) > 1e-6)
                                                .isPresent())
                                        .count()
                        > read.geneCount()
                && read.sampleCount() == fitted.sampleCount();
    }

    private static ExpressionMatrix sameSamples(ExpressionMatrix read, List<String> fitted, Path file) {
        List<String> absent = fitted.stream()
                .filter(sample -> !read.samples().contains(sample))
                .toList();
        if (!absent.isEmpty()) {
            throw new InputException(
                    file + " lacks " + absent.size() + " of the "
                            + Names.count(fitted.size(), "sample") + " of the fit: " + Names.list(absent) + ". It has: "
                            + Names.list(read.samples())
                            + ". New genes need the same samples, under the same names. If these are new samples, add --new-samples.");
        }
        return read.selectSamples(
                fitted.stream().mapToInt(read.samples()::indexOf).toArray());
    }

    /** The problem is posed for old and new genes together, since a family may refuse a few genes alone. */
    private static List<GeneResult> place(
            StoredAnalysis stored, PreparedProblem preparedProblem, Preparation others, double threshold) {
        ExpressionMatrix old = preparedProblem.data().matrix();
        ExpressionMatrix added = others.dataset().matrix();
        ExpressionMatrix joined = ExpressionMatrix.of(
                        Stream.concat(old.genes().stream(), added.genes().stream())
                                .toList(),
                        old.samples(),
                        Stream.of(old, added)
                                .flatMap(part ->
                                        IntStream.range(0, part.geneCount()).mapToObj(part::row))
                                .toArray(double[][]::new))
                .withWeights(gene -> gene < old.geneCount() ? old.weights(gene) : added.weights(gene - old.geneCount()))
                .withFits(gene ->
                        (gene < old.geneCount() ? old.fit(gene) : added.fit(gene - old.geneCount())).orElseThrow());
        int[] order = Preparation.canonicalOrder(joined);
        int[] rows = new int[order.length];
        IntStream.range(0, order.length).forEach(row -> rows[order[row]] = row);
        Fit fit = preparedProblem.restore(
                preparedProblem.on(joined.selectGenes(order)), stored.result().chosen(), new Supervisor() {});
        Memberships memberships = fit.memberships();
        List<String> names = fit.clusterNames();
        Memberships alone =
                stored.restore(preparedProblem, stored.result().chosen()).memberships();
        if (IntStream.range(0, old.geneCount())
                .anyMatch(gene -> Math.abs(largest(alone, gene) - largest(memberships, rows[gene])) > SLACK)) {
            throw new InputException(
                    "The model " + preparedProblem.model().credit()
                            + " cannot place new genes: beside them, the old genes' probabilities change. Fit the old and the new together.");
        }
        return others.genes(row ->
                GeneResult.of(added.genes().get(row), memberships, rows[old.geneCount() + row], names, threshold));
    }

    private static double largest(Memberships memberships, int gene) {
        return memberships.label(gene) == Memberships.NONE ? 0 : memberships.weight(memberships.label(gene), gene);
    }

    public void write(Path folder) throws IOException {
        ResultWriter.writeAssignments(genes, folder);
        label(folder, sentence());
    }

    static void label(Path folder, String sentence) throws IOException {
        Files.writeString(folder.resolve(LABEL_FILE), "Written by genemix assign. " + sentence + "\n");
    }

    public String sentence() {
        long assigned = genes.stream().filter(GeneResult::isAssigned).count();
        return String.format(
                        Locale.ROOT,
                        "%,d of %s placed in the fitted clusters.",
                        assigned,
                        Names.count(genes.size(), "new gene"))
                + (assigned < genes.size() ? " assignments.tsv says why the others were not." : "");
    }
}
