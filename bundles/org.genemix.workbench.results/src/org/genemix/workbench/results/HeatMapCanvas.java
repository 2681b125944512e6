package org.genemix.workbench.results;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.genemix.figures.Palette;
import org.genemix.internal.text.Decimals;
import org.genemix.result.GeneResult;
import org.genemix.view.HeatMapCells;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.Picked;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.Selection;
import org.jspecify.annotations.Nullable;

/** A heat map of any size, with zoom. Its cells are computed off the UI thread; until they come, the last ones are moved into place. */
public final class HeatMapCanvas extends Canvas {
    private static final double TALLEST_ROW = 24;
    private static final double NARROWEST_COLUMN = 2;

    private final LatestOnlyRunner colouring = LatestOnlyRunner.frames(this);
    private final Consumer<UnaryOperator<Selection>> selector;
    private @Nullable FilteredResult filtered;
    private @Nullable Image image;
    private @Nullable Viewport imaged;
    private @Nullable Viewport requested;
    private Rectangle area = new Rectangle(0, 0, 1, 1);
    private Picked picked = Picked.none();
    /** 1 where all rows just fit. */
    private double zoom = 1;

    private int anchor = -1;

    HeatMapCanvas(Composite parent, Consumer<UnaryOperator<Selection>> selector) {
        super(parent, SWT.V_SCROLL | SWT.H_SCROLL | SWT.DOUBLE_BUFFERED);
        Widgets.showScrollBars(this);
        this.selector = selector;
        setBackground(getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        setForeground(getDisplay().getSystemColor(SWT.COLOR_LIST_FOREGROUND));
        setFont(new LocalResourceManager(JFaceResources.getResources(), this)
                .create(FontDescriptor.createFrom(getFont()).increaseHeight(-2)));
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> arrange(top()));
        addListener(SWT.Dispose, event -> dropImage());
        addListener(SWT.MouseDown, this::pressed);
        addListener(SWT.MouseMove, this::moved);
        addListener(SWT.MouseUp, event -> anchor = -1);
        addListener(SWT.MouseVerticalWheel, event -> {
            if ((event.stateMask & SWT.MOD1) != 0) {
                event.doit = false;
                zoom(event.count > 0 ? 1.5 : 1 / 1.5, event.y);
            }
        });
        getVerticalBar().addListener(SWT.Selection, event -> redraw());
        getHorizontalBar().addListener(SWT.Selection, event -> redraw());
    }

    void show(@Nullable FilteredResult next) {
        filtered = next == null || next.clustered().length == 0 ? null : next;
        requested = null;
        dropImage();
        arrange(top());
    }

    /** Marks the genes, and brings the leading one into view. */
    void mark(Picked genes) {
        picked = genes;
        if (filtered != null && anchor < 0) {
            Viewport view = view(filtered);
            int row = genes.leadIn(filtered.clustered());
            if (row >= 0 && (row < view.top() || row >= view.bottom())) {
                arrange(row);
            }
        }
        redraw();
    }

    /** Around the leading gene, or else the middle. */
    void zoom(double factor) {
        int row = filtered == null ? -1 : picked.leadIn(filtered.clustered());
        zoom(
                factor,
                filtered == null || row < 0
                        ? area.y + area.height / 2
                        : Math.max(
                                area.y,
                                Math.min(area.y + area.height, view(filtered).y(row))));
    }

    /** The row at this height stays where it is. */
    private void zoom(double factor, int y) {
        if (filtered != null) {
            int row = view(filtered).rowAt(y);
            zoom = Math.max(1, Math.min(zoom * factor, TALLEST_ROW * filtered.clustered().length / area.height));
            arrange((int) Math.round(row - (y - area.y) / view(filtered).rowHeight()));
        }
    }

    private int top() {
        return getVerticalBar().getSelection();
    }

    private Viewport view(FilteredResult of) {
        int rows = of.clustered().length;
        int columns = of.openResult().cells().columns();
        return new Viewport(
                area,
                rows,
                columns,
                Math.min(top(), rows - 1),
                Math.min(getHorizontalBar().getSelection(), columns - 1),
                Math.min(TALLEST_ROW, zoom * area.height / rows),
                Math.max(NARROWEST_COLUMN, (double) area.width / columns));
    }

    private void arrange(int firstRow) {
        if (filtered != null) {
            var gc = new GC(this);
            area = HeatMapPainter.cellArea(gc, filtered, getClientArea());
            gc.dispose();
            Viewport view = view(filtered);
            int page = (int) Math.max(1, Math.min(view.rows(), area.height / view.rowHeight() + 1e-6));
            int across = (int) Math.max(1, Math.min(view.columns(), area.width / view.columnWidth() + 1e-6));
            getVerticalBar()
                    .setValues(
                            Math.max(0, Math.min(firstRow, view.rows() - page)),
                            0,
                            view.rows(),
                            page,
                            Math.max(1, page / 12),
                            page);
            getHorizontalBar()
                    .setValues(
                            Math.min(view.left(), view.columns() - across),
                            0,
                            view.columns(),
                            across,
                            Math.max(1, across / 12),
                            across);
            getHorizontalBar().setVisible(across < view.columns());
        }
        redraw();
    }

    private void dropImage() {
        if (image != null) {
            image.dispose();
        }
        image = null;
    }

    private void paint(GC gc) {
        FilteredResult now = filtered;
        if (now == null) {
            gc.drawString("No gene is in a cluster.", Widgets.MARGIN, Widgets.MARGIN);
            return;
        }
        Viewport view = view(now);
        if (!view.equals(requested)) {
            requested = view;
            colouring.compute(() -> colours(now, view), pixels -> {
                if (now.equals(filtered)) {
                    dropImage();
                    image = new Image(getDisplay(), pixels);
                    imaged = view;
                    redraw();
                }
            });
        }
        if (image != null && imaged != null) {
            int x = view.x(imaged.left());
            int y = view.y(imaged.top());
            gc.setClipping(area);
            gc.setInterpolation(SWT.NONE);
            gc.drawImage(
                    image,
                    0,
                    0,
                    image.getBounds().width,
                    image.getBounds().height,
                    x,
                    y,
                    view.x(imaged.right()) - x,
                    view.y(imaged.bottom()) - y);
            gc.setClipping(getClientArea());
        }
        new HeatMapPainter(gc, now, view).paint(picked);
    }

    /** At the size that it has on the screen, so that no system smooths the cells' edges. */
    private static ImageData colours(FilteredResult filtered, Viewport view) {
        HeatMapCells cells = filtered.openResult().cells();
        int width = Math.max(1, view.x(view.right()) - view.area().x);
        int height = Math.max(1, view.y(view.bottom()) - view.area().y);
        int[] pixels = new int[width * height];
        for (int line = 0; line < view.lines(); line++) {
            double[] means = cells.means(
                    filtered.clustered(), view.rowOfLine(line), view.rowOfLine(line + 1), view.left(), view.right());
            for (int column = 0; column < means.length; column++) {
                int colour = Palette.diverging(means[column] / cells.limit()).getRGB();
                for (int y = line * height / view.lines(); y < (line + 1) * height / view.lines(); y++) {
                    Arrays.fill(
                            pixels,
                            y * width + column * width / means.length,
                            y * width + (column + 1) * width / means.length,
                            colour);
                }
            }
        }
        return Widgets.pixels(pixels, width, height);
    }

    private void pressed(Event event) {
        setFocus();
        FilteredResult now = filtered;
        if (now == null
                || event.button != 1
                || event.y < area.y
                || event.y > view(now).y(view(now).bottom())) {
            return;
        }
        int row = view(now).rowAt(event.y);
        int gene = now.clustered()[row];
        boolean adding = (event.stateMask & SWT.MOD1) != 0;
        anchor = event.x < area.x ? -1 : row;
        selector.accept(selection -> event.x < area.x
                ? selection.withCluster(now.openResult().clusterOf(gene), adding)
                : Selection.ofGenes(now, (adding ? picked : Picked.none()).toggling(gene)));
    }

    private void moved(Event event) {
        FilteredResult now = filtered;
        if (now == null) {
            return;
        }
        Viewport view = view(now);
        int row = view.rowAt(event.y);
        if (anchor >= 0 && anchor < view.rows()) {
            Picked dragged = Picked.between(now.clustered(), anchor, row);
            selector.accept(selection ->
                    Selection.ofGenes(now, (event.stateMask & SWT.MOD1) != 0 ? picked.plus(dragged) : dragged));
        }
        HeatMapCells cells = now.openResult().cells();
        int column = view.columnAt(event.x);
        GeneResult gene = now.result().genes().get(now.clustered()[row]);
        String tip = event.x < area.x
                ? "Select " + now.result().placeOf(gene)
                : event.y < area.y
                        ? cells.describe(column)
                        : now.clusters().clustering().nameOf(now.clustered()[row]) + " ("
                                + now.result().placeOf(gene) + ") in " + cells.sample(column) + ": "
                                + Decimals.brief(cells.value(now.clustered()[row], column));
        setToolTipText(Widgets.plain(tip));
    }
}
