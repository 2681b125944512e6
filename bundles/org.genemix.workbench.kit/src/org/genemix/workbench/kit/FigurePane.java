package org.genemix.workbench.kit;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.genemix.api.output.Figure;
import org.genemix.figures.Size;

/** A figure with its caption, which can be copied and exported. */
public final class FigurePane extends Composite {
    private final FigureCanvas canvas;
    private final Composite bar;
    private final Label caption;

    public FigurePane(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
        canvas = Widgets.filling(new FigureCanvas(this));
        bar = Widgets.grid(this, 2, 4);
        caption = Widgets.hint(bar, "");
        var tools = new ToolBar(bar, SWT.FLAT);
        Runnable export = () -> canvas.figure().ifPresent(Exports::figure);
        Widgets.tool(tools, "copy", "Copy this figure", canvas::copy);
        Widgets.tool(tools, "export", "Export this figure…", export);
        Widgets.menuItem(canvas, "Copy", canvas::copy);
        Widgets.menuItem(canvas, "Export Figure…", export);
        Widgets.reveal(bar, false);
    }

    public FigureCanvas canvas() {
        return canvas;
    }

    public void show(Figure figure) {
        show(figure, figure.caption());
    }

    public void show(Figure figure, String text) {
        caption.setToolTipText(Widgets.plain(figure.caption()));
        canvas.show(Optional.of(figure), Optional.empty(), "");
        caption(Widgets.plain(text), true);
    }

    /** Just as it will be printed at this size. */
    public void showPage(Figure figure, Size size) {
        canvas.show(Optional.of(figure), Optional.of(size), "");
    }

    /** Shows this in place of a figure. */
    public void say(String message) {
        canvas.show(Optional.empty(), Optional.empty(), message);
        caption("", false);
    }

    private void caption(String text, boolean visible) {
        if (visible != bar.getVisible() || !text.equals(caption.getText())) {
            caption.setText(text);
            Widgets.reveal(bar, visible);
            layout(new Control[] {caption});
        }
    }

    /** Gives the pointer a tooltip wherever it rests on a panel. */
    public void describe(Function<FigureCanvas.Spot, String> tip) {
        canvas.addListener(
                SWT.MouseMove,
                event -> canvas.setToolTipText(canvas.spotAt(event.x, event.y)
                        .map(tip)
                        .map(Widgets::plain)
                        .orElse(null)));
    }

    public void onClick(BiConsumer<FigureCanvas.Spot, Event> action) {
        canvas.addListener(
                SWT.MouseMove,
                event -> canvas.setCursor(
                        canvas.spotAt(event.x, event.y).isPresent()
                                ? getDisplay().getSystemCursor(SWT.CURSOR_HAND)
                                : null));
        canvas.addListener(
                SWT.MouseDown,
                event -> canvas.spotAt(event.x, event.y)
                        .filter(spot -> event.button == 1)
                        .ifPresent(spot -> action.accept(spot, event)));
    }
}
