package org.genemix.workbench.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.option.Options;
import org.genemix.api.output.Figure;
import org.genemix.core.stored.EditedResult;
import org.genemix.export.Export;
import org.genemix.export.FigureFiles;
import org.genemix.figures.Size;
import org.genemix.view.PaperFigure;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Field;
import org.genemix.workbench.kit.FigurePane;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;

/** The figure for a paper as it will be printed, beside the choices that make it. */
public final class PaperView extends ResultPart {
    private static final int CHOICES_CHARACTERS = 46;

    private record Preview(
            PaperFigure paper, Optional<Figure> figure, Size size, String legend, List<String> warnings) {}

    @Override
    protected Viewer create(Composite body) {
        Composite both = Widgets.filling(Widgets.grid(body, 2, Widgets.MARGIN));
        Composite left = Widgets.grid(both, 1, 0);
        GridDataFactory.fillDefaults()
                .hint(new PixelConverter(both).convertWidthInCharsToPixels(CHOICES_CHARACTERS), 40)
                .applyTo(left);
        var choices = new PaperChoices(left, results());
        Label problem = Widgets.problem(left);
        Widgets.stretched(Widgets.button(left, SWT.PUSH, "Export Figure, Legend and Table…", Command.PAPER::run))
                .setFont(Widgets.bold());
        Composite right = Widgets.filling(Widgets.grid(both, 1, 0));
        FigurePane pane = Widgets.filling(new FigurePane(right));
        Text legend = Widgets.prose(right);
        GridDataFactory.fillDefaults()
                .hint(40, new PixelConverter(legend).convertHeightInCharsToPixels(5))
                .applyTo(legend);
        legend.setToolTipText("The legend and the methods");
        LatestOnlyRunner drawing = LatestOnlyRunner.of(pane);
        return new Viewer() {
            @Override
            public void show(FilteredResult filtered) {
                drawing.compute(
                        () -> preview(filtered.presented()),
                        preview -> {
                            choices.show(filtered, preview.paper());
                            legend.setText(preview.legend());
                            Widgets.say(problem, Field.worded(String.join(" ", preview.warnings())));
                            left.layout(true, true);
                            preview.figure()
                                    .ifPresentOrElse(
                                            figure -> pane.showPage(figure, preview.size()),
                                            () -> pane.say("No gene is in a cluster."));
                        },
                        fault -> pane.say(Dialogs.describe(fault)));
            }

            @Override
            public void clear() {
                drawing.forget();
                choices.clear();
                pane.say("");
            }
        };
    }

    private static Preview preview(EditedResult edited) {
        PaperFigure paper = edited.paper();
        Optional<Figure> figure = paper.figure();
        var warnings = new ArrayList<>(paper.warnings());
        var files = new FigureFiles(
                Options.defaults().with(FigureFiles.WIDTH, edited.view().paper().width()), warnings::add);
        return new Preview(
                paper,
                figure,
                figure.map(files::size).orElse(new Size(1, 1)),
                figure.map(own -> Export.legend(own, edited.cut())).orElse(""),
                warnings);
    }
}
