package org.genemix.workbench.kit;

import java.util.List;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;

/** An answer that is not stored in a result: a few sentences, with figures and tables to look at and export. */
public final class GalleryDialog extends Dialog {
    private final String title;
    private final String text;
    private final List<Figure> figures;
    private final List<Table> tables;

    public GalleryDialog(String title, String text, List<Figure> figures, List<Table> tables) {
        super(Dialogs.shell());
        this.title = title;
        this.text = text;
        this.figures = figures;
        this.tables = tables;
        setShellStyle(SWT.SHELL_TRIM);
        setBlockOnOpen(false);
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText(title);
        var area = (Composite) super.createDialogArea(parent);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(convertWidthInCharsToPixels(110), convertHeightInCharsToPixels(32))
                .applyTo(area);
        Widgets.paragraph(area, text);
        Widgets.filling(new Gallery(area)).show(figures, tables);
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, "Close", true);
    }
}
