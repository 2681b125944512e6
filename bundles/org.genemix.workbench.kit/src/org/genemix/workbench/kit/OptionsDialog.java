package org.genemix.workbench.kit;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;

/** Asks for the values of some options. */
public final class OptionsDialog extends Dialog {
    private static final int WIDTH_CHARACTERS = 85;

    private final String title;
    private final String explanation;
    private final String verb;
    private final List<Option<?>> options;
    private final OptionForm form;
    private final Map<Option<?>, List<String>> suggestions = new HashMap<>();
    private List<Option<?>> folded = List.of();
    private Predicate<Entries> complete = entries -> true;

    /** {@code verb} is the name of the button that goes ahead. */
    public OptionsDialog(String title, String explanation, String verb, List<Option<?>> options, Entries initial) {
        super(Dialogs.shell());
        this.title = title;
        this.explanation = explanation;
        this.verb = verb;
        this.options = options;
        form = new OptionForm(
                initial, option -> suggestions.getOrDefault(option, List.of()), (option, text) -> update());
    }

    public OptionsDialog requiring(Option<?> option) {
        complete = complete.and(entries -> !entries.text(option).isEmpty());
        return this;
    }

    public OptionsDialog requiringAny(Option<?> first, Option<?> second) {
        complete = complete.and(entries -> !(entries.text(first) + entries.text(second)).isEmpty());
        return this;
    }

    /** Options for experts, which are shown on request. */
    public OptionsDialog folding(List<Option<?>> more) {
        folded = more;
        return this;
    }

    public OptionsDialog suggesting(Option<?> option, List<String> values) {
        suggestions.put(option, values);
        return this;
    }

    /** Empty if the user cancels. */
    public Optional<Options> ask() {
        return open() == OK ? Optional.of(form.entries().options()) : Optional.empty();
    }

    /** As {@link #ask}, for a dialog that names something to write; it asks again if that exists and is to be kept. */
    public Optional<Options> askForOutput(Option<String> out) {
        Optional<Options> answer = requiring(out).ask();
        while (answer.isPresent() && !Dialogs.mayWrite(Path.of(answer.get().get(out)))) {
            answer = ask();
        }
        answer.ifPresent(given -> Settings.usedFile(Path.of(given.get(out))));
        return answer;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText(title);
        var area = (Composite) super.createDialogArea(parent);
        ((GridData) area.getLayoutData()).widthHint = convertWidthInCharsToPixels(WIDTH_CHARACTERS);
        Widgets.paragraph(area, explanation);
        form.add(area, options, true);
        if (!folded.isEmpty()) {
            Button more = Widgets.button(area, SWT.CHECK, "More options", () -> {});
            Composite rest = form.add(area, folded, true);
            Widgets.reveal(rest, false);
            more.addListener(SWT.Selection, event -> {
                Widgets.reveal(rest, more.getSelection());
                update();
            });
        }
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, verb, true).setEnabled(isComplete());
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    }

    private boolean isComplete() {
        return form.entries().isValid() && complete.test(form.entries());
    }

    private void update() {
        getButton(IDialogConstants.OK_ID).setEnabled(isComplete());
        Point size = getShell().getSize();
        getShell().layout(true, true);
        getShell().setSize(size.x, Math.max(size.y, getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT).y));
    }

    @Override
    protected boolean isResizable() {
        return true;
    }
}
