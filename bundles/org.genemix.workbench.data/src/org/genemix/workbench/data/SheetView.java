package org.genemix.workbench.data;

import java.util.Collections;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.genemix.api.data.SampleSheet;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.design.Factors;
import org.genemix.internal.text.Names;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.DataPart;
import org.genemix.workbench.session.Experiment;

/** The sample sheet, to read and edit. */
public final class SheetView extends DataPart {
    @Override
    protected Consumer<Experiment> create(Composite body) {

        Runnable undo = () -> withExperiment(Experiment::undo);
        var table = new SheetEditor(
                body,
                sheet -> withExperiment(experiment -> experiment.edit(sheet)),
                (sample, isUsed) -> withExperiment(experiment -> new DesignEdits(experiment).use(sample, isUsed)),
                undo);
        Composite bottom = Widgets.grid(body, 2, 4);
        Label order = Widgets.hint(bottom, "");
        var tools = new ToolBar(bottom, SWT.FLAT);
        ToolItem back = Widgets.tool(tools, "undo", "Undo the last edit (Ctrl+Z)", undo);
        Widgets.tool(tools, "up", "Move this sample's group up", () -> move(table.row(), -1));
        Widgets.tool(tools, "down", "Move this sample's group down", () -> move(table.row(), 1));
        Widgets.tool(
                tools,
                "add",
                "Add a column, such as a group, a time or a trait…",
                () -> withExperiment(SheetView::addColumn));
        Widgets.tool(
                tools,
                "open-result",
                "Load a sheet from a file…",
                () -> withExperiment(experiment -> SheetFiles.load(session(), experiment)));
        Widgets.tool(tools, "save", "Save the sheet…", () -> withExperiment(SheetFiles::save));
        return experiment -> {
            SampleSheet sheet = experiment.sheet();
            String grouping = experiment.files().entries().text(DataOptions.GROUP);
            table.show(sheet, new DesignEdits(experiment).dropped());
            back.setEnabled(experiment.canUndo());

            order.setText(
                    sheet.columns().isEmpty()
                            ? "Add a column to say which samples are replicates."
                            : (grouping.isEmpty()
                                            ? ""
                                            : Names.count(
                                                            Factors.levels(sheet, Factors.named(sheet, grouping)),
                                                            "group")
                                                    + ". ")
                                    + "Untick a sample to leave it out; double-click a cell to edit it.");
            body.layout(true, true);
        };
    }

    private void move(int row, int step) {
        if (row >= 0) {
            withExperiment(experiment -> experiment.edit(SheetEdits.move(
                    experiment.sheet(), experiment.files().entries().text(DataOptions.GROUP), row, step)));
        }
    }

    private static void addColumn(Experiment experiment) {
        SampleSheet sheet = experiment.sheet();
        var dialog = new InputDialog(
                Dialogs.shell(),
                "Add a Column",
                "The column's name:",
                sheet.columns().contains("group") ? "" : "group",
                name -> name.isBlank()
                        ? ""
                        : name.strip().equals("sample") || sheet.columns().contains(name.strip())
                                ? "The sheet has a column of this name."
                                : null);
        if (dialog.open() == Window.OK) {
            experiment.edit(sheet.with(
                    dialog.getValue().strip(),
                    Collections.nCopies(sheet.samples().size(), "")));
        }
    }
}
