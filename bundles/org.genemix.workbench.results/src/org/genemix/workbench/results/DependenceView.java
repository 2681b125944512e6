package org.genemix.workbench.results;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.genemix.view.Dependence;
import org.genemix.view.Reply;
import org.genemix.workbench.kit.Gallery;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** Which clusters differ by a factor, follow a trait, or respond in a data set. An answer selects its clusters. */
public final class DependenceView extends ResultPart {
    private Map<String, Supplier<Reply>> questions = Map.of();

    @Override
    protected Viewer create(Composite body) {
        Composite top = Widgets.grid(body, 1, 4);
        Combo list = Widgets.stretched(new Combo(top, SWT.READ_ONLY));
        list.setToolTipText("The question");
        Label sentence = Widgets.paragraph(top, "");
        Gallery gallery = Widgets.filling(new Gallery(body));
        LatestOnlyRunner listing = LatestOnlyRunner.of(gallery);
        LatestOnlyRunner answering = LatestOnlyRunner.of(gallery);
        Consumer<Reply> show = reply -> {
            sentence.setText(Widgets.plain(reply.sentence()));
            gallery.show(reply.figures(), reply.tables());
            body.layout(true, true);
        };
        Consumer<Boolean> answer = selects -> answering.compute(
                questions.getOrDefault(
                        list.getText(),
                        () -> new Reply(
                                "",
                                "The sheet has no second factor and no trait to ask about.",
                                List.of(),
                                List.of(),
                                List.of())),
                reply -> {
                    show.accept(reply);
                    if (selects && !reply.clusters().isEmpty()) {
                        select(selection -> Selection.ofClusters(
                                selection.filtered(),
                                Picked.of(reply.clusters().stream().mapToInt(Integer::intValue))
                                        .rows()));
                    }
                });
        list.addListener(SWT.Selection, event -> answer.accept(true));
        return new Viewer() {
            @Override
            public void show(FilteredResult filtered) {
                listing.compute(
                        () -> new Dependence(
                                        filtered.clusters(),
                                        filtered.presented().cut())
                                .questions(),
                        found -> {
                            String asked = list.getText();
                            questions = found;
                            list.setItems(found.keySet().toArray(String[]::new));
                            list.select(Math.max(0, list.indexOf(asked)));
                            answer.accept(false);
                        });
            }

            @Override
            public void clear() {
                listing.forget();
                answering.forget();
                questions = Map.of();
                gallery.show(List.of(), List.of());
            }
        };
    }
}
