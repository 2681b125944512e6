package org.genemix.workbench.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.genemix.api.data.ExpressionMatrix;
import org.genemix.api.data.SampleSheet;
import org.genemix.api.option.Option;
import org.genemix.experiment.DataOptions;
import org.genemix.internal.text.Names;
import org.genemix.result.Provenance;
import org.genemix.workbench.kit.Field;
import org.genemix.workbench.kit.Scroller;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.DataPart;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.Stage;
import org.jspecify.annotations.Nullable;

/** The steps of preparation in their order, each with a switch and the genes that it leaves. */
public final class StepsView extends DataPart {
    private record Step(Option<?> option, Button toggle, Field field, Label left) {}

    private final List<Step> steps = new ArrayList<>();
    private @Nullable Experiment built;
    private List<String> columns = List.of();

    @Override
    protected Consumer<Experiment> create(Composite body) {
        Composite top = Widgets.grid(body, 1, Widgets.MARGIN);
        Label size = Widgets.heading(top, "");

        Scroller scroller = Widgets.filling(new Scroller(body));
        Label notes = Widgets.hint(scroller.body(), "");
        Composite rows = Widgets.grid(scroller.body(), 3, 0);
        ((GridLayout) rows.getLayout()).verticalSpacing = 2;
        // Messages go below the steps, so that none moves under the pointer.
        Composite bottom = Widgets.grid(body, 1, Widgets.MARGIN);
        Label help = Widgets.hint(bottom, "");
        Widgets.reveal(help, false);
        Label problem = Widgets.problem(bottom);
        Button undo =
                Widgets.button(Widgets.grid(bottom, 2, 0), SWT.PUSH, "Undo", () -> withExperiment(Experiment::undo));
        Widgets.stretched(
                Widgets.button(undo.getParent(), SWT.PUSH, "Back to Find Clusters", () -> Stage.DATA.show("design")));
        return experiment -> {
            if (!experiment.equals(built) || !experiment.sheet().columns().equals(columns)) {
                build(rows, experiment, option -> {
                    Widgets.say(help, Field.title(option) + ": " + Field.worded(option.help()));
                    body.layout(true, true);
                });
            }
            Widgets.say(problem, experiment.problem());
            undo.setEnabled(experiment.canUndo());
            experiment.prepared().ifPresent(prepared -> {
                ExpressionMatrix matrix = prepared.matrix();
                size.setText(
                        Names.count(matrix.geneCount(), "gene") + " in " + Names.count(matrix.sampleCount(), "sample"));
                Widgets.say(
                        notes,
                        (experiment
                                                .active()
                                                .entries()
                                                .text(DataOptions.TRANSFORM)
                                                .isEmpty()
                                        ? "The"
                                        : "Once transformed, the")
                                + " values look like " + prepared.inspection().scale() + ".");
            });
            steps.forEach(step -> update(step, experiment));
            body.layout(true, true);
            scroller.reflow();
        };
    }

    private void build(Composite rows, Experiment experiment, Consumer<Option<?>> explain) {
        built = experiment;
        columns = experiment.sheet().columns();
        steps.clear();
        Arrays.stream(rows.getChildren()).forEach(Control::dispose);
        Widgets.spanning(Widgets.hint(rows, "Steps, in the order applied"), 2);
        Widgets.label(rows, "genes left");
        for (Option<?> option : DataOptions.settings()) {
            var toggle = new Button(rows, SWT.CHECK);
            toggle.setText(Field.title(option));
            toggle.setToolTipText(Widgets.plain(option.help()));
            var field = new Field(
                    rows, option, suggestions(option, experiment.sheet()), text -> experiment.set(option, text));
            field.show(experiment.files().entries().text(option));
            field.onFocus(() -> explain.accept(option));
            Label left = new Label(rows, SWT.RIGHT);
            left.setLayoutData(new GridData(SWT.FILL, SWT.CENTER, false, false));
            toggle.addListener(SWT.Selection, event -> toggled(experiment, option, field, toggle));
            steps.add(new Step(option, toggle, field, left));
        }
    }

    private static List<String> suggestions(Option<?> option, SampleSheet sheet) {
        if (option.equals(DataOptions.WHERE)) {
            return sheet.columns().stream()
                    .filter(column -> sheet.text(column).stream().distinct().count() <= 6)
                    .flatMap(column -> sheet.text(column).stream()
                            .filter(value -> !value.isEmpty())
                            .distinct()
                            .map(value -> column + "=" + value))
                    .toList();
        }
        return option.kind() == Option.Kind.COLUMN
                ? sheet.columns()
                : option.equals(DataOptions.DROP_SAMPLES)
                        ? sheet.samples().stream().limit(500).toList()
                        : List.of();
    }

    /** A step with no value takes its first choice, or waits for one. */
    private static void toggled(Experiment experiment, Option<?> option, Field field, Button toggle) {
        if (!shown(experiment, option).isEmpty()) {
            experiment.switchTo(option, toggle.getSelection());
            return;
        }
        toggle.setSelection(false);
        field.focus();
        option.choices().stream()
                .filter(choice -> !option.defaultText().equals(Optional.of(choice)))
                .findFirst()
                .ifPresent(choice -> {
                    field.show(choice);
                    experiment.set(option, choice);
                });
    }

    /** The user's value, or else the one that Find Clusters would add. */
    private static String shown(Experiment experiment, Option<?> option) {
        String own = experiment.files().entries().text(option);
        return own.isEmpty()
                ? experiment
                        .prepared()
                        .flatMap(Experiment.Prepared::recipe)
                        .map(recipe -> recipe.plan().suggestedSteps().text(option))
                        .orElse("")
                : own;
    }

    private static void update(Step step, Experiment experiment) {
        step.toggle().setSelection(!experiment.inForce().text(step.option()).isEmpty());
        step.field().follow(shown(experiment, step.option()));
        Optional<Provenance.Step> done = experiment
                .prepared()
                .filter(prepared ->
                        experiment.problem().isEmpty() && step.toggle().getSelection())
                .flatMap(prepared -> prepared.preparation().steps().stream()
                        .filter(made -> made.name().equals(step.option().name()))
                        .reduce((first, last) -> last));
        step.left()
                .setText(done.map(made -> String.format(Locale.ROOT, "%,d", made.genes()))
                        .orElse(""));
        step.left()
                .setToolTipText(done.map(Provenance.Step::description)
                        .map(Widgets::plain)
                        .orElse(null));
    }
}
