package org.genemix.workbench.results;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.genemix.api.output.Figure;
import org.genemix.figures.Palette;
import org.genemix.internal.text.Decimals;
import org.genemix.view.HeatMapCells;
import org.genemix.workbench.kit.Exports;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.ResultPart;
import org.genemix.workbench.session.Selection;

/** The heat map, with its colour scale and its buttons. */
public final class HeatMapView extends ResultPart {
    private static final int SCALE_WIDTH = 90;

    @Override
    protected Viewer create(Composite body) {
        HeatMapCanvas map = Widgets.filling(new HeatMapCanvas(body, this::select));
        Composite bar = Widgets.grid(body, 4, 4);
        Label low = Widgets.label(bar, "");
        var scale = new Canvas(bar, SWT.NONE);
        scale.setLayoutData(new GridData(SCALE_WIDTH, 12));
        scale.addListener(
                SWT.Paint,
                event -> IntStream.range(0, SCALE_WIDTH).forEach(x -> {
                    event.gc.setBackground(Widgets.colour(
                            Palette.diverging(2.0 * x / (SCALE_WIDTH - 1) - 1).getRGB()));
                    event.gc.fillRectangle(x, 0, 1, scale.getSize().y);
                }));
        Label high = Widgets.paragraph(bar, "");
        var tools = new ToolBar(bar, SWT.FLAT);
        Widgets.tool(tools, "zoom-in", "Zoom in (Ctrl and the wheel)", () -> map.zoom(2));
        Widgets.tool(tools, "zoom-out", "Zoom out", () -> map.zoom(0.5));
        Widgets.tool(tools, "zoom-fit", "Show all genes", () -> map.zoom(0));
        Widgets.tool(tools, "copy", "Copy this figure", () -> withFigure(Exports::copy));
        Widgets.tool(tools, "export", "Export this figure…", () -> withFigure(Exports::figure));
        Widgets.menuItem(map, "Copy", () -> withFigure(Exports::copy));
        Widgets.menuItem(map, "Export Figure…", () -> withFigure(Exports::figure));
        Widgets.menuItem(map, "Export Gene List…", Command.EXPORT_GENES::run);
        return new Viewer() {
            @Override
            public void show(FilteredResult filtered) {
                HeatMapCells cells = filtered.openResult().cells();
                low.setText(Decimals.rounded(-cells.limit(), 2));
                high.setText(Widgets.plain(Decimals.rounded(cells.limit(), 2) + "   " + cells.label()));
                body.layout(true, true);
                map.show(filtered);
            }

            @Override
            public void mark(Selection selection) {
                map.mark(selection.picked());
            }

            @Override
            public void clear() {
                map.show(null);
            }
        };
    }

    private void withFigure(Consumer<Figure> action) {
        results()
                .current()
                .ifPresent(selection -> Task.start(
                        "Drawing the heat map",
                        task -> selection.filtered().clusters().heatMap(),
                        figure -> figure.ifPresent(action)));
    }
}
