package org.genemix.workbench.results;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.genemix.api.option.Option;
import org.genemix.workbench.kit.Banner;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.session.DataFiles;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Session;

/** A result's warnings, each with a button that goes back to the settings and makes the change that it advises. */
final class WarningsDialog extends Dialog {
    private final Session session;
    private final OpenResult openResult;

    WarningsDialog(Session session, OpenResult openResult) {
        super(Dialogs.shell());
        this.session = session;
        this.openResult = openResult;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText("Warnings");
        var area = (Composite) super.createDialogArea(parent);
        ((GridData) area.getLayoutData()).widthHint = convertWidthInCharsToPixels(90);
        String model = openResult.result().family().id();
        List<Option<?>> family = session.catalog().hasModel(model)
                ? session.catalog().model(model).value().options()
                : List.of();
        openResult
                .result()
                .warnings()
                .forEach(warning -> Banner.advise(
                        area,
                        warning,
                        Stream.concat(DataFiles.options().stream(), family.stream())
                                .toList(),
                        change -> {
                            close();
                            new ResultCommands(session)
                                    .changeSettings(openResult, change.only(DataFiles.options()), change.only(family));
                        }));
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, true);
    }
}
