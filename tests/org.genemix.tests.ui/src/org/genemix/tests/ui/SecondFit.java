package org.genemix.tests.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.genemix.api.data.Vectors;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A benchmark of {@code benchmarks/run workbench}: Find Clusters in a window that has run it before, against a whole process. */
class SecondFit {
    private static final int RUNS = 3;

    @TempDir
    Path folder;

    @Test
    void measure() throws IOException, InterruptedException {
        Path data = Path.of(System.getenv("GENEMIX_DATA"), "human_t47d");
        double[] processes = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            assertEquals(
                    0,
                    new ProcessBuilder(
                                    System.getenv("GENEMIX_COMMAND"),
                                    "cluster",
                                    data.resolve("expression.tsv").toString(),
                                    "--samples",
                                    data.resolve("samples.tsv").toString(),
                                    "--force",
                                    "--out",
                                    folder.resolve("result").toString())
                            .redirectErrorStream(true)
                            .redirectOutput(folder.resolve("said").toFile())
                            .start()
                            .waitFor());
            processes[run] = (System.nanoTime() - start) / 1e9;
        }
        User.importData(data.resolve("expression.tsv"));
        var text =
                new StringBuilder(String.format(Locale.ROOT, "%nA whole process: %.2f s%n", Vectors.median(processes)));
        for (int run = 1; run <= RUNS; run++) {
            Robot.view(Stage.DATA, "design");
            double seconds = findClusters();
            text.append(String.format(
                    Locale.ROOT,
                    "Fit %d in the window: %.2f s, or %.2f of that%n",
                    run,
                    seconds,
                    seconds / Vectors.median(processes)));
        }
        Files.writeString(User.ROOT.resolve("target/second-fit-benchmark.txt"), text);
        User.tidy();
    }

    /** From the click until the result is open. */
    private static double findClusters() {
        int before = Robot.ui(() -> User.session().results().all().size());
        Button button = Robot.button("Find Clusters");
        long start = System.nanoTime();
        Robot.run(() -> button.notifyListeners(SWT.Selection, new Event()));
        Robot.until("the result", () -> User.session().results().all().size() > before);
        double seconds = (System.nanoTime() - start) / 1e9;
        Robot.settle();
        return seconds;
    }
}
