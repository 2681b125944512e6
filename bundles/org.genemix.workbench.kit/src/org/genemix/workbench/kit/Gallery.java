package org.genemix.workbench.kit;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.genemix.api.output.Figure;
import org.genemix.api.output.Table;

/** Any figures and tables, chosen from a list. */
public final class Gallery extends Composite {
    private final Combo list;
    private final StackLayout stack = new StackLayout();
    private final FigurePane figurePane;
    private final Composite tablePage;
    private final TablePane tablePane;
    private final Label caption;
    private List<Figure> figures = List.of();
    private List<Table> tables = List.of();
    private Consumer<Table> tableShower;

    public Gallery(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
        list = Widgets.stretched(new Combo(Widgets.grid(this, 1, 4), SWT.READ_ONLY));
        list.setToolTipText("The figure or table to show");
        Composite pages = Widgets.filling(new Composite(this, SWT.NONE));
        pages.setLayout(stack);
        figurePane = new FigurePane(pages);
        tablePage = Widgets.grid(pages, 1, 0);
        tablePane = Widgets.filling(new TablePane(tablePage));
        caption = Widgets.hint(Widgets.grid(tablePage, 1, 4), "");
        tableShower = tablePane::show;
        list.addListener(SWT.Selection, event -> showChosen());
    }

    public TablePane tablePane() {
        return tablePane;
    }

    /** Lets the caller put a chosen table into the {@link #tablePane}, so as to link it to others. */
    public void onTable(Consumer<Table> shower) {
        tableShower = shower;
    }

    /** What was chosen before stays chosen, if there is still one of its title. */
    public void show(List<Figure> newFigures, List<Table> newTables) {
        String before = list.getText();
        figures = newFigures;
        tables = newTables;
        list.setItems(Stream.concat(
                        figures.stream().map(figure -> "Figure: " + figure.title()),
                        tables.stream().map(table -> "Table: " + table.title()))
                .toArray(String[]::new));
        list.select(Math.max(0, list.indexOf(before)));
        showChosen();
    }

    /** The figure of this name, or else the table. */
    public void choose(String name) {
        list.select(Math.max(
                0,
                Stream.concat(
                                figures.stream().map(Figure::name),
                                tables.stream().map(Table::name))
                        .toList()
                        .indexOf(name)));
        showChosen();
    }

    private void showChosen() {
        int at = list.getSelectionIndex();
        stack.topControl = at < figures.size() ? figurePane : tablePage;
        if (at >= 0 && at < figures.size()) {
            figurePane.show(figures.get(at));
        } else {
            figurePane.say("");
        }
        Table table = at < figures.size() ? Table.of("table", "", 0) : tables.get(at - figures.size());
        Widgets.say(caption, table.caption());
        tableShower.accept(table);
        layout(true, true);
    }
}
