package org.genemix.workbench.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.genemix.api.data.Dataset;
import org.genemix.api.option.Option;
import org.genemix.api.output.Table;
import org.genemix.core.advice.Question;
import org.genemix.core.request.Plan;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
import org.genemix.experiment.sheet.DesignAccount;
import org.genemix.internal.text.Names;
import org.genemix.result.Warning;
import org.genemix.workbench.kit.Banner;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Field;
import org.genemix.workbench.kit.Scroller;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.ClusterRecipe;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.DataFiles;
import org.genemix.workbench.session.DataPart;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.Stage;

/** The experiment as it was worked out, for the user to correct, and the button that finds its clusters. */
public final class DesignView extends DataPart {

    private static final int MOST_LEVELS = 50;

    private List<Question> questions = List.of();
    private List<?> explained = List.of();

    @Override
    protected Consumer<Experiment> create(Composite body) {
        Scroller scroller = Widgets.filling(new Scroller(body));
        Composite warnings = Widgets.grid(scroller.body(), 1, 0);
        Composite account = Widgets.grid(scroller.body(), 1, 0);
        Composite form = Widgets.grid(scroller.body(), 2, 0);
        Combo control = list(form, "Control", "The level that changes are measured from.", DesignOptions.REFERENCE);
        Combo question =
                list(form, "Cluster", "Which genes to cluster, at a false discovery rate of 5%.", DataOptions.TEST);
        Widgets.stretched(new Label(scroller.body(), SWT.SEPARATOR | SWT.HORIZONTAL));
        var roles = new ColumnRoles(scroller.body());
        control.addListener(
                SWT.Selection,
                event -> withExperiment(experiment -> experiment.set(Entries.none()
                        .with(DesignOptions.REFERENCE, control.getText().replaceFirst(": ", "=")))));
        question.addListener(
                SWT.Selection,
                event -> withExperiment(
                        experiment -> new DesignEdits(experiment).ask(questions.get(question.getSelectionIndex()))));
        footer(body);
        return experiment -> {
            Entries entries = experiment.inForce();
            var edits = new DesignEdits(experiment);
            questions =
                    Question.of(experiment.sheet(), entries.text(DataOptions.GROUP), entries.text(DataOptions.TIME));
            question.setItems(questions.stream().map(Question::words).toArray(String[]::new));
            question.select(questions.stream().map(Question::test).toList().indexOf(entries.text(DataOptions.TEST)));
            experiment
                    .prepared()
                    .filter(any -> experiment.isReady())
                    .map(prepared -> prepared.inspection().design())
                    .ifPresent(design -> {
                        Dataset data = design.data();
                        control.setItems(data.factors().stream()
                                .flatMap(factor -> data.groups(factor).levels().stream()
                                        .limit(MOST_LEVELS)
                                        .map(level -> factor + ": " + level))
                                .toArray(String[]::new));
                        control.select(Math.max(
                                0,
                                control.indexOf(
                                        entries.text(DesignOptions.REFERENCE).replaceFirst("=", ": "))));
                        Widgets.reveal(form, !data.factors().isEmpty());
                        roles.show(new DesignAccount(design).table().orElseGet(() -> Table.of("none", "", 0)), edits);
                    });
            explain(experiment, warnings, account);
            scroller.reflow();
        };
    }

    private void footer(Composite body) {
        Composite bottom = Widgets.grid(body, 1, Widgets.MARGIN);
        Label status = Widgets.hint(bottom, "");
        Button find = Widgets.stretched(Widgets.button(
                bottom,
                SWT.PUSH,
                "Find Clusters",
                () -> (session().fitting().isRunning() ? Command.CANCEL : Command.CLUSTER).run()));
        find.setFont(Widgets.bold());
        ((GridData) find.getLayoutData()).heightHint = find.computeSize(SWT.DEFAULT, SWT.DEFAULT).y + 14;
        Widgets.link(bottom, "Choose a model and its options", Stage.MODELS::show);
        Runnable update = () -> {
            boolean running = session().fitting().isRunning();
            find.setText(running ? "Cancel" : "Find Clusters");
            find.setEnabled(running || session().recipe().isPresent());
            Widgets.say(
                    status,
                    running
                            ? "Finding clusters…"
                            : session()
                                    .experiment()
                                    .filter(Experiment::isReady)
                                    .flatMap(Experiment::prepared)
                                    .map(prepared -> Names.count(
                                                    prepared.matrix().geneCount(), "gene") + " in "
                                            + Names.count(prepared.matrix().sampleCount(), "sample"))
                                    .orElse(" "));
            body.layout(true, true);
        };
        session().planChanged().listen(body, update);
        session().fitting().changed().listen(body, update);
        update.run();
    }

    private void explain(Experiment experiment, Composite warnings, Composite account) {
        List<?> source = List.of(experiment.prepared().map(Experiment.Prepared::inspection), experiment.problem());
        if (source.equals(explained)) {
            return;
        }
        explained = source;
        Stream.of(warnings, account)
                .flatMap(place -> Stream.of(place.getChildren()))
                .forEach(Control::dispose);
        Consumer<Warning> warn = warning -> Banner.advise(
                warnings,
                warning,
                DataFiles.options(),
                change -> experiment.add(
                        change.text(DataOptions.GROUP).isEmpty()
                                ? change
                                : new DesignEdits(experiment).withoutQuestion().plus(change)));
        if (!experiment.problem().isEmpty()) {
            new Banner(warnings, experiment.problem()).remedy("Undo", experiment::undo);
        }
        experiment.prepared().filter(any -> experiment.problem().isEmpty()).ifPresent(prepared -> {
            Optional<Plan> plan = prepared.recipe().map(ClusterRecipe::decided);
            Stream.of(
                            Stream.of(Warning.of(prepared.obstacle())),
                            plan.stream().flatMap(own -> own.doubts().stream()),
                            prepared.preparation().warnings().stream())
                    .flatMap(Function.identity())
                    .filter(warning -> !warning.text().isEmpty())
                    .forEach(warn);
            plan.ifPresent(own -> Widgets.paragraph(account, Field.worded(String.join(" ", own.explanation()))));
        });
        Widgets.reveal(warnings, warnings.getChildren().length > 0);
    }

    private static Combo list(Composite parent, String label, String tip, Option<String> option) {
        Widgets.label(parent, label).setToolTipText(tip);
        Combo list = Widgets.stretched(new Combo(parent, SWT.READ_ONLY));
        list.setToolTipText("--" + option.name() + "\n" + tip);
        list.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
        return list;
    }
}
