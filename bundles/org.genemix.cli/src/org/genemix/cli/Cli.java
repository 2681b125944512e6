package org.genemix.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.PluginFault;
import org.genemix.internal.text.Names;
import org.genemix.io.text.Limits;

/** Finds the command, runs it, and turns its outcome into an exit status. */
public final class Cli {
    private static final int DONE = 0;
    private static final int OUR_FAULT = 1;
    static final int BAD_INPUT = 2;
    private static final int INTERRUPTED = 130;

    private final Catalog catalog;
    private final Terminal terminal;
    private final List<Command> commands;

    public Cli(Catalog catalog, Terminal terminal) {
        this.catalog = catalog;
        this.terminal = terminal;
        commands = List.of(
                new ClusterCommand(catalog, terminal),
                new InspectCommand(catalog, terminal),
                new FitCommand(catalog, terminal),
                new EnrichCommand(terminal),
                new AnnotateCommand(terminal),
                new GeneSetsCommand(terminal),
                new AskCommand(catalog, terminal),
                new StabilityCommand(catalog, terminal),
                new CompareCommand(terminal),
                new CombineCommand(catalog, terminal),
                new AssignCommand(catalog, terminal),
                new ExportCommand(catalog, terminal),
                new RerunCommand(catalog, terminal),
                new MergeCommand(catalog, terminal),
                new SimulateCommand(catalog, terminal),
                new ListCommand(catalog, terminal),
                new PluginsCommand(catalog, terminal),
                new CompletionCommand(catalog, terminal));
    }

    public int run(List<String> words) {
        try {
            catalog.problems().forEach(terminal::warn);
            try {
                dispatch(words);
            } finally {
                catalog.problems().forEach(terminal::warn);
            }
            return DONE;
        } catch (InputException fault) {
            terminal.error(fault.getMessage());
            return BAD_INPUT;
        } catch (InvalidPathException fault) {
            terminal.error("'" + fault.getInput() + "' cannot be the name of a file on this system: "
                    + fault.getReason() + ".");
            return BAD_INPUT;
        } catch (OutOfMemoryError exhausted) {
            terminal.error("This analysis needs more memory than Java was given. "
                    + Limits.memoryAdvice(3 * Runtime.getRuntime().maxMemory()));
            return BAD_INPUT;
        } catch (CancellationException interrupted) {
            return INTERRUPTED;
        } catch (PluginFault fault) {
            terminal.error(fault.getMessage()
                    + "\nThis is not a fault in your input, and other models still work. Please report it to the plugin's authors with these lines.\n"
                    + fault.where());
            return OUR_FAULT;
        } catch (RuntimeException | LinkageError fault) {
            var trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            terminal.error(
                    "This is a fault in genemix or a plugin, not in your input. Please report it with these lines.\n"
                            + trace.toString().strip());
            return OUR_FAULT;
        }
    }

    private void dispatch(List<String> words) {
        String first = words.isEmpty() ? "help" : words.get(0);
        if (first.equals("--version")) {
            terminal.print("genemix " + catalog.bundles().getOrDefault("org.genemix.core", ""));
        } else if (!first.equals("help") && !Syntax.isHelp(first)) {
            command(first).run(words.subList(1, words.size()));
        } else if (words.size() > 1) {
            command(words.get(1))
                    .run(Stream.concat(words.stream().skip(2), Stream.of("--help"))
                            .toList());
        } else {
            overview();
        }
    }

    private Command command(String name) {
        return commands.stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no command or result '" + name + "'. "
                        + Names.hint(name, commands.stream().map(Command::name).toList())));
    }

    private void overview() {
        terminal.print(
                "genemix: model-based clustering of gene expression\n\nUsage: genemix [RESULT]       opens the workbench\n       genemix COMMAND ...\n\nCommands:");
        terminal.columns(commands.stream()
                .map(command -> List.of(command.name(), command.summary()))
                .toList());
        terminal.print("""

                Start with your files. This works out the design, and finds the clusters:
                  genemix cluster counts.tsv --samples samples.tsv --out result

                More: genemix COMMAND --help, genemix fit MODEL --help, genemix --version
                Before a command: --no-plugins, to run without them; --project DIR, to try the plugin that you are writing""");
    }
}
