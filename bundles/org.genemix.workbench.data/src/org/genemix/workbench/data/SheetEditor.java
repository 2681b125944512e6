package org.genemix.workbench.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.TableEditor;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.data.SampleSheet;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Exports;
import org.genemix.workbench.kit.Widgets;

/** The sample sheet as a table whose cells are edited in place. An edit goes to every selected row. */
final class SheetEditor {
    private final Table table;
    private final TableEditor editor;
    private final Consumer<SampleSheet> edited;
    private SampleSheet sheet = SampleSheet.of(List.of());
    private List<String> dropped = List.of();

    /** The column that was clicked last, among the sheet's own. */
    private int column;

    SheetEditor(Composite parent, Consumer<SampleSheet> edited, BiConsumer<String, Boolean> ticked, Runnable undo) {
        this.edited = edited;
        table = Widgets.filling(new Table(parent, SWT.CHECK | SWT.MULTI | SWT.FULL_SELECTION | SWT.VIRTUAL));
        table.setHeaderVisible(true);
        table.setLinesVisible(true);
        editor = new TableEditor(table);
        editor.grabHorizontal = true;
        table.addListener(
                SWT.SetData,
                event -> ((TableItem) event.item)
                        .setText(Stream.concat(
                                        Stream.of(sheet.samples()),
                                        sheet.columns().stream().map(sheet::text))
                                .map(cells -> cells.get(event.index))
                                .toArray(String[]::new)));
        table.addListener(
                SWT.SetData,
                event -> ((TableItem) event.item)
                        .setChecked(!dropped.contains(sheet.samples().get(event.index))));
        table.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK && event.item instanceof TableItem item) {
                ticked.accept(item.getText(0), item.getChecked());
            }
        });
        table.addListener(SWT.MouseDown, event -> {
            TableItem item = table.getItem(new Point(event.x, event.y));
            IntStream.range(0, sheet.columns().size())
                    .filter(at -> item != null && item.getBounds(at + 1).contains(event.x, event.y))
                    .forEach(at -> column = at);
        });
        table.addListener(SWT.DefaultSelection, event -> edit());
        table.addListener(SWT.KeyDown, event -> {
            if (event.stateMask == SWT.MOD1 && event.keyCode == 'z') {
                undo.run();
            }
        });
        Widgets.menuItem(table, "Edit the Selected Cells\tEnter", this::edit);
        Widgets.menuItem(table, "Paste Cells from a Spreadsheet", this::paste);
        Widgets.menuItem(table, "Copy the Sheet", () -> Exports.copy(Tables.of(sheet)));
        Widgets.menuItem(
                table,
                "Remove This Column",
                () -> clicked()
                        .filter(name -> Dialogs.ask("Remove the column '" + name + "'?", "Cancel", "Remove") == 1)
                        .ifPresent(name -> edited.accept(SheetEdits.without(sheet, name))));
    }

    private Optional<String> clicked() {
        return sheet.columns().stream().skip(column).findFirst();
    }

    /** The first selected row; −1 if there is none. */
    int row() {
        return table.getSelectionIndex();
    }

    void show(SampleSheet next, List<String> leftOut) {
        if (next.equals(sheet) && leftOut.equals(dropped)) {
            return;
        }
        dropped = leftOut;
        Set<String> selected = Arrays.stream(table.getSelectionIndices())
                .mapToObj(sheet.samples()::get)
                .collect(Collectors.toSet());
        boolean sameColumns = next.columns().equals(sheet.columns())
                && Set.copyOf(next.samples()).equals(Set.copyOf(sheet.samples()))
                && table.getColumnCount() > 0;
        sheet = next;
        table.setItemCount(next.samples().size());
        if (!sameColumns) {
            Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
            addColumn("sample", next.samples());
            next.columns().forEach(name -> addColumn(name, next.text(name)));
            column = Math.max(0, next.columns().size() - 1);
        }
        table.clearAll();
        table.setSelection(IntStream.range(0, next.samples().size())
                .filter(row -> selected.contains(next.samples().get(row)))
                .toArray());
    }

    private void addColumn(String name, List<String> cells) {
        var added = new TableColumn(table, SWT.LEFT);
        added.setText(Widgets.plain(name));
        int longest = cells.stream().mapToInt(String::length).reduce(name.length(), Math::max);
        added.setWidth(new PixelConverter(table).convertWidthInCharsToPixels(Math.min(30, longest + 2) * 6 / 5)
                + (table.getColumnCount() == 1 ? 40 : 12));
    }

    private void edit() {
        int[] rows = table.getSelectionIndices();
        clicked().filter(name -> rows.length > 0).ifPresent(name -> {
            var text = new Text(table, SWT.NONE);
            text.setText(sheet.text(name).get(rows[0]));
            text.selectAll();
            Runnable commit = () -> {
                String entered = text.getText();
                text.dispose();
                if (Arrays.stream(rows)
                        .anyMatch(row -> !sheet.text(name).get(row).equals(entered.strip()))) {
                    edited.accept(SheetEdits.fill(sheet, name, rows, entered));
                }
            };
            text.addListener(SWT.DefaultSelection, event -> {
                commit.run();
                table.setSelection(Math.min(rows[rows.length - 1] + 1, table.getItemCount() - 1));
                table.setFocus();
            });
            text.addListener(
                    SWT.FocusOut,
                    event -> table.getDisplay().asyncExec(() -> {
                        if (!text.isDisposed()) {
                            commit.run();
                        }
                    }));
            text.addListener(SWT.Traverse, event -> {
                if (event.detail == SWT.TRAVERSE_ESCAPE) {
                    text.dispose();
                }
            });
            editor.setEditor(text, table.getItem(rows[0]), column + 1);
            text.setFocus();
        });
    }

    private void paste() {
        var clipboard = new Clipboard(table.getDisplay());
        Object content = clipboard.getContents(TextTransfer.getInstance());
        clipboard.dispose();
        if (content instanceof String text) {
            edited.accept(SheetEdits.paste(sheet, Math.max(0, row()), column, text));
        }
    }
}
