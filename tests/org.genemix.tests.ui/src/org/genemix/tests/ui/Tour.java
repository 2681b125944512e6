package org.genemix.tests.ui;

import java.nio.file.Path;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.genemix.io.result.Folders;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.Test;

/** Walks through the workbench as docs/workbench.md does, and takes its pictures. Only docs/pictures/remake runs it. */
class Tour {
    /** The pictures show this path, so it is short, and the same every time. */
    private static final Path DATA = Path.of("/tmp/cell-cycle");

    private static void picture(String name) {
        Robot.settle();
        Robot.pause(700);
        Robot.run(() -> {
            // With no window manager, a shell's bounds count a frame that is not there.
            Shell shell = Robot.front();
            Rectangle bounds = Robot.display().map(shell, null, shell.getClientArea());
            if (shell.getMenuBar() != null) {
                bounds.add(new Rectangle(bounds.x, shell.getBounds().y, 1, 1));
            }
            var image = new Image(Robot.display(), bounds.width, bounds.height);
            var screen = new GC(Robot.display());
            screen.copyArea(image, bounds.x, bounds.y);
            var file = new ImageLoader();
            file.data = new ImageData[] {image.getImageData()};
            file.compression = 3;
            file.save(User.ROOT.resolve("docs/pictures/" + name + ".png").toString(), SWT.IMAGE_PNG);
            screen.dispose();
            image.dispose();
        });
    }

    @Test
    void fromAFileToAGeneList() {
        User.command("simulate", "random-effects", "--preset", "periodic", "--genes", 1200, "--out", DATA);
        try {
            User.resize(1366, 768);
            picture("welcome");
            User.startImport(DATA.resolve("expression.tsv"));
            picture("import");
            Robot.press("Finish");
            picture("data");
            Robot.press("Next: Choose a Model");
            User.chooseFamily("random-effects");
            Robot.enter("period", 60);
            Robot.press("Fit");
            Robot.view(Stage.MODELS, "progress");
            picture("models");
            Robot.click(User.table("clusters"), 1, 1);
            Robot.click(User.table("genes"), 0, 0);
            picture("results");
            Robot.view(Stage.RESULTS, "heatmap");
            picture("heat-map");
            Robot.sees("1,200 genes fall into 4 clusters");
        } finally {
            User.tidy();
            Folders.delete(DATA);
        }
    }
}
