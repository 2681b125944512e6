package org.genemix.workbench.models;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.data.ValueScale;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.core.request.LoadedFiles;
import org.genemix.core.search.SearchOptions;
import org.genemix.experiment.DataOptions;
import org.genemix.internal.text.Names;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.LatestOnlyRunner;
import org.genemix.workbench.kit.OptionForm;
import org.genemix.workbench.kit.Scroller;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.DataFiles;
import org.genemix.workbench.session.DataPart;
import org.genemix.workbench.session.Experiment;
import org.genemix.workbench.session.FitPlan;
import org.genemix.workbench.session.ModelChoice;

/** The options of the chosen family, the command that they amount to, and the button that runs it. */
public final class FitView extends DataPart {
    private static final List<Option<?>> USUAL = List.of(SearchOptions.CLUSTERS, SearchOptions.CRITERION);

    /** What the form was built from. It is built anew when this changes, and never under the user's fingers. */
    private List<?> built = List.of();

    private List<?> counted = List.of();
    private boolean showsAll;

    @Override
    protected Consumer<Experiment> create(Composite body) {
        Scroller form = Widgets.filling(new Scroller(body));
        Widgets.stretched(new Label(body, SWT.SEPARATOR | SWT.HORIZONTAL));
        Composite bottom = Widgets.grid(body, 3, Widgets.MARGIN);
        Label problem = Widgets.spanning(Widgets.problem(bottom), 3);
        Text command = Widgets.prose(bottom);
        GridDataFactory.fillDefaults()
                .span(3, 1)
                .hint(40, new PixelConverter(command).convertHeightInCharsToPixels(4))
                .applyTo(command);
        command.setToolTipText("The same fit on the command line");
        Widgets.button(
                bottom, SWT.PUSH, "Copy Command", () -> Widgets.copy(command.getText(), TextTransfer.getInstance()));
        Label size = Widgets.hint(bottom, "");
        LatestOnlyRunner counting = LatestOnlyRunner.of(size);
        Button fit = Widgets.button(bottom, SWT.PUSH, "Fit", Command.FIT::run);
        fit.setImage(Widgets.image(fit, "fit"));
        ((GridData) fit.getLayoutData()).widthHint = new PixelConverter(fit).convertWidthInCharsToPixels(18);
        Runnable update = () -> withExperiment(experiment -> {
            session().plan().ifPresent(plan -> {
                List<?> source = List.of(
                        plan.model().id(), experiment.prepared().orElseThrow().inspection());
                if (!source.equals(built)) {
                    built = source;
                    build(form, experiment, plan);
                }
                String line = plan.isValid() ? Names.commandLine(plan.words()) : "";
                command.setText(line);
                List<?> data = List.of(
                        source,
                        plan.files().entries().only(DataFiles.options()).words(Option::name),
                        plan.isValid() ? plan.family().words(Option::name) : "");
                if (!data.equals(counted)) {
                    counted = data;
                    size.setText("");
                    LoadedFiles loaded = experiment.loaded();
                    counting.compute(
                            () -> plan.prepare(loaded).dataset().matrix().geneCount(),
                            genes -> size.setText(Names.count(genes, "gene") + " will be fitted."),
                            fault -> {});
                }
            });
            Widgets.say(
                    problem,
                    experiment.problem().isEmpty() ? "" : "The data cannot be prepared. " + experiment.problem());
            fit.setEnabled(session().canFit());
            body.layout(true, true);
            form.reflow();
        });
        session().planChanged().listen(body, update);
        session().fitting().changed().listen(body, update);
        update.run();
        return experiment -> {};
    }

    private void build(Scroller scroller, Experiment experiment, FitPlan plan) {
        scroller.clear();
        Composite body = scroller.body();
        String id = plan.model().id();
        ModelChoice choice = experiment.choice();
        var core = new OptionForm(
                plan.files().entries(),
                option -> suggestions(option, experiment),
                (option, text) -> choice.enter(id, Entries.none().with(option, text), Entries.none()));
        var own = new OptionForm(
                plan.family(),
                option -> columns(option, experiment),
                (option, text) ->
                        choice.enter(id, Entries.none(), Entries.none().with(option, text)));
        Widgets.heading(body, id + ": " + plan.model().description());
        plan.obstacle()
                .ifPresent(obstacle ->
                        Widgets.say(Widgets.problem(body), "It does not suit these data: " + obstacle + "."));
        if (!plan.suggestedSteps().given().isEmpty()) {
            Button accept = Widgets.stretched(new Button(body, SWT.CHECK));
            accept.setText("Prepare the data as this model needs");
            accept.setSelection(plan.stepsAccepted());
            accept.addListener(SWT.Selection, event -> choice.acceptSteps(id, accept.getSelection()));
            Widgets.hint(body, Names.commandLine(plan.suggestedSteps().words(Option::name)));
        }
        core.add(body, DataOptions.design(), false);
        if (plan.model().value().expectedScale(Options.defaults()) == ValueScale.LOGGED) {
            // The one step of preparation that decides what a cluster means.
            core.add(body, List.of(DataOptions.SCALE), true);
        }
        boolean searches = plan.model().value().searchesClusters();
        List<Option<?>> usual = searches ? USUAL : List.of();
        core.add(body, usual, true);
        own.add(body, plan.model().value().options(), true);
        Button more = Widgets.stretched(new Button(body, SWT.CHECK));
        more.setText("Show all options of the search");
        more.setSelection(showsAll);
        Composite rest = core.add(
                body,
                SearchOptions.all().stream()
                        .filter(option -> !usual.contains(option)
                                && (searches || !SearchOptions.ofClusters().contains(option))
                                && !option.equals(SearchOptions.THREADS))
                        .toList(),
                true);
        Widgets.reveal(rest, showsAll);
        more.addListener(SWT.Selection, event -> {
            showsAll = more.getSelection();
            Widgets.reveal(rest, showsAll);
            scroller.reflow();
        });
    }

    private List<String> suggestions(Option<?> option, Experiment experiment) {
        Catalog catalog = session().catalog();
        return option.equals(SearchOptions.CRITERION)
                ? catalog.criteria().stream().map(Installed::id).toList()
                : option.equals(SearchOptions.INIT)
                        ? catalog.initializers().stream().map(Installed::id).toList()
                        : columns(option, experiment);
    }

    private static List<String> columns(Option<?> option, Experiment experiment) {
        return option.kind() == Option.Kind.COLUMN ? experiment.sheet().columns() : List.of();
    }
}
