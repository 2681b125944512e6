package org.genemix.workbench.results;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.genemix.internal.text.Decimals;
import org.genemix.internal.text.Names;
import org.genemix.result.Notes;
import org.genemix.result.Result;
import org.genemix.result.Warning;
import org.genemix.workbench.kit.Banner;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.ResultPart;

/** Which of the open results is shown, what it found, and the slider that hides its uncertain genes. */
public final class SummaryView extends ResultPart {
    private static final int STEPS = 100;

    @Override
    protected Viewer create(Composite body) {
        Combo list = Widgets.stretched(new Combo(Widgets.grid(body, 1, 4), SWT.READ_ONLY));
        list.setToolTipText("The open results");
        list.addListener(SWT.Selection, event -> results().bringForward(list.getSelectionIndex()));
        Composite margin = Widgets.filling(Widgets.grid(body, 1, Widgets.MARGIN));
        Text summary = Widgets.prose(margin);
        margin.setBackground(summary.getBackground());
        Composite warnings = Widgets.grid(body, 1, 4);
        Composite filter = Widgets.grid(body, 1, Widgets.MARGIN);
        Label kept = Widgets.paragraph(filter, "");
        Scale slider = Widgets.stretched(new Scale(filter, SWT.HORIZONTAL));
        slider.setMaximum(STEPS);
        slider.setToolTipText("Slide to hide the genes whose assignment is unsure");
        slider.addListener(
                SWT.Selection, event -> results().hideBelow(Math.min(0.999, (double) slider.getSelection() / STEPS)));
        return new Viewer() {
            private Path folder = Path.of("");

            @Override
            public void show(FilteredResult shown) {
                // While it is dragged the slider is ahead of what is shown.
                if (!shown.content().folder().equals(folder) || !slider.isFocusControl() || shown.least() == 0) {
                    slider.setSelection((int) Math.round(STEPS * shown.least()));
                }
                if (!shown.content().folder().equals(folder)) {
                    warn(warnings, shown.content());
                    body.layout(true, true);
                }
                folder = shown.content().folder();
                String text = summary(shown.result());
                if (!text.equals(summary.getText())) {
                    summary.setText(text);
                }
                kept.setText((shown.least() == 0
                                ? "All " + Names.count(shown.clustered().length, "gene")
                                : Names.count(shown.clustered().length, "gene") + " with probability ≥ "
                                        + Decimals.brief(shown.least()))
                        + (Double.isNaN(shown.expectedWrong())
                                ? ""
                                : "; " + Decimals.percent(shown.expectedWrong()) + " expected wrong")
                        + ".");
                Widgets.reveal(filter, shown.hasProbabilities());
                body.layout(new Control[] {kept});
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
    private void warn(Composite place, OpenResult content) {
        Stream.of(place.getChildren()).forEach(Control::dispose);
        List<Warning> warnings = content.result().warnings();
        if (!warnings.isEmpty()) {
            Banner.brief(
                    place,
                    Names.count(warnings.size(), "warning") + ": read and remedy",
                    () -> new WarningsDialog(session(), content).open());
        }
        Widgets.reveal(place, !warnings.isEmpty());
    }

    private void listResults(Combo list) {
        String[] names = results().all().stream()
                .map(content -> (results().isUnsaved(content) ? "*" : "") + content.name())
                .toArray(String[]::new);
        if (!Arrays.equals(names, list.getItems())) {
            list.setItems(names);
        }
    }

    private static String summary(Result result) {
        return Stream.of(
                        result.summary().stream(),
                        result.notes().additions().stream().map(Notes.Note::finding),
                        result.warnings().stream().map(warning -> "⚠ " + warning.withOptions()),
                        Stream.of("Methods. " + result.notes().paragraph()))
                .flatMap(Function.identity())
                .collect(Collectors.joining("\n\n"));
    }
}
