package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.PlatformUI;
import org.genemix.api.output.Table;
import org.genemix.cli.Cli;
import org.genemix.cli.Terminal;
import org.genemix.core.request.CoreOptions;
import org.genemix.workbench.kit.FigureCanvas;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.Selection;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;

/** What a user does in several steps. */
final class User {
    static final Path ROOT = Path.of(System.getProperty("genemix.root"));

    private User() {}

    static Session session() {
        return PlatformUI.getWorkbench().getService(Session.class);
    }

    static Selection selection() {
        return Robot.ui(() -> session().results().current().orElseThrow());
    }

    /** Runs the command line, and returns what it printed. */
    static String command(Object... words) {
        var out = new StringWriter();
        var writer = new PrintWriter(out);
        assertEquals(
                0,
                new Cli(session().catalog(), new Terminal(writer, writer, false))
                        .run(Stream.of(words).map(Object::toString).toList()),
                out::toString);
        return out.toString();
    }

    static void resize(int width, int height) {
        Robot.act(() -> Robot.window().setBounds(0, 0, width, height));
    }

    /** The texts of a table's column, as they are shown. */
    static List<String> column(TableCanvas canvas, String name) {
        Table shown = Robot.ui(canvas::shown);
        return IntStream.range(0, shown.rows())
                .mapToObj(row -> shown.text(name, row).replaceAll("^[ ▸▾]+", ""))
                .toList();
    }

    static void startImport(Path matrix) {
        Robot.menu("File", "Open Data");
        Robot.enter("matrix", matrix);
    }

    static void startCorrecting(Path matrix) {
        startImport(matrix);
        Robot.press("Correct how the file is read");
    }

    static void importData(Path matrix) {
        startImport(matrix);
        Robot.press("Finish");
    }

    static void chooseFamily(String id) {
        Tree tree = Robot.in(Robot.view(Stage.MODELS, "registry"), Tree.class);
        TreeItem item = Robot.ui(() -> Stream.of(tree.getItem(0).getItems())
                .filter(family -> family.getText().equals(id))
                .findFirst()
                .orElseThrow());
        Robot.run(() -> tree.setSelection(item));
        Robot.send(tree, SWT.Selection, event -> event.item = item);
    }

    static TableCanvas table(String view) {
        return Robot.in(Robot.view(Stage.RESULTS, view), TableCanvas.class);
    }

    static FigureCanvas figure(Stage stage, String view) {
        return Robot.in(Robot.view(stage, view), FigureCanvas.class);
    }

    /** As if the folder were dropped onto the window. */
    static void drop(Path path) {
        var target = (DropTarget) Robot.ui(() -> Robot.window().getData(DND.DROP_TARGET_KEY));
        Robot.act(() -> {
            try {
                // Only SWT itself can make the event of a drop.
                Constructor<?> maker = DropTargetEvent.class.getConstructors()[0];
                Constructor<?> source = maker.getParameterTypes()[0].getDeclaredConstructor();
                source.setAccessible(true);
                var event = (Event) source.newInstance();
                event.data = new String[] {path.toString()};
                target.notifyListeners(DND.Drop, event);
            } catch (ReflectiveOperationException fault) {
                throw new IllegalStateException(fault);
            }
        });
    }

    /** Closes all that a test has left open. */
    static void tidy() {
        Robot.settle();
        while (Robot.ui(() -> !Robot.front().equals(Robot.window()))) {
            Robot.act(() -> Robot.front().close());
        }
        session().results().savedViews().await();
        Robot.act(() -> {
            session().results().all().forEach(session().results()::close);
            session()
                    .experiment()
                    .filter(Experiment::hasUnsavedSheet)
                    .ifPresent(open -> open.adopt(
                            open.sheet(), Path.of(open.files().entries().text(CoreOptions.SAMPLES))));
        });
    }
}
