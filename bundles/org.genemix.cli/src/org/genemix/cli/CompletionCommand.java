package org.genemix.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genemix.core.registry.Catalog;

/** {@code genemix completion}. The script is read off the commands' own help, so it knows every plugin's options. */
record CompletionCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final Pattern OPTION = Pattern.compile("(?m)^  (--[\\w.-]+)");
    private static final Pattern WORD = Pattern.compile("(?m)^  ([a-z][\\w-]*)  ");

    @Override
    public String name() {
        return "completion";
    }

    @Override
    public String summary() {
        return "Print the script that completes commands and options in bash or zsh";
    }

    @Override
    public void run(List<String> words) {
        Syntax syntax = new Syntax(
                name(),
                "[bash|zsh]",
                summary()
                        + ". One script serves both. Put this in ~/.bashrc or ~/.zshrc:\nsource <(genemix completion)");
        if (!syntax.parse(words, terminal)) {
            return;
        }
        if (!Set.of("bash", "zsh").containsAll(syntax.anyOperands())) {
            throw syntax.misuse("There is completion for bash and zsh only.");
        }
        terminal.print("""
                if [ -n "${ZSH_VERSION:-}" ]; then autoload -U +X bashcompinit && bashcompinit; fi
                _genemix() {
                  local word=${COMP_WORDS[COMP_CWORD]} offers=
                  case "$COMP_CWORD:${COMP_WORDS[1]}:${COMP_WORDS[2]:-}:$word" in
                    1:*) offers="%s --help --version" ;;""".formatted(String.join(" ", found(WORD))));
        for (String command : found(WORD)) {
            List<String> seconds = found(WORD, command);
            if (!seconds.isEmpty()) {
                offer("2:" + command + ":*", seconds);
            }
            seconds.forEach(second -> offer("*:" + command + ":" + second + ":-*", found(OPTION, command, second)));
            offer(
                    "*:" + command + ":*:-*",
                    Stream.concat(found(OPTION, command).stream(), Stream.of("--help"))
                            .toList());
        }
        terminal.print("""
                  esac
                  COMPREPLY=($(compgen -W "$offers" -- "$word"))
                }
                complete -o default -F _genemix genemix""");
    }

    private void offer(String pattern, List<String> words) {
        terminal.print("    " + pattern + ") offers=\"" + String.join(" ", words) + "\" ;;");
    }

    /** What the help of these words lists. */
    private List<String> found(Pattern entry, String... words) {
        var help = new StringWriter();
        new Cli(catalog, new Terminal(new PrintWriter(help), new PrintWriter(Writer.nullWriter()), false))
                .run(Stream.concat(Stream.of(words), Stream.of("--help")).toList());
        return entry.matcher(help.toString())
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
