package org.genemix.workbench.results;

import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.result.Result;
import org.genemix.view.GeneFigure;
import org.genemix.workbench.kit.FigurePane;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** The gene that was selected last: its samples, its fitted profile and its posteriors. */
public final class GeneView extends ResultPart {
    private static final int POSTERIORS_SHOWN = 4;

    @Override
    protected Viewer create(Composite body) {
        FigurePane pane = Widgets.filling(new FigurePane(body));
        LatestOnlyRunner drawing = LatestOnlyRunner.of(pane);
        Button similar = Widgets.button(Widgets.grid(body, 1, 4), SWT.PUSH, "Similar Genes…", Command.SIMILAR::run);
        return new Viewer() {
            @Override
            public void show(FilteredResult filtered) {
                // The selection follows, and says which gene.
            }

            @Override
            public void mark(Selection selection) {
                int lead = selection.picked().lead();
                similar.setEnabled(lead >= 0);
                if (lead < 0) {
                    clear();
                    return;
                }
                FilteredResult filtered = selection.filtered();
                if (filtered.result().family().isCohort()
                        && selection.wholeClusters().cardinality() == 1) {
                    drawing.compute(
                            () -> filtered.chosenFigures()
                                    .clusters(selection.wholeClusters().stream()
                                            .boxed()
                                            .toList()),
                            pane::show);
                    return;
                }
                GeneResult gene = filtered.result().genes().get(lead);
                drawing.compute(
                        () -> GeneFigure.of(filtered.clusters(), filtered.result(), lead),
                        figure -> figure.ifPresentOrElse(
                                found -> pane.show(
                                        found,
                                        posteriors(gene, filtered.result().family())),
                                () -> pane.say(gene.gene() + " was left out: " + gene.note())));
            }

            @Override
            public void clear() {
                drawing.forget();
                pane.say("Select a gene to see its samples, its fitted profile and its probabilities.");
            }
        };
    }

    private static String posteriors(GeneResult gene, Result.Family family) {
        return gene.posteriors().isEmpty()
                ? ("Called “" + family.titleOf(gene.cluster()) + "”. " + gene.note()).strip()
                : gene.posteriors().stream()
                        .limit(POSTERIORS_SHOWN)
                        .map(posterior -> Decimals.rounded(posterior.probability(), 3) + " for "
                                + (posterior.cluster().matches("\\d+") ? family.noun() + " " : "")
                                + (posterior.cluster().equals(GeneResult.UNASSIGNED)
                                        ? "none"
                                        : family.titleOf(posterior.cluster())))
                        .collect(Collectors.joining(
                                "; ", "Probability ", gene.posteriors().size() > POSTERIORS_SHOWN ? "; …" : ""));
    }
}
