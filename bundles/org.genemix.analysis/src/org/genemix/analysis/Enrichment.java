package org.genemix.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.api.output.Table;
import org.genemix.core.request.GeneTables;
import org.genemix.experiment.DataOptions;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Identifiers;
import org.genemix.internal.text.Names;
import org.genemix.io.formats.GmtFormat;
import org.genemix.io.input.InputFiles;
import org.genemix.result.Addition;
import org.genemix.result.GeneResult;
import org.genemix.result.Notes;
import org.genemix.result.Result;
import org.genemix.result.TextTable;

/** Tests each cluster of a result against gene sets. */
public final class Enrichment {
    public static final Option<String> GENE_SETS = Option.file(
                    "gene-sets", "The gene sets: a name in your library, or a GMT or GAF file, which may be gzipped.")
            .withLabel("SETS");
    public static final Option<String> ONTOLOGY = Option.file(
                    "ontology", "For a GAF file: the ontology, go-basic.obo. By default the one beside it.")
            .withLabel("OBO");
    public static final Option<Integer> MIN_SIZE = Option.integer(
                    "min-size", 1, Integer.MAX_VALUE, "Test only the sets with at least this many analysed genes.")
            .withDefault("1");
    public static final Option<Integer> MAX_SIZE = Option.integer(
            "max-size", 1, Integer.MAX_VALUE, "Test only the sets with at most this many analysed genes.");

    static final String NAME = "enrichment";
    static final double SIGNIFICANT = 0.05;
    private static final int MOST_LISTED = 100_000;
    private static final double FEW_MATCHED = 0.05;

    private final Result result;
    private final Options options;
    private final Path file;
    private final String origin;
    private final List<GmtFormat.GeneSet> sets;
    private final Optional<TextTable> annotation;
    private final Background background;
    private final List<int[]> members;
    private final long matched;
    private final List<String> warnings = new ArrayList<>();

    private Enrichment(Result result, Options options) {
        this.result = result;
        this.options = options;
        file = Path.of(options.get(GENE_SETS));
        Optional<TextTable> given = options.find(DataOptions.ANNOTATION).map(this::readAnnotation);
        Optional<TextTable> symbols = symbols(result);
        var names = new Identifiers(Stream.concat(
                        result.genes().stream().map(GeneResult::gene),
                        given.or(() -> symbols).stream().flatMap(table -> table.column(1).stream()))
                .toList());
        SetFiles read = SetFiles.read(
                file,
                options.find(ONTOLOGY).map(Path::of),
                name -> !names.find(name).isEmpty());
        sets = read.sets();
        origin = read.origin();
        annotation = given.isPresent()
                ? given.filter(this::isUseful)
                : symbols.filter(table -> matches(Optional.of(table)) > matches(Optional.empty()));
        background = new Background(result, annotation, clusters());
        members = background.within(sets);
        matched = distinct(members);
        explainFewMatches();
    }

    public static List<Option<?>> options() {
        return List.of(GENE_SETS, ONTOLOGY, DataOptions.ANNOTATION, MIN_SIZE, MAX_SIZE);
    }

    /**
     * Tests every cluster against every set.
     *
     * @throws InputException if a file cannot be read, or no gene of the result is in any set
     */
    public static Addition of(Result result, Options options, Supervisor supervisor) {
        supervisor.report("reading the gene sets");
        var enrichment = new Enrichment(result.regrouped(), options);
        supervisor.report("testing");
        return enrichment.test(supervisor);
    }

    private Labelling clusters() {
        return new Labelling(
                "cluster",
                List.of(),
                result.genes().stream().map(GeneResult::cluster).toList(),
                result.clusters());
    }

    private TextTable readAnnotation(String path) {
        var known = new GeneTables(result.genes().stream().map(GeneResult::gene).toList());
        return known.annotation(
                new InputFiles(List.of(), Options.defaults()).geneTable("annotation", Path.of(path), known::knows),
                path);
    }

    /** The symbols that came with the matrix, as an annotation. A gene that has none keeps its own name. */
    private static Optional<TextTable> symbols(Result result) {
        return result.geneList()
                .map(list -> new TextTable(
                        List.of("gene", "symbol"),
                        IntStream.range(0, list.rows())
                                .mapToObj(row -> List.of(
                                        list.text("gene", row),
                                        list.text(
                                                list.text("symbol", row).equals(Decimals.MISSING) ? "gene" : "symbol",
                                                row)))
                                .toList()));
    }

    private long matches(Optional<TextTable> translation) {
        return distinct(new Background(result, translation, clusters()).within(sets));
    }

    private boolean isUseful(TextTable given) {
        boolean useless = matches(Optional.of(given)) == 0 && matches(Optional.empty()) > 0;
        if (useless) {
            warnings.add("--annotation was not used: the gene sets know the result's own names, and none of those that "
                    + options.get(DataOptions.ANNOTATION) + " gives.");
        }
        return !useless;
    }

    private static long distinct(List<int[]> members) {
        var genes = new BitSet();
        members.stream().flatMapToInt(Arrays::stream).forEach(genes::set);
        return genes.cardinality();
    }

    /** A few small sets cover little of the genome, so it is a bad sign only if little of either side matches. */
    private void explainFewMatches() {
        long named =
                sets.stream().flatMap(set -> set.members().stream()).distinct().count();
        if (matched > 0
                && matched >= FEW_MATCHED * Math.min(named, background.names().size())) {
            return;
        }
        String explanation = (matched == 0 ? "None" : "Only " + matched) + " of the "
                + Names.count(background.names().size(), "analysed gene") + " matched an identifier in " + file
                + ". The result has names such as "
                + Names.list(background.names().stream().limit(3).toList()) + "; the sets have "
                + Names.list(sets.stream()
                        .flatMap(set -> set.members().stream())
                        .distinct()
                        .limit(3)
                        .toList())
                + ". They may be different kinds of identifier, or of different species. Map the result's to the sets' with --annotation FILE, or get the sets with the result's kind.";
        if (matched == 0) {
            throw new InputException(explanation);
        }
        warnings.add(explanation);
    }

    private Addition test(Supervisor supervisor) {
        int least = options.get(MIN_SIZE);
        int most = options.find(MAX_SIZE).orElse(Integer.MAX_VALUE);
        List<Integer> kept = IntStream.range(0, sets.size())
                .filter(set -> members.get(set).length >= least && members.get(set).length <= most)
                .boxed()
                .toList();
        if (kept.isEmpty()) {
            throw new InputException("No set of " + file
                    + " has a number of analysed genes between --min-size and --max-size. Widen them.");
        }
        Function<Labelling, SetTests> testing = clustering -> new SetTests(
                new Background(result, annotation, clustering),
                clustering.order().size(),
                kept.stream().map(sets::get).toList(),
                kept.stream().map(members::get).toList(),
                supervisor);
        SetTests tests = testing.apply(clusters());
        Optional<Table> finer = result.subclusters()
                .map(labels -> new Labelling(
                        "subcluster",
                        List.of(),
                        labels,
                        labels.stream()
                                .filter(label -> !label.isEmpty())
                                .distinct()
                                .sorted(Names.SHORTEST_FIRST)
                                .toList()))
                .map(parts -> table(NAME + "-subclusters", parts, testing.apply(parts)));
        int[] best = tests.best(MOST_LISTED);
        var folding = new Folding(tests, best);
        String method = "Each cluster was tested for an excess of each of " + Names.count(kept.size(), "gene set")
                + " from " + origin
                + (least > 1 || options.isGiven(MAX_SIZE)
                        ? " with " + least + (options.isGiven(MAX_SIZE) ? " to " + most : " or more")
                                + " analysed genes"
                        : "")
                + " by a one-sided Fisher's exact test, against the "
                + Names.count(background.names().size(), "distinct analysed gene") + ", and the "
                + Names.count(tests.count(), "p-value")
                + " were adjusted together (Benjamini Y, Hochberg Y (1995), Journal of the Royal Statistical Society B 57:289-300)."
                + " A set was folded under a better one if the two shared half of the smaller one's genes in the cluster."
                + finer.map(table -> " The subclusters were tested in the same way, with a separate adjustment.")
                        .orElse("");
        return new Addition(
                new Notes.Note(NAME, finding(tests, best), method),
                Stream.concat(
                                Stream.of(table(NAME, clusters(), tests), folding.table(result.clusters())),
                                finer.stream())
                        .toList(),
                List.of(DotPlot.of(tests, best, folding.leaders(), result.clusters())),
                warnings);
    }

    private String finding(SetTests tests, int[] best) {
        long significant = IntStream.range(0, tests.count())
                .filter(test -> tests.q(test) <= SIGNIFICANT)
                .count();
        String matches = String.format(
                        Locale.ROOT,
                        "%,d of the %s matched an identifier in %s",
                        matched,
                        Names.count(background.names().size(), "analysed gene"),
                        file.getFileName())
                + (background.unnamed() > 0
                        ? "; the annotation has no gene for another " + Names.count(background.unnamed(), "row") + "."
                        : ".");
        return (significant == 0
                        ? "No gene set is enriched in any cluster at q ≤ " + SIGNIFICANT + ". "
                        : String.format(
                                Locale.ROOT,
                                "%,d of %s find%s a gene set enriched at q ≤ %s; the strongest is %s in cluster %s (q = %s). ",
                                significant,
                                Names.count(tests.count(), "test"),
                                significant == 1 ? "s" : "",
                                SIGNIFICANT,
                                tests.set(best[0]).name(),
                                result.clusters().get(tests.cluster(best[0])),
                                Decimals.rounded(tests.q(best[0]), 2)))
                + matches;
    }

    private static Table table(String name, Labelling clustering, SetTests tests) {
        int[] best = tests.best(MOST_LISTED);
        return Table.of(
                        name,
                        "Enriched gene sets" + (name.equals(NAME) ? "" : ", by " + clustering.name()),
                        tests.count())
                .withCaption(
                        "overlap genes of the cluster are in the set, where chance would put the expected number. q is adjusted over all "
                                + Names.count(tests.count(), "test")
                                + (best.length < tests.count()
                                        ? ", of which the " + Names.count(best.length, "smallest p-value")
                                                + " are listed"
                                        : "")
                                + ". The genes are named where p ≤ " + SIGNIFICANT + ".")
                .texts(clustering.name(), test -> clustering.order().get(tests.cluster(test)))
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
                .selectRows(best);
    }
}
