package org.genemix.workbench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.genemix.api.ClusteringModel;
import org.genemix.api.Simulator;
import org.genemix.api.option.Option;
import org.genemix.core.Simulations;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.registry.PluginFault;
import org.genemix.core.request.CoreOptions;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.experiment.Words;
import org.genemix.io.files.Guard;
import org.genemix.workbench.data.SheetFiles;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Scroller;
import org.genemix.workbench.kit.Task;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.DataFiles;
import org.genemix.workbench.session.ModelChoice;
import org.genemix.workbench.session.Session;
import org.genemix.workbench.session.Stage;

/** The first page: open data or a result, go back to something recent, or try an example. */
public final class WelcomeView extends ViewPart {
    private static final int PAGE_CHARACTERS = 120;
    private Runnable focus = () -> {};

    @Override
    public void createPartControl(Composite parent) {
        Session session = getSite().getService(Session.class);
        var scroller = new Scroller(parent);
        Composite page = Widgets.grid(scroller.body(), 1, 0);
        ((GridLayout) page.getLayout()).verticalSpacing = 12;
        GridDataFactory.fillDefaults()
                .align(SWT.CENTER, SWT.BEGINNING)
                .grab(true, false)
                .indent(0, 36)
                .hint(new PixelConverter(page).convertWidthInCharsToPixels(PAGE_CHARACTERS), SWT.DEFAULT)
                .applyTo(page);
        var fonts = new LocalResourceManager(JFaceResources.getResources(), page);
        FontDescriptor bold = FontDescriptor.createFrom(Widgets.bold());
        Font large = fonts.create(bold.increaseHeight(3));
        Widgets.paragraph(page, "genemix").setFont(fonts.create(bold.increaseHeight(18)));
        Widgets.paragraph(
                page,
                "Finds the groups of genes that behave alike, with a model that knows your replicates, times and traits.");
        Composite buttons = Widgets.grid(page, 3, 0);
        Button open = large(buttons, "Open Data…", "open-data", Command.OPEN_DATA);
        large(buttons, "Open a Result…", "open-result", Command.OPEN_RESULT);
        Widgets.hint(buttons, "or drop a spreadsheet, or a result's folder, onto this window");
        Widgets.paragraph(page, "\nTry an example").setFont(large);
        Composite examples = Widgets.grid(page, 2, 0);
        session.catalog().models().stream()
                .filter(WelcomeView::simulates)
                .forEach(model -> entry(examples, model.id(), model.description(), () -> openExample(session, model)));
        Widgets.spanning(Widgets.hint(examples, "The examples are simulated from each model."), 2);
        Label heading = Widgets.paragraph(page, "\nRecent");
        heading.setFont(large);
        Composite recent = Widgets.grid(page, 2, 0);
        Runnable list = () -> {
            Arrays.stream(recent.getChildren()).forEach(Control::dispose);
            session.workspace()
                    .recent()
                    .forEach(item -> entry(
                            recent,
                            String.valueOf(item.path().getFileName()),
                            (item.data().isPresent() ? "data" : "result") + " in "
                                    + item.path().getParent(),
                            () -> item.data()
                                    .ifPresentOrElse(
                                            files -> reopen(session, files),
                                            () -> session.results().open(item.path()))));
            Widgets.reveal(heading, recent.getChildren().length > 0);
            scroller.reflow();
        };
        session.workspace().recentChanged().listen(page, list);
        list.run();
        focus = open::setFocus;
    }

    private static void entry(Composite list, String name, String description, Runnable action) {
        Widgets.link(list, name, action);
        Widgets.paragraph(list, description);
    }

    private static boolean simulates(Installed<ClusteringModel> model) {
        try {
            return model.call(() -> model.value().simulator().isPresent());
        } catch (PluginFault fault) {
            return false;
        }
    }

    private static Button large(Composite parent, String text, String icon, Command command) {
        Button button = Widgets.button(parent, SWT.PUSH, " " + text, command::run);
        button.setImage(Widgets.image(button, icon));
        Point size = button.computeSize(SWT.DEFAULT, SWT.DEFAULT);
        button.setLayoutData(new GridData(size.x + 40, size.y + 16));
        return button;
    }

    private static void reopen(Session session, DataFiles files) {
        Catalog catalog = session.catalog();
        if (SheetFiles.mayLeave(session)) {
            Task.start("Opening " + files.name(), task -> files.read(catalog), loaded -> {
                session.open(files, loaded);
                Stage.DATA.show("design");
            });
        }
    }

    private static void openExample(Session session, Installed<ClusteringModel> model) {
        record Example(DataFiles files, LoadedFiles loaded, List<String> arguments) {}
        Catalog catalog = session.catalog();
        Path folder = session.workspace().examples().resolve(model.id()).resolve("simulated");
        if (!SheetFiles.mayLeave(session)) {
            return;
        }
        Task.start(
                "Simulating an example",
                task -> {
                    Simulator.Preset preset =
                            model.value().simulator().orElseThrow().presets().get(0);
                    List<String> arguments = Simulations.write(
                                    model, preset, preset.genes(), 1, folder, Guard.internal())
                            .fitArguments();
                    DataFiles files = new DataFiles(
                                    folder.resolve(Simulations.MATRIX), entries(arguments, DataFiles.options()))
                            .with(
                                    CoreOptions.SAMPLES,
                                    folder.resolve(Simulations.SHEET).toString());
                    return new Example(files, files.read(catalog), arguments);
                },
                example -> {
                    ModelChoice choice =
                            session.open(example.files(), example.loaded()).choice();
                    choice.enter(
                            model.id(),
                            entries(example.arguments(), SearchOptions.all())
                                    .plus(example.files().entries().only(DataOptions.design())),
                            entries(example.arguments(), model.value().options()));
                    choice.choose(model.id());
                    Stage.MODELS.show();
                });
    }

    @Override
    public void setFocus() {
        focus.run();
    }

    private static Entries entries(List<String> words, List<Option<?>> options) {
        return Entries.of(Words.parse(words, options, Option::name), options);
    }
}
