package org.genemix.workbench.kit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.genemix.api.option.Option;

/** A form that is generated from declarations, and checks each value as it is typed. */
public final class OptionForm {
    private static final int LABEL_CHARACTERS = 15;

    private final Function<Option<?>, List<String>> suggestions;
    private final BiConsumer<Option<?>, String> changed;
    private final Map<Option<?>, Field> fields = new HashMap<>();
    private Entries entries;

    /** {@code changed} hears each edit, after which the caller lays the form out. */
    public OptionForm(
            Entries initial, Function<Option<?>, List<String>> suggestions, BiConsumer<Option<?>, String> changed) {
        this.entries = initial;
        this.suggestions = suggestions;
        this.changed = changed;
    }

    /** Adds rows for these options, with their help beneath them or else only as a tooltip. */
    public Composite add(Composite parent, List<? extends Option<?>> options, boolean withHelp) {
        Composite rows = Widgets.grid(parent, 2, 0);
        for (Option<?> option : options) {
            Label name = Widgets.label(rows, Field.title(option));
            name.setToolTipText(Widgets.plain(Field.tip(option)));
            int width = Math.max(
                    name.computeSize(SWT.DEFAULT, SWT.DEFAULT).x,
                    new PixelConverter(name).convertWidthInCharsToPixels(LABEL_CHARACTERS));
            GridDataFactory.swtDefaults()
                    .align(SWT.BEGINNING, SWT.BEGINNING)
                    .indent(0, 5)
                    .hint(width, SWT.DEFAULT)
                    .applyTo(name);
            addField(Widgets.grid(rows, 1, 0), option, withHelp);
        }
        return rows;
    }

    private void addField(Composite cell, Option<?> option, boolean withHelp) {
        Composite place = Widgets.grid(cell, 1, 0);
        Label problem = Widgets.problem(cell);
        var field = new Field(place, option, suggestions.apply(option), text -> {
            entries = entries.with(option, text);
            Widgets.say(problem, entries.problem(option));
            changed.accept(option, text);
        });
        field.show(entries.text(option));
        Widgets.say(problem, entries.problem(option));
        if (withHelp) {
            Widgets.hint(cell, Field.worded(option.help()));
        }
        fields.put(option, field);
    }

    /** Sets a value, and tells nobody. */
    public void put(Option<?> option, String text) {
        entries = entries.with(option, text);
        Optional.ofNullable(fields.get(option)).ifPresent(field -> field.show(text));
    }

    public Entries entries() {
        return entries;
    }
}
