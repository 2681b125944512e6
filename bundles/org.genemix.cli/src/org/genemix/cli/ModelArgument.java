package org.genemix.cli;

import java.util.List;
import java.util.Optional;
import org.genemix.api.ClusteringModel;
import org.genemix.api.InputException;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Installed;
import org.genemix.internal.text.Names;

/** The first word of a command that takes a model. */
final class ModelArgument {
    private ModelArgument() {}

    /** The model that the first word names; empty if the words ask for help, which has then been printed. */
    static Optional<Installed<ClusteringModel>> of(
            Command command, String synopsis, List<String> words, Catalog catalog, Terminal terminal) {
        if (!words.isEmpty() && !words.get(0).startsWith("-")) {
            return Optional.of(catalog.model(words.get(0)));
        }
        if (words.stream().noneMatch(Syntax::isHelp)) {
            throw new InputException("Name the model first: genemix " + command.name() + " MODEL " + synopsis
                    + ". Choose from: "
                    + Names.list(catalog.models().stream().map(Installed::id).toList()) + ".");
        }
        terminal.print("Usage: genemix " + command.name() + " MODEL " + synopsis + "\n\n" + command.summary()
                + ".\n\nModels:");
        terminal.columns(catalog.models().stream()
                .map(model -> List.of(model.id(), model.description()))
                .toList());
        terminal.print("\nOptions and examples: genemix " + command.name() + " MODEL --help");
        return Optional.empty();
    }
}
