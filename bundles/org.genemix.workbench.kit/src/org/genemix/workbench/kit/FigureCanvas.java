package org.genemix.workbench.kit;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.output.Figure;
import org.genemix.figures.FigureRenderer;
import org.genemix.figures.Fonts;
import org.genemix.figures.PanelArea;
import org.genemix.figures.Png;
import org.genemix.figures.Size;
import org.jspecify.annotations.Nullable;

/** Shows a figure, which is drawn off the UI thread. Where its type would be too small to read, it scrolls. */
public final class FigureCanvas extends Canvas {
    private static final double LEGIBLE = 9;
    private static final int TALLEST = 3000;
    private static final double LARGEST_PAGE_ZOOM = 2;

    /** A point on a panel's axes, with the extent of one pixel along each. */
    public record Spot(int panel, double x, double y, double xUnit, double yUnit) {}

    /** With a page, the figure is laid out for that, and magnified to the width. */
    private record Request(Figure figure, Optional<Size> page, int width, int height, int zoom, int barWidth) {}

    private record Picture(ImageData pixels, List<PanelArea> panels) {}

    private final LatestOnlyRunner drawing = LatestOnlyRunner.of(this);
    private Optional<Figure> figure = Optional.empty();
    private Optional<Size> page = Optional.empty();
    private String message = "";
    private @Nullable Request requested;
    private @Nullable Image image;
    private List<PanelArea> panels = List.of();
    private BitSet framed = new BitSet();
    private int zoom;

    FigureCanvas(Composite parent) {
        super(parent, SWT.V_SCROLL | SWT.DOUBLE_BUFFERED);
        Widgets.showScrollBars(this);
        addListener(SWT.Paint, event -> paint(event.gc));
        getVerticalBar().setVisible(false);
        addListener(SWT.MouseDown, event -> setFocus());
        addListener(SWT.Resize, event -> zoom = 0);
        addListener(SWT.ZoomChanged, event -> zoom = 0);
        addListener(SWT.Dispose, event -> replace(null));
        getVerticalBar().addListener(SWT.Selection, event -> redraw());
    }

    /** Shows the figure, or else the message. */
    void show(Optional<Figure> shown, Optional<Size> printed, String otherwise) {
        page = printed;
        figure = shown;
        message = otherwise;
        requested = null;
        if (shown.isEmpty()) {
            drawing.forget();
            panels = List.of();
            replace(null);
            getVerticalBar().setVisible(false);
        }
        redraw();
    }

    public Optional<Figure> figure() {
        return figure;
    }

    public boolean isDrawing() {
        return drawing.isBusy();
    }

    /** Draws a frame around these panels. */
    public void frame(BitSet chosen) {
        framed = chosen;
        redraw();
    }

    /** Edit > Copy finds this by its name. */
    public void copy() {
        figure.ifPresent(Exports::copy);
    }

    public Optional<Spot> spotAt(int x, int top) {
        int y = top + getVerticalBar().getSelection();
        return IntStream.range(0, panels.size())
                .filter(at -> panels.get(at).bounds().contains(x, y))
                .mapToObj(at -> {
                    DoubleUnaryOperator across = panels.get(at).x();
                    DoubleUnaryOperator up = panels.get(at).y();
                    return new Spot(
                            at,
                            across.applyAsDouble(x),
                            up.applyAsDouble(y),
                            across.applyAsDouble(x + 1) - across.applyAsDouble(x),
                            up.applyAsDouble(y) - up.applyAsDouble(y + 1));
                })
                .findFirst();
    }

    private void replace(@Nullable Image next) {
        if (image != null) {
            image.dispose();
        }
        image = next;
    }

    /** Kept between paints, since asking for the monitor waits for the window system. */
    private int zoom() {
        if (zoom == 0) {
            zoom = getMonitor().getZoom();
        }
        return zoom;
    }

    private void paint(GC gc) {
        Rectangle area = getClientArea();
        // Only what is painted is drawn, so a hidden view costs nothing.
        figure.ifPresent(shown -> request(new Request(
                shown,
                page,
                getSize().x,
                getSize().y,
                zoom(),
                Math.max(14, getVerticalBar().getSize().x))));
        if (image == null) {
            var text = new TextLayout(getDisplay());
            text.setText(message);
            text.setAlignment(SWT.CENTER);
            text.setWidth(Math.max(1, area.width - 40));
            text.draw(gc, 20, Math.max(0, (area.height - text.getBounds().height) / 2));
            text.dispose();
            return;
        }
        int top = getVerticalBar().getSelection();
        gc.setBackground(page.isPresent() ? new Color(200, 200, 204) : new Color(255, 255, 255));
        gc.fillRectangle(area);
        gc.drawImage(image, 0, -top);
        gc.setForeground(new Color(34, 34, 34));
        gc.setLineWidth(2);
        framed.stream()
                .filter(at -> at < panels.size())
                .mapToObj(at -> panels.get(at).bounds().getBounds())
                .forEach(box -> gc.drawRectangle(box.x, box.y - top, box.width - 1, box.height - 1));
    }

    private void request(Request wanted) {
        Request last = requested;
        if (wanted.width < 60
                || wanted.height < 40
                || (last != null
                        && last.width == wanted.width
                        && last.height == wanted.height
                        && last.zoom == wanted.zoom)) {
            return;
        }
        requested = wanted;
        drawing.compute(
                () -> draw(wanted),
                picture -> {
                    ImageData pixels = picture.pixels();
                    int height = pixels.height * 100 / wanted.zoom;
                    replace(new Image(getDisplay(), (ImageDataProvider) asked -> asked == wanted.zoom
                            ? pixels
                            : pixels.scaledTo(pixels.width * asked / wanted.zoom, height * asked / 100)));
                    panels = picture.panels();
                    getVerticalBar()
                            .setValues(getVerticalBar().getSelection(), 0, height, wanted.height, 40, wanted.height);
                    getVerticalBar().setVisible(height > wanted.height + 1);
                    redraw();
                },
                fault -> show(Optional.empty(), page, Fonts.obstacle().orElse(Dialogs.describe(fault))));
    }

    private static Picture draw(Request request) {
        if (request.page.isPresent()) {
            Size page = request.page.get();
            double fit = Math.min(LARGEST_PAGE_ZOOM, (request.width - request.barWidth) / page.width());
            return new Picture(
                    pixels(Png.draw(request.figure, page, fit * request.zoom / 100)
                            .image()),
                    List.of());
        }
        FigureRenderer renderer = FigureRenderer.standard();
        IntToDoubleFunction type = height -> renderer.typeSize(request.figure, new Size(request.width, height));
        double reachable = Math.min(LEGIBLE, type.applyAsDouble(TALLEST));
        int height = request.height;
        // A single panel is better small than cut.
        while (height < TALLEST
                && type.applyAsDouble(height)
                        < reachable * (request.figure.panels().size() == 1 ? 0.75 : 1)) {
            height += 20;
        }
        Png.Drawn drawn = Png.draw(
                request.figure,
                new Size(request.width - (height > request.height ? request.barWidth : 0), height),
                request.zoom / 100.0);
        return new Picture(pixels(drawn.image()), drawn.panels());
    }

    static ImageData pixels(BufferedImage drawn) {
        return Widgets.pixels(
                ((DataBufferInt) drawn.getRaster().getDataBuffer()).getData(), drawn.getWidth(), drawn.getHeight());
    }
}
