package org.genemix.cli;

import org.genemix.analysis.meaning.Fetch;
import org.genemix.analysis.meaning.Organism;
import org.genemix.analysis.meaning.SetLibrary;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.io.net.Web;
import org.genemix.launcher.UserFolders;
import org.genemix.result.Result;

/** Downloads an organism's gene sets and names, once the user has agreed. */
record Fetching(Terminal terminal, SetLibrary library) {
    static final Option<Boolean> YES = Option.flag(
            "yes", "Go ahead with a download. Without it, genemix asks, or only says what it would download.");

    Fetching(Terminal terminal) {
        this(terminal, SetLibrary.in(UserFolders.data()));
    }

    void fetch(Organism organism, Options options, Supervisor supervisor) {
        var fetch = new Fetch(organism, options.find(Fetch.FROM));
        String question = "This would download the gene sets and gene names of " + organism.name() + " into "
                + library.folder() + ", and keep them for next time:\n  " + String.join("\n  ", fetch.addresses())
                + "\nNone of your data is sent.";
        if (!options.get(YES) && !terminal.agrees(question)) {
            throw new InputException(question + " To go ahead, add --yes.");
        }
        fetch.into(library, Web.usual(), supervisor).forEach(terminal::warn);
    }

    /** The result's organism, with its files in the library. */
    Organism ensure(Result result, Options options, Option<?> otherwise, Supervisor supervisor) {
        Organism organism = SetLibrary.requireOrganism(result, options, otherwise);
        if (!library.has(organism)) {
            fetch(organism, options, supervisor);
        }
        return organism;
    }
}
