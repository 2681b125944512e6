package org.genemix.workbench.results;

import java.util.List;
import java.util.function.Function;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.genemix.api.InputException;
import org.genemix.core.stored.Presentation;
import org.genemix.core.stored.StoredAnalysis;
import org.genemix.result.ClusterLabels;
import org.genemix.result.Regrouping;
import org.genemix.result.Result;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Selection;

/** Renames, merges and splits the marked clusters. */
public record ClusterEdits(Results results) {
    private static List<String> marked(Selection selection) {
        return selection
                .markedClusters()
                .mapToObj(selection.shown().content().ownNames()::get)
                .toList();
    }

    public void rename(Selection selection) {
        OpenResult content = selection.shown().content();
        String cluster = marked(selection).get(0);
        var dialog = new InputDialog(
                Dialogs.shell(),
                "Rename Cluster",
                Widgets.plain("A name for cluster " + cluster + ", for every view, figure and export:"),
                new ClusterLabels(content.stored().result()).of(cluster),
                name -> {
                    try {
                        ClusterLabels.rename(content.stored().result(), cluster, name);
                        return null;
                    } catch (InputException refused) {
                        return refused.getMessage();
                    }
                });
        if (dialog.open() == Window.OK) {
            String name = dialog.getValue();
            results.edit(selection.shown(), result -> ClusterLabels.rename(result, cluster, name));
        }
    }

    public void merge(Selection selection) {
        regroup(selection, result -> Regrouping.of(result).merge(result, marked(selection)));
    }

    public static boolean canSplit(Selection selection) {
        return selection.markedClusters().count() == 1
                && (Regrouping.of(selection.shown().result())
                                        .parts(marked(selection).get(0))
                                        .size()
                                > 1
                        || selection
                                        .shown()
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
        StoredAnalysis stored = selection.shown().content().stored();
        results.edit(selection.shown(), result -> new Presentation(stored.with(result), 0).edited(edits.apply(result)));
    }
}
