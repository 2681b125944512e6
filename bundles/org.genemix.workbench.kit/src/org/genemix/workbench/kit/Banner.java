package org.genemix.workbench.kit;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.option.Option;
import org.genemix.result.Warning;

/** A warning, with a button for its remedy. */
public final class Banner extends Composite {
    private static final Color AMBER = new Color(230, 159, 0);

    private Banner(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 4).applyTo(this);
        Widgets.stretched(this);
        setBackground(Widgets.blend(parent.getBackground(), AMBER, 0.2));
        setBackgroundMode(SWT.INHERIT_DEFAULT);
    }

    public Banner(Composite parent, String warning) {
        this(parent);
        Widgets.paragraph(this, "⚠ " + Field.worded(warning));
    }

    /** One line, which leads to more. */
    public static void brief(Composite parent, String text, Runnable more) {
        Widgets.link(new Banner(parent), "⚠ " + text, more);
    }

    public Banner remedy(String text, Runnable action) {
        Widgets.stretched(Widgets.button(this, SWT.PUSH, Widgets.plain(text), action));
        return this;
    }

    /** A warning, with a button for its remedy if that is about these options. */
    public static void advise(Composite parent, Warning warning, List<Option<?>> options, Consumer<Entries> apply) {
        var banner = new Banner(parent, warning.text());
        warning.remedy().ifPresent(remedy -> {
            Entries entries = Entries.of(remedy, options);
            entries.given().stream()
                    .findFirst()
                    .filter(any -> entries.isValid())
                    .ifPresent(option -> banner.remedy(
                            remedy.action().isEmpty()
                                    ? "Set " + Field.title(option) + " to " + entries.text(option)
                                    : remedy.action(),
                            () -> apply.accept(entries)));
        });
    }
}
