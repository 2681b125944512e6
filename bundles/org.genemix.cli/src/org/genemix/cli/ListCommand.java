package org.genemix.cli;

import java.util.List;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;

/** {@code genemix list}. */
record ListCommand(Catalog catalog, Terminal terminal) implements Command {
    @Override
    public String name() {
        return "list";
    }

    @Override
    public String summary() {
        return "Name the installed models, criteria, initializers and file formats";
    }

    @Override
    public void run(List<String> words) {
        var syntax = new Syntax(name(), "", summary() + ", by id.");
        if (syntax.parse(words, terminal)) {
            syntax.operands();
            print("Models:", catalog.models());
            print("\nCriteria:", catalog.criteria());
            print("\nInitializers:", catalog.initializers());
            print("\nFormats:", catalog.readers());
        }
    }

    private <T> void print(String heading, List<Installed<T>> installed) {
        terminal.print(heading);
        terminal.columns(installed.stream()
                .map(entry -> List.of(entry.id(), entry.description()))
                .toList());
    }
}
