package org.genemix.workbench.data;

import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.output.Table;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;

/** What each of the file's columns was taken for and why, with buttons that overrule it. */
final class RolesPane extends Composite {
    private final TablePane table;
    private List<ColumnRole> roles = List.of();

    /** {@code overrule} hears the headings that the user picked, and their new role. */
    RolesPane(Composite parent, BiConsumer<List<String>, ColumnRole.Role> overrule) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().applyTo(this);
        table = Widgets.filling(new TablePane(this)).withoutSearch();
        Composite buttons = Widgets.grid(this, 5, 0);
        Widgets.label(buttons, "Take the selected columns for:");
        for (ColumnRole.Role role : List.of(
                ColumnRole.Role.SAMPLE,
                ColumnRole.Role.IDENTIFIER,
                ColumnRole.Role.ANNOTATION,
                ColumnRole.Role.UNUSED)) {
            Button button = Widgets.button(
                    buttons,
                    SWT.PUSH,
                    role.word(),
                    () -> overrule.accept(
                            table.canvas().picked().rows().stream()
                                    .mapToObj(row -> roles.get(row).heading())
                                    .toList(),
                            role));
            button.setEnabled(false);
            table.canvas()
                    .picking()
                    .listen(
                            button,
                            () -> button.setEnabled(
                                    !table.canvas().picked().rows().isEmpty()));
        }
    }

    void show(List<ColumnRole> columns) {
        roles = columns;
        table.show(Table.of("columns", "The file's columns", columns.size())
                .texts("column", row -> columns.get(row).heading())
                .texts("taken for", row -> columns.get(row).role().word())
                .texts("why", row -> columns.get(row).reason()));
    }
}
