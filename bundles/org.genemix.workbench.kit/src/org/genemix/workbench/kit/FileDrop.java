package org.genemix.workbench.kit;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Control;

/** Lets files be dropped onto a control and all that is in it. */
public final class FileDrop {
    private FileDrop() {}

    public static void onto(Control control, Consumer<List<Path>> dropped) {
        var target = new DropTarget(control, DND.DROP_COPY | DND.DROP_DEFAULT);
        target.setTransfer(FileTransfer.getInstance());
        target.addDropListener(new DropTargetAdapter() {
            @Override
            public void dragEnter(DropTargetEvent event) {
                event.detail = DND.DROP_COPY;
            }

            @Override
            public void drop(DropTargetEvent event) {
                if (event.data instanceof String[] names && names.length > 0) {
                    // After the drop has ended, or a dialog would hold up the program that the files came from.
                    control.getDisplay()
                            .asyncExec(() -> dropped.accept(
                                    Stream.of(names).map(Path::of).toList()));
                }
            }
        });
    }
}
