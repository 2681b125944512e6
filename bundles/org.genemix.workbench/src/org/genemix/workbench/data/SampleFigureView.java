package org.genemix.workbench.data;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Composite;
import org.genemix.core.prepare.Preparation;
import org.genemix.core.view.SampleFigures;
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
        String id = getSite().getId();
        boolean components = id.equals(Stage.view("pca"));
        return whenPrepared(prepared -> drawing.compute(
                () -> {
                    Preparation preparation = prepared.inspection().preparation();
                    var figures = new SampleFigures(preparation.dataset(), preparation.valueLabel());
                    return components
                            ? figures.principalComponents()
                            : id.equals(Stage.view("missing"))
                                    ? figures.missing()
                                    : Optional.of(figures.distributions());
                },
                figure -> {
                    shown = figure;
                    figure.ifPresentOrElse(
                            named -> pane.show(named.figure()),
                            () -> pane.say(
                                    components
                                            ? "This needs three samples, and genes that vary."
                                            : "No cell is missing."));
                },
                fault -> pane.say(Dialogs.describe(fault))));
    }
}
