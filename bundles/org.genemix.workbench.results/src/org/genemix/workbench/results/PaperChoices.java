package org.genemix.workbench.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.ColorDialog;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.genemix.export.FigureFiles;
import org.genemix.figures.Palette;
import org.genemix.result.View;
import org.genemix.view.PaperFigure;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.Field;
import org.genemix.workbench.kit.Widgets;
import org.genemix.workbench.session.Command;
import org.genemix.workbench.session.FilteredResult;
import org.genemix.workbench.session.Results;
import org.genemix.workbench.session.Selection;

/** The controls for the panels, the width, the clusters and the labelled genes. */
final class PaperChoices {
    private static final int MOST_CLUSTERS = 300;
    private static final int CHIP = 12;
    private static final int SWATCHES = 12;
    private static final Map<View.Part, String> WORDS = Map.of(
            View.Part.HEATMAP,
            "Heat map",
            View.Part.TRAITS,
            "Traits instead",
            View.Part.PROFILES,
            "Profiles",
            View.Part.SETS,
            "Gene sets");

    private final Results results;
    private final Map<View.Part, Button> parts = new EnumMap<>(View.Part.class);
    private final Combo width;
    private final Combo trait;
    private final Table clusters;
    private final Text genes;

    /** The places of the clusters, as they are listed. */
    private final List<Integer> listed = new ArrayList<>();

    PaperChoices(Composite parent, Results results) {
        this.results = results;
        Widgets.heading(parent, "Panels");
        Composite boxes = Widgets.grid(parent, 2, 0);
        Stream.of(View.Part.values())
                .forEach(part -> parts.put(
                        part, Widgets.button(boxes, SWT.CHECK, WORDS.getOrDefault(part, ""), () -> toggled(part))));
        Widgets.label(boxes, "Width");
        width = Widgets.stretched(new Combo(boxes, SWT.DROP_DOWN));
        width.setItems(FigureFiles.JOURNAL_WIDTHS.toArray(String[]::new));
        width.setToolTipText(Field.tip(FigureFiles.WIDTH));
        width.addListener(
                SWT.Modify,
                event -> Optional.of(width.getText().strip())
                        .filter(text -> !text.isEmpty()
                                && Entries.none().with(FigureFiles.WIDTH, text).isValid())
                        .ifPresent(text -> choose(paper -> paper.withWidth(text))));
        Widgets.label(boxes, "Trait");
        trait = Widgets.stretched(new Combo(boxes, SWT.READ_ONLY));
        trait.setToolTipText("--trait COLUMN\nDraw the clusters that follow this trait, against it");
        trait.addListener(
                SWT.Selection,
                event -> choose(paper -> paper.withTrait(trait.getSelectionIndex() > 0 ? trait.getText() : "")));
        Widgets.heading(parent, "Clusters, in the order drawn");
        clusters = Widgets.filling(new Table(parent, SWT.CHECK | SWT.BORDER | SWT.FULL_SELECTION));
        clusters.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK) {
                chooseClusters();
            }
        });
        Composite buttons = Widgets.grid(parent, 3, 0);
        var tools = new ToolBar(buttons, SWT.FLAT);
        Widgets.tool(tools, "up", "Draw this cluster earlier", () -> move(-1));
        Widgets.tool(tools, "down", "Draw this cluster later", () -> move(1));
        Widgets.stretched(Widgets.button(
                buttons,
                SWT.PUSH,
                "Rename…",
                () -> withMarked((selection, cluster) -> {
                    results.select(selection.withCluster(cluster, false));
                    Command.RENAME.run();
                })));
        Widgets.stretched(Widgets.button(buttons, SWT.PUSH, "Colour…", () -> withMarked(this::colour)));
        Widgets.heading(parent, "Genes to label");
        genes = Widgets.prose(parent);
        genes.setEditable(true);
        genes.setToolTipText("--label GENE\nSymbols or identifiers, with spaces or commas between");
        GridDataFactory.fillDefaults()
                .hint(40, new PixelConverter(genes).convertHeightInCharsToPixels(3))
                .applyTo(genes);
        genes.addListener(SWT.Modify, event -> choose(paper -> paper.withGenes(typed())));
    }

    private List<String> typed() {
        return Stream.of(genes.getText().split("[\\s,;]+", -1))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private void choose(UnaryOperator<View.Paper> change) {
        results.look(view -> view.with(change.apply(view.paper())));
    }

    /** The heat map and the traits take each other's place. */
    private void toggled(View.Part part) {
        Set<View.Part> leads = Set.of(View.Part.HEATMAP, View.Part.TRAITS);
        choose(paper -> paper.withParts(parts.entrySet().stream()
                .filter(box -> box.getValue().getSelection()
                        && (box.getKey() == part || !leads.containsAll(List.of(part, box.getKey()))))
                .map(Map.Entry::getKey)
                .toList()));
    }

    private void withMarked(BiConsumer<Selection, Integer> action) {
        results.current()
                .filter(any -> !listed.isEmpty())
                .ifPresent(
                        selection -> action.accept(selection, listed.get(Math.max(0, clusters.getSelectionIndex()))));
    }

    private void colour(Selection selection, int cluster) {
        var dialog = new ColorDialog(Dialogs.shell());
        dialog.setRGBs(IntStream.range(0, SWATCHES)
                .mapToObj(usual -> Widgets.ofStyle(usual).getRGB())
                .toArray(RGB[]::new));
        dialog.setRGB(Widgets.ofStyle(selection.filtered().colourOf(cluster)).getRGB());
        Optional.ofNullable(dialog.open())
                .ifPresent(chosen -> results.look(view -> view.withColour(
                        selection.filtered().openResult().ownNames().get(cluster),
                        chosen.red << 16 | chosen.green << 8 | chosen.blue)));
    }

    private List<Integer> ticked() {
        return IntStream.range(0, listed.size())
                .filter(row -> clusters.getItem(row).getChecked())
                .mapToObj(listed::get)
                .toList();
    }

    private void chooseClusters() {
        chooseClusters(ticked());
    }

    private void chooseClusters(List<Integer> chosen) {
        results.current()
                .map(selection -> selection.filtered().openResult().ownNames())
                .ifPresent(names -> choose(paper ->
                        paper.withClusters(chosen.stream().map(names::get).toList())));
    }

    private void move(int step) {
        withMarked((selection, cluster) -> {
            var order = new ArrayList<>(ticked());
            int from = order.indexOf(cluster);
            if (from >= 0 && from + step >= 0 && from + step < order.size()) {
                Collections.swap(order, from, from + step);
                chooseClusters(order);
            }
        });
    }

    void show(FilteredResult filtered, PaperFigure paper) {
        View.Paper latest = results.viewOf(filtered).paper();
        parts.forEach((part, box) -> {
            box.setSelection(paper.parts().contains(part));
            box.setEnabled(paper.possible().contains(part));
        });
        if (!width.isFocusControl() || width.getText().isEmpty()) {
            width.setText(latest.width());
        }
        if (!typed().equals(latest.genes())) {
            genes.setText(String.join(" ", latest.genes()));
        }
        trait.setItems(Stream.concat(Stream.of("none"), paper.traits().stream()).toArray(String[]::new));
        trait.select(paper.traits().indexOf(latest.trait()) + 1);
        trait.setEnabled(!paper.traits().isEmpty());
        List<Integer> order = order(filtered, paper);
        int marked = clusters.getSelectionIndex() < 0 ? -1 : listed.get(clusters.getSelectionIndex());
        int top = clusters.getTopIndex();
        clear();
        order.forEach(cluster -> {
            listed.add(cluster);
            var item = new TableItem(clusters, SWT.NONE);
            var chip = new Image(
                    clusters.getDisplay(),
                    Widgets.pixels(
                            IntStream.generate(Palette.colour(filtered.colourOf(cluster))::getRGB)
                                    .limit((long) CHIP * CHIP)
                                    .toArray(),
                            CHIP,
                            CHIP));
            item.addListener(SWT.Dispose, event -> chip.dispose());
            item.setImage(chip);
            item.setText(filtered.clusters().title(cluster));
            item.setChecked(paper.clusters().contains(cluster));
        });
        clusters.setTopIndex(top);
        clusters.select(listed.indexOf(marked));
    }

    /** The drawn ones first; but a row that is unticked stays under the pointer. */
    private List<Integer> order(FilteredResult filtered, PaperFigure paper) {
        List<Integer> fresh = Stream.concat(paper.clusters().stream(), filtered.clusters().members().keySet().stream())
                .distinct()
                .limit(MOST_CLUSTERS)
                .toList();
        return ticked().equals(paper.clusters()) && Set.copyOf(fresh).equals(Set.copyOf(listed))
                ? List.copyOf(listed)
                : fresh;
    }

    void clear() {
        Stream.of(clusters.getItems()).forEach(TableItem::dispose);
        listed.clear();
    }
}
