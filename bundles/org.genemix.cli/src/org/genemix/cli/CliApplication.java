package org.genemix.cli;

import java.io.FileDescriptor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.genemix.api.InputException;
import org.genemix.core.registry.Registry;
import org.genemix.plugins.author.Project;

/** The Equinox application: it joins the command line to the process's arguments, streams and exit status. */
public final class CliApplication implements IApplication {
    /** The launchers put this before the user's words, so that Equinox takes none of them for its own. */
    private static final String ESCAPE = "=";

    @Override
    public Object start(IApplicationContext context) {
        String[] words = context.getArguments().get(IApplicationContext.APPLICATION_ARGS) instanceof String[] given
                ? given
                : new String[0];
        List<String> arguments = Arrays.stream(words)
                .map(word -> word.startsWith(ESCAPE) ? word.substring(1) : word)
                .toList();
        var terminal = new Terminal(
                ConsoleWriter.of(FileDescriptor.out, "stdout"),
                ConsoleWriter.of(FileDescriptor.err, "stderr"),
                Boolean.getBoolean("genemix.terminal"));
        if (arguments.size() > 2 && arguments.get(0).equals("--project")) {
            try {
                new Project(Path.of(arguments.get(1)), terminal::warn).load();
            } catch (InputException fault) {
                terminal.error(fault.getMessage());
                return Cli.BAD_INPUT;
            }
            arguments = arguments.subList(2, arguments.size());
        }
        try (var registry = new Registry()) {
            return new Cli(registry.catalog(), terminal).run(arguments);
        }
    }

    @Override
    public void stop() {}
}
