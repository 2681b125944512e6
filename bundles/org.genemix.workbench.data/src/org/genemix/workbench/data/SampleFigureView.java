package org.genemix.workbench.data;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Composite;
import org.genemix.experiment.prepare.Preparation;
import org.genemix.view.SampleFigures;
import org.genemix.view.SampleOverview;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.FigurePane;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.DataPart;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.Stage;

/** One of the figures of the samples; the last part of the view's id says which. */
public final class SampleFigureView extends DataPart {
    private Optional<SampleFigures.Named> shown = Optional.empty();

    @Override
    protected Consumer<Experiment> create(Composite body) {
        FigurePane pane = Widgets.filling(new FigurePane(body));
        pane.describe(spot ->
                shown.map(named -> named.nameAt().apply(spot.x(), spot.y())).orElse(""));
        LatestOnlyRunner drawing = LatestOnlyRunner.of(pane);
        String name = getSite().getId().substring(Stage.view("").length());
        return whenPrepared(prepared -> drawing.compute(
                () -> draw(
                        name,
                        prepared.inspection().preparation(),
                        new SampleOverview(prepared.preparation().checks())),
                figure -> {
                    shown = figure;
                    figure.ifPresentOrElse(
                            named -> pane.show(named.figure()),
                            () -> pane.say(
                                    switch (name) {
                                        case "missing" -> "No cell is missing.";
                                        case "library-sizes" -> "The values are not counts.";
                                        default -> "This needs three samples, and genes that vary.";
                                    }));
                },
                fault -> pane.say(Dialogs.describe(fault))));
    }

    private static Optional<SampleFigures.Named> draw(String name, Preparation preparation, SampleOverview overview) {
        Supplier<SampleFigures> prepared = () -> new SampleFigures(preparation.dataset(), preparation.valueLabel());
        return switch (name) {
            case "pca" -> overview.components();
            case "missing" -> prepared.get().missing();
            case "correlations" -> overview.heatMap().map(figure -> new SampleFigures.Named(figure, (x, y) -> ""));
            case "library-sizes" ->
                overview.librarySizes().map(figure -> new SampleFigures.Named(figure, (x, y) -> ""));
            default -> Optional.of(prepared.get().distributions());
        };
    }
}
