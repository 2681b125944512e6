package org.genemix.core.stored;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.genemix.api.option.Option;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.core.registry.Catalog;
import org.genemix.core.view.ClusterFigures;
import org.genemix.core.view.Clustering;
import org.genemix.core.view.DisplayedData;
import org.genemix.core.view.GeneChanges;
import org.genemix.core.view.GeneList;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.GeneName;
import org.genemix.result.Addition;
import org.genemix.result.ClusterLabels;
import org.genemix.result.GeneNames;
import org.genemix.result.Notes;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.result.ResultTables;
import org.jspecify.annotations.Nullable;

/** A stored result as the user has edited, named and filtered it. The window and the exports both show this. */
public final class Presentation {
    public static final Option<Double> MIN_PROBABILITY = Option.number(
                    "min-probability", 0, 1, "Leave the genes whose probability is lower out of their clusters.")
            .withLabel("P");

    private final StoredAnalysis stored;
    private final double least;

    private @Nullable DisplayedData data;
    private @Nullable Result result;

    /** Genes whose probability is below {@code least} are left unassigned. */
    public Presentation(StoredAnalysis stored, double least) {
        this.stored = stored;
        this.least = least;
    }

    public DisplayedData data() {
        if (data == null) {
            data = stored.displayed();
        }
        return data;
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
                new Notes(
                        old.notes().method(),
                        old.notes().labels(),
                        old.notes().additions().stream()
                                .filter(note -> !ofEdits.test(note.name()))
                                .toList()));
        if (edits.targets().isEmpty()) {
            return fitted;
        }
        Result shown = edits.applyTo(fitted);
        String done = edits.describe(fitted);
        return new Addition(
                        new Notes.Note(
                                Regrouping.NAME,
                                "Edits: " + done + ".",
                                "After the fit the clusters were edited by hand: " + done + "."),
                        Stream.concat(
                                        Stream.of(edits.table()),
                                        tables(shown).stream()
                                                .map(table ->
                                                        ResultTables.named(Regrouping.PREFIX + table.name(), table)))
                                .toList(),
                        figures(shown).stream()
                                .map(figure -> new Figure(
                                        Regrouping.PREFIX + figure.name(),
                                        figure.title(),
                                        figure.caption(),
                                        figure.panels()))
                                .toList(),
                        List.of())
                .addTo(fitted);
    }

    /** The stored result with these names for its genes, in every table and figure that shows them. */
public Result named(List<GeneName> names, Notes.Note note) { Result old = stored.result(); Clustering clustering = Clustering.of(data(), old).named(names);
 Predicate<Table> showsNames = table -> old.table(table.name()).filter(own -> own.columns().stream().anyMatch(column -> Set.of("symbol", "strongest", "hubs", "highest").contains(column.name()))).isPresent();
 Stream<Table> tables = Stream.concat(tables(clustering).stream(), new GeneList(GeneChanges.of(old, data()), clustering).strongestScattered().stream()).filter(showsNames);
 Result named = new Addition(note, Stream.concat(tables, GeneNames.table(names).stream()).toList(), old.figures().stream().noneMatch(figure -> figure.name().equals("hubs")) ? List.of() : new ClusterFigures(clustering).all().stream().filter(figure -> figure.name().equals("hubs")).toList(), List.of()).addTo(old);
 return new Presentation(stored.with(named), 0).edited(Regrouping.of(named)); }

/** The result for showing. Its figures are those that were stored; {@link #figures} has them all. */
    public Result result() {
        if (result == null) {
            result = filtered();
        }
        return result;
    }

    private Result filtered() {
        Result shown = ClusterLabels.applied(stored.result());
        if (least == 0) {
            return shown;
        }
        String sentence =
                "Genes with a probability below " + Decimals.brief(least) + " were left out of their clusters.";
        Result filtered = shown.cutAt(least);
        return new Addition(
                        new Notes.Note(MIN_PROBABILITY.name(), sentence, sentence),
                        tables(filtered),
                        List.of(),
                        List.of())
                .addTo(filtered);
    }

    /** The figures, with the composite one last. */
    public List<Figure> figures(Catalog catalog) {
        Result shown = result();
        List<Figure> own = ClusterLabels.applied(stored.result()
                        .with(
                                stored.result().tables(),
                                stored.figures(catalog, data()),
                                stored.result().notes()))
                .figures();
        // A family's own drawing of the clusters cannot follow a filter.
        List<Figure> redrawn = least == 0 ? List.of() : figures(shown);
        return Stream.of(
                        redrawn.stream(),
                        own.stream().filter(figure -> least == 0 || !ClusterFigures.NAMES.contains(figure.name())),
                        composite().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Empty if no gene is in a cluster. */
    public Optional<Figure> composite() {
        return clusters(result()).composite(result().leadingSets());
    }

    private ClusterFigures clusters(Result shown) {
        return new ClusterFigures(Clustering.of(data(), shown));
    }

    private List<Figure> figures(Result shown) {
        return clusters(shown).all();
    }

/** The gene list of these clusters, and then their overview and scores. */
public List<Table> tables(Result shown) { return tables(Clustering.of(data(), shown)); }

private List<Table> tables(Clustering clustering) { var list = new GeneList(GeneChanges.of(stored.result(), data()), clustering);
 return Stream.of(Stream.of(stored.result().geneList().map(table -> GeneList.regrouped(table, clustering)).orElseGet(list::table)), clustering.overview(list).stream(), clustering.scoreTables()).flatMap(Function.identity()).toList(); }
}
