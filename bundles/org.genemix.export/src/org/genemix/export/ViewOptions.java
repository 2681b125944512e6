package org.genemix.export;

import java.util.List;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.stored.EditedResult;
import org.genemix.internal.text.Names;
import org.genemix.result.View;

/** Changes to the view that is saved with a result, for one export. */
public final class ViewOptions {
    private static final Option<Double> MIN_PROBABILITY = Option.number(
                    "min-probability", 0, 1, "Leave the genes whose probability is lower out of their clusters.")
            .withLabel("P");
    private static final Option<Double> MIN_FOLD = Option.number(
                    "min-fold", 1, 1e6, "Likewise for genes that change less than this from the reference, up or down.")
            .withLabel("FOLD");
    private static final Option<List<String>> PANELS = Option.choice(
                    "panels",
                    Stream.of(View.Part.values()).map(View.Part::word).toList(),
                    "The parts of the composite figure. The traits stand in the place of the heat map.")
            .list();
    private static final Option<List<String>> CLUSTERS = Option.text(
                    "clusters", "The clusters of the composite figure, in their order.")
            .withLabel("NAME")
            .list();
    private static final Option<String> TRAIT = Option.text(
                    "trait", "In the composite figure, draw the clusters that follow this trait, against it.")
            .withLabel("COLUMN");
    private static final Option<List<String>> LABEL = Option.text("label", "The genes to name in the composite figure.")
            .withLabel("GENE")
            .list();
    private static final Option<List<String>> COLOURS = Option.text(
                    "colours", "The colours of some clusters, as in 2=#d55e00.")
            .withLabel("NAME=#RRGGBB")
            .list();
    private static final Option<Boolean> WHOLE =
            Option.flag("whole", "Leave aside the cuts and choices that were saved in the window.");

    private ViewOptions() {}

    public static List<Option<?>> all() {
        return List.of(MIN_PROBABILITY, MIN_FOLD, PANELS, CLUSTERS, TRAIT, LABEL, COLOURS, WHOLE);
    }

    public static EditedResult applyTo(EditedResult saved, Options options) {
        View view = options.get(WHOLE) ? View.WHOLE : saved.view();
        View.Paper paper = options.find(TRAIT)
                .map(name -> known(saved, name))
                .map(view.paper()::withTrait)
                .orElse(view.paper());
        view = view.with(new View.Cuts(
                        options.find(MIN_PROBABILITY).orElse(view.cuts().probability()),
                        options.find(MIN_FOLD).orElse(view.cuts().foldChange())))
                .with(new View.Paper(
                        options.find(PANELS)
                                .map(words -> words.stream().map(View.Part::of).toList())
                                .orElse(paper.parts()),
                        options.find(CLUSTERS)
                                .map(names -> names.stream()
                                        .map(name -> ownName(saved, name))
                                        .toList())
                                .orElse(paper.clusters()),
                        options.find(LABEL).orElse(paper.genes()),
                        paper.width(),
                        paper.trait()));
        for (String given : options.find(COLOURS).orElse(List.of())) {
            if (!given.matches(".+=#\\p{XDigit}{6}")) {
                throw new InputException(
                        "--colours: expected a cluster and its colour, as in 2=#d55e00, not '" + given + "'.");
            }
            view = view.withColour(
                    ownName(saved, given.substring(0, given.length() - 8)),
                    Integer.decode(given.substring(given.length() - 7)));
        }
        return saved.with(view);
    }

    private static String known(EditedResult saved, String trait) {
        List<String> traits = saved.paper().traits();
        if (!traits.contains(trait)) {
            throw new InputException("The result has no trait '" + trait + "'. " + Names.hint(trait, traits));
        }
        return trait;
    }

    private static String ownName(EditedResult saved, String name) {
        List<String> own = List.copyOf(saved.colours().keySet());
        List<String> shown = saved.cut().clusters().stream()
                .map(saved.cut().family()::titleOf)
                .toList();
        if (!own.contains(name) && !shown.contains(name)) {
            throw new InputException("The result has no cluster '" + name + "'. " + Names.hint(name, shown));
        }
        return own.contains(name) ? name : own.get(shown.indexOf(name));
    }
}
