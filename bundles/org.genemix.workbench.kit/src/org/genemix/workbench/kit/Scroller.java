package org.genemix.workbench.kit;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A column of controls that wraps to its width and scrolls when it is too tall. */
public final class Scroller extends ScrolledComposite {
    private static final int SETTLING_MILLIS = 60;

    private final Composite body;
    private final Runnable settle = this::settle;

    public Scroller(Composite parent) {
        super(parent, SWT.V_SCROLL);
        Widgets.showScrollBars(this);
        body = Widgets.grid(this, 1, Widgets.MARGIN);
        setContent(body);
        setExpandHorizontal(true);
        setExpandVertical(true);
        setShowFocusedControl(true);
        addListener(SWT.Resize, event -> reflow());
    }

    public Composite body() {
        return body;
    }

    public void clear() {
        Arrays.stream(body.getChildren()).forEach(Control::dispose);
    }

    /** Call this when the content has changed. */
    public void reflow() {
        setMinHeight(body.computeSize(getClientArea().width, SWT.DEFAULT).y);
        body.layout(true, true);
        // GTK gives a scroll bar its room only a moment after it is shown.
        getDisplay().timerExec(SETTLING_MILLIS, settle);
    }

    private void settle() {
        if (!isDisposed() && body.getSize().x != getClientArea().width) {
            setMinHeight(body.computeSize(getClientArea().width, SWT.DEFAULT).y);
            layout(true, true);
        }
    }
}
