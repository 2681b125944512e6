package org.genemix.workbench.kit;

import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.genemix.api.output.Table;
import org.genemix.internal.text.Names;

/** A table that can be searched, sorted, copied and exported. */
public final class TablePane extends Composite {
    private final Composite bar;
    private final Text search;
    private final Label count;
    private final TableCanvas canvas;
    private final LatestOnlyRunner ordering = LatestOnlyRunner.of(this);
    private RowOrder order = new RowOrder("", -1, false);
    private Table table = Table.of("table", "", 0);
    private int[] rows = {};
    private IntUnaryOperator colours = row -> -1;
    private Picked picked = Picked.none();

    public TablePane(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
        bar = Widgets.grid(this, 3, 4);
        search = Widgets.stretched(new Text(bar, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL));
        search.setMessage("Search");
        count = Widgets.label(bar, "");
        var tools = new ToolBar(bar, SWT.FLAT);
        canvas = Widgets.filling(new TableCanvas(this));
        Widgets.tool(tools, "copy", "Copy the selected rows, or all", canvas::copy);
        Widgets.tool(tools, "export", "Export this table…", () -> Exports.table(canvas.shown()));
        Widgets.menuItem(canvas, "Copy", canvas::copy);
        Widgets.menuItem(canvas, "Export Selected Rows…", () -> Exports.table(canvas.chosen()));
        Widgets.menuItem(canvas, "Export Table…", () -> Exports.table(canvas.shown()));
        search.addListener(
                SWT.Modify, event -> reorder(new RowOrder(search.getText(), order.column(), order.descending())));
        canvas.onHeading(column -> reorder(order.afterClickOn(column)));
        canvas.picking().listen(this, () -> picked = canvas.picked());
    }

    /** For a short table. */
    public TablePane withoutSearch() {
        Widgets.reveal(bar, false);
        return this;
    }

    public TableCanvas canvas() {
        return canvas;
    }

    public void show(Table shown) {
        show(shown, IntStream.range(0, shown.rows()).toArray(), row -> -1);
    }

    /** Shows these rows, in this order unless the user sorts. {@code clusterOfRow} gives a colour's number, or −1. */
    public void show(Table shown, int[] shownRows, IntUnaryOperator clusterOfRow) {
        boolean alike = shown.name().equals(table.name())
                && shown.columns().size() == table.columns().size();
        if (!shown.equals(table)) {
            // No row of the earlier table may be clicked as one of this.
            canvas.show(shown, new int[0], clusterOfRow);
            mark(Picked.none());
        }
        table = shown;
        rows = shownRows;
        colours = clusterOfRow;
        reorder(alike ? order : new RowOrder(order.search(), -1, false));
    }

    /** Lets go of the table. */
    public void clear() {
        show(Table.of("table", "", 0));
    }

    public void mark(Picked marked) {
        picked = marked;
        canvas.mark(marked);
    }

    public void startSearch() {
        search.setFocus();
        search.selectAll();
    }

    private void reorder(RowOrder wanted) {
        order = wanted;
        Table source = table;
        int[] among = rows;
        ordering.compute(() -> wanted.apply(source, among), found -> {
            canvas.sortedBy(wanted.column(), wanted.descending());
            canvas.show(source, found, colours);
            canvas.mark(picked);
            count.setText((found.length == source.rows() ? "" : String.format(Locale.ROOT, "%,d of ", found.length))
                    + Names.count(source.rows(), "row"));
            bar.layout();
        });
    }

    @Override
    public boolean setFocus() {
        return canvas.setFocus();
    }
}
