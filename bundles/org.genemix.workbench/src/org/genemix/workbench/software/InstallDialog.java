package org.genemix.workbench.software;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.genemix.api.output.Table;
import org.genemix.plugins.Installer;
import org.genemix.plugins.Plugin;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;

/** Shows what a site offers, and lets one plugin be chosen. */
final class InstallDialog extends Dialog {
    private final List<String> sites;
    private List<Plugin> offers = List.of();
    private Optional<Plugin> chosen = Optional.empty();

    InstallDialog(List<String> sites) {
        super(Dialogs.shell());
        this.sites = sites;
    }

    Optional<Plugin> ask() {
        return open() == OK ? chosen : Optional.empty();
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText("Install New Software");
        var area = (Composite) super.createDialogArea(parent);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(convertWidthInCharsToPixels(105), convertHeightInCharsToPixels(22))
                .applyTo(area);
        Composite row = Widgets.grid(area, 4, 0);
        Widgets.label(row, "Site");
        Combo site = Widgets.stretched(new Combo(row, SWT.DROP_DOWN));
        site.setItems(sites.toArray(String[]::new));
        site.select(0);
        Label status =
                Widgets.hint(area, "Enter the address of an update site, its folder or its ZIP file, and press Enter.");
        TablePane table = Widgets.filling(new TablePane(area)).withoutSearch();
        LatestOnlyRunner reading = LatestOnlyRunner.of(area);
        BiConsumer<List<Plugin>, String> show = (found, message) -> {
            offers = found;
            table.show(table(found));
            table.mark(Picked.of(IntStream.range(0, Math.min(1, found.size()))));
            choose(0);
            Widgets.say(status, message);
            area.layout(true, true);
        };
        Runnable load = () -> Optional.of(site.getText().strip())
                .filter(address -> !address.isEmpty())
                .ifPresent(address -> {
                    show.accept(List.of(), "Reading the site…");
                    reading.compute(
                            () -> Installer.offered(address),
                            found -> show.accept(
                                    found, found.isEmpty() ? "The site has no plugin." : "Choose what to install."),
                            fault -> show.accept(List.of(), Dialogs.describe(fault)));
                });
        Widgets.tool(
                new ToolBar(row, SWT.FLAT),
                "open-result",
                "Choose a folder…",
                () -> Dialogs.folder("An Update Site").ifPresent(folder -> {
                    site.setText(folder.toString());
                    load.run();
                }));
        Widgets.button(row, SWT.PUSH, "Show", load);
        site.addListener(SWT.Selection, event -> load.run());
        site.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_RETURN) {
                event.doit = false;
                event.detail = SWT.TRAVERSE_NONE;
                load.run();
            }
        });
        table.canvas()
                .picking()
                .listen(area, () -> choose(table.canvas().picked().lead()));
        parent.getDisplay().asyncExec(load);
        return area;
    }

    private static Table table(List<Plugin> plugins) {
        return Table.of("plugins", "Plugins", plugins.size())
                .texts("id", row -> plugins.get(row).id())
                .texts("version", row -> plugins.get(row).version())
                .texts("name", row -> plugins.get(row).title());
    }

    private void choose(int row) {
        chosen = row >= 0 && row < offers.size() ? Optional.of(offers.get(row)) : Optional.empty();
        getButton(IDialogConstants.OK_ID).setEnabled(chosen.isPresent());
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, "Install", true).setEnabled(false);
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    }

    @Override
    protected boolean isResizable() {
        return true;
    }
}
