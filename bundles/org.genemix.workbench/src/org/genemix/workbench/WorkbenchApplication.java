package org.genemix.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.genemix.core.registry.Registry;
import org.genemix.launcher.UserFolders;
import org.genemix.workbench.kit.OpenFiles;
import org.genemix.workbench.session.Session;
import org.osgi.framework.FrameworkUtil;

/** The Equinox application of the desktop workbench. */
public final class WorkbenchApplication implements IApplication {
    private static final int NO_DISPLAY = 2;

    @Override
    public Object start(IApplicationContext context) {
        String[] words = context.getArguments().get(IApplicationContext.APPLICATION_ARGS) instanceof String[] given
                ? given
                : new String[0];
        // The launcher puts "=" before each of the user's words.
        List<Path> files = Stream.of(words)
                .filter(word -> word.startsWith("="))
                .map(word -> Path.of(word.substring(1)))
                .toList();
        Display display;
        try {
            display = PlatformUI.createDisplay();
        } catch (LinkageError missing) {
            return refuse(
                    String.valueOf(missing.getMessage())
                                    .matches("(?s).*(failed to map segment|Operation not permitted).*")
                            ? "to run its libraries from " + UserFolders.data()
                                    + ", where the system allows no programs (it is mounted noexec). Set GENEMIX_USER_DIR to a folder where it does"
                            : "GTK 3, which could not be loaded (on Debian and Ubuntu, install libgtk-3-0)");
        } catch (SWTError closed) {
            return refuse("a display, and could not open one");
        }
        try (var registry = new Registry()) {
            var session = new Session(
                    registry,
                    Path.of(System.getProperty(
                            UserFolders.WORKSPACE, Platform.getLocation().toOSString())));
            FrameworkUtil.getBundle(WorkbenchApplication.class)
                    .getBundleContext()
                    .registerService(new String[] {Session.class.getName(), OpenFiles.class.getName()}, session, null);
            return PlatformUI.createAndRunWorkbench(display, new Advisor(session, files)) == PlatformUI.RETURN_RESTART
                    ? EXIT_RESTART
                    : EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    private static int refuse(String need) {
        System.err.println(
                "Error: the workbench needs " + need + ". The command line does all without it: see 'genemix --help'.");
        return NO_DISPLAY;
    }

    @Override
    public void stop() {}
}
