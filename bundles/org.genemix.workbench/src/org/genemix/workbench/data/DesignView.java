package org.genemix.workbench.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.genemix.api.option.Option;
import org.genemix.core.advice.Question;
import org.genemix.core.request.Plan;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.DesignOptions;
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
    private static final String NONE = "none";
    private static final String USUAL_FDR = "0.05";

    private List<Question> questions = List.of();
    private List<?> explained = List.of();

    @Override
    protected Consumer<Experiment> create(Composite body) {
        Scroller scroller = Widgets.filling(new Scroller(body));
        Composite warnings = Widgets.grid(scroller.body(), 1, 0);
        Composite form = Widgets.grid(scroller.body(), 2, 0);
        Combo group = list(
                form,
                "Groups",
                "Samples of one group are replicates: the first factor of the design.",
                DataOptions.GROUP);
        Combo second = list(
                form,
                "Second factor",
                "A factor that is crossed with the first, such as genotype beside time.",
                DataOptions.GROUP);
        Combo time = list(form, "Time", "Profiles are drawn along it.", DataOptions.TIME);
        Combo batch = list(form, "Batch", "A blocking factor, whose effects are taken out.", DataOptions.REMOVE_BATCH);
        Combo subject = list(
                form,
                "Subject",
                "Whose each sample is, such as the patient, the animal or the pair.",
                DesignOptions.SUBJECT);
        Combo question = list(
                form,
                "Cluster",
                "The term of the linear model by which genes are chosen, at a false discovery rate of 5%.",
                DataOptions.TEST);
        Composite account = Widgets.grid(scroller.body(), 1, 0);
        Listener regroup = event -> withExperiment(experiment -> experiment.set(withoutQuestion(experiment)
                .with(
                        DataOptions.GROUP,
                        Stream.of(value(group), value(second))
                                .filter(column -> !column.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(",")))));
        group.addListener(SWT.Selection, regroup);
        second.addListener(SWT.Selection, regroup);
        time.addListener(
                SWT.Selection, event -> withExperiment(experiment -> experiment.set(DataOptions.TIME, value(time))));
        allowFor(batch, DataOptions.REMOVE_BATCH);
        allowFor(subject, DesignOptions.SUBJECT);
        question.addListener(
                SWT.Selection, event -> withExperiment(experiment -> ask(experiment, question.getSelectionIndex())));
        footer(body);
        return experiment -> {
            Entries entries = experiment.inForce();
            List<String> columns = experiment.sheet().columns();
            questions =
                    Question.of(experiment.sheet(), entries.text(DataOptions.GROUP), entries.text(DataOptions.TIME));
            // A column of groups that is two others crossed is shown as those.
            String crossing = questions.get(questions.size() - 1).group();
            List<String> factors =
                    columns.contains(crossing) ? List.of(crossing) : List.of(crossing.split(",(?=[^,]*$)", -1));
            fill(group, columns, factors.get(0));
            fill(second, columns, factors.size() > 1 ? factors.get(1) : "");
            fill(time, columns, entries.text(DataOptions.TIME));
            fill(batch, columns, entries.text(DataOptions.REMOVE_BATCH));
            fill(subject, columns, entries.text(DesignOptions.SUBJECT));
            question.setItems(questions.stream().map(Question::words).toArray(String[]::new));
            question.select(questions.stream().map(Question::test).toList().indexOf(entries.text(DataOptions.TEST)));
            explain(experiment, warnings, account);
            scroller.reflow();
        };
    }

    /** Choosing none also keeps Find Clusters from adding one. */
    private void allowFor(Combo list, Option<String> option) {
        list.addListener(
                SWT.Selection,
                event -> withExperiment(experiment -> {
                    if (value(list).isEmpty()) {
                        experiment.switchTo(option, false);
                    } else {
                        experiment.set(option, value(list));
                    }
                }));
    }

    private static Entries withoutQuestion(Experiment experiment) {
        return experiment.files().entries().text(DataOptions.TEST).isEmpty()
                ? Entries.none()
                : Entries.none().with(DataOptions.TEST, "").with(DataOptions.FDR, "");
    }

    private void ask(Experiment experiment, int number) {
        Question asked = questions.get(number);
        String fdr = experiment.files().entries().text(DataOptions.FDR);
        experiment.set(
                asked.test().isEmpty()
                        ? withoutQuestion(experiment)
                        : Entries.none()
                                .with(DataOptions.GROUP, asked.group())
                                .with(DataOptions.TEST, asked.test())
                                .with(DataOptions.FDR, fdr.isEmpty() ? USUAL_FDR : fdr));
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
                                : withoutQuestion(experiment).plus(change)));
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
            plan.ifPresent(own -> own.explanation().forEach(sentence -> Widgets.hint(account, Field.worded(sentence))));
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

    private static String value(Combo list) {
        return list.getSelectionIndex() > 0 ? list.getText() : "";
    }

    /** A crossing of columns is offered while it is chosen. */
    private static void fill(Combo list, List<String> columns, String chosen) {
        List<String> values = Stream.of(Stream.of(""), columns.stream(), Stream.of(chosen))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        String[] items =
                values.stream().map(value -> value.isEmpty() ? NONE : value).toArray(String[]::new);
        if (!Arrays.equals(items, list.getItems())) {
            list.setItems(items);
        }
        list.select(values.indexOf(chosen));
    }
}
