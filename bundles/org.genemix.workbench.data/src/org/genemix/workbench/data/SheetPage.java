package org.genemix.workbench.data;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.genemix.core.request.CoreOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.workbench.kit.FileDrop;
import org.genemix.workbench.kit.OptionForm;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;

/** The wizard's second page: the sample sheet, from a file or proposed from the samples' names. */
final class SheetPage extends WizardPage {
    private final ImportWizard wizard;
    private Consumer<Preview> shower = preview -> {};
    private Consumer<String> fileShower = file -> {};

    SheetPage(ImportWizard wizard) {
        super("sheet", "The samples", null);
        this.wizard = wizard;
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = Widgets.filling(Widgets.grid(parent, 1, Widgets.MARGIN));
        var form = new OptionForm(wizard.entries(), option -> List.of(), (option, text) -> {
            page.layout(true, true);
            wizard.enter(option, text);
        });
        form.add(page, List.of(CoreOptions.SAMPLES), true);
        Label problem = Widgets.problem(page);
        TablePane table = Widgets.filling(new TablePane(page)).withoutSearch();
        fileShower = file -> form.put(CoreOptions.SAMPLES, file);
        shower = preview -> {
            Widgets.say(problem, preview.problem());
            table.show(preview.loaded()
                    .map(loaded -> Tables.of(loaded.inputs().sheet()))
                    .orElseGet(() -> Tables.of(List.of())));
            page.layout(true, true);
        };
        FileDrop.onto(page, files -> {
            showFile(files.get(0).toString());
            wizard.enter(CoreOptions.SAMPLES, files.get(0).toString());
        });
        setControl(page);
    }

    void showFile(String file) {
        fileShower.accept(file);
    }

    void show(Preview preview) {
        shower.accept(preview);
        String group = preview.files().entries().text(DataOptions.GROUP);
        preview.loaded()
                .ifPresentOrElse(
                        loaded -> setMessage(Widgets.plain((loaded.proposal().isPresent()
                                        ? "There is no sheet, so this one is proposed from the samples' names. "
                                        : "")
                                + (group.isEmpty()
                                        ? "No replicates were found."
                                        : "Samples with the same '" + group + "' are taken as replicates.")
                                + " You can edit all of this next.")),
                        () -> setMessage("Choose another sheet, or clear the field to go on without one.", ERROR));
    }
}
