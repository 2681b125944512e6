package org.genemix.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.preference.PreferenceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PerspectiveAdapter;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.genemix.internal.text.Names;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;
import org.genemix.workbench.data.ImportWizard;
import org.genemix.workbench.data.SheetFiles;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.FileDrop;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.results.ResultCommands;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;

/** What the workbench does as it starts and ends. */
final class Advisor extends WorkbenchAdvisor {
    private final Session session;
    private final List<Path> files;
    private boolean showsData;

    Advisor(Session session, List<Path> files) {
        this.session = session;
        this.files = files;
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return Stage.WELCOME.id();
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        configurer.setSaveAndRestore(true);
    }

    @Override
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        return new WorkbenchWindowAdvisor(configurer) {
            @Override
            public void preWindowOpen() {
                Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
                configurer.setInitialSize(new Point(Math.min(screen.width, 1920), Math.min(screen.height, 1160)));
                configurer.setShowPerspectiveBar(true);
                configurer.setShowProgressIndicator(true);
                configurer.setTitle("genemix");
            }

            @Override
            public void postWindowOpen() {
                Shell shell = configurer.getWindow().getShell();
                FileDrop.onto(shell, Advisor.this::open);
                Runnable retitle = () -> configurer.setTitle(title());
                session.results().changed().listen(shell, retitle);
                session.dataChanged().listen(shell, retitle);
                configurer.getWindow().addPerspectiveListener(new PerspectiveAdapter() {
                    @Override
                    public void perspectiveActivated(IWorkbenchPage page, IPerspectiveDescriptor perspective) {
                        showsData = List.of(Stage.DATA.id(), Stage.MODELS.id()).contains(perspective.getId());
                        retitle.run();
                        shell.getDisplay().asyncExec(() -> remeasureToolBars(shell));
                    }
                });
                retitle.run();
                shell.getDisplay().asyncExec(() -> remeasureToolBars(shell));
            }
        };
    }

    /** Under Wine, a tool bar that has once been too narrow measures its items as they lie wrapped, and hides the last. */
    private static void remeasureToolBars(Shell shell) {
        if (SWT.getPlatform().equals("win32") && !shell.isDisposed()) {
            widen(shell, 4);
            shell.layout(true, true);
        }
    }

    private static void widen(Control control, int depth) {
        if (control instanceof ToolBar bar) {
            bar.setSize(bar.getShell().getSize().x, bar.getSize().y);
            bar.pack(true);
            bar.requestLayout();
        } else if (control instanceof Composite parent && depth > 0) {
            Stream.of(parent.getChildren()).forEach(child -> widen(child, depth - 1));
        }
    }

    private String title() {
        return session.results()
                .current()
                .filter(selection -> !showsData || session.experiment().isEmpty())
                .map(selection -> selection.filtered().openResult())
                .map(openResult -> (session.results().isUnsaved(openResult) ? "*" : "") + openResult.name())
                .or(() -> session.experiment()
                        .map(experiment -> experiment.files().name()))
                .map(name -> name + " - genemix")
                .orElse("genemix");
    }

    @Override
    public void postStartup() {
        Handlers.activate(session);
        // The pages of Eclipse's own that would be listed concern editors and themes, which are not used.
        PreferenceManager preferences = PlatformUI.getWorkbench().getPreferenceManager();
        Stream.of(preferences.getRootSubNodes())
                .filter(node -> node.getId().startsWith("org.eclipse."))
                .forEach(preferences::remove);
        session.results()
                .opened()
                .always(() -> session.results()
                        .current()
                        .ifPresent(selection -> Stage.RESULTS.show(
                                selection
                                                .filtered()
                                                .result()
                                                .table(Result.BY_TRAIT)
                                                .filter(links -> links.rows() > 0
                                                        && selection
                                                                .filtered()
                                                                .result()
                                                                .family()
                                                                .isCohort())
                                                .isPresent()
                                        ? "dependence"
                                        : selection.filtered().hasProbabilities() ? "profiles" : "findings")));
        Stage.WELCOME.show();
        int recovered = session.results().recover();
        if (recovered > 0) {
            Display.getCurrent()
                    .asyncExec(() -> Dialogs.inform("genemix last ended with "
                            + Names.count(recovered, "unsaved result") + ", which it has opened again."));
        }
        if (!files.isEmpty()) {
            Display.getCurrent().asyncExec(() -> open(files));
        }
    }

    private void open(List<Path> paths) {
        Predicate<Path> isResult = path -> ResultReader.isResult(path)
                || path.endsWith("result.json")
                || Files.exists(path.resolve("result.json"));
        paths.stream().filter(isResult).forEach(session.results()::open);
        List<Path> data = paths.stream().filter(isResult.negate()).toList();
        if (!data.isEmpty()) {
            ImportWizard.open(session, data);
        }
    }

    @Override
    public boolean preShutdown() {
        if (session.fitting().isRunning()
                && Dialogs.ask("A fit is still running.", "Let It Run", "Stop It and Quit") != 1) {
            return false;
        }
        boolean agreed = SheetFiles.mayLeave(session) && new ResultCommands(session).closeUnsaved();
        if (agreed) {
            session.results().savedViews().await();
            Job.getJobManager().cancel(Task.class);
        }
        return agreed;
    }

    @Override
    public void eventLoopException(Throwable fault) {
        Dialogs.fault("That did not work", fault);
    }
}
