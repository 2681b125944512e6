package org.genemix.core.stored;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.report.Overlap;
import org.genemix.experiment.prepare.Lazy;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;
import org.genemix.internal.text.Names;
import org.genemix.result.Addition;
import org.genemix.result.ClusterLabels;
import org.genemix.result.GeneNames;
import org.genemix.result.GeneResult;
import org.genemix.result.Notes;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.genemix.result.View;
import org.genemix.view.ClusterFigures;
import org.genemix.view.Clustering;
import org.genemix.view.DisplayedData;
import org.genemix.view.GeneChanges;
import org.genemix.view.GeneList;
import org.genemix.view.PaperFigure;
import org.genemix.view.ResultFigures;
import org.genemix.view.TermShares;

/** A stored result as the user has edited, named and cut it. The window, the report, the figure and the supplement all show this. Any thread may ask. */
public final class EditedResult {
    private final StoredAnalysis stored;
    private final Supplier<DisplayedData> data;
    private final Lazy<Result> cut = new Lazy<>(this::cutOut);
    private final Lazy<Result> result = new Lazy<>(this::recounted);
    private final Lazy<ClusterFigures> clusters = new Lazy<>(this::drawn);

    public EditedResult(StoredAnalysis stored) {
        this(stored, new Lazy<>(stored::displayed));
    }

    private EditedResult(StoredAnalysis stored, Supplier<DisplayedData> data) {
        this.stored = stored;
        this.data = data;
    }

    /** The same data with a result whose names or additions have changed. */
    public EditedResult with(Result changed) {
        return new EditedResult(stored.with(changed), data);
    }

    public EditedResult with(View view) {
        return with(stored.result().with(stored.result().notes().with(view)));
    }

    /** With the figures that a fit without a report has left out. */
    public EditedResult withAllFigures(Catalog catalog) {
        Result own = stored.result();
        return with(own.with(own.tables(), stored.figures(catalog, data()), own.notes()));
    }

    public StoredAnalysis stored() {
        return stored;
    }

    public DisplayedData data() {
        return data.get();
    }

    public View view() {
        return stored.result().notes().view();
    }

    /** Each cluster's colour, by its name before the user's and in their order. */
    public Map<String, Integer> colours() {
        Regrouping edits = Regrouping.of(stored.result());
        var colours = new LinkedHashMap<>(edits.colours(stored.result()));
        colours.replaceAll((cluster, usual) -> Stream.concat(Stream.of(cluster), edits.parts(cluster).stream())
                .map(view().colours()::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(chosen -> View.EXACT_COLOUR + chosen)
                .orElse(usual));
        return colours;
    }

    /** The genes, clusters and summary that are shown. This is quick, and its tables may be those from before the cut. */
    public Result cut() {
        return cut.get();
    }

    private Result cutOut() {
        Result named = ClusterLabels.applied(stored.result());
        View.Cuts cuts = view().cuts();
        if (!view().isCut()) {
            return named;
        }
        Result visible = cuts.applyTo(named);
        long kept = visible.genes().stream().filter(GeneResult::isAssigned).count();
        double wrong = Overlap.expectedWrong(visible.genes(), 0);
        String noun = named.family().noun();
        Result restated = visible.restated(
                List.of(Names.count(kept, "gene") + " with " + cuts.inWords()
                        + (kept == 1 ? " falls into " : " fall into ")
                        + Names.count(
                                visible.clusterSizes().values().stream()
                                        .filter(size -> size > 0)
                                        .count(),
                                noun) + "."
                        + (cuts.probability() > 0 && kept > 0 && !Double.isNaN(wrong)
                                ? " If the model holds, about " + Decimals.percent(wrong) + " of them belong elsewhere."
                                : "")),
                "Before the cut");
        return restated.with(restated.notes()
                .with(new Notes.Note(
                        "cut",
                        "",
                        "For the figures and lists, genes with "
                                + Stream.of(
                                                cuts.probability() > 0
                                                        ? "a probability below " + Decimals.brief(cuts.probability())
                                                        : "",
                                                cuts.foldChange() > 1
                                                        ? "a largest change from the reference below "
                                                                + Decimals.brief(cuts.foldChange()) + "-fold"
                                                        : "")
                                        .filter(part -> !part.isEmpty())
                                        .collect(Collectors.joining(" or "))
                                + " were left out of their " + noun + "s."
                                + (named.table(Result.LEADING_SETS).isPresent()
                                        ? " Gene sets were tested before that."
                                        : ""))));
    }

    /** The same with the tables of those clusters. Its figures are those that were stored; {@link #figures} has them as they are shown. */
    public Result result() {
        return result.get();
    }

    private Result recounted() {
        return view().isCut() ? cut().withTables(tables()) : cut();
    }

    public ClusterFigures clusters() {
        return clusters.get();
    }

    private ClusterFigures drawn() {
        return new ClusterFigures(
                Clustering.of(data(), cut()).coloured(List.copyOf(colours().values())));
    }

    /** The gene list of the shown clusters, and then their overview and scores. */
    public List<Table> tables() {
        return tables(clusters().clustering(), cut());
    }

    private List<Table> tables(Clustering clustering, Result visible) {
        var list = new GeneList(GeneChanges.of(stored.result(), data()), clustering);
        return Stream.of(
                        Stream.of(stored.result()
                                .geneList()
                                .map(table -> GeneList.regrouped(table, clustering))
                                .orElseGet(list::table)),
                        clustering.overview(list).stream(),
                        clustering.scoreTables(),
                        visible.table(Result.CLUSTER_TERMS).map(stale -> new TermShares(visible).table()).stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** All but the one for a paper. A family's own drawing of the clusters cannot follow a cut or a colour, and then gives way. */
    public List<Figure> figures() {
        if (!view().isCut() && view().colours().isEmpty()) {
            return cut().figures();
        }
        return ResultFigures.of(
                cut().figures().stream()
                        .filter(figure -> !ClusterFigures.NAMES.contains(figure.name()))
                        .toList(),
                clusters().clustering());
    }

    public PaperFigure paper() {
        List<String> own = List.copyOf(colours().keySet());
        Regrouping edits = Regrouping.of(stored.result());
        // A cluster that was chosen and then merged or split is still chosen.
        return new PaperFigure(
                clusters(),
                cut(),
                view().paper(),
                view().paper().clusters().stream()
                        .flatMap(chosen -> own.stream()
                                .filter(cluster -> cluster.equals(chosen)
                                        || edits.parts(cluster).stream()
                                                .anyMatch(part -> part.equals(chosen)
                                                        || part.startsWith(chosen + ".")
                                                        || List.of(chosen.split("\\+", -1))
                                                                .contains(part))))
                        .map(own::indexOf)
                        .toList());
    }

    /** The stored result with these merges and splits in place of any earlier ones, and with their tables and figures. */
    public Result edited(Regrouping edits) {
        Result old = stored.result();
        Predicate<String> ofEdits = name -> name.equals(Regrouping.NAME) || name.startsWith(Regrouping.PREFIX);
        Result fitted = old.with(
                old.tables().stream()
                        .filter(table -> !ofEdits.test(table.name()))
                        .toList(),
                old.figures().stream()
                        .filter(figure -> !ofEdits.test(figure.name()))
                        .toList(),
                old.notes().without(ofEdits));
        if (edits.targets().isEmpty()) {
            return fitted;
        }
        Result visible = edits.applyTo(fitted);
        String done = edits.describe(fitted);
        Clustering clustering = Clustering.of(data(), visible)
                .coloured(List.copyOf(edits.colours(fitted).values()));
        Result changed = new Addition(
                        new Notes.Note(
                                Regrouping.NAME,
                                "Edits: " + done + ".",
                                "After the fit the clusters were edited by hand: " + done + "."),
                        Stream.concat(
                                        Stream.of(edits.table()),
                                        tables(clustering, visible).stream()
                                                .map(table ->
                                                        ResultTables.named(Regrouping.PREFIX + table.name(), table)))
                                .toList(),
                        new ClusterFigures(clustering)
                                .all().stream()
                                        .map(figure -> new Figure(
                                                Regrouping.PREFIX + figure.name(),
                                                figure.title(),
                                                figure.caption(),
                                                figure.panels()))
                                        .toList(),
                        List.of())
                .addTo(fitted);
        // The order of the notes says whether gene sets were tested before or after the edits.
        return edits.equals(Regrouping.of(old)) ? changed.with(old.notes()) : changed;
    }

    /** The stored result with these names for its genes, in every table and figure that shows them. */
    public Result named(List<GeneName> names, Notes.Note note) {
        Result old = stored.result();
        Clustering clustering = Clustering.of(data(), old).named(names);
        Predicate<Table> showsNames = table -> old.table(table.name())
                .filter(own -> own.columns().stream()
                        .anyMatch(column ->
                                Set.of("symbol", "strongest", "hubs", "highest").contains(column.name())))
                .isPresent();
        Stream<Table> tables = Stream.concat(
                        tables(clustering, old).stream(),
                        new GeneList(GeneChanges.of(old, data()), clustering).strongestScattered().stream())
                .filter(showsNames);
        Result named = new Addition(
                        note,
                        Stream.concat(tables, GeneNames.table(names).stream()).toList(),
                        old.figures().stream().noneMatch(figure -> figure.name().equals("hubs"))
                                ? List.of()
                                : new ClusterFigures(clustering)
                                        .all().stream()
                                                .filter(figure -> figure.name().equals("hubs"))
                                                .toList(),
                        List.of())
                .addTo(old);
        return with(named).edited(Regrouping.of(named));
    }
}
