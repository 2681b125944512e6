package org.genemix.workbench.session;

import java.util.Locale;
import java.util.Objects;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;

/** The product's perspectives, in the order of the work. */
public enum Stage {
    WELCOME,
    DATA,
    MODELS,
    RESULTS,
    FIGURE;

    private static final String PREFIX = "org.genemix.workbench.";

    public String id() {
        return PREFIX + name().toLowerCase(Locale.ROOT);
    }

    /** The id of one of the product's views, from its last part. */
    public static String view(String name) {
        return PREFIX + "view." + name;
    }

    /** The page of the window in front. */
    public static IWorkbenchPage page() {
        IWorkbench workbench = PlatformUI.getWorkbench();
        return Objects.requireNonNullElse(
                        workbench.getActiveWorkbenchWindow(), workbench.getWorkbenchWindows()[0])
                .getActivePage();
    }

    public boolean isShown() {
        return page().getPerspective().getId().equals(id());
    }

    /** Switches to this perspective. */
    public IWorkbenchPage show() {
        IWorkbenchPage page = page();
        page.setPerspective(PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(id()));
        // A layout that an earlier release saved has no place for these views.
        if ((this == DATA || this == RESULTS)
                && page.findViewReference(view(this == DATA ? "design" : "dependence")) == null) {
            page.resetPerspective();
        }
        return page;
    }

    /** Switches to it, and brings this view to the front. */
    public IViewPart show(String view) {
        try {
            return show().showView(view(view));
        } catch (PartInitException fault) {
            throw new IllegalStateException(fault);
        }
    }
}
