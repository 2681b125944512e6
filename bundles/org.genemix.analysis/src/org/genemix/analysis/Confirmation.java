package org.genemix.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.FitContext;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.data.Dataset;
import org.genemix.api.data.Design;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.FalseDiscovery;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.data.ValueScale;
import org.genemix.api.data.Vectors;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.advice.ClusterPlanner;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.Statistics;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.result.ClusterLabels;
import org.genemix.result.GeneResult;
import org.genemix.result.Inputs;
import org.genemix.result.Result;
import org.genemix.result.Warning;
import org.genemix.store.ResultWriter;
import org.genemix.view.Clustering;
import org.genemix.view.traits.Associations;
import org.genemix.view.traits.Coherence;
import org.genemix.view.traits.Scores;
import org.genemix.view.traits.Trait;

/** A result's clusters in other samples: their scores there, the traits that those follow, and whether their genes still vary together. */
public final class Confirmation {
    public static final Option<Boolean> NEW_SAMPLES = Option.flag(
            "new-samples", "The matrix has other samples, though some have the same names as the result's.");
    private static final int FEWEST_SAMPLES = 6;
    private static final int FEWEST_GENES = 3;
    private static final int DRAWS = 1000;
    /** In standard deviations above random sets; Langfelder et al. (2011) call this strong evidence. */
    private static final double STRONG = 10;

    private final Result result;
    private final Preparation preparation;
    private final List<String> warnings = new ArrayList<>();
    /** For each row of the new data, the result's gene that it is; only those that the result analysed. */
    private final List<Integer> partners = new ArrayList<>();

    private final Scores before;
    private final Scores scores;
    private final Associations associations;
    private final Table preservation;

    /** Those that prepare the new samples. */
    public static List<Option<?>> options() {
        return List.of(
                NEW_SAMPLES,
                CoreOptions.SAMPLES,
                DataOptions.VALUES,
                DataOptions.WHERE,
                DataOptions.DROP_SAMPLES,
                DataOptions.NORMALIZE,
                DataOptions.REMOVE_BATCH,
                DesignOptions.COVARIATE,
                DesignOptions.SUBJECT);
    }

    /** Whether a matrix is of other samples rather than of other genes. */
    public static boolean isOfNewSamples(StoredAnalysis stored, ExpressionMatrix read, Options options) {
        return options().stream().anyMatch(options::isGiven)
                || (Collections.disjoint(
                                Set.copyOf(stored.prepared().data().matrix().samples()), read.samples())
                        && 2L
                                        * new GeneMatcher(stored.result().names())
                                                .findAll(read.genes())
                                                .size()
                                > Math.min(
                                        read.geneCount(),
                                        stored.result().genes().size()));
    }

    /** The new samples get a preparation of their own, so they may be from another platform. */
    public Confirmation(StoredAnalysis stored, LoadedFiles loaded, Options options, Supervisor supervisor) {
        result = ClusterLabels.applied(stored.result());
        before = Clustering.of(stored.displayed(), result).scores();
        if (before.clusters().isEmpty()) {
            throw new InputException("The result has no " + result.family().noun() + "s to look for in other samples.");
        }
        preparation = Preparation.of(
                new Preparation.Brief(
                        loaded.inputs(),
                        ClusterPlanner.forCohort(loaded, options).with(DataOptions.TRANSFORM, DataOptions.AUTO),
                        List.of(),
                        any -> new Preparation.Needs(ValueScale.LOGGED, false, Set.of(Design.Feature.SUBJECTS))),
                supervisor);
        Stream.concat(
                        loaded.warnings().stream(),
                        preparation.warnings().stream().map(Warning::text))
                .forEach(warnings::add);
        Dataset shared = shared(preparation.dataset(), loaded.inputs());
        scores = new Scores(
                shared,
                before.clusters(),
                partners.stream().map(result.genes()::get).toList());
        associations = new Associations(
                scores,
                Trait.of(
                        shared,
                        true,
                        loaded.proposal().map(SampleSheet::columns).orElse(List.of())),
                true,
                List.of());
        preservation = preservation(supervisor);
    }

    private Dataset shared(Dataset data, Inputs inputs) {
        ExpressionMatrix matrix = data.matrix();
        if (matrix.sampleCount() < FEWEST_SAMPLES) {
            throw new InputException("A score says how high a sample is among the others of its own table, so it needs "
                    + FEWEST_SAMPLES + " new samples or more, and there are " + matrix.sampleCount() + ".");
        }
        List<GeneName> all = preparation.geneNames();
        int[] rowsOfInput = preparation.rowsOfInput();
        Map<GeneName, GeneMatcher.Match> matches = new GeneMatcher(result.names()).findGenes(all);
        var rows = new TreeMap<Integer, Integer>();
        IntStream.range(0, all.size())
                .filter(gene -> rowsOfInput[gene] >= 0
                        && matches.containsKey(all.get(gene))
                        && !Statistics.isConstant(matrix.row(rowsOfInput[gene])))
                .forEach(gene -> Objects.requireNonNull(matches.get(all.get(gene))).genes().stream()
                        .filter(own -> result.genes().get(own).isAnalysed())
                        .findFirst()
                        .ifPresent(own -> rows.merge(
                                own,
                                rowsOfInput[gene],
                                (old, other) -> matrix.mean(other) > matrix.mean(old) ? other : old)));
        partners.addAll(rows.keySet());
        if (partners.stream()
                        .filter(gene -> result.genes().get(gene).isAssigned())
                        .count()
                < FEWEST_GENES) {
            throw new InputException(
                    "The new samples have next to none of the clustered genes. They have names such as "
                            + Names.list(
                                    inputs.matrix().genes().stream().limit(3).toList()) + "; the result has "
                            + Names.list(result.genes().stream()
                                    .limit(3)
                                    .map(GeneResult::gene)
                                    .toList())
                            + ". If these are different kinds of identifier, give the result both with 'genemix annotate'.");
        }
        return data.withMatrix(matrix.selectGenes(
                rows.values().stream().mapToInt(Integer::intValue).toArray()));
    }

    /** For each draw and each size, the mean correlation within a random set of the shared genes. One shuffle serves all sizes. */
    private List<double[]> byChance(List<double[]> directions, int largest, Supervisor supervisor) {
        return supervisor.map(IntStream.range(0, DRAWS).boxed().toList(), draw -> {
            RandomGenerator random =
                    FitContext.standalone().withSeed(result.provenance().seed()).random(draw);
            int[] genes = IntStream.range(0, directions.size()).toArray();
            double[] sum = new double[directions.get(0).length];
            double[] means = new double[largest + 1];
            for (int size = 1; size <= largest; size++) {
                int pick = random.nextInt(size - 1, genes.length);
                Vectors.add(sum, 1, directions.get(genes[pick]));
                genes[pick] = genes[size - 1];
                means[size] = Coherence.meanCorrelation(sum, size);
            }
            return means;
        });
    }

    private Table preservation(Supervisor supervisor) {
        List<String> clusters = before.clusters();
        List<double[]> directions =
                IntStream.range(0, partners.size()).mapToObj(scores::direction).toList();
        int[] sizes = clusters.stream()
                .mapToInt(cluster -> scores.hubs(cluster).size())
                .toArray();
        List<double[]> draws = byChance(directions, Arrays.stream(sizes).max().orElse(0), supervisor);
        double[] found = new double[sizes.length];
        double[] usual = found.clone();
        double[] z = found.clone();
        double[] p = found.clone();
        for (int at = 0; at < sizes.length; at++) {
            int size = sizes[at];
            double[] sum = new double[directions.get(0).length];
            scores.hubs(clusters.get(at)).forEach(gene -> Vectors.add(sum, 1, directions.get(gene)));
            double own = size < FEWEST_GENES ? Double.NaN : Coherence.meanCorrelation(sum, size);
            double[] chance = draws.stream().mapToDouble(draw -> draw[size]).toArray();
            found[at] = own;
            usual[at] = Statistics.mean(chance);
            z[at] = (own - usual[at]) / Math.sqrt(Statistics.variance(chance));
            p[at] = Double.isNaN(own)
                    ? own
                    : (1.0
                                    + Arrays.stream(chance)
                                            .filter(value -> value >= own - 1e-12)
                                            .count())
                            / (1 + DRAWS);
        }
        double[] q = FalseDiscovery.benjaminiHochberg(p);
        return Table.of("preservation", "How well each " + result.family().noun() + " is preserved", sizes.length)
                .withCaption(
                        "correlation is the mean between two of its genes in the new samples, and byChance that in "
                                + DRAWS + " random sets of its size; z is their distance in standard deviations.")
                .texts("cluster", clusters::get)
                .texts(
                        "preserved",
                        at -> Double.isNaN(q[at])
                                ? "too few genes"
                                : q[at] > 0.05 ? "no" : z[at] >= STRONG ? "well" : "weakly")
                .numbers("genes", at -> before.hubs(clusters.get(at)).size())
                .numbers("matched", at -> sizes[at])
                .numbers("correlation", at -> found[at])
                .numbers("byChance", at -> usual[at])
                .numbers("z", at -> z[at])
                .numbers("p", at -> p[at])
                .numbers("q", at -> q[at]);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public String sentence() {
        Function<String, Long> count = verdict -> IntStream.range(0, preservation.rows())
                .filter(row -> preservation.text("preserved", row).equals(verdict))
                .count();
        return "In " + Names.count(scores.data().matrix().sampleCount(), "new sample") + " of "
                + preparation.kind().words() + ", " + count.apply("well") + " of the "
                + Names.count(preservation.rows(), result.family().noun()) + " hold together well and "
                + count.apply("weakly") + " weakly. " + String.format(Locale.ROOT, "%,d", partners.size())
                + " of the result's "
                + Names.count(
                        result.genes().stream().filter(GeneResult::isAnalysed).count(), "analysed gene") + " matched."
                + associations.sentence(result.family()).map(" "::concat).orElse("");
    }

    /** The preservation, the scores and the traits. */
    public List<Table> tables() {
        return List.of(preservation, scores.table(), associations.table());
    }

    public void write(Path folder) throws IOException {
        ResultWriter.writeTables(tables(), folder);
        Assignment.label(folder, sentence());
    }
}
