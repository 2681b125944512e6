package org.genemix.workbench.kit;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.genemix.api.option.Option;

/** The control for one option, of the kind that its declaration asks for. */
public final class Field {
    private static final Pattern FLAG =
            Pattern.compile("(?<![^\\s(])--([a-z][a-z0-9]*(-[a-z0-9]+)*)( [A-Z]{2,}\\S*(?= is needed))?");

    private final Control control;
    private final Supplier<String> reader;
    private final Consumer<String> writer;
    private boolean writing;
    private int length;

    /** Whether the text waits for Enter, or for the user to leave the field. */
    private boolean held;

    /** {@code suggestions} are offered in a list, and {@code changed} hears what the user enters. */
    public Field(Composite parent, Option<?> option, List<String> suggestions, Consumer<String> changed) {
        boolean file = option.kind() == Option.Kind.FILE || option.kind() == Option.Kind.SAMPLE_TABLE;
        Composite cell = file ? Widgets.grid(parent, 2, 0) : parent;
        List<String> items = option.choices().isEmpty() ? suggestions : option.choices();
        if (option.kind() == Option.Kind.FLAG) {
            var box = new Button(cell, SWT.CHECK);
            control = box;
            reader = () -> box.getSelection() ? "true" : "";
            writer = text -> box.setSelection(text.equals("true"));
        } else if (items.isEmpty()) {
            var line = new Text(cell, SWT.BORDER);
            line.setMessage(option.defaultText().orElse(""));
            control = line;
            reader = line::getText;
            writer = line::setText;
        } else {
            boolean closed = !option.isList()
                    && (option.kind() == Option.Kind.COLUMN
                            || !option.choices().isEmpty()
                            || option.defaultText().isPresent());
            var list = new Combo(cell, closed ? SWT.READ_ONLY : SWT.DROP_DOWN);
            String unset = closed ? option.defaultText().orElse("") : "";
            list.setItems(
                    Stream.concat(Stream.of(unset), items.stream()).distinct().toArray(String[]::new));
            // The wheel scrolls the form; it must not change a value on the way.
            list.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
            control = list;
            reader = () -> list.getText().equals(unset) ? "" : list.getText();
            writer = text -> list.setText(text.isEmpty() ? unset : text);
        }
        Widgets.stretched(control).setToolTipText(Widgets.plain(tip(option)));
        control.addListener(control instanceof Button ? SWT.Selection : SWT.Modify, event -> {
            String text = reader.get();
            // A path that is being typed passes through folders, which must not be read as folders of samples.
            held = !writing
                    && file
                    && !takesFolder(option)
                    && !option.name().equals("out")
                    && Math.abs(text.length() - length) == 1
                    && new File(text).isDirectory();
            length = text.length();
            if (!writing && !held) {
                changed.accept(text);
            }
        });
        for (int done : new int[] {SWT.FocusOut, SWT.DefaultSelection}) {
            control.addListener(done, event -> {
                if (held && control.isVisible()) {
                    held = false;
                    changed.accept(reader.get());
                }
            });
        }
        if (file) {
            Widgets.tool(
                    new ToolBar(cell, SWT.FLAT),
                    "open-result",
                    "Choose…",
                    () -> browse(option).ifPresent(path -> {
                        show(path.toString());
                        changed.accept(path.toString());
                    }));
        }
    }

    private static boolean takesFolder(Option<?> option) {
        return option.label().matches("DIR|RESULT");
    }

    /** By the convention of the command line: {@code out} is written, and a DIR or RESULT is a folder. */
    private Optional<Path> browse(Option<?> option) {
        return option.name().equals("out")
                ? Dialogs.file(SWT.SAVE, title(option), reader.get())
                : takesFolder(option) ? Dialogs.folder(title(option)) : Dialogs.file(SWT.OPEN, title(option), "");
    }

    /** The name as a label: "Min count" for --min-count. */
    public static String title(Option<?> option) {
        return title(option.name());
    }

    /** A text that was written for the command line, with each option called as its field is. */
    public static String worded(String text) {
        return FLAG.matcher(text).replaceAll(flag -> "“" + title(flag.group(1)) + "”");
    }

    private static String title(String flag) {
        String name = flag.replace('-', ' ');
        return name.equals("reference")
                ? "Control"
                : name.equals("out")
                        ? "Save as"
                        : name.matches("fdr|dpi")
                                ? name.toUpperCase(Locale.ROOT)
                                : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    public static String tip(Option<?> option) {
        return ("--" + option.name() + " " + option.label()).strip() + "\n" + option.help();
    }

    /** Sets the text, and tells nobody. */
    public void show(String text) {
        writing = true;
        writer.accept(text);
        if (control instanceof Text line) {
            line.setSelection(text.length());
        }
        writing = false;
    }

    /** Shows the text, unless it is there or the user is typing. */
    public void follow(String text) {
        if (!text.equals(reader.get().strip())
                && !(control.isFocusControl() && reader.get().isBlank())) {
            show(text);
        }
    }

    public void focus() {
        control.setFocus();
    }

    /** Runs when the user comes to this field. */
    public void onFocus(Runnable action) {
        control.addListener(SWT.FocusIn, event -> action.run());
    }
}
