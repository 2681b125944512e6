package org.genemix.workbench.results;

import java.util.List;
import java.util.function.Function;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.genemix.analysis.Resizing;
import org.genemix.api.InputException;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.internal.text.Names;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.GalleryDialog;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Selection;

/** Renames, merges and splits the marked clusters. */
public record ClusterEdits(Results results) {
    private static List<String> marked(Selection selection) {
        return selection
                .markedClusters()
                .mapToObj(selection.filtered().openResult().ownNames()::get)
                .toList();
    }

    public void rename(Selection selection) {
        OpenResult openResult = selection.filtered().openResult();
        String cluster = marked(selection).get(0);
        var dialog = new InputDialog(
                Dialogs.shell(),
                "Rename Cluster",
                Widgets.plain("A name for cluster " + cluster + ", for every view, figure and export:"),
                openResult.stored().result().notes().labels().getOrDefault(cluster, cluster),
                name -> {
                    try {
                        ClusterLabels.rename(openResult.stored().result(), cluster, name);
                        return null;
                    } catch (InputException refused) {
                        return refused.getMessage();
                    }
                });
        if (dialog.open() == Window.OK) {
            String name = dialog.getValue();
            results.edit(selection.filtered(), result -> ClusterLabels.rename(result, cluster, name));
        }
    }

    public void merge(Selection selection) {
        regroup(selection, result -> Regrouping.of(result).merge(result, marked(selection)));
    }

    public static boolean canSplit(Selection selection) {
        return selection.markedClusters().count() == 1
                && (Regrouping.of(selection.filtered().result())
                                        .parts(marked(selection).get(0))
                                        .size()
                                > 1
                        || selection
                                        .filtered()
                                        .subclustersOf(
                                                selection.markedClusters().sum())
                                        .size()
                                > 1);
    }

    public void split(Selection selection) {
        regroup(
                selection,
                result -> Regrouping.of(result).split(result, marked(selection).get(0)));
    }

    private void regroup(Selection selection, Function<Result, Regrouping> edits) {
        results.edit(
                selection.filtered(),
                result -> selection
                        .filtered()
                        .openResult()
                        .presented()
                        .with(result)
                        .edited(edits.apply(result)));
    }

    /** One cluster more or fewer. */
    public void resize(Selection selection, int step) {
        StoredAnalysis stored = selection.filtered().openResult().stored();
        results.switchTo(
                selection.filtered(),
                "Finding "
                        + Names.count(
                                stored.result().chosen().clusters() + step,
                                stored.result().family().noun()),
                (catalog, supervisor) -> Resizing.of(catalog, stored, step, supervisor));
    }

    public void sideBySide(Selection selection) {
        int[] pair = selection.markedClusters().toArray();
        Task.start(
                "Comparing two clusters",
                task -> selection.filtered().chosenFigures().pair(pair[0], pair[1]),
                reply -> new GalleryDialog(reply.question(), reply.sentence(), reply.figures(), reply.tables()).open());
    }

    public static boolean isPair(Selection selection) {
        return selection.markedClusters().count() == 2
                && selection
                        .markedClusters()
                        .allMatch(selection.filtered().clusters().members()::containsKey);
    }
}
