package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genemix.core.registry.Registry;
import org.genemix.io.files.Folders;
import org.genemix.result.Glossary;
import org.junit.jupiter.api.Test;

/** Holds the manual's generated pages to the declarations, and its links to its pages. */
class ManualTest {
    private static final Path DOCS = Run.ROOT.resolve("docs");

    private static final Pattern OPTION = Pattern.compile("(?m)^  (--\\S+(?: \\S+)?)\\s+(\\S.*(?:\\n {20,}\\S.*)*)");

    private static String help(String command) {
        return Run.ok(DOCS, command + " --help").out();
    }

    private static Stream<String> listed(String help) {
        return Pattern.compile("(?m)^  ([a-z][a-z-]*)  ")
                .matcher(help)
                .results()
                .map(row -> row.group(1));
    }

    /** A page that differs is written to the folder target, from where it can be copied. */
    private static void assertPage(String name, String expected) throws IOException {
        Path fresh = Files.writeString(
                Files.createDirectories(Run.ROOT.resolve("target")).resolve(name), expected);
        assertTrue(
                Files.exists(DOCS.resolve(name)) && Files.mismatch(fresh, DOCS.resolve(name)) < 0,
                "Copy " + fresh + " to docs.");
    }

    @Test
    void theOptionsAreThoseThatAreDeclared() throws IOException {
        List<String> models;
        try (var registry = new Registry()) {
            models = registry.catalog().models().stream()
                    .map(model -> "fit " + model.id())
                    .toList();
        }
        var page = new StringBuilder(
                "# Options\n\nEvery option, as `genemix COMMAND --help` gives it. Each is listed once, under the first command that takes it;\n`fit` takes those of `cluster`. This page is generated.\n");
        var seen = new HashSet<String>();
        for (String command : listed(Run.ok(DOCS, "help").out())
                .flatMap(own -> own.equals("fit")
                        ? models.stream()
                        : own.equals("plugins") ? listed(help(own)).map(action -> "plugins " + action) : Stream.of(own))
                .toList()) {
            String rows = OPTION.matcher(help(command))
                    .results()
                    .map(row -> "- `" + row.group(1) + "` "
                            + row.group(2).replaceAll("\\s+", " ").replace("<", "\\<") + "\n")
                    .filter(seen::add)
                    .collect(Collectors.joining());
            page.append(rows.isEmpty() ? "" : "\n## " + command + "\n\n" + rows);
        }
        assertPage("options.md", page.toString());
    }

    @Test
    void theWordsAreThoseOfTheReportAndTheWindow() throws IOException {
        assertPage(
                "glossary.md",
                "# Words\n\nWhat the report, the window and these pages mean by each word. This page is generated.\n\n"
                        + Glossary.ENTRIES.stream()
                                .map(entry -> "- **" + entry.word() + "**"
                                        + (entry.column().isEmpty()
                                                        || entry.column().equals(entry.word())
                                                ? ""
                                                : " (`" + entry.column() + "`)")
                                        + ": " + entry.meaning() + "\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        var broken = new ArrayList<String>();
        for (Path page : Stream.concat(
                        Stream.of("README.md", "ARCHITECTURE.md", "benchmarks/README.md", "validation/README.md")
                                .map(Run.ROOT::resolve),
                        Folders.leaves(DOCS).stream()
                                .filter(file -> file.toString().endsWith(".md")))
                .toList()) {
            for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null
                                && Files.readAllLines(target).stream()
                                        .filter(line -> line.startsWith("#"))
                                        .map(line -> line.toLowerCase(Locale.ROOT)
                                                .replaceAll("^#+ |[^\\w -]", "")
                                                .replace(' ', '-'))
                                        .noneMatch(link.group(2)::equals))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertEquals(List.of(), broken);
    }
}
