package org.genemix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genemix.api.InputException;
import org.genemix.api.option.Option;
import org.genemix.api.option.Options;
import org.genemix.core.Workers;
import org.genemix.core.registry.Catalog;
import org.genemix.core.registry.Registry;
import org.genemix.internal.text.Names;
import org.genemix.io.net.Web;
import org.genemix.launcher.VersionRules;
import org.genemix.plugins.Consent;
import org.genemix.plugins.Installer;
import org.genemix.plugins.Lab;
import org.genemix.plugins.Plugin;
import org.genemix.plugins.Publisher;
import org.genemix.plugins.author.NewProject;
import org.genemix.plugins.author.Project;

/** {@code genemix plugins}. */
record PluginsCommand(Catalog catalog, Terminal terminal) implements Command {
    private static final Option<String> SITE = Option.text(
                    "site", "An update site: a URL, a folder or a ZIP file. By default those that the lab has preset.")
            .withLabel("URL|DIR|ZIP");
    private static final Option<Boolean> TRUST = Option.flag(
            "trust",
            "Accept code that is unsigned, or signed by a key that you do not trust. It runs with your rights.");
    private static final Option<String> ID = Option.text(
                    "id", "The plugin's id, such as org.lab.decay. Its last part names the model.")
            .withLabel("ID");
    private static final Option<String> TO = Option.file(
                    "to", "The lab's site: a folder on a shared drive or a web server.")
            .withLabel("DIR");
    private static final Option<String> SIGN =
            Option.text("sign", "Sign every file with this key of gpg's.").withLabel("KEY");
    private static final Option<String> LAB_SITE = Option.text(
                    "site", "A site to add to those in which every user finds plugins.")
            .withLabel("URL|DIR");
    private static final Option<String> KEY = Option.file("key", "A public PGP key that every user is to trust.");

    private static final Option<Boolean> ALL_USERS =
            Option.flag("all-users", "For every user of this installation, which you must own.");
    private static final Option<Boolean> LIFT = Option.flag("lift", "Allow that version again.");
    private static final Option<String> KIND =
            Option.choice("kind", NewProject.KINDS, "What the plugin adds.").withDefault(NewProject.KINDS.get(0));

    private record Action(
            String name, String synopsis, String summary, List<Option<?>> options, Consumer<Syntax> run) {}

    @Override
    public String name() {
        return "plugins";
    }

    @Override
    public String summary() {
        return "Install, update and remove plugins, start a new one, or publish a lab's site";
    }

    private List<Action> actions() {
        return List.of(
                new Action("list", "[--site SITE]", "Name your plugins, or those at a site", List.of(SITE), this::list),
                new Action(
                        "install",
                        "--site SITE [--trust] ID[@VERSION]",
                        "Install a plugin; an older version than yours is pinned",
                        List.of(SITE, TRUST, ALL_USERS, Syntax.QUIET),
                        this::install),
                new Action(
                        "update",
                        "[--site SITE] [--trust] [ID...]",
                        "Update your plugins, and genemix itself (" + Plugin.PRODUCT + ")",
                        List.of(SITE, TRUST, ALL_USERS, Syntax.QUIET),
                        this::update),
                new Action(
                        "remove",
                        "ID",
                        "Remove a plugin; its results still open",
                        List.of(ALL_USERS, Syntax.QUIET),
                        this::remove),
                new Action(
                        "pin",
                        "ID@VERSION",
                        "Keep a plugin at one version",
                        List.of(ALL_USERS),
                        syntax -> rule(syntax, true, syntax.values().get(ALL_USERS))),
                new Action("unpin", "ID", "Let a plugin be updated again", List.of(ALL_USERS), this::unpin),
                new Action(
                        "recall",
                        "ID@VERSION",
                        "Bar a bad version, for all users of this installation",
                        List.of(LIFT),
                        syntax -> rule(syntax, false, true)),
                new Action(
                        "trust",
                        "KEY-FILE",
                        "Trust all that a PGP key signs",
                        List.of(),
                        syntax -> trust(syntax.operands("KEY-FILE").get(0), false)),
                new Action(
                        "new",
                        "DIR --id ID",
                        "Write the project of a new model family, criterion or initializer",
                        List.of(ID, KIND),
                        this::create),
                new Action(
                        "build",
                        "DIR",
                        "Compile a project, run the test kit on it, and write its site",
                        List.of(),
                        this::build),
                new Action(
                        "publish",
                        "BUILT-SITE... --to DIR [--sign KEY]",
                        "Add built plugins to a lab's site",
                        List.of(TO, SIGN),
                        this::publish),
                new Action(
                        "preset",
                        "[--site SITE] [--key KEY-FILE]",
                        "Give all users of this installation a site and a key",
                        List.of(LAB_SITE, KEY),
                        this::preset));
    }

    @Override
    public void run(List<String> words) {
        List<Action> actions = actions();
        if (words.isEmpty() || Syntax.isHelp(words.get(0))) {
            terminal.print("Usage: genemix plugins ACTION ...\n\n" + summary() + ".\n\nActions:");
            terminal.columns(actions.stream()
                    .map(action -> List.of(action.name(), action.summary()))
                    .toList());
            terminal.print("\nMore: genemix plugins ACTION --help");
            return;
        }
        Action action = actions.stream()
                .filter(known -> known.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no action '" + words.get(0) + "'. "
                        + Names.hint(
                                words.get(0), actions.stream().map(Action::name).toList())));
        Syntax syntax = new Syntax("plugins " + action.name(), action.synopsis(), action.summary() + ".")
                .section("Options", action.options());
        if (syntax.parse(words.subList(1, words.size()), terminal)) {
            action.run().accept(syntax);
        }
    }

    private void install(Syntax syntax) {
        change(syntax, installer -> installer.install(syntax.operands("ID").get(0), sites(syntax), consent(syntax)));
    }

    private void update(Syntax syntax) {
        change(syntax, installer -> installer.update(syntax.anyOperands(), sites(syntax), consent(syntax)));
    }

    private void remove(Syntax syntax) {
        change(syntax, installer -> installer.remove(syntax.operands("ID").get(0)));
    }

    private void unpin(Syntax syntax) {
        boolean wasPinned = new Lab(Installer.home())
                .lift(syntax.operands("ID").get(0), syntax.values().get(ALL_USERS));
        terminal.print(wasPinned ? "It is no longer pinned." : "It was not pinned.");
    }

    private static List<String> sites(Syntax syntax) {
        return syntax.values().find(SITE).stream().toList();
    }

    private static Consent consent(Syntax syntax) {
        return request -> {
            if (!syntax.values().get(TRUST)) {
                throw new InputException(
                        request.describe() + " Nothing was changed. If you trust its source, add --trust"
                                + (request.signers().isEmpty()
                                        ? "."
                                        : "; or get the lab's key, check its fingerprint, and trust it once with 'genemix plugins trust KEY-FILE'."));
            }
        };
    }

    private void change(Syntax syntax, Function<Installer, Installer.Outcome> work) {
        try (Workers workers = terminal.workers(syntax.values())) {
            Installer.Outcome outcome =
                    work.apply(new Installer(workers, syntax.values().get(ALL_USERS)));
            outcome.warnings().forEach(terminal::warn);
            terminal.print(
                    outcome.changes().isEmpty()
                            ? outcome.warnings().isEmpty() ? "Everything is up to date." : "Nothing was updated."
                            : String.join("\n", outcome.changes()));
        }
    }

    private void list(Syntax syntax) {
        syntax.operands();
        List<String> site = sites(syntax);
        List<Plugin> shared = Installer.installed(true);
        List<Plugin> plugins = site.isEmpty()
                ? Stream.concat(Installer.installed(false).stream(), shared.stream())
                        .toList()
                : Installer.offered(site.get(0));
        terminal.print(
                plugins.isEmpty()
                        ? site.isEmpty() ? "No plugin is installed." : "The site has no plugin."
                        : site.isEmpty() ? "Installed:" : "At " + Web.shown(site.get(0)) + ":");
        terminal.columns(plugins.stream()
                .map(plugin -> List.of(
                        plugin.id(),
                        plugin.version(),
                        site.isEmpty()
                                ? plugin.shownSite() + (shared.contains(plugin) ? " (for all users)" : "")
                                : plugin.title()))
                .toList());
        if (site.isEmpty()) {
            var lab = new Lab(Installer.home());
            lab.sites().forEach(preset -> terminal.print("Preset site: " + preset));
            Stream.of(true, false)
                    .forEach(forAll -> lab.rules(forAll)
                            .rules()
                            .forEach(rule -> terminal.print((rule.isPin() ? "Pinned" : "Recalled")
                                    + (forAll ? " for all users: " : ": ") + rule.id() + " " + rule.version())));
            lab.trusted().forEach(key -> terminal.print("Trusted key: " + key));
        }
    }

    private void trust(String file, boolean forAll) {
        new Lab(Installer.home()).trust(Path.of(file), forAll).forEach(key -> terminal.print("Trusted key: " + key));
    }

    private void create(Syntax syntax) {
        Path out = Path.of(syntax.operands("DIR").get(0));
        String id = syntax.values().get(ID);
        NewProject.write(id, syntax.values().get(KIND), out);
        if (catalog.hasModel(NewProject.modelId(id))) {
            terminal.warn("The model " + catalog.model(NewProject.modelId(id)).credit()
                    + " has the same id, and only one of the two can be used.");
        }
        terminal.print(
                "Wrote the plugin " + id + " to " + out + ". Its README.md says more.\n\nTo try it after each edit:\n  "
                        + Names.commandLine(List.of("genemix", "--project", out.toString())) + " "
                        + NewProject.trial(id, syntax.values().get(KIND)) + "\nTo test it and write its site:\n  "
                        + Names.commandLine(List.of("genemix", "plugins", "build", out.toString())));
    }

    private void build(Syntax syntax) {
        Path folder = Path.of(syntax.operands("DIR").get(0));
        var project = new Project(folder, terminal::warn);
        project.load();
        try (var registry = new Registry()) {
            PluginCheck.of(registry.catalog(), project.id()).forEach(terminal::print);
        }
        terminal.print("Wrote the site " + project.writeSite() + ". To install it:\n  "
                + Names.commandLine(List.of(
                        "genemix", "plugins", "install", "--site", folder.toString(), "--trust", project.id())));
    }

    private void rule(Syntax syntax, boolean isPin, boolean forAll) {
        String[] parts = syntax.operands("ID@VERSION").get(0).split("@", 2);
        var lab = new Lab(Installer.home());
        if (parts.length < 2 || !parts[0].matches("[\\w.-]+") || !parts[1].matches("\\d[\\w.-]*")) {
            throw syntax.misuse("Give the plugin with its version, as in org.lab.decay@1.2.");
        }
        var rule = new VersionRules.Rule(isPin, parts[0], parts[1]);
        if (syntax.values().get(LIFT)) {
            terminal.print(
                    lab.lift(rule::equals, forAll)
                            ? "That version is allowed again."
                            : "That version was not recalled.");
            return;
        }
        lab.add(rule, forAll);
        terminal.print((isPin ? "Pinned " + parts[0] + " to " : "Recalled " + parts[0] + " ") + parts[1] + "."
                + (forAll
                        ? " A version that is barred no longer starts for any user, and 'genemix plugins update' replaces it."
                        : ""));
    }

    private void publish(Syntax syntax) {
        Options options = syntax.values();
        var publisher = new Publisher(Path.of(options.get(TO)), options.find(SIGN));
        syntax.someOperands("BUILT-SITE")
                .forEach(site -> publisher
                        .publish(site)
                        .forEach(plugin -> terminal.print("Published " + plugin + " in " + options.get(TO)
                                + (options.isGiven(SIGN) ? ", signed." : ", unsigned."))));
        publisher.signers().forEach(key -> terminal.print("Users must trust the key " + key));
    }

    private void preset(Syntax syntax) {
        syntax.operands();
        Options options = syntax.values();
        if (!options.isGiven(LAB_SITE) && !options.isGiven(KEY)) {
            throw syntax.misuse("Give --site, --key or both.");
        }
        options.find(KEY).ifPresent(file -> trust(file, true));
        var lab = new Lab(Installer.home());
        options.find(LAB_SITE).ifPresent(lab::preset);
        lab.sites().forEach(site -> terminal.print("Preset site: " + site));
    }
}
