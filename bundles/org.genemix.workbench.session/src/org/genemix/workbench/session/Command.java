package org.genemix.workbench.session;

import java.util.Locale;
import java.util.Objects;
import org.eclipse.core.commands.NotEnabledException;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.genemix.workbench.kit.Dialogs;

/** The workbench's commands. plugin.xml gives each its name, icon, shortcut and place in the menus. */
public enum Command {
    OPEN_DATA,
    OPEN_RESULT,
    SAVE,
    CLOSE,
    CLOSE_ALL,
    EXPORT_GENES,
    EXPORT,
    PAPER,
    FIGURE,
    REPORT,
    UNDO,
    REDO,
    FIND,
    LOCATE,
    SIMILAR,
    CLUSTER,
    FIT,
    CANCEL,
    RENAME,
    MERGE,
    SPLIT,
    SIDE_BY_SIDE,
    FEWER,
    MORE,
    NAMES,
    SETTINGS,
    ENRICH,
    FETCH_SETS,
    ASK,
    STABILITY,
    COMPARE,
    ASSIGN,
    RERUN,
    INSTALL,
    UPDATE,
    PLUGINS,
    MANUAL,
    ABOUT;

    public String id() {
        return "org.genemix.workbench." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Does nothing if the command is disabled. */
    public void run() {
        try {
            PlatformUI.getWorkbench().getService(IHandlerService.class).executeCommand(id(), null);
        } catch (NotEnabledException disabled) {
            Display.getCurrent().beep();
        } catch (CommandException fault) {
            Dialogs.fault("That did not work", Objects.requireNonNullElse(fault.getCause(), fault));
        }
    }
}
