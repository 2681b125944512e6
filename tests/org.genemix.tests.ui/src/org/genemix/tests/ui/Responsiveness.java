package org.genemix.tests.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ScrollBar;
import org.eclipse.swt.widgets.Scrollable;
import org.genemix.workbench.kit.TableCanvas;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.results.HeatMapCanvas;
import org.genemix.workbench.session.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark of {@code benchmarks/run workbench}: for how long each kind of use holds the UI thread. It asserts no time. */
class Responsiveness {
    private static final int STEPS = 40;

    @TempDir
    Path folder;

    private final StringBuilder report = new StringBuilder();

    @Test
    void measure() throws IOException {
        User.resize(1920, 1080);
        Path arrays = User.ROOT.resolveSibling("shared/data/gse1297");
        if (Files.exists(arrays)) {
            use("gse1297", arrays, "log2");
        }
        User.command("simulate", "lmm-mixture", "--genes", 200_000, "--out", folder.resolve("simulated"));
        use("200,000 simulated genes", folder.resolve("simulated"), "");
        Files.writeString(User.ROOT.resolve("target/workbench-benchmark.txt"), report);
    }

    private void use(String name, Path data, String transform) {
        report.append(String.format(Locale.ROOT, "%n%-30s %8s %8s%n", name + ", ms", "longest", "95th"));
        User.importData(data.resolve("expression.tsv"));
        Robot.view(Stage.DATA, "steps");
        Robot.enter("transform", transform);
        scroll("matrix", Robot.in(Robot.view(Stage.DATA, "matrix"), TableCanvas.class));
        User.chooseFamily("lmm-mixture");
        Robot.enter("clusters", "2..100");
        cancel();
        Robot.enter("clusters", 12);
        Robot.enter("structure", "E0-M1");
        Robot.press("Fit");
        TableCanvas genes = User.table("genes");
        TableCanvas clusters = User.table("clusters");
        scroll("genes", genes);
        time("select a gene", step -> Robot.mouse(genes, SWT.MouseDown, new Point(20, 40 + step % 10 * 22), SWT.NONE));
        time("select a cluster", step -> Robot.mouse(clusters, SWT.MouseDown, clusters.middle(step % 10, 1), SWT.NONE));
        time("select all", step -> genes.selectAll());
        time("sort genes", step -> Robot.mouse(genes, SWT.MouseDown, genes.middle(-1, step / 3 % 3), SWT.NONE));
        Scale slider = Robot.in(Robot.view(Stage.RESULTS, "summary"), Scale.class);
        Composite view = Robot.view(Stage.RESULTS, "heatmap");
        HeatMapCanvas map = Robot.in(view, HeatMapCanvas.class);
        time("slide the probability", step -> {
            slider.setSelection(2 * (STEPS - 1 - step));
            slider.notifyListeners(SWT.Selection, new Event());
        });
        Robot.act(() -> Robot.mouse(map, SWT.MouseDown, new Point(300, 100), SWT.NONE));
        time(
                "drag over the heat map",
                step -> Robot.mouse(
                        map,
                        step == STEPS - 1 ? SWT.MouseUp : SWT.MouseMove,
                        new Point(300, 100 + 15 * step),
                        SWT.BUTTON1));
        time(
                "zoom the heat map",
                step -> Robot.notify(map, SWT.MouseVerticalWheel, event -> {
                    event.stateMask = SWT.MOD1;
                    event.count = step < 0.7 * STEPS ? 1 : -1;
                    event.y = 400;
                }));
        scroll("heat map", map);
        Robot.tool(view, "Show all genes");
        User.tidy();
    }

    private void cancel() {
        Button fit = Robot.button("Fit");
        Robot.run(() -> fit.notifyListeners(SWT.Selection, new Event()));
        Robot.pause(5000);
        Button cancel = Robot.button("Cancel");
        long start = System.nanoTime();
        Robot.run(() -> cancel.notifyListeners(SWT.Selection, new Event()));
        Robot.until(
                "the fit to end",
                () -> Stream.of(Job.getJobManager().find(Task.class)).allMatch(Job::isSystem));
        report.append(String.format(
                Locale.ROOT,
                "%-30s %8d%n",
                "cancel, until the job has ended",
                (System.nanoTime() - start) / 1_000_000));
    }

    private void scroll(String name, Scrollable control) {
        time("scroll the " + name, step -> {
            ScrollBar bar = control.getVerticalBar();
            bar.setSelection(bar.getMaximum() / STEPS * step);
            bar.notifyListeners(SWT.Selection, new Event());
        });
    }

    /** Each step's figure is the longest that a message waited for the UI thread, during it and the paints and jobs that follow. */
    private void time(String name, IntConsumer step) {
        long[] waits = new long[STEPS];
        for (int at = 0; at < STEPS; at++) {
            int number = at;
            Robot.display().asyncExec(() -> step.accept(number));
            long end = System.nanoTime() + 60_000_000;
            while (System.nanoTime() < end || Job.getJobManager().find(Task.class).length > 0) {
                long start = System.nanoTime();
                Robot.run(() -> {});
                waits[at] = Math.max(waits[at], (System.nanoTime() - start) / 1_000_000);
                Robot.pause(2);
            }
        }
        Arrays.sort(waits);
        report.append(
                String.format(Locale.ROOT, "%-30s %8d %8d%n", name, waits[STEPS - 1], waits[STEPS * 95 / 100 - 1]));
    }
}
