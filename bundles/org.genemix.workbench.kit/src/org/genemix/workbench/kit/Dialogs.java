package org.genemix.workbench.kit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.IStatusLineManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.genemix.api.InputException;
import org.genemix.core.registry.PluginFault;
import org.jspecify.annotations.Nullable;

/** Questions and errors, in the user's terms. */
public final class Dialogs {
    private static final String TITLE = "genemix";

    private static final int STATUS_MILLIS = 15_000;

    private Dialogs() {}

    public static Shell shell() {
        return PlatformUI.getWorkbench().getModalDialogShellProvider().getShell();
    }

    /** What went wrong, in a sentence or two. */
    public static String describe(Throwable fault) {
        if (fault instanceof OutOfMemoryError) {
            return "This needs more memory than genemix has. Close some results, or raise the memory under Window > Preferences.";
        }
        if (fault instanceof InvalidPathException path) {
            return "'" + path.getInput() + "' cannot be the name of a file on this system.";
        }
        return fault instanceof InputException || fault instanceof PluginFault
                ? Field.worded(String.valueOf(fault.getMessage()))
                : "This is a fault in genemix or a plugin, not in your data: " + fault;
    }

    public static void fault(String what, Throwable fault) {
        if (fault instanceof InputException
                || fault instanceof OutOfMemoryError
                || fault instanceof InvalidPathException) {
            MessageDialog.openError(shell(), TITLE, Widgets.plain(what + ".\n\n" + describe(fault)));
        } else if (!(fault instanceof CancellationException)) {
            ILog.of(Dialogs.class).error(what, fault);
            MessageDialog.openError(
                    shell(),
                    TITLE,
                    Widgets.plain(what + ".\n\n" + describe(fault) + "\n\nTo report it, send the file "
                            + Platform.getLogFileLocation().toOSString() + "."));
        }
    }

    public static void inform(String message) {
        MessageDialog.openInformation(shell(), TITLE, Widgets.plain(message));
    }

    /** The number of the button that was pressed; negative if the dialog was closed. */
    public static int ask(String question, String... buttons) {
        return new MessageDialog(shell(), TITLE, null, Widgets.plain(question), MessageDialog.QUESTION, 0, buttons)
                .open();
    }

    public static boolean mayWrite(Path path) {
        return !Files.exists(path) || ask(path + " exists. Replace it?", "Cancel", "Replace") == 1;
    }

    /** The system's own dialog; the style is SWT.OPEN or SWT.SAVE. */
    public static Optional<Path> file(int style, String title, String name) {
        var dialog = new FileDialog(shell(), style);
        dialog.setText(title);
        dialog.setFilterPath(Settings.folder().toString());
        dialog.setFileName(new File(name).getName());
        return used(dialog.open());
    }

    public static Optional<Path> folder(String title) {
        var dialog = new DirectoryDialog(shell());
        dialog.setText(title);
        dialog.setFilterPath(Settings.folder().toString());
        return used(dialog.open());
    }

    private static Optional<Path> used(@Nullable String chosen) {
        Optional<Path> path = Optional.ofNullable(chosen).map(Path::of);
        path.ifPresent(Settings::usedFile);
        return path;
    }

    /** Says in the window's status line what was just done. */
    public static void status(String message) {
        for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            IWorkbenchPage page = window.getActivePage();
            if (page != null && page.getActivePart() instanceof IViewPart view) {
                IStatusLineManager line = view.getViewSite().getActionBars().getStatusLineManager();
                line.setMessage(Widgets.plain(message));
                // A view keeps its message, and would show it again long after.
                window.getShell().getDisplay().timerExec(STATUS_MILLIS, () -> line.setMessage(null));
            }
        }
    }
}
