package org.genemix.workbench.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.genemix.analysis.Located;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.view.SimilarGenes;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.GalleryDialog;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Selection;

/** Selects the genes of a pasted list, or those most like one gene. */
public record GeneFinder(Results results) {
    private static final int MOST_SIMILAR = 25;

    public void locate(Selection selection) {
        var dialog =
                new InputDialog(
                        Dialogs.shell(),
                        "Locate Genes",
                        "Paste identifiers or symbols, to see where they fall and how they move:",
                        "",
                        null) {
                    @Override
                    protected int getInputTextStyle() {
                        return SWT.MULTI | SWT.BORDER | SWT.WRAP | SWT.V_SCROLL;
                    }

                    @Override
                    protected Control createDialogArea(Composite parent) {
                        Control area = super.createDialogArea(parent);
                        ((GridData) getText().getLayoutData()).heightHint = convertHeightInCharsToPixels(10);
                        return area;
                    }
                };
        if (dialog.open() == Window.OK) {
            String pasted = dialog.getValue();
            Task.start(
                    "Locating genes",
                    task -> {
                        Located located =
                                Located.of(selection.filtered().presented().cut(), pasted);
                        return Map.entry(
                                located, selection.filtered().chosenFigures().genes(located.genes()));
                    },
                    found -> show(
                            selection,
                            found.getKey().genes().stream().mapToInt(Integer::intValue),
                            "Your Genes",
                            found.getKey().sentence(),
                            found.getValue(),
                            found.getKey().table(),
                            selection
                                    .filtered()
                                    .openResult()
                                    .genes()
                                    .selectRows(found.getKey().genes().stream()
                                            .mapToInt(Integer::intValue)
                                            .toArray())));
        }
    }

    public void similar(Selection selection) {
        OpenResult openResult = selection.filtered().openResult();
        int lead = selection.picked().lead();
        Table genes = openResult.genes();
        Task.start(
                "Comparing genes", task -> SimilarGenes.correlations(openResult.data(), genes.rows(), lead), alike -> {
                    int[] best = IntStream.range(0, alike.length)
                            .filter(gene -> gene == lead || !Double.isNaN(alike[gene]))
                            .boxed()
                            .sorted(Comparator.comparingDouble(gene -> gene == lead ? -2 : -alike[gene]))
                            .limit(MOST_SIMILAR + 1)
                            .mapToInt(Integer::intValue)
                            .toArray();
                    show(
                            selection,
                            Arrays.stream(best),
                            "Similar Genes",
                            "The genes whose profiles correlate best with that of "
                                    + Cells.brief(genes.columns().get(0), lead) + ". They are now selected.",
                            List.of(),
                            Table.of("similar", "Similar genes", genes.rows())
                                    .with(genes.columns().subList(0, 1))
                                    .numbers("correlation", gene -> alike[gene])
                                    .with(genes.columns()
                                            .subList(1, genes.columns().size()))
                                    .selectRows(best));
                });
    }

    private void show(
            Selection from, IntStream genes, String title, String sentence, List<Figure> figures, Table... tables) {
        results.select(Selection.ofGenes(from.filtered(), Picked.of(genes)));
        new GalleryDialog(title, sentence, figures, List.of(tables)).open();
    }
}
