package org.genemix.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.Version;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.internal.text.Names;
import org.genemix.io.files.Folders;
import org.genemix.launcher.Installation;
import org.genemix.launcher.UserFolders;

/** Lists, installs, updates and removes a user's plugins. A change takes effect at the next start. */
public final class Installer {
    /** What a change did, a sentence for each plugin; empty if there was nothing to do. */
    public record Outcome(List<String> changes, List<String> warnings) {}

    private interface Work<T> {
        T on(Change change) throws IOException, ProvisionException, InterruptedException;
    }

    private final Path home;
    private final Supervisor supervisor;

    public Installer(Supervisor supervisor) {
        this.supervisor = supervisor;
        home = home();
    }

    /** The unpacked product that is running. */
    public static Path home() {
        return Installation.runningHome()
                .orElseThrow(() ->
                        new InputException("Plugins can be managed only in a product that its own launcher started."));
    }

    public static List<Plugin> installed() {
        try {
            return PluginStore.installed(Installation.of(home()));
        } catch (IOException fault) {
            throw new InputException(UserFolders.plugins() + " cannot be read: " + fault.getMessage(), fault);
        }
    }

    /** Every version of every plugin at a site, the newest first. */
    public static List<Plugin> offered(String address) {
        try (var p2 = new Provisioning()) {
            Site site = Site.load(p2, Site.locate(address));
            return site.units().stream()
                    .filter(Plugin::isOffered)
                    .sorted(Comparator.comparing(IInstallableUnit::getId)
                            .thenComparing(Comparator.comparing(IInstallableUnit::getVersion)
                                    .reversed()))
                    .map(unit -> Plugin.of(unit, site.location().toString()))
                    .toList();
        } catch (IOException | ProvisionException fault) {
            throw new InputException("The site cannot be read: " + fault.getMessage(), fault);
        }
    }

    /** The newest version that suits the product, or the one named as in {@code org.lab.decay@1.2}. */
    public Outcome install(String wanted, List<String> sites, Consent consent) {
        String[] parts = wanted.split("@", 2);
        List<String> addresses = sites.isEmpty() ? new Lab(home).sites() : sites;
        if (addresses.isEmpty()) {
            throw new InputException("Say where the plugin is, with --site URL, DIR or ZIP.");
        }
        return change(change -> {
            List<Plugin> all = change.offers(parts[0], addresses);
            change.requireSomeSite();
            List<Plugin> offers = all.stream()
                    .filter(offer -> parts.length == 1 || (offer.version() + ".").startsWith(parts[1] + "."))
                    .toList();
            if (offers.isEmpty()) {
                throw new InputException("The site has no plugin '" + wanted + "'. "
                        + Names.hint(
                                wanted,
                                all.isEmpty()
                                        ? change.knownIds()
                                        : all.stream()
                                                .map(offer -> offer.id() + "@" + offer.version())
                                                .toList())
                        + change.skippedSites().stream()
                                .map(skipped -> " " + skipped)
                                .collect(Collectors.joining()));
            }
            if (offers.get(0).id().equals(Plugin.PRODUCT)) {
                return apply(
                        change,
                        newer(change, change.product(), addresses).stream().toList(),
                        consent);
            }
            return installFirstThatSuits(change, offers, consent);
        });
    }

    private Outcome installFirstThatSuits(Change change, List<Plugin> offers, Consent consent)
            throws IOException, ProvisionException, InterruptedException {
        var refusals = new ArrayList<InputException>();
        for (Plugin offer : offers) {
            change.put(offer);
            Set<IInstallableUnit> additions;
            try {
                additions = change.plan();
            } catch (InputException unsuited) {
                refusals.add(unsuited);
                continue;
            }
            Stream<String> passedOver = Stream.concat(
                    change.skippedSites().stream(),
                    refusals.stream()
                            .limit(1)
                            .map(refusal -> offers.get(0) + " is newer, but does not suit this genemix."));
            return new Outcome(
                    List.of("Installed " + offer + "."),
                    Stream.concat(passedOver, change.commit(additions, consent, supervisor).stream())
                            .toList());
        }
        throw new InputException(
                offers.get(0) + " cannot be installed. " + refusals.get(0).getMessage(), refusals.get(0));
    }

    /** The newer versions of these plugins; or, if none is named, of all and of the product. */
    public List<Plugin> updates(List<String> ids, List<String> sites) {
        return change(change -> updates(change, ids, sites));
    }

    public Outcome update(List<String> ids, List<String> sites, Consent consent) {
        return change(change -> apply(change, updates(change, ids, sites), consent));
    }

    /** Each is looked for where it came from and at the preset sites, unless the user names others. */
    private List<Plugin> updates(Change change, List<String> ids, List<String> sites) {
        List<Plugin> all = Stream.concat(Stream.of(change.product()), change.plugins().stream())
                .distinct()
                .toList();
        List<Plugin> updates = (ids.isEmpty()
                        ? all
                        : ids.stream().map(id -> named(id, all)).toList())
                .stream()
                        .flatMap(plugin -> newer(
                                change,
                                plugin,
                                !sites.isEmpty()
                                        ? sites
                                        : Stream.concat(
                                                        Stream.of(plugin.site()).filter(site -> !site.isEmpty()),
                                                        new Lab(home).sites().stream())
                                                .toList())
                                .stream())
                        .toList();
        change.requireSomeSite();
        return updates;
    }

    private static Optional<Plugin> newer(Change change, Plugin plugin, List<String> addresses) {
        return change.offers(plugin.id(), addresses).stream()
                .findFirst()
                .filter(offer -> Version.create(offer.version()).compareTo(Version.create(plugin.version())) > 0);
    }

    private Outcome apply(Change change, List<Plugin> updates, Consent consent)
            throws IOException, ProvisionException, InterruptedException {
        if (updates.isEmpty()) {
            return new Outcome(List.of(), change.skippedSites());
        }
        updates.forEach(change::put);
        return new Outcome(
                updates.stream()
                        .map(plugin -> "Updated " + plugin.id() + " to " + plugin.version() + ".")
                        .toList(),
                Stream.concat(
                                change.skippedSites().stream(),
                                change.commit(change.plan(), consent, supervisor).stream())
                        .toList());
    }

    public Outcome remove(String id) {
        return change(change -> {
            if (id.equals(Plugin.PRODUCT) && change.product().site().isEmpty()) {
                throw new InputException("genemix has no update to remove: it runs as it was unpacked.");
            }
            Plugin plugin = named(id, change.plugins());
            change.remove(id);
            return new Outcome(
                    List.of("Removed " + plugin + "."), change.commit(change.remainder(), request -> {}, supervisor));
        });
    }

    private static Plugin named(String id, Collection<Plugin> plugins) {
        return plugins.stream()
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("No plugin '" + id + "' is installed. "
                        + (plugins.isEmpty()
                                ? ""
                                : Names.hint(
                                        id, plugins.stream().map(Plugin::id).toList()))));
    }

    private <T> T change(Work<T> work) {
        supervisor.report("reading the sites");
        try (var store = new PluginStore(home);
                var p2 = new Provisioning()) {
            return work.on(new Change(p2, store));
        } catch (IOException fault) {
            throw Folders.unwritable(UserFolders.plugins(), fault);
        } catch (ProvisionException fault) {
            throw new InputException(
                    "The record of your plugins in " + UserFolders.plugins() + " cannot be used: " + fault.getMessage()
                            + " Remove that folder, and install them again.",
                    fault);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
