package org.genemix.analysis.meaning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneMatcher;
import org.genemix.internal.text.Names;
import org.genemix.result.Addition;
import org.genemix.result.GeneResult;
import org.genemix.result.Notes;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;

/** Tests each cluster of a result against gene sets. */
public final class Enrichment {
    public static final Option<String> GENE_SETS = Option.file(
                    "gene-sets",
                    "The gene sets: a name in your library, or a GMT or GAF file, which may be gzipped or zipped. By default the Gene Ontology and Reactome, for your organism.")
            .withLabel("SETS");
    public static final Option<String> ONTOLOGY = Option.file(
                    "ontology", "For a GAF file: the ontology, go-basic.obo. By default the one beside it.")
            .withLabel("OBO");
    public static final Option<String> ANNOTATION = Option.file(
            "annotation",
            "NCBI's gene_info, a GTF or GFF3 file, or any table that has the result's identifiers and the genes' symbols. The genes keep their identifiers, and get these names.");
    public static final Option<String> BACKGROUND = Option.choice(
            "background",
            List.of("annotated", "all"),
            "Test against the analysed genes that are in some set, or against all. By default the first for a genome-wide collection, and the second for a few sets.");
    public static final Option<Integer> MIN_SIZE = Option.integer(
                    "min-size", 1, Integer.MAX_VALUE, "Test only the sets with at least this many analysed genes.")
            .withDefault("1");
    public static final Option<Integer> MAX_SIZE = Option.integer(
            "max-size", 1, Integer.MAX_VALUE, "Test only the sets with at most this many analysed genes.");

    public static final String NAME = "enrichment";
    static final double SIGNIFICANT = 0.05;
    private static final int MOST_LISTED = 100_000;
    /** In a large collection, smaller sets rest on a gene or two, and larger ones say nothing. */
    private static final int SMALLEST_HEADLINE = 10;

    private static final int LARGEST_HEADLINE = 500;

    private final Result result;
    private final Options options;
    private final List<MatchedSets> collections;
    private final List<String> warnings = new ArrayList<>();

    private final List<Integer> colours;

    private Enrichment(Result fitted, List<Path> files, Options options) {
        result = fitted.regrouped();
        colours = List.copyOf(Regrouping.of(fitted).colours(fitted).values());
        this.options = options;
        var known = new GeneMatcher(result.names());
        var answers = new HashMap<String, Boolean>();
        List<SetFiles> read = files.stream()
                .map(file -> SetFiles.read(
                        file,
                        options.find(ONTOLOGY).map(Path::of),
                        name -> answers.computeIfAbsent(
                                name,
                                unseen -> known.find(name)
                                        .filter(match -> match.rule() != GeneMatcher.Rule.SYNONYM)
                                        .isPresent())))
                .toList();
        List<MatchedSets> byName = matched(read, new Background(result, true, options.isGiven(ANNOTATION)));
        List<MatchedSets> byId = matched(read, new Background(result, false, false));
        boolean namesHelp = byName.stream().mapToInt(MatchedSets::count).sum()
                > byId.stream().mapToInt(MatchedSets::count).sum();
        collections = namesHelp || byId.stream().allMatch(sets -> sets.count() == 0) ? byName : byId;
        collections.forEach(sets -> sets.doubt().ifPresent(warnings::add));
        if (collections.stream().allMatch(sets -> sets.count() == 0)) {
            throw new InputException(warnings.get(0));
        }
    }

    private static List<MatchedSets> matched(List<SetFiles> read, Background background) {
        return read.stream()
                .map(collection -> MatchedSets.of(collection, background))
                .toList();
    }

    public static List<Option<?>> options() {
        return List.of(GENE_SETS, ONTOLOGY, ANNOTATION, BACKGROUND, MIN_SIZE, MAX_SIZE);
    }

    /** Tests every cluster against every set of these files. The result's genes must have their names already.
     *
     * @throws InputException if a file cannot be read, or no gene of the result is in any set */
    public static Addition of(Result result, List<Path> files, Options options, Supervisor supervisor) {
        supervisor.report("reading the gene sets");
        var enrichment = new Enrichment(result, files, options);
        supervisor.report("testing");
        return enrichment.test(supervisor);
    }

    private boolean takesAnnotated(MatchedSets sets) {
        return options.find(BACKGROUND)
                .map("annotated"::equals)
                .orElse(sets.collection().isGenomeWide());
    }

    private static boolean limitsHeadlines(MatchedSets sets) {
        return sets.collection().isGenomeWide() && sets.members().size() >= SetFiles.MANY_SETS;
    }

    private Stream<SetTests.Tested> tested(MatchedSets sets) {
        var all = new BitSet();
        all.set(0, sets.background().size());
        var universe = new SetTests.Universe(takesAnnotated(sets) ? sets.annotated() : all);
        return IntStream.range(0, sets.members().size())
                .mapToObj(set -> {
                    int size = sets.members().get(set).length;
                    return new SetTests.Tested(
                            sets.collection().sets().get(set),
                            sets.collection().name(),
                            sets.members().get(set),
                            universe,
                            !limitsHeadlines(sets)
                                    || ((size >= SMALLEST_HEADLINE || options.isGiven(MIN_SIZE))
                                            && (size <= LARGEST_HEADLINE || options.isGiven(MAX_SIZE))));
                })
                .filter(set -> set.members().length >= options.get(MIN_SIZE)
                        && set.members().length <= options.find(MAX_SIZE).orElse(Integer.MAX_VALUE));
    }

    private Addition test(Supervisor supervisor) {
        List<SetTests.Tested> sets = collections.stream().flatMap(this::tested).toList();
        Background background = collections.get(0).background();
        if (sets.isEmpty()) {
            throw new InputException(
                    "No set of " + collections.get(0).collection().name()
                            + " has a number of analysed genes between --min-size and --max-size. Widen them.");
        }
        var tests = new SetTests(
                background,
                result.genes().stream().map(GeneResult::cluster).toList(),
                result.clusters(),
                sets,
                supervisor);
        Optional<Table> finer = result.subclusters().map(labels -> {
            List<String> order = labels.stream()
                    .filter(label -> !label.isEmpty())
                    .distinct()
                    .sorted(Names.SHORTEST_FIRST)
                    .toList();
            return table("subcluster", order, new SetTests(background, labels, order, sets, supervisor));
        });
        int[] best = tests.best(MOST_LISTED);
        var folding = new Folding(tests, best);
        return new Addition(
                new Notes.Note(
                        NAME,
                        finding(tests, folding.leaders()),
                        method(sets, tests.count())
                                + finer.map(
                                                table ->
                                                        " The subclusters were tested in the same way, with a separate adjustment.")
                                        .orElse("")),
                Stream.concat(
                                Stream.of(
                                        table("cluster", result.clusters(), tests),
                                        folding.table(result.clusters(), result.unchangedClusters())),
                                finer.stream())
                        .toList(),
                List.of(DotPlot.of(
                        tests,
                        best,
                        folding.leaders(),
                        result.clusters().stream().map(result.family()::titleOf).toList(),
                        colours)),
                warnings);
    }

    private String method(List<SetTests.Tested> sets, int tests) {
        int least = options.get(MIN_SIZE);
        return "Each cluster was tested by a one-sided Fisher's exact test for an excess of each of "
                + collections.stream()
                        .map(own -> Names.count(
                                        sets.stream()
                                                .filter(set -> set.collection()
                                                        .equals(own.collection().name()))
                                                .count(),
                                        "gene set")
                                + " from " + own.collection().origin()
                                + (least > 1 || options.isGiven(MAX_SIZE)
                                        ? " with " + least
                                                + options.find(MAX_SIZE)
                                                        .map(most -> " to " + most)
                                                        .orElse(" or more") + " analysed genes"
                                        : "")
                                + ", against the "
                                + (takesAnnotated(own)
                                        ? Names.count(own.count(), "analysed gene") + " that it annotates"
                                        : Names.count(own.background().size(), "distinct analysed gene")))
                        .collect(Collectors.joining("; and of "))
                + ". The " + Names.count(tests, "p-value")
                + " were adjusted together (Benjamini Y, Hochberg Y (1995), Journal of the Royal Statistical Society B 57:289-300)."
                + (collections.stream().anyMatch(Enrichment::limitsHeadlines)
                                && !options.isGiven(MIN_SIZE)
                                && !options.isGiven(MAX_SIZE)
                        ? " Only sets of " + SMALLEST_HEADLINE + " to " + LARGEST_HEADLINE
                                + " genes are named as a cluster's leading ones."
                        : "")
                + " A set was folded under a better one if the two shared half of the smaller one's genes in the cluster.";
    }

    private String finding(SetTests tests, List<Integer> leaders) {
        long significant = IntStream.range(0, tests.count())
                .filter(test -> tests.q(test) <= SIGNIFICANT)
                .count();
        int unnamed = collections.get(0).background().unnamed();
        return (significant == 0
                        ? "No gene set is enriched in any cluster at q ≤ " + SIGNIFICANT + ". "
                        : String.format(
                                Locale.ROOT,
                                "%,d of %s find%s a gene set enriched at q ≤ %s%s. ",
                                significant,
                                Names.count(tests.count(), "test"),
                                significant == 1 ? "s" : "",
                                SIGNIFICANT,
                                leaders.stream()
                                        .findFirst()
                                        .map(test -> "; the strongest is "
                                                + tests.set(test).name() + " in "
                                                + result.family().noun() + " "
                                                + result.family()
                                                        .titleOf(result.clusters()
                                                                .get(tests.cluster(test))) + " (q = "
                                                + Decimals.rounded(tests.q(test), 2) + ")")
                                        .orElse(", all of them very broad or very small")))
                + collections.stream().map(MatchedSets::sentence).collect(Collectors.joining("; "))
                + (unnamed > 0 ? "; the annotation has no gene for another " + Names.count(unnamed, "row") + "." : ".");
    }

    /** @param kind "cluster" or "subcluster" */
    private static Table table(String kind, List<String> clusters, SetTests tests) {
        int[] best = tests.best(MOST_LISTED);
        boolean whole = kind.equals("cluster");
        return Table.of(
                        whole ? NAME : NAME + "-subclusters",
                        "Enriched gene sets" + (whole ? "" : ", by " + kind),
                        tests.count())
                .withCaption(
                        "overlap genes of the cluster are in the set, where chance would put the expected number. clusterSize counts the cluster's genes in the background. q is adjusted over all "
                                + Names.count(tests.count(), "test")
                                + (best.length < tests.count()
                                        ? ", of which the " + Names.count(best.length, "smallest p-value")
                                                + " are listed"
                                        : "")
                                + ". The genes are named where p ≤ " + SIGNIFICANT + ".")
                .texts(kind, test -> clusters.get(tests.cluster(test)))
                .texts("set", test -> tests.set(test).name())
                .numbers("overlap", tests::overlap)
                .numbers("p", tests::p)
                .numbers("q", tests::q)
                .numbers("expected", tests::expected)
                .numbers("foldEnrichment", test -> tests.overlap(test) / tests.expected(test))
                .numbers("setSize", tests::setSize)
                .numbers("clusterSize", tests::clusterSize)
                .texts("description", test -> tests.set(test).description())
                .texts(
                        "genes",
                        test -> tests.p(test) <= SIGNIFICANT ? tests.genes(test).collect(Collectors.joining(", ")) : "")
                .texts("foldedUnder", new Folding(tests, best)::foldedUnder)
                .numbers("background", tests::backgroundSize)
                .texts("collection", test -> tests.tested(test).collection())
                .selectRows(best);
    }
}
