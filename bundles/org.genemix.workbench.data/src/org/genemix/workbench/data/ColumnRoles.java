package org.genemix.workbench.data;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.output.Table;
import org.genemix.experiment.sheet.Role;
import org.genemix.export.TableFiles;
import org.genemix.internal.text.Names;
import org.genemix.result.Glossary;
import org.genemix.workbench.kit.Widgets;

/** Each column of the sheet with its role, the reason for that, and the order of its levels. */
final class ColumnRoles {
    private static final int MOST_COLUMNS = 40;

    private final Composite place;
    private List<?> filtered = List.of();

    ColumnRoles(Composite parent) {
        place = Widgets.grid(parent, 2, 0);
    }

    /** The table is that of a result's sheet-columns. Those that shape the design come first. */
    void show(Table columns, DesignEdits edits) {
        List<?> source = List.of(edits, TableFiles.text(columns));
        if (source.equals(filtered)) {
            return;
        }
        filtered = source;
        Stream.of(place.getChildren()).forEach(Control::dispose);
        List<String> words = DesignEdits.ROLES.stream().map(Role::word).toList();
        IntStream.range(0, columns.rows())
                .boxed()
                .sorted(Comparator.comparing(
                        row -> !words.subList(0, words.size() - 1).contains(columns.text("role", row))))
                .limit(MOST_COLUMNS)
                .forEachOrdered(row -> add(
                        columns.text("column", row),
                        columns.text("role", row),
                        columns.text("reason", row),
                        words,
                        edits));
        if (columns.rows() > MOST_COLUMNS) {
            Widgets.spanning(
                    Widgets.hint(
                            place,
                            "The other " + Names.count(columns.rows() - MOST_COLUMNS, "column")
                                    + " can be given a role under Preparation."),
                    2);
        }
    }

    private void add(String column, String role, String reason, List<String> words, DesignEdits edits) {
        Widgets.heading(place, column);
        Combo list = Widgets.stretched(new Combo(place, SWT.READ_ONLY));
        list.setItems(Stream.concat(words.stream(), Stream.of(role)).distinct().toArray(String[]::new));
        list.setText(role);
        list.setToolTipText(Widgets.plain("The role of " + column + "\n" + Glossary.meaning(role))
                .strip());
        list.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
        list.addListener(
                SWT.Selection,
                event -> DesignEdits.ROLES.stream()
                        .filter(chosen -> chosen.word().equals(list.getText()))
                        .forEach(chosen -> edits.give(column, chosen)));
        Widgets.spanning(Widgets.hint(place, reason), 2);
        edits.data()
                .filter(data -> data.factors().contains(column))
                .map(data -> String.join(", ", data.groups(column).levels()))
                .ifPresent(levels -> {
                    Text order = Widgets.spanning(Widgets.stretched(new Text(place, SWT.BORDER)), 2);
                    order.setText(levels);
                    order.setToolTipText(Widgets.plain(
                            "The levels of " + column + ", in their order. Change that, and press Enter."));
                    order.addListener(SWT.DefaultSelection, event -> edits.order(column, order.getText()));
                });
    }
}
