package org.genemix.workbench.software;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.ui.PlatformUI;
import org.genemix.api.option.Option;
import org.genemix.internal.text.Names;
import org.genemix.plugins.Consent;
import org.genemix.plugins.Installer;
import org.genemix.plugins.Lab;
import org.genemix.plugins.Plugin;
import org.genemix.workbench.kit.Dialogs;
import org.genemix.workbench.kit.Entries;
import org.genemix.workbench.kit.OptionsDialog;
import org.genemix.workbench.kit.Task;

/** The Help menu's commands for plugins. They do what {@code genemix plugins} does. */
public final class Software {
    private Software() {}

    public static void install() {
        List<String> sites = Stream.concat(
                        new Lab(Installer.home()).sites().stream(),
                        Installer.installed(false).stream().map(Plugin::site))
                .distinct()
                .toList();
        new InstallDialog(sites)
                .ask()
                .ifPresent(plugin -> Task.start(
                        "Installing " + plugin.id(),
                        task -> new Installer(task.workers())
                                .install(
                                        plugin.id() + "@" + plugin.version(),
                                        List.of(plugin.site()),
                                        Software::consent),
                        Software::done));
    }

    public static void update() {
        Task.start(
                "Checking for updates",
                task -> new Installer(task.workers()).updates(List.of(), List.of()),
                updates -> {
                    if (updates.isEmpty()) {
                        Dialogs.inform(
                                Installer.installed(false).isEmpty()
                                                && new Lab(Installer.home())
                                                        .sites()
                                                        .isEmpty()
                                        ? "There is no site to look at, so nothing is known of updates."
                                        : "Everything is up to date, as far as your plugins' sites and your lab's know.");
                    } else if (Dialogs.ask(
                                    updates.stream()
                                            .map(Plugin::toString)
                                            .collect(Collectors.joining("\n", "There are newer versions:\n\n", "")),
                                    "Update",
                                    "Not Now")
                            == 0) {
                        Task.start(
                                "Updating",
                                task -> new Installer(task.workers()).update(List.of(), List.of(), Software::consent),
                                Software::done);
                    }
                });
    }

    public static void remove() {
        List<Plugin> installed = Installer.installed(false);
        if (installed.isEmpty()) {
            Dialogs.inform("No plugin is installed.");
            return;
        }
        Option<String> plugin = Option.choice(
                "plugin", installed.stream().map(Plugin::id).toList(), "The results that it made will still open.");
        new OptionsDialog(
                        "Remove a Plugin",
                        "Installed: "
                                + Names.list(
                                        installed.stream().map(Plugin::toString).toList()) + ".",
                        "Remove",
                        List.of(plugin),
                        Entries.none())
                .requiring(plugin)
                .ask()
                .ifPresent(given -> Task.start(
                        "Removing", task -> new Installer(task.workers()).remove(given.get(plugin)), Software::done));
    }

    /** On the job's thread. */
    private static void consent(Consent.Request request) {
        String[] buttons = request.signers().isEmpty() || request.someUnsigned()
                ? new String[] {"Cancel", "Install Anyway"}
                : new String[] {"Cancel", "Install This Once", "Always Trust This Key"};
        int answer = PlatformUI.getWorkbench().getDisplay().syncCall(() -> Dialogs.ask(request.describe(), buttons));
        if (answer < 1) {
            throw new CancellationException();
        }
        if (answer == 2) {
            request.signers().forEach(Lab::trust);
        }
    }

    private static void done(Installer.Outcome outcome) {
        if (outcome.changes().isEmpty()) {
            Dialogs.inform("Everything is up to date.");
        } else if (Dialogs.ask(
                        Stream.of(
                                        outcome.changes(),
                                        outcome.warnings(),
                                        List.of("This takes effect when genemix starts again."))
                                .flatMap(List::stream)
                                .collect(Collectors.joining("\n\n")),
                        "Restart Now",
                        "Later")
                == 0) {
            PlatformUI.getWorkbench().restart();
        }
    }
}
