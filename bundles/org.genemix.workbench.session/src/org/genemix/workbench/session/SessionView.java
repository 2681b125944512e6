package org.genemix.workbench.session;

import java.util.function.BooleanSupplier;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;
import org.genemix.workbench.kit.Signal;
import org.genemix.workbench.kit.Widgets;

/** A view of the session. While it has nothing to show, it says how to get something. */
public abstract class SessionView extends ViewPart {
    private final String absence;
    private final String remedy;
    private final Command command;
    private Runnable focus = () -> {};

    SessionView(String absence, String remedy, Command command) {
        this.absence = absence;
        this.remedy = remedy;
        this.command = command;
    }

    protected final Session session() {
        return getSite().getService(Session.class);
    }

    /** Fills the view, and returns what brings it up to date and says whether there is anything to show. */
    abstract BooleanSupplier fill(Composite body);

    abstract Signal signal();

    @Override
    public final void createPartControl(Composite parent) {
        var stack = new StackLayout();
        parent.setLayout(stack);
        Composite empty = Widgets.grid(parent, 1, 2 * Widgets.MARGIN);
        Widgets.hint(empty, absence);
        Widgets.link(empty, remedy, command::run);
        var body = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(body);
        BooleanSupplier update = fill(body);
        Runnable refresh = () -> {
            Control top = update.getAsBoolean() ? body : empty;
            if (!top.equals(stack.topControl)) {
                stack.topControl = top;
                parent.layout(true, true);
            }
        };
        signal().listen(parent, refresh);
        refresh.run();
        focus = () -> stack.topControl.setFocus();
    }

    @Override
    public final void setFocus() {
        focus.run();
    }
}
