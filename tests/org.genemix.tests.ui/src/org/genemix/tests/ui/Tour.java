package org.genemix.tests.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.genemix.io.files.Folders;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.Test;

/** Walks through the workbench as docs/workbench.md does, and takes its pictures. Only docs/pictures/remake runs it. */
class Tour {
    /** The pictures show this path, so it is short, and the same every time. */
    private static final Path DATA = Path.of("/tmp/two-strains");

    private static void picture(String name) {
        picture(User.ROOT.resolve("docs/pictures/" + name + ".png"));
    }

    static void picture(Path path) {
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
            file.save(path.toString(), SWT.IMAGE_PNG);
            screen.dispose();
            image.dispose();
        });
    }

    @Test
    void fromAFileToAGeneList() throws IOException {
        User.command("simulate", "shape", "--genes", 1500, "--out", DATA);
        Map<String, String> classes = Files.readAllLines(DATA.resolve("genes.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .collect(Collectors.groupingBy(
                        cells -> cells[1], Collectors.mapping(cells -> cells[0], Collectors.joining("\t"))));
        Files.write(
                DATA.resolve("sets.gmt"),
                classes.entrySet().stream()
                        .map(set -> "simulated pathway " + set.getKey() + "\t\t" + set.getValue())
                        .toList());
        try {
            User.resize(1366, 768);
            Robot.menu("Window", "Welcome");
            picture("welcome");
            User.startImport(DATA.resolve("expression.tsv"));
            picture("import");
            Robot.press("Finish");
            picture("data");
            Robot.press("Find Clusters");
            Robot.view(Stage.MODELS, "progress");
            picture("models");
            Robot.view(Stage.RESULTS, "profiles");
            Robot.menu("Result", "Test Gene Sets");
            Robot.enter("gene-sets", DATA.resolve("sets.gmt"));
            Robot.press("Test");
            Robot.press("OK");
            Robot.view(Stage.RESULTS, "profiles");
            Robot.click(User.table("clusters"), 1, 1);
            picture("results");
            Robot.sees("5 clusters");
            Robot.menu("File", "Figure for a Paper");
            Robot.pause(2000);
            picture("figure");
        } finally {
            User.tidy();
            Folders.delete(DATA);
        }
    }
}
