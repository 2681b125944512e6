package org.genemix.cli;

import java.io.Console;
import java.io.File;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.result.Remedy;
import org.genemix.result.Warning;

/** Results go to standard output; progress and warnings to standard error. Any thread may call it. */
public final class Terminal {
    private static final int BAR_WIDTH = 24;
    private static final int TEXT_WIDTH = 100;
    private static final long REDRAW_NANOS = 100_000_000;

    /** In a log, a line this often shows that a long run is alive. */
    private static final long LOG_NANOS = 10_000_000_000L;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final Set<String> warned = new LinkedHashSet<>();
    private Optional<Function<Remedy, String>> commands = Optional.empty();
    private boolean quiet;
    private boolean forProgram;
    private String activity = "";
    private String bar = "";
    private long lastShown = System.nanoTime();
    private boolean barVisible;

    /** {@code interactive} says whether standard error is a terminal, on which a line can be redrawn. */
    public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    /** The threads that the options ask for, which show their progress here unless the options ask for quiet. */
    synchronized Workers workers(Options options) {
        quiet = options.get(Syntax.QUIET);
        return new Workers(Workers.count(options), this::activity);
    }

    synchronized void activity(String doing) {
        activity = doing;
        bar = "";
        show(true);
    }

    synchronized void progress(int done, int total) {
        int filled = total == 0 ? BAR_WIDTH : BAR_WIDTH * done / total;
        bar = total < 2
                ? ""
                : (interactive ? " [" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : ": ") + done + "/"
                        + total;
        show(false);
    }

    private void show(boolean isNew) {
        long waited = System.nanoTime() - lastShown;
        if (quiet || (interactive ? !isNew && waited < REDRAW_NANOS : waited < LOG_NANOS)) {
            return;
        }
        err.print(interactive ? "\r" + activity + bar + "\033[K" : activity + bar + "\n");
        err.flush();
        barVisible = interactive;
        lastShown = System.nanoTime();
    }

    private void clearBar() {
        if (barVisible) {
            err.print("\r\033[K");
            err.flush();
            barVisible = false;
        }
    }

    /** One line of a result. */
    synchronized void print(String line) {
        if (!forProgram) {
            write(out, line);
        }
    }

    /** From now on standard output is kept for {@link #answer}. */
    synchronized void keepForProgram() {
        forProgram = true;
    }

    /** Prints what the function makes of all the warnings so far, if a program asked. */
    synchronized void answer(Function<List<String>, JsonAccount> account) {
        if (forProgram) {
            write(out, account.apply(List.copyOf(warned)).text());
        }
    }

    /** A paragraph of a result, folded at spaces, with each line indented by this much. */
    synchronized void paragraph(String text, int indent) {
        Matcher line = Pattern.compile("(\\S.{0," + (TEXT_WIDTH - indent) + "}|\\S+)(?:\\s+|$)")
                .matcher(text);
        while (line.find()) {
            print(" ".repeat(indent) + line.group(1).stripTrailing());
        }
    }

    /** Rows of cells in aligned columns, indented. */
    synchronized void columns(List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        rows.forEach(row -> IntStream.range(0, row.size())
                .forEach(at -> widths[at] = Math.max(widths[at], row.get(at).length())));
        rows.forEach(row -> print(IntStream.range(0, row.size())
                .mapToObj(at ->
                        "  " + row.get(at) + " ".repeat(widths[at] - row.get(at).length()))
                .collect(Collectors.joining())
                .stripTrailing()));
    }

    /** Says each warning once. */
    synchronized void warn(String warning) {
        if (warned.add(warning)) {
            write(err, "Warning: " + warning);
        }
    }

    /** From now on a warning that has a remedy ends with the whole command that the function makes of it. */
    synchronized void offerCommands(Function<Remedy, String> command) {
        commands = Optional.of(command);
    }

    synchronized void caution(Warning warning) {
        warn(commands.flatMap(warning.remedy()::map)
                .map(command -> warning.text() + "\n  " + command)
                .orElseGet(warning::withOptions));
    }

    /** Asks, where someone is there to answer. */
    synchronized boolean agrees(String question) {
        Console console = interactive || File.separatorChar == '\\' ? System.console() : null;
        clearBar();
        return console != null
                && String.valueOf(console.readLine("%s Go ahead? [y/N] ", question))
                        .strip()
                        .matches("(?i)y(es)?");
    }

    synchronized void error(String message) {
        write(err, "Error: " + message);
    }

    /** Names come from the user's files, and must not be able to drive the terminal. */
    private void write(PrintWriter stream, String line) {
        clearBar();
        stream.print(line.replaceAll("[\\p{Cntrl}&&[^\n\t]]", "?") + "\n");
        stream.flush();
    }
}
