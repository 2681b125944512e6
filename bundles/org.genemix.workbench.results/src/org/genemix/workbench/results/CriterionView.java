package org.genemix.workbench.results;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.Candidate;
import org.genemix.core.report.CriterionFigure;
import org.genemix.internal.text.Names;
import org.genemix.result.CandidateResult;
import org.genemix.result.Result;
import org.genemix.workbench.kit.FigureCanvas;
import org.genemix.workbench.kit.FigurePane;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** The criterion against K. A click shows that candidate. */
public final class CriterionView extends ResultPart {
    @Override
    protected Viewer create(Composite body) {
        FigurePane pane = Widgets.filling(new FigurePane(body));
        pane.describe(spot -> nearest(spot)
                .map(candidate -> "Show " + new Candidate(candidate.structure(), candidate.clusters()))
                .orElse(""));
        pane.onClick((spot, event) -> results()
                .current()
                .map(Selection::filtered)
                .ifPresent(filtered -> nearest(spot)
                        .filter(candidate -> candidate.clusters()
                                        != filtered.result().chosen().clusters()
                                || !candidate
                                        .structure()
                                        .equals(filtered.result().chosen().structure()))
                        .ifPresent(candidate -> results()
                                .switchTo(
                                        filtered,
                                        "Showing " + Names.count(candidate.clusters(), "cluster"),
                                        (catalog, supervisor) ->
                                                filtered.openResult().stored().show(catalog, candidate)))));
        return new Viewer() {
            @Override
            public void show(FilteredResult filtered) {
                Result result = filtered.result();
                CriterionFigure.of(result.candidates(), Optional.of(result.chosen()), result.criterion())
                        .ifPresentOrElse(
                                figure -> pane.show(
                                        figure,
                                        "Smaller is better, and the large dot is the candidate shown. Click another to show it."),
                                () -> pane.say("There was one candidate, so nothing had to be chosen."));
            }

            @Override
            public void clear() {
                pane.say("");
            }
        };
    }

    private Optional<CandidateResult> nearest(FigureCanvas.Spot spot) {
        return results()
                .current()
                .map(selection -> selection.filtered().result())
                .flatMap(result -> CriterionFigure.nearest(
                        result.candidates(),
                        result.criterion(),
                        spot.panel(),
                        spot.x(),
                        spot.y(),
                        spot.xUnit(),
                        spot.yUnit()));
    }
}
