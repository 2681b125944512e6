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
import java.util.function.Function;
import java.util.function.Predicate;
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
import org.genemix.launcher.VersionRules;

/** Lists, installs, updates and removes a user's plugins. A change takes effect at the next start. */
public final class Installer {
    /** What a change did, a sentence for each plugin; empty if there was nothing to do. */
    public record Outcome(List<String> changes, List<String> warnings) {}

    private interface Work<T> {
        T on(Change change) throws IOException, ProvisionException, InterruptedException;
    }

    private final Path home;
    private final Supervisor supervisor;
    private final boolean forAll;
    private final Lab lab;

    public Installer(Supervisor supervisor) {
        this(supervisor, false);
    }

    /** @param forAll whether to change the plugins of all users of this installation */
    public Installer(Supervisor supervisor, boolean forAll) {
        this.supervisor = supervisor;
        this.forAll = forAll;
        home = home();
        lab = new Lab(home);
    }

    /** The unpacked product that is running. */
    public static Path home() {
        return Installation.runningHome()
                .orElseThrow(() ->
                        new InputException("Plugins can be managed only in a product that its own launcher started."));
    }

    public static List<Plugin> installed(boolean forAll) {
        try {
            Installation installation = Installation.of(home());
            return PluginStore.installed(installation, forAll ? installation.shared() : installation.own());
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
        List<String> addresses = sites.isEmpty() ? lab.sites() : sites;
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
            List<Plugin> allowed = offers.stream()
                    .filter(offer -> lab.rules(true)
                            .objection(offer.id(), offer.version())
                            .isEmpty())
                    .toList();
            String id = offers.get(0).id();
            if (allowed.isEmpty()) {
                throw new InputException(offers.get(0) + " cannot be installed: for all users of this installation, "
                        + lab.rules(true).objection(id, offers.get(0).version()).orElseThrow() + ".");
            }
            if (id.equals(Plugin.PRODUCT)) {
                lab.lift(id, false);
                return apply(
                        change,
                        newer(change, change.product(), addresses).stream().toList(),
                        consent);
            }
            boolean goesBack = parts.length > 1
                    && change.plugins().stream().anyMatch(old -> old.id().equals(id) && isNewer(old, allowed.get(0)));
            Outcome outcome = installFirstThatSuits(change, allowed, consent);
            if (!forAll && !goesBack) {
                lab.lift(id, false);
            }
            return goesBack ? held(outcome, id, parts[1]) : outcome;
        });
    }

    /** A step back stays until it is lifted. */
    private Outcome held(Outcome outcome, String id, String version) {
        lab.add(new VersionRules.Rule(true, id, version), forAll);
        return new Outcome(
                Stream.concat(
                                outcome.changes().stream(),
                                Stream.of("It stays at that version until 'genemix plugins unpin " + id
                                        + (forAll ? " --all-users" : "") + "'."))
                        .toList(),
                outcome.warnings());
    }

    private static boolean isNewer(Plugin one, Plugin other) {
        return Version.create(one.version()).compareTo(Version.create(other.version())) > 0;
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
        List<Plugin> all = Stream.concat(Stream.of(change.product()).filter(any -> !forAll), change.plugins().stream())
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
                                                        lab.sites().stream())
                                                .toList())
                                .stream())
                        .toList();
        change.requireSomeSite();
        return updates;
    }

    /** The newest version that no rule bars, if that is newer or the installed one is barred. */
    private Optional<Plugin> newer(Change change, Plugin plugin, List<String> addresses) {
        List<VersionRules> rules = forAll ? List.of(lab.rules(true)) : List.of(lab.rules(true), lab.rules(false));
        Predicate<Plugin> isAllowed = version -> rules.stream()
                .allMatch(own -> own.objection(version.id(), version.version()).isEmpty());
        return change.offers(plugin.id(), addresses).stream()
                .filter(isAllowed)
                .findFirst()
                .filter(offer -> isNewer(offer, plugin) || !isAllowed.test(plugin));
    }

    private Outcome apply(Change change, List<Plugin> updates, Consent consent)
            throws IOException, ProvisionException, InterruptedException {
        if (updates.isEmpty()) {
            return new Outcome(
                    List.of(),
                    Stream.of(
                                    change.skippedSites().stream(),
                                    Stream.of(
                                                    "There is no site to look at, so nothing is known of updates. Name one with --site.")
                                            .filter(any -> !change.hasSites()),
                                    Stream.of(true, false)
                                            .flatMap(ofLab -> lab.rules(ofLab).rules().stream())
                                            .filter(VersionRules.Rule::isPin)
                                            .map(pin -> pin.id() + " is pinned to " + pin.version() + "."))
                            .flatMap(Function.identity())
                            .toList());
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
            if (!forAll
                    && change.plugins().stream().noneMatch(own -> own.id().equals(id))
                    && installed(true).stream().anyMatch(shared -> shared.id().equals(id))) {
                throw new InputException(
                        id
                                + " is installed for all users. Its administrator removes it with --all-users; --no-plugins runs a command without it.");
            }
            Plugin plugin = named(id, change.plugins());
            change.remove(id);
            var outcome = new Outcome(
                    List.of("Removed " + plugin + "."), change.commit(change.remainder(), request -> {}, supervisor));
            if (id.equals(Plugin.PRODUCT)) {
                return held(outcome, id, change.product().version());
            }
            if (!forAll) {
                lab.lift(id, false);
            }
            return outcome;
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
        if (forAll) {
            lab.ownedPresets();
        }
        try (var store = new PluginStore(home, forAll);
                var p2 = new Provisioning()) {
            return work.on(new Change(p2, store));
        } catch (IOException fault) {
            throw Folders.unwritable(forAll ? lab.ownedPresets() : UserFolders.plugins(), fault);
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
