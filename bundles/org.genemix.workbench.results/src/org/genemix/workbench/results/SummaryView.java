package org.genemix.workbench.results;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.genemix.core.stored.EditedResult;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Result;
import org.genemix.result.View;
import org.genemix.result.Warning;
import org.genemix.view.ExperimentAccount;
import org.genemix.workbench.kit.Banner;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.ResultPart;

/** Which of the open results is shown, what it found, and the cuts that hide its unsure and weak genes. */
public final class SummaryView extends ResultPart {
    private static final int STEPS = 100;
    private static final List<Double> FOLDS = List.of(1.0, 1.25, 1.5, 2.0, 3.0, 4.0, 8.0);

    @Override
    protected Viewer create(Composite body) {
        Combo list = Widgets.stretched(new Combo(Widgets.grid(body, 1, 4), SWT.READ_ONLY));
        list.setToolTipText("The open results");
        list.addListener(SWT.Selection, event -> results().bringForward(list.getSelectionIndex()));
        Text summary = Widgets.prose(Widgets.filling(Widgets.grid(body, 1, 4)));
        Composite warnings = Widgets.grid(body, 1, 4);
        Composite sure = Widgets.grid(body, 2, 4);
        Label least = Widgets.label(sure, "");
        Scale slider = Widgets.stretched(new Scale(sure, SWT.HORIZONTAL));
        slider.setMaximum(STEPS);
        slider.setToolTipText("Slide to hide the genes whose cluster is unsure");
        slider.addListener(
                SWT.Selection,
                event -> results()
                        .look(view -> view.with(new View.Cuts(
                                Math.min(0.999, (double) slider.getSelection() / STEPS),
                                view.cuts().foldChange()))));
        Composite strong = Widgets.grid(body, 2, 4);
        Widgets.label(strong, "Change");
        Combo fold = Widgets.stretched(new Combo(strong, SWT.READ_ONLY));
        fold.setToolTipText("Hide the genes that change less than this from the reference, up or down");
        fold.setItems(FOLDS.stream()
                .map(size -> size == 1 ? "of any size" : "at least " + Decimals.brief(size) + "-fold")
                .toArray(String[]::new));
        fold.addListener(
                SWT.Selection,
                event -> results()
                        .look(view -> view.with(
                                new View.Cuts(view.cuts().probability(), FOLDS.get(fold.getSelectionIndex())))));
        return new Viewer() {
            private Path folder = Path.of("");

            @Override
            public void show(FilteredResult filtered) {
                View.Cuts cuts = results().viewOf(filtered).cuts();
                slider.setSelection((int) Math.round(STEPS * cuts.probability()));
                fold.select(FOLDS.indexOf(cuts.foldChange()));
                least.setText(String.format(Locale.ROOT, "Probability ≥ %.2f", Math.min(0.99, cuts.probability())));
                if (!filtered.openResult().folder().equals(folder)) {
                    warn(warnings, filtered.openResult());
                    Widgets.reveal(sure, filtered.hasProbabilities());
                    Widgets.reveal(strong, !filtered.result().family().isCohort());
                    body.layout(true, true);
                }
                folder = filtered.openResult().folder();
                String text = summary(filtered.presented());
                if (!text.equals(summary.getText())) {
                    summary.setText(text);
                }
                listResults(list);
                list.select(results().all().stream()
                        .map(OpenResult::folder)
                        .toList()
                        .indexOf(folder));
            }

            @Override
            public void clear() {
                folder = Path.of("");
            }
        };
    }

    /** The warnings are counted here and shown whole on request, since the view is narrow. */
    private void warn(Composite place, OpenResult openResult) {
        Stream.of(place.getChildren()).forEach(Control::dispose);
        List<Warning> warnings = openResult.result().warnings();
        if (!warnings.isEmpty()) {
            Banner.brief(
                    place,
                    Names.count(warnings.size(), "warning") + ": read and remedy",
                    () -> new WarningsDialog(session(), openResult).open());
        }
        Widgets.reveal(place, !warnings.isEmpty());
    }

    private void listResults(Combo list) {
        String[] names = results().all().stream()
                .map(openResult -> (results().isUnsaved(openResult) ? "*" : "")
                        + openResult.label(results().all()))
                .toArray(String[]::new);
        if (!Arrays.equals(names, list.getItems())) {
            list.setItems(names);
        }
    }

    private static String summary(EditedResult edited) {
        Result result = edited.cut();
        return Stream.of(
                        result.findings().stream(),
                        Stream.of(String.join(" ", ExperimentAccount.of(edited.data()))),
                        result.warnings().stream().map(warning -> "⚠ " + warning.withOptions()),
                        Stream.of("Methods. " + result.notes().paragraph()),
                        Stream.of("Details. " + String.join(" ", result.notes().details()))
                                .filter(any -> !result.notes().details().isEmpty()))
                .flatMap(Function.identity())
                .collect(Collectors.joining("\n\n"));
    }
}
