package org.genemix.workbench.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.TabFolder;
import org.eclipse.swt.widgets.Text;
import org.genemix.api.input.ColumnRole;
import org.genemix.api.input.ReadOptions;
import org.genemix.internal.text.Names;
import org.genemix.workbench.kit.FileDrop;
import org.genemix.workbench.kit.OptionForm;
import org.genemix.workbench.kit.Scroller;
import org.genemix.workbench.kit.TablePane;
import org.genemix.workbench.kit.Widgets;

/** The wizard's first page: the matrix, what was guessed in reading it, and the means to correct that. */
final class MatrixPage extends WizardPage {
    private final ImportWizard wizard;
    private Consumer<Optional<Preview>> shower = preview -> {};

    MatrixPage(ImportWizard wizard) {
        super("matrix", "The expression matrix", null);
        this.wizard = wizard;
    }

    @Override
    public void createControl(Composite parent) {
        Composite page = Widgets.filling(Widgets.grid(parent, 2, Widgets.MARGIN));
        var file = new OptionForm(wizard.entries(), option -> List.of(), (option, text) -> {
            page.layout(true, true);
            wizard.enter(option, text);
        });
        Widgets.spanning(file.add(page, List.of(ImportWizard.MATRIX), true), 2);
        Composite left = Widgets.filling(Widgets.grid(page, 1, 0));
        var tabs = Widgets.filling(new TabFolder(left, SWT.NONE));
        TablePane table = new TablePane(tabs).withoutSearch();
        var fill = new AtomicReference<Runnable>(() -> {});
        var roles = new RolesPane(tabs, (headings, role) -> {
            overrule(headings, role);
            Objects.requireNonNull(fill.get()).run();
        });
        Widgets.tab(tabs, "Values", table);
        Widgets.tab(tabs, "Columns", roles);
        Widgets.heading(left, "What was read and guessed");
        Text account = Widgets.prose(left);
        GridDataFactory.fillDefaults().hint(40, convertHeight(account, 5)).applyTo(account);
        var corrections = new Scroller(page);
        Button more = Widgets.button(left, SWT.CHECK, "Correct how the file is read", () -> {});
        Consumer<Boolean> unfold = open -> {
            more.setSelection(open);
            Widgets.reveal(corrections, open);
            page.layout(true, true);
        };
        more.addListener(SWT.Selection, event -> unfold.accept(more.getSelection()));
        GridDataFactory.fillDefaults()
                .hint(new PixelConverter(page).convertWidthInCharsToPixels(40), 40)
                .applyTo(corrections);
        var worksheets = new ArrayList<String>();
        Runnable showOptions = () -> {
            corrections.clear();
            Widgets.heading(corrections.body(), "If a guess is wrong");
            new OptionForm(
                            wizard.entries(),
                            option -> option.equals(ReadOptions.SHEET) ? worksheets : List.of(),
                            (option, text) -> {
                                corrections.reflow();
                                wizard.enter(option, text);
                            })
                    .add(corrections.body(), ReadOptions.all(), false);
            Widgets.hint(corrections.body(), "What is left empty is guessed. Point at a field to see what it does.");
            corrections.reflow();
        };
        unfold.accept(false);
        fill.set(showOptions);
        showOptions.run();
        shower = preview -> {
            preview.filter(read -> read.loaded().isEmpty()).ifPresent(unread -> unfold.accept(true));
            table.show(preview.map(Preview::table).orElseGet(() -> Tables.of(List.of())));
            roles.show(preview.flatMap(Preview::loaded)
                    .map(loaded -> loaded.found().roles())
                    .orElse(List.of()));
            account.setText(preview.map(Preview::account).orElse(""));
            preview.map(Preview::worksheets)
                    .filter(names -> !names.equals(worksheets))
                    .ifPresent(names -> {
                        worksheets.clear();
                        worksheets.addAll(names);
                        showOptions.run();
                    });
        };
        FileDrop.onto(page, files -> {
            file.put(ImportWizard.MATRIX, files.get(0).toString());
            wizard.enter(ImportWizard.MATRIX, files.get(0).toString());
        });
        setControl(page);
    }

    /** The first role given to a column counts, so the newest goes in front. A comma would end the heading, and a star matches it. */
    private void overrule(List<String> headings, ColumnRole.Role role) {
        if (role == ColumnRole.Role.IDENTIFIER) {
            headings.stream()
                    .findFirst()
                    .ifPresent(heading ->
                            wizard.enter(ReadOptions.ID_COLUMN, heading.replaceFirst("^column (?=\\d+$)", "")));
        } else {
            wizard.enter(
                    ReadOptions.ROLE,
                    Stream.concat(
                                    headings.stream().map(heading -> heading.replace(',', '*') + "=" + role.word()),
                                    Stream.of(wizard.entries().text(ReadOptions.ROLE)))
                            .filter(text -> !text.isEmpty())
                            .collect(Collectors.joining(",")));
        }
    }

    private static int convertHeight(Control control, int lines) {
        return new PixelConverter(control).convertHeightInCharsToPixels(lines);
    }

    void showNothing(String message) {
        shower.accept(Optional.empty());
        setMessage(Widgets.plain(message));
    }

    void show(Preview preview, boolean sheetFits) {
        shower.accept(Optional.of(preview));
        preview.loaded()
                .map(loaded -> loaded.inputs().matrix())
                .ifPresentOrElse(
                        matrix -> setMessage(
                                Names.count(matrix.geneCount(), "gene") + " in "
                                        + Names.count(matrix.sampleCount(), "sample") + ". "
                                        + (!sheetFits
                                                ? "The sample sheet does not fit them; the next page says why."
                                                : preview.loaded()
                                                                .filter(read -> read.proposal()
                                                                                .isEmpty()
                                                                        && !read.inputs()
                                                                                .sheet()
                                                                                .columns()
                                                                                .isEmpty())
                                                                .isPresent()
                                                        ? "If this looks right, press Finish; Next shows the samples."
                                                        : "No sample sheet was found. If you have one, press Next and choose it."),
                                sheetFits ? NONE : WARNING),
                        () -> setMessage(
                                "This could not be read as a matrix. The cause is beneath the file's first rows.",
                                ERROR));
    }
}
