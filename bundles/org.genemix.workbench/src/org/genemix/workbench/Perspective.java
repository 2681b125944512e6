package org.genemix.workbench;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.genemix.workbench.session.Stage;

/** The first layout of each perspective. */
public final class Perspective implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
        layout.setEditorAreaVisible(false);
        Stream.of(Stage.values()).forEach(stage -> layout.addPerspectiveShortcut(stage.id()));
        String rest = layout.getEditorArea();
        String id = layout.getDescriptor().getId();
        if (id.equals(Stage.DATA.id())) {
            folder(layout, IPageLayout.LEFT, 0.3, rest, "design", "steps");
            String matrix = folder(layout, IPageLayout.LEFT, 0.95, rest, "matrix");
            String sheet = folder(layout, IPageLayout.TOP, 0.62, matrix, "sheet");
            folder(
                    layout,
                    IPageLayout.RIGHT,
                    0.46,
                    sheet,
                    "pca",
                    "correlations",
                    "library-sizes",
                    "distributions",
                    "missing");
        } else if (id.equals(Stage.MODELS.id())) {
            String fit = folder(layout, IPageLayout.LEFT, 0.95, rest, "fit");
            folder(layout, IPageLayout.LEFT, 0.24, fit, "registry");
            folder(layout, IPageLayout.RIGHT, 0.55, fit, "progress");
        } else if (id.equals(Stage.RESULTS.id())) {
            String figures = folder(
                    layout, IPageLayout.LEFT, 0.95, rest, "profiles", "heatmap", "dependence", "findings", "criterion");
            String summary = folder(layout, IPageLayout.LEFT, 0.26, figures, "summary");
            folder(layout, IPageLayout.BOTTOM, 0.48, summary, "clusters");
            String genes = folder(layout, IPageLayout.RIGHT, 0.64, figures, "genes");
            folder(layout, IPageLayout.BOTTOM, 0.5, genes, "gene");
        } else {
            layout.addStandaloneView(
                    Stage.view(id.equals(Stage.FIGURE.id()) ? "paper" : "welcome"),
                    false,
                    IPageLayout.LEFT,
                    0.95f,
                    rest);
        }
    }

    /** Adds views that share a place, and returns the place's id. They can be moved, and not lost by a stray click. */
    private static String folder(IPageLayout layout, int side, double share, String beside, String... views) {
        IFolderLayout folder = layout.createFolder(views[0], side, (float) share, beside);
        for (String view : views) {
            folder.addView(Stage.view(view));
            layout.getViewLayout(Stage.view(view)).setCloseable(false);
            layout.addShowViewShortcut(Stage.view(view));
        }
        return views[0];
    }
}
