package org.genemix.workbench.kit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.genemix.api.output.Table;
import org.genemix.internal.table.Cells;
import org.genemix.result.Glossary;
import org.genemix.store.Tsv;

/**
 * A table that draws only the cells in view. The system's own table takes seconds to be given 200,000 rows, even when
 * it is virtual.
 */
public final class TableCanvas extends Canvas {
    private static final int PADDING = TableLayout.PADDING;

    /** Draws in a cell. */
    public interface CellPainter {
        void paint(GC gc, int row, Rectangle cell);
    }

    private final Map<Integer, CellPainter> painters = new HashMap<>();
    private final Signal picking = new Signal();
    private Table table = Table.of("table", "", 0);
    private TableLayout layout = new TableLayout(table, 1, 1, -1);
    private int[] order = {};
    private Picked picked = Picked.none();
    private IntUnaryOperator chips = row -> -1;
    private int chipColumn = -1;
    private IntConsumer sorter = column -> {};
    private int sortedColumn = -1;
    private boolean descending;
    private int anchor;
    private int resizing = -1;
    private int dragX;

    TableCanvas(Composite parent) {
        super(parent, SWT.V_SCROLL | SWT.H_SCROLL | SWT.DOUBLE_BUFFERED);
        Widgets.showScrollBars(this);
        setBackground(getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        setForeground(getDisplay().getSystemColor(SWT.COLOR_LIST_FOREGROUND));
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> updateBars());
        addListener(SWT.MouseDown, this::pressed);
        addListener(SWT.MouseMove, this::moved);
        addListener(SWT.MouseUp, event -> resizing = -1);
        addListener(SWT.MouseHover, this::hovered);
        addListener(SWT.KeyDown, this::keyed);
        addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB || event.keyCode == SWT.ESC);
        getVerticalBar().addListener(SWT.Selection, event -> redraw());
        getHorizontalBar().addListener(SWT.Selection, event -> redraw());
        getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result =
                        picked.lead() < 0 ? table.title() : String.join(", ", Tsv.cells(table, picked.lead()))));
    }

    /** Shows these rows, in this order. A column named cluster gets a chip of the colour that {@code colours} gives for the row. */
    void show(Table shown, int[] rows, IntUnaryOperator colours) {
        if (!shown.equals(table)) {
            chipColumn =
                    shown.columns().stream().map(Table.Column::name).toList().indexOf("cluster");
            var gc = new GC(this);
            layout = new TableLayout(
                    shown,
                    gc.stringExtent("0123456789").x / 10.0,
                    gc.getFontMetrics().getHeight() + 5,
                    chipColumn);
            gc.dispose();
        }
        table = shown;
        order = rows;
        chips = colours;
        anchor = 0;
        updateBars();
        redraw();
    }

    void sortedBy(int column, boolean downwards) {
        sortedColumn = column;
        descending = downwards;
    }

    /** Has the cells of a column drawn, and not written. */
    public void draw(int column, CellPainter painter) {
        painters.put(column, painter);
    }

    void onHeading(IntConsumer listener) {
        sorter = listener;
    }

    /** Fires when the user picks rows. */
    public Signal picking() {
        return picking;
    }

    public Picked picked() {
        return picked;
    }

    /** Marks rows, brings the leading one into view, and tells nobody. */
    public void mark(Picked rows) {
        picked = rows;
        int at = rows.leadIn(order);
        int top = getVerticalBar().getSelection();
        if (at >= 0 && (at < top || at >= top + page())) {
            getVerticalBar().setSelection(at == top + page() ? top + 1 : at);
        }
        redraw();
    }

    /** The rows that are shown, in their order. */
    public Table shown() {
        return table.selectRows(order);
    }

    /** The picked rows among those shown, or all if none is picked. */
    public Table chosen() {
        int[] rows = Arrays.stream(order).filter(picked.rows()::get).toArray();
        return rows.length == 0 ? shown() : table.selectRows(rows);
    }

    /** Edit > Copy finds this by its name. */
    public void copy() {
        Exports.copy(chosen());
    }

    /** Edit > Select All finds this by its name. */
    public void selectAll() {
        pick(Picked.of(Arrays.stream(order)));
    }

    /** The middle of a cell in view; the row −1 is the heading. */
    public Point middle(int place, int column) {
        return new Point(
                IntStream.range(0, column).map(layout::width).sum()
                        + layout.width(column) / 2
                        - (column == 0 ? 0 : getHorizontalBar().getSelection()),
                layout.rowHeight() / 2
                        + (place < 0
                                ? 0
                                : layout.rowHeight()
                                        * (1 + place - getVerticalBar().getSelection())));
    }

    private int page() {
        return Math.max(1, getClientArea().height / layout.rowHeight() - 1);
    }

    private void updateBars() {
        getVerticalBar().setValues(getVerticalBar().getSelection(), 0, Math.max(1, order.length), page(), 1, page());
        int width = Math.max(1, getClientArea().width);
        getHorizontalBar()
                .setValues(getHorizontalBar().getSelection(), 0, Math.max(1, layout.total()), width, 30, width / 2);
        getVerticalBar().setVisible(order.length > page());
        getHorizontalBar().setVisible(layout.total() > width);
    }

    private int placeAt(int y) {
        return getVerticalBar().getSelection() + y / layout.rowHeight() - 1;
    }

    private int columnAt(int x) {
        return layout.columnAt(x, getHorizontalBar().getSelection());
    }

    /** The column whose right edge is under the pointer in the heading; −1 if there is none. */
    private int edgeAt(Event event) {
        return event.y < layout.rowHeight() && columnAt(event.x - 4) != columnAt(event.x + 4)
                ? columnAt(event.x - 4)
                : -1;
    }

    private void pressed(Event event) {
        setFocus();
        int place = placeAt(event.y);
        resizing = edgeAt(event);
        dragX = event.x;
        if (event.y < layout.rowHeight()) {
            if (resizing < 0 && columnAt(event.x) >= 0 && event.button == 1) {
                sorter.accept(columnAt(event.x));
            }
        } else if (place >= order.length) {
            pick(Picked.none());
        } else if ((event.stateMask & SWT.MOD1) != 0) {
            anchor = place;
            pick(picked.toggling(order[place]));
        } else if (event.button == 1 || !picked.rows().get(order[place])) {
            moveTo(place, event);
        }
    }

    private void moved(Event event) {
        if (resizing >= 0) {
            layout.resize(resizing, layout.width(resizing) + event.x - dragX);
            dragX = event.x;
            updateBars();
            redraw();
        }
        setCursor(resizing >= 0 || edgeAt(event) >= 0 ? getDisplay().getSystemCursor(SWT.CURSOR_SIZEWE) : null);
    }

    private void hovered(Event event) {
        int column = columnAt(event.x);
        int place = placeAt(event.y);
        String text = column < 0 || place >= order.length
                ? ""
                : event.y < layout.rowHeight()
                        ? (Glossary.meaning(table.columns().get(column).name()) + " Click to sort.").strip()
                        : Cells.shortened(table.columns().get(column), order[place], 600);
        setToolTipText(text.length() > 12 ? Widgets.plain(text) : null);
    }

    private void keyed(Event event) {
        int from = picked.leadIn(order);
        switch (event.keyCode) {
            case SWT.ARROW_UP -> moveTo(from - 1, event);
            case SWT.ARROW_DOWN -> moveTo(from + 1, event);
            case SWT.PAGE_UP -> moveTo(from - page(), event);
            case SWT.PAGE_DOWN -> moveTo(from + page(), event);
            case SWT.HOME -> moveTo(0, event);
            case SWT.END -> moveTo(order.length, event);
            case SWT.ARROW_LEFT, SWT.ARROW_RIGHT -> {
                getHorizontalBar()
                        .setSelection(getHorizontalBar().getSelection() + (event.keyCode == SWT.ARROW_LEFT ? -60 : 60));
                redraw();
            }
            default -> {}
        }
    }

    private void moveTo(int wanted, Event event) {
        if (order.length > 0) {
            int place = Math.max(0, Math.min(order.length - 1, wanted));
            anchor = (event.stateMask & SWT.SHIFT) != 0 ? anchor : place;
            pick(Picked.between(order, anchor, place));
        }
    }

    private void pick(Picked rows) {
        mark(rows);
        picking.fire();
    }

    private void paint(GC gc) {
        Rectangle area = getClientArea();
        int height = layout.rowHeight();
        int top = getVerticalBar().getSelection();
        int end = Math.min(order.length, top + page() + 1);
        gc.setBackground(Widgets.blend(getBackground(), getForeground(), 0.09));
        gc.fillRectangle(0, 0, area.width, height);
        for (int place = top; place < end; place++) {
            gc.setBackground(
                    picked.rows().get(order[place])
                            ? Widgets.blend(
                                    getBackground(), getDisplay().getSystemColor(SWT.COLOR_LIST_SELECTION), 0.35)
                            : Widgets.blend(getBackground(), getForeground(), place % 2 * 0.03));
            gc.fillRectangle(0, (place - top + 1) * height, area.width, height);
        }
        int left = 0;
        for (int column = 0; column < table.columns().size() && left < area.width; column++) {
            int right = left + layout.width(column);
            int visibleFrom = column == 0 ? 0 : Math.max(left, layout.width(0));
            if (right > visibleFrom) {
                gc.setClipping(visibleFrom, 0, right - visibleFrom, area.height);
                paintColumn(gc, column, left, top, end);
            }
            left = right - (column == 0 ? getHorizontalBar().getSelection() : 0);
        }
    }

    private void paintColumn(GC gc, int index, int left, int top, int end) {
        Table.Column column = table.columns().get(index);
        int width = layout.width(index);
        int height = layout.rowHeight();
        boolean numbers = column instanceof Table.NumberColumn;
        gc.setForeground(Widgets.blend(getBackground(), getForeground(), 0.15));
        gc.drawLine(left + width - 1, 0, left + width - 1, (end - top + 1) * height);
        gc.setForeground(getForeground());
        gc.setFont(Widgets.bold());
        text(
                gc,
                (index != sortedColumn ? "" : descending ? "▾" : "▴") + Glossary.heading(column.name()),
                left,
                0,
                width,
                numbers);
        gc.setFont(getFont());
        for (int place = top; place < end; place++) {
            int y = (place - top + 1) * height;
            int chip = index == chipColumn ? chips.applyAsInt(order[place]) : -1;
            int indent = chip < 0 ? 0 : height / 2 + PADDING;
            if (chip >= 0) {
                gc.setBackground(Widgets.ofStyle(chip));
                gc.fillRectangle(left + PADDING, y + height / 4, height / 2, height / 2);
            }
            painters.getOrDefault(
                            index,
                            (own, row, cell) ->
                                    text(own, Cells.brief(column, row), cell.x, cell.y, cell.width, numbers))
                    .paint(gc, order[place], new Rectangle(left + indent, y, width - indent, height));
        }
    }

    private static void text(GC gc, String text, int left, int y, int width, boolean flushRight) {
        String fitted = flushRight && text.length() < 9 ? text : Widgets.fitted(gc, text, width - PADDING - 2);
        gc.drawString(
                fitted, flushRight ? left + width - PADDING - gc.stringExtent(fitted).x : left + PADDING, y + 2, true);
    }
}
