package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.genemix.workbench.kit.FigureCanvas;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.session.Stage;

/** Finds widgets as a user does, by what they say, and sends them the events that a user's hand would. */
final class Robot {
    private static final long PATIENCE_NANOS = 240_000_000_000L;

    private Robot() {}

    static Display display() {
        return PlatformUI.getWorkbench().getDisplay();
    }

    static <T> T ui(Supplier<T> work) {
        return display().syncCall(work::get);
    }

    static void run(Runnable work) {
        display().syncExec(work);
    }

    /** Does not wait for the action to return, as it may open a dialog. */
    static void act(Runnable action) {
        display().asyncExec(action);
        settle();
    }

    static void pause(int millis) {
        LockSupport.parkNanos(millis * 1_000_000L);
    }

    static void until(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!ui(condition::getAsBoolean)) {
            assertTrue(
                    System.nanoTime() - start < PATIENCE_NANOS,
                    () -> "waited for " + what + " with this in view: " + texts());
            pause(15);
        }
    }

    /** Until no job runs, and no event or paint starts another. */
    static void settle() {
        var quiet = new AtomicInteger();
        until(
                "the jobs to end",
                () -> quiet.updateAndGet(rounds -> Job.getJobManager().find(Task.class).length == 0 ? rounds + 1 : 0)
                        >= 6);
    }

    static Shell window() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
    }

    /** The newest dialog, or else the window. */
    static Shell front() {
        return Stream.of(display().getShells())
                .filter(shell -> shell.isVisible() && shell.getData() instanceof Window)
                .reduce(window(), (older, newer) -> newer);
    }

    private static Stream<Control> within(Control control) {
        return !control.getVisible()
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(control),
                        control instanceof Composite parent
                                ? Stream.of(parent.getChildren()).flatMap(Robot::within)
                                : Stream.empty());
    }

    static <T> Stream<T> all(Control root, Class<T> kind) {
        return within(root).filter(kind::isInstance).map(kind::cast);
    }

    static <T> T find(Class<T> kind, String what, Predicate<T> test) {
        return ui(() -> all(front(), kind).filter(test).findFirst())
                .orElseThrow(() -> new AssertionError("no " + what + " among " + texts()));
    }

    /** All that can be read in the front window. */
    static String texts() {
        return ui(() -> within(front())
                .map(control -> control instanceof Label label
                        ? label.getText()
                        : control instanceof Text text
                                ? text.getText()
                                : control instanceof Combo list ? list.getText() : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n")));
    }

    static void sees(String text) {
        String all = texts();
        assertTrue(all.contains(text), () -> "no '" + text + "' in " + all);
    }

    static void send(Widget widget, int type, Consumer<Event> fill) {
        act(() -> notify(widget, type, fill));
    }

    static void notify(Widget widget, int type, Consumer<Event> fill) {
        var event = new Event();
        fill.accept(event);
        widget.notifyListeners(type, event);
    }

    static Button button(String text) {
        return find(
                Button.class,
                "button " + text,
                button -> button.getText().replace("&", "").strip().equals(text));
    }

    static void press(String text) {
        Button button = button(text);
        assertTrue(ui(button::isEnabled), () -> text + " is disabled: " + texts());
        run(() -> button.setSelection(!button.getSelection()));
        send(button, SWT.Selection, event -> {});
    }

    static void follow(String text) {
        send(
                find(Link.class, "link " + text, link -> link.getText().contains(">" + text + "<")),
                SWT.Selection,
                event -> {});
    }

    static void tool(Control root, String tip) {
        send(toolItem(root, tip), SWT.Selection, event -> {});
    }

    static ToolItem toolItem(Control root, String tip) {
        return ui(() -> all(root, ToolBar.class)
                .flatMap(bar -> Stream.of(bar.getItems()))
                .filter(item -> String.valueOf(item.getToolTipText()).startsWith(tip))
                .findFirst()
                .orElseThrow());
    }

    static void menu(String title, String entry) {
        MenuItem item = ui(() -> {
            Menu menu = item(window().getMenuBar(), title).getMenu();
            menu.notifyListeners(SWT.Show, new Event());
            MenuItem found = item(menu, entry);
            menu.notifyListeners(SWT.Hide, new Event());
            return found;
        });
        assertTrue(ui(item::isEnabled), entry);
        send(item, SWT.Selection, event -> {});
    }

    private static MenuItem item(Menu menu, String text) {
        return Stream.of(menu.getItems())
                .filter(item -> item.getText().replace("&", "").startsWith(text))
                .findFirst()
                .orElseThrow();
    }

    /** The field of an option, by the name that its tooltip gives. */
    static Control field(String option) {
        return find(
                Control.class,
                "field " + option,
                control -> !(control instanceof Label)
                        && String.valueOf(control.getToolTipText()).matches("(?s)--" + option + "\\s.*"));
    }

    static void enter(String option, Object value) {
        type(field(option), value.toString());
    }

    static void type(Control control, String text) {
        act(() -> {
            if (control instanceof Combo list) {
                list.setText(text);
                list.notifyListeners(SWT.Selection, new Event());
            } else {
                ((Text) control).setText(text);
            }
        });
    }

    /** Brings a view to the front of its stack, and returns the place that it fills. */
    static Composite view(Stage stage, String name) {
        Composite place = ui(() -> {
            String title = stage.show(name).getTitle();
            return (Composite) all(window(), CTabFolder.class)
                    .map(CTabFolder::getSelection)
                    .filter(tab -> tab != null && tab.getText().equals(title))
                    .findFirst()
                    .orElseThrow()
                    .getControl();
        });
        settle();
        return place;
    }

    static <T> T in(Control root, Class<T> kind) {
        return ui(() -> all(root, kind).findFirst().orElseThrow());
    }

    static void mouse(Control control, int type, Point at, int keys) {
        notify(control, type, event -> {
            event.button = 1;
            event.x = at.x;
            event.y = at.y;
            event.stateMask = keys;
        });
    }

    static void click(Control control, Supplier<Point> where, int keys) {
        act(() -> {
            Point at = where.get();
            mouse(control, SWT.MouseDown, at, keys);
            mouse(control, SWT.MouseUp, at, keys);
        });
    }

    /** The row −1 is the heading. */
    static void click(TableCanvas table, int row, int column) {
        click(table, () -> table.middle(row, column), SWT.NONE);
    }

    /** The point of a figure that is nearest to these values on the axes of a panel. */
    static Point pointOf(FigureCanvas figure, int panel, double x, double y) {
        Point size = figure.getSize();
        return IntStream.range(0, size.x / 3 * (size.y / 3))
                .mapToObj(at -> new Point(at % (size.x / 3) * 3, at / (size.x / 3) * 3))
                .min(Comparator.comparingDouble(point -> figure.spotAt(point.x, point.y)
                        .filter(spot -> spot.panel() == panel)
                        .map(spot -> Math.hypot((spot.x() - x) / spot.xUnit(), (spot.y() - y) / spot.yUnit()))
                        .orElse(Double.MAX_VALUE)))
                .orElseThrow();
    }

    static String clipboard() {
        return ui(() -> {
            var clipboard = new Clipboard(display());
            try {
                return (String) clipboard.getContents(TextTransfer.getInstance());
            } finally {
                clipboard.dispose();
            }
        });
    }
}
