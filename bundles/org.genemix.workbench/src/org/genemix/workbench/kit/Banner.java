package org.genemix.workbench.kit;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.genemix.api.option.Option;
import org.genemix.core.prepare.DataOptions;
import org.genemix.internal.text.Names;

/** A warning, with a button for its remedy. */
public final class Banner extends Composite {
    private static final Color AMBER = new Color(230, 159, 0);

    /** A warning's advice: "add", and then one option with its value, if it takes one. */
    private static final Pattern ADVICE =
            Pattern.compile("\\b[Aa]dd (--[a-z-]+)(?: (?:'([^']*)'|(\\S+?))(?=[.,;]?(?:\\s|$)))?");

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

    /** Offers what the warning advises, if that is a valid value of one of these options. */
    public Banner advising(String warning, List<Option<?>> options, Consumer<Entries> apply) {
        ADVICE.matcher(warning)
                .results()
                .map(advice -> Entries.of(
                        List.of(
                                advice.group(1),
                                Objects.requireNonNullElse(
                                        advice.group(2), Objects.requireNonNullElse(advice.group(3), ""))),
                        options))
                .filter(entries -> !entries.given().isEmpty() && entries.isValid())
                .findFirst()
                .ifPresent(entries -> {
                    Option<?> option = entries.given().get(0);
                    remedy(
                            option.equals(DataOptions.DROP_SAMPLES)
                                    ? "Leave Out "
                                            + Names.list(
                                                    List.of(entries.text(option).split(",", -1)))
                                    : "Set " + Field.title(option) + " to " + entries.text(option),
                            () -> apply.accept(entries));
                });
        return this;
    }
}
