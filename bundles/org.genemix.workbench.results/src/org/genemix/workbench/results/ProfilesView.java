package org.genemix.workbench.results;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.output.Figure;
import org.genemix.workbench.kit.FigurePane;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** A panel for each cluster. A click selects the cluster, and a few selected genes are drawn over it. */
public final class ProfilesView extends ResultPart {
    private List<Integer> drawn = List.of();

    @Override
    protected Viewer create(Composite body) {
        FigurePane pane = Widgets.filling(new FigurePane(body));
        LatestOnlyRunner drawing = LatestOnlyRunner.of(pane);
        pane.onClick((spot, event) -> select(selection -> spot.panel() < drawn.size()
                ? selection.withCluster(drawn.get(spot.panel()), (event.stateMask & SWT.MOD1) != 0)
                : selection));
        return new Viewer() {
            private Optional<Figure> plain = Optional.empty();

            @Override
            public void show(FilteredResult filtered) {
                plain = Optional.empty();
                drawing.compute(
                        () -> filtered.clusters().profiles(filtered.result().leadingSets()), profiles -> {
                            plain = profiles;
                            drawn = filtered.clusters().drawnClusters();
                            if (profiles.isEmpty()) {
                                pane.say("No gene is in a cluster.");
                            }
                            results().current().ifPresent(this::mark);
                        });
            }

            @Override
            public void mark(Selection selection) {
                plain.ifPresent(figure -> {
                    Figure marked = selection.wholeClusters().isEmpty()
                            ? selection
                                    .filtered()
                                    .clusters()
                                    .marking(
                                            figure,
                                            selection.picked().rows(),
                                            selection.filtered().openResult()::clusterOf)
                            : figure;
                    if (!pane.canvas().figure().equals(Optional.of(marked))) {
                        pane.show(marked, figure.caption() + " Click a panel to select its genes.");
                    }
                    pane.canvas()
                            .frame(Picked.of(selection.wholeClusters().stream()
                                            .map(drawn::indexOf)
                                            .filter(panel -> panel >= 0))
                                    .rows());
                });
            }

            @Override
            public void clear() {
                drawing.forget();
                plain = Optional.empty();
                pane.say("");
            }
        };
    }
}
