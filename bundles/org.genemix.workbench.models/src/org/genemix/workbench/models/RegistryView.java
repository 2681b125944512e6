package org.genemix.workbench.models;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.part.ViewPart;
import org.genemix.api.ClusteringModel;
import org.genemix.core.advice.Inspection;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.workbench.kit.Field;
import org.genemix.workbench.kit.Scroller;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.Session;

/** Every installed family, criterion and initializer, and whether each family suits the open data. */
public final class RegistryView extends ViewPart {
    private Runnable focus = () -> {};

    @Override
    public void createPartControl(Composite parent) {
        Session session = getSite().getService(Session.class);
        var halves = new SashForm(parent, SWT.VERTICAL);
        var tree = new Tree(halves, SWT.SINGLE | SWT.FULL_SELECTION);
        var details = new Scroller(halves);
        halves.setWeights(45, 55);
        Catalog catalog = session.catalog();
        TreeItem families = branch(tree, "Model families", catalog.models());
        branch(tree, "Criteria", catalog.criteria());
        branch(tree, "Initializers", catalog.initializers());
        families.setExpanded(true);
        Image suits = Widgets.image(tree, "suits");
        Image unsuited = Widgets.image(tree, "unsuited");
        Runnable describe = () -> describe(
                details, session, Stream.of(tree.getSelection()).findFirst().map(TreeItem::getData));
        var followed = new AtomicReference<List<?>>(List.of());
        Runnable follow = () -> {
            String chosen = session.plan().map(plan -> plan.model().id()).orElse("");
            List<?> state = List.of(chosen, advice(session));
            if (!state.equals(followed.getAndSet(state))) {
                for (TreeItem item : families.getItems()) {
                    item.setImage(advice(session, item.getText())
                            .map(advice -> advice.obstacle().isEmpty() ? suits : unsuited)
                            .orElse(null));
                    if (item.getText().equals(chosen)) {
                        tree.setSelection(item);
                    }
                }
                describe.run();
            }
        };
        tree.addListener(SWT.Selection, event -> {
            describe.run();
            if (event.item instanceof TreeItem item && families.equals(item.getParentItem())) {
                session.experiment().ifPresent(experiment -> experiment.choice().choose(item.getText()));
            }
        });
        session.planChanged().listen(tree, follow);
        follow.run();
        focus = tree::setFocus;
    }

    private static <T> TreeItem branch(Tree tree, String title, List<Installed<T>> all) {
        var branch = new TreeItem(tree, SWT.NONE);
        branch.setText(title);
        branch.setFont(Widgets.bold());
        for (Installed<T> installed : all) {
            var item = new TreeItem(branch, SWT.NONE);
            item.setText(installed.id());
            item.setData(installed);
        }
        return branch;
    }

    private static List<Inspection.Advice> advice(Session session) {
        return session.experiment()
                .flatMap(Experiment::prepared)
                .map(Experiment.Prepared::advice)
                .orElse(List.of());
    }

    private static Optional<Inspection.Advice> advice(Session session, String model) {
        return advice(session).stream()
                .filter(advice -> advice.model().equals(model))
                .findFirst();
    }

    private static void describe(Scroller details, Session session, Optional<Object> selected) {
        details.clear();
        Composite body = details.body();
        if (selected.orElse("") instanceof Installed<?> installed) {
            Widgets.heading(body, installed.description());
            advice(session, installed.id())
                    .filter(advice -> installed.value() instanceof ClusteringModel)
                    .flatMap(Inspection.Advice::obstacle)
                    .ifPresent(obstacle ->
                            Widgets.say(Widgets.problem(body), "It does not suit these data: " + obstacle + "."));
            Stream.of(installed.help())
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> Widgets.paragraph(body, Field.worded(text)));
            Widgets.hint(
                    body, (installed.citation() + "\n\n" + installed.bundle() + " " + installed.version()).strip());
        } else {
            Widgets.hint(body, "Select an entry to read about it.");
        }
        session.catalog().problems().forEach(problem -> Widgets.say(Widgets.problem(body), problem));
        details.reflow();
    }

    @Override
    public void setFocus() {
        focus.run();
    }
}
