package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.genemix.analysis.SetLibrary;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.internal.text.Names;
import org.genemix.launcher.UserFolders;

/** {@code genemix gene-sets}. */
record GeneSetsCommand(Terminal terminal) implements Command {
    private static final Option<Boolean> YES =
            Option.flag("yes", "For fetch: go ahead. Without it, genemix only says what it would download.");

    @Override
    public String name() {
        return "gene-sets";
    }

    @Override
    public String summary() {
        return "Keep a library of gene sets, and download an organism's from the Gene Ontology";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "[list | fetch ORGANISM | add FILE | remove NAME] [options]",
                        summary() + ". 'genemix enrich RESULT --gene-sets NAME' then needs no file and no network.")
                .section("Downloading", List.of(YES, SetLibrary.FROM, Syntax.QUIET))
                .example("fetch human --yes")
                .example("add hallmark.gmt");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        SetLibrary library = SetLibrary.in(UserFolders.data());
        Supplier<String> operand = () -> syntax.operands("ACTION", "NAME").get(1);
        switch (syntax.anyOperands().stream().findFirst().orElse("list")) {
            case "list" -> {
                terminal.paragraph(
                        "In " + library.folder() + ": "
                                + (library.contents().isEmpty()
                                        ? "nothing yet"
                                        : String.join(", ", library.contents().keySet()))
                                + ".",
                        0);
                terminal.paragraph("To fetch: " + String.join(", ", SetLibrary.organisms()) + ".", 0);
            }
            case "fetch" -> fetch(library, operand.get(), syntax.values());
            case "add" -> kept(library.add(Path.of(operand.get())));
            case "remove" -> library.remove(operand.get());
            default -> throw syntax.misuse("Expected list, fetch, add or remove.");
        }
    }

    private void fetch(SetLibrary library, String organism, Options options) {
        List<String> addresses = SetLibrary.addresses(organism, options.get(SetLibrary.FROM));
        if (!options.get(YES)) {
            throw new InputException("This would download " + String.join(" and ", addresses) + " into "
                    + library.folder() + ". None of your data is sent. To go ahead, add --yes.");
        }
        try (Workers workers = terminal.workers(options)) {
            library.fetch(organism, options.get(SetLibrary.FROM), workers);
        }
        kept(organism);
    }

    private void kept(String name) {
        terminal.print("It is in your library. To use it: genemix enrich RESULT "
                + Names.commandLine(List.of("--gene-sets", name)));
    }
}
