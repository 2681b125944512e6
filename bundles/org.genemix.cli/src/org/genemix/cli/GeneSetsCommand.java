package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.genemix.analysis.meaning.Fetch;
import org.genemix.analysis.meaning.Organism;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.core.Workers;
import org.genemix.internal.text.Names;
import org.genemix.launcher.UserFolders;

/** {@code genemix gene-sets}. */
record GeneSetsCommand(Terminal terminal) implements Command {

    @Override
    public String name() {
        return "gene-sets";
    }

    @Override
    public String summary() {
        return "Keep a library of gene sets, and download an organism's GO terms, pathways and gene names";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                        name(),
                        "[list | fetch ORGANISM | add FILE | remove NAME] [options]",
                        summary() + ". 'genemix enrich RESULT --gene-sets NAME' then needs no file and no network.")
                .section("Downloading", List.of(Fetching.YES, Fetch.FROM, SetLibrary.ORGANISM, Syntax.QUIET))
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
                terminal.paragraph("To fetch: " + String.join(", ", Organism.names()) + ".", 0);
            }
            case "fetch" -> {
                try (Workers workers = terminal.workers(syntax.values())) {
                    new Fetching(terminal).fetch(Organism.named(operand.get()), syntax.values(), workers);
                }
                kept(operand.get());
            }
            case "add" ->
                kept(library.add(
                        Path.of(operand.get()),
                        syntax.values().find(SetLibrary.ORGANISM).map(Organism::named)));
            case "remove" -> library.remove(operand.get());
            default -> throw syntax.misuse("Expected list, fetch, add or remove.");
        }
    }

    private void kept(String name) {
        terminal.print("It is in your library. To use it: genemix enrich RESULT "
                + Names.commandLine(List.of(Organism.names().contains(name) ? "--organism" : "--gene-sets", name)));
    }
}
