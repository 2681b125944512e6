package org.genemix.workbench;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.services.IEvaluationService;
import org.genemix.analysis.Resizing;
import org.genemix.workbench.data.ImportWizard;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.results.ClusterEdits;
import org.genemix.workbench.results.GeneFinder;
import org.genemix.workbench.results.GeneSetDialogs;
import org.genemix.workbench.results.GenesView;
import org.genemix.workbench.results.Questions;
import org.genemix.workbench.results.ResultCommands;
import org.genemix.workbench.results.ResultExports;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.OpenResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Selection;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;
import org.genemix.workbench.software.Software;
import org.jspecify.annotations.Nullable;

/** Joins each command to what it does, and to when it can be done. */
final class Handlers {
    private final Session session;
    private final IHandlerService service = PlatformUI.getWorkbench().getService(IHandlerService.class);

    private Handlers(Session session) {
        this.session = session;
    }

    static void activate(Session session) {
        var handlers = new Handlers(session);
        var files = new ResultCommands(session);

        handlers.add(Command.OPEN_DATA, () -> true, () -> ImportWizard.open(session, List.of()));
        handlers.add(
                Command.OPEN_RESULT,
                () -> true,
                () -> Dialogs.folder("Open a Result's Folder").ifPresent(session.results()::open));
        handlers.add(Command.ABOUT, () -> true, () -> About.show(session.catalog()));
        handlers.add(Command.INSTALL, () -> true, Software::install);
        handlers.add(Command.UPDATE, () -> true, Software::update);
        handlers.add(Command.PLUGINS, () -> true, Software::remove);
        handlers.add(Command.CANCEL, session.fitting()::isRunning, session.fitting()::cancel);
        handlers.add(
                Command.FIT,
                session::canFit,
                () -> session.plan().ifPresent(plan -> {
                    Stage.MODELS.show();
                    session.fitting().start(session.catalog(), plan);
                }));
        handlers.add(
                Command.CLUSTER,
                () -> session.recipe().isPresent(),
                () -> session.recipe().ifPresent(plan -> session.fitting().start(session.catalog(), plan)));
        handlers.add(
                Command.MANUAL,
                () -> true,
                () -> Manual.open(session.workspace().manual()));
        handlers.add(Command.FETCH_SETS, () -> true, () -> GeneSetDialogs.fetch("", () -> {}));
        handlers.addEdits();
        handlers.addQuestions();
        handlers.onResult(Command.EXPORT, selection -> new ResultExports(session).all(selection.filtered()));
        handlers.onResult(Command.PAPER, selection -> new ResultExports(session).forPaper(selection.filtered()));
        handlers.onResult(
                Command.SETTINGS,
                selection -> files.changeSettings(selection.filtered().openResult(), Entries.none(), Entries.none()));
        handlers.onResult(Command.REPORT, selection -> files.report(selection.filtered()));
        handlers.onResult(Command.FIGURE, selection -> Stage.FIGURE.show());
        handlers.onResult(Command.CLOSE_ALL, selection -> files.closeAll());
        handlers.onResult(Command.EXPORT_GENES, new ResultExports(session)::genes);
        handlers.onResult(Command.FIND, selection -> ((GenesView) Stage.RESULTS.show("genes")).startSearch());
        Map.<Command, Consumer<OpenResult>>of(Command.SAVE, files::save, Command.CLOSE, files::close)
                .forEach((command, action) -> handlers.onResult(
                        command, selection -> action.accept(selection.filtered().openResult())));
    }

    private void addEdits() {
        var edits = new ClusterEdits(session.results());
        onSelection(Command.RENAME, selection -> selection.markedClusters().count() == 1, edits::rename);
        onSelection(Command.MERGE, selection -> selection.markedClusters().count() > 1, edits::merge);
        onSelection(Command.SPLIT, ClusterEdits::canSplit, edits::split);
        onSelection(Command.SIDE_BY_SIDE, ClusterEdits::isPair, edits::sideBySide);
        Map.of(Command.FEWER, -1, Command.MORE, 1)
                .forEach((command, step) -> onSelection(
                        command,
                        selection -> Resizing.isPossible(
                                session.catalog(), selection.filtered().result(), step),
                        selection -> edits.resize(selection, step)));
        addHistory(Command.UNDO, Results::canUndo, Results::undo, Experiment::canUndo, Experiment::undo);
        addHistory(Command.REDO, Results::canRedo, Results::redo, Experiment::canRedo, Experiment::redo);
    }

    /** For the result or for the data, whichever is shown. */
    private void addHistory(
            Command command,
            Predicate<Results> resultCan,
            Consumer<Results> onResult,
            Predicate<Experiment> dataCan,
            Consumer<Experiment> onData) {
        add(
                command,
                () -> resultCan.test(session.results())
                        || session.experiment().filter(dataCan).isPresent(),
                () -> {
                    if (Stage.RESULTS.isShown() || Stage.FIGURE.isShown()) {
                        onResult.accept(session.results());
                    } else {
                        session.experiment().ifPresent(onData);
                    }
                });
    }

    private void addQuestions() {
        var questions = new Questions(session);
        var finder = new GeneFinder(session.results());
        onResult(Command.LOCATE, finder::locate);
        onSelection(Command.SIMILAR, selection -> selection.picked().lead() >= 0, finder::similar);
        Map.<Command, Consumer<FilteredResult>>of(
                        Command.ENRICH,
                        questions::enrich,
                        Command.NAMES,
                        questions::name,
                        Command.ASK,
                        questions::ask,
                        Command.STABILITY,
                        questions::stability,
                        Command.COMPARE,
                        questions::compare,
                        Command.ASSIGN,
                        questions::assign,
                        Command.RERUN,
                        questions::rerun)
                .forEach((command, action) -> onResult(command, selection -> action.accept(selection.filtered())));
    }

    private void onResult(Command command, Consumer<Selection> action) {
        onSelection(command, selection -> true, action);
    }

    private void onSelection(Command command, Predicate<Selection> possible, Consumer<Selection> action) {
        add(
                command,
                () -> session.results().current().filter(possible).isPresent(),
                () -> session.results().current().ifPresent(action));
    }

    private void add(Command command, BooleanSupplier possible, Runnable action) {
        var handler = new AbstractHandler() {
            @Override
            public @Nullable Object execute(ExecutionEvent event) {
                action.run();
                return null;
            }

            void update() {
                if (possible.getAsBoolean() != isEnabled()) {
                    setBaseEnabled(!isEnabled());
                    PlatformUI.getWorkbench()
                            .getService(IEvaluationService.class)
                            .requestEvaluation("org.genemix.workbench.state");
                }
            }
        };
        service.activateHandler(command.id(), handler);
        Stream.of(
                        session.results().changed(),
                        session.planChanged(),
                        session.fitting().changed())
                .forEach(signal -> signal.always(handler::update));
        handler.update();
    }
}
