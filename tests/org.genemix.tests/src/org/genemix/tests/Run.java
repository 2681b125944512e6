package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.genemix.cli.Cli;
import org.genemix.cli.Terminal;
import org.genemix.core.registry.Registry;
import org.genemix.result.Result;
import org.genemix.store.ResultReader;

/** One run of the command line, with what is installed in this Equinox. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("genemix.root"));

    /** The words are split at spaces, and an @ stands for the folder. */
    static Run of(Path folder, String words) {
        var out = new StringWriter();
        var err = new StringWriter();
        try (var registry = new Registry()) {
            List<String> arguments = Arrays.stream(words.split(" +"))
                    .map(word -> word.replace("@", folder + "/"))
                    .toList();
            return new Run(
                    new Cli(registry.catalog(), new Terminal(new PrintWriter(out), new PrintWriter(err), false))
                            .run(arguments),
                    out.toString(),
                    err.toString());
        }
    }

    static Run ok(Path folder, String words) {
        Run run = of(folder, words);
        assertEquals(0, run.status(), run.err());
        return run;
    }

    /** Asserts a refusal with these words in its message, and no stack trace. */
    static void refused(Path folder, String words, String... expected) {
        Run run = of(folder, words);
        assertEquals(2, run.status(), run.err());
        assertFalse(run.err().contains("\tat "), run.err());
        Arrays.stream(expected).forEach(part -> assertTrue(run.err().contains(part), run.err()));
    }

    /** Fits the folder's expression.tsv and samples.tsv into its folder "result". */
    static Result fit(Path folder, String model, String options) {
        ok(folder, "fit " + model + " @expression.tsv --samples @samples.tsv --out @result --force " + options);
        return new ResultReader(folder.resolve("result")).result();
    }

    /** The commands that a text prints, without their first word. */
    static List<String> commands(String text) {
        return text.lines()
                .map(String::strip)
                .filter(line -> line.matches("genemix (fit|cluster) .*"))
                .map(line -> line.substring("genemix ".length()))
                .toList();
    }

    /** All that was said, on one line. */
    String said() {
        return (out + err).replaceAll("\\s+", " ");
    }

    /** Rewrites a table's cells. */
    static void edit(Path file, Consumer<List<List<String>>> change) throws IOException {
        List<List<String>> rows = new ArrayList<>(Files.readAllLines(file).stream()
                .<List<String>>map(line -> new ArrayList<>(List.of(line.split("\t", -1))))
                .toList());
        change.accept(rows);
        Files.write(file, rows.stream().map(row -> String.join("\t", row)).toList());
    }
}
