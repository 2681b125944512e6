package org.genemix.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.genemix.core.registry.Registry;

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
                writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("genemix.terminal"));
        try (var registry = new Registry()) {
            return new Cli(registry.catalog(), terminal).run(arguments);
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }

    @Override
    public void stop() {}
}
