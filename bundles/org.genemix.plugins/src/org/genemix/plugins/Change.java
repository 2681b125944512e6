package org.genemix.plugins;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.metadata.Version;
import org.genemix.api.InputException;
import org.genemix.api.Supervisor;
import org.genemix.io.net.Web;
import org.genemix.launcher.BundleFile;
import org.genemix.launcher.Installation;
import org.genemix.launcher.PluginLayer;

/** One change to a user's plugins, from planning to commit. */
final class Change {
    private final Provisioning p2;
    private final PluginStore store;
    private final Installation installation;
    private final Map<URI, Site> sites = new LinkedHashMap<>();
    private final Map<URI, InputException> unreadable = new LinkedHashMap<>();
    private final Map<String, Plugin> plugins = new TreeMap<>();
    private final Set<IInstallableUnit> installedUnits;
    private Set<IInstallableUnit> product;
    private boolean productIsUsers;

    Change(Provisioning p2, PluginStore store) throws IOException, ProvisionException {
        this.p2 = p2;
        this.store = store;
        installation = store.installation();
        PluginStore.installed(installation, store.layer()).forEach(plugin -> plugins.put(plugin.id(), plugin));
        Optional<Path> generation = store.layer().generation();
        productIsUsers = installation.isUpdated() && !store.layer().isShared();
        product = productIsUsers
                ? p2.read(generation.orElseThrow().resolve(PluginStore.PRODUCT_UNITS))
                : p2.unitsOf(installation.home());
        installedUnits =
                plugins.isEmpty() ? Set.of() : p2.read(generation.orElseThrow().resolve(PluginStore.PLUGIN_UNITS));
    }

    Collection<Plugin> plugins() {
        return List.copyOf(plugins.values());
    }

    Plugin product() {
        return plugins.getOrDefault(
                Plugin.PRODUCT, Plugin.of(Planner.productFeatures(product).get(0), ""));
    }

    /** The versions of an id at these sites, the newest first. */
    List<Plugin> offers(String id, List<String> addresses) {
        return addresses.stream()
                .map(Site::locate)
                .distinct()
                .flatMap(location -> site(location).stream())
                .flatMap(site -> Plugin.versions(id, site.units()).stream()
                        .map(unit -> Plugin.of(unit, site.location().toString())))
                .sorted(Comparator.<Plugin, Version>comparing(plugin -> Version.create(plugin.version()))
                        .reversed())
                .toList();
    }

    private Optional<Site> site(URI location) {
        try {
            return unreadable.containsKey(location)
                    ? Optional.empty()
                    : Optional.of(sites.computeIfAbsent(location, unread -> Site.load(p2, location)));
        } catch (InputException fault) {
            unreadable.put(location, fault);
            return Optional.empty();
        }
    }

    boolean hasSites() {
        return !sites.isEmpty() || !unreadable.isEmpty();
    }

    /** One site that is down does not keep a user from the others. */
    void requireSomeSite() {
        if (sites.isEmpty() && !unreadable.isEmpty()) {
            throw unreadable.values().iterator().next();
        }
    }

    List<String> skippedSites() {
        return unreadable.keySet().stream()
                .map(location -> "The site " + Web.shown(location.toString()) + " cannot be read, and was skipped ("
                        + String.valueOf(Objects.requireNonNull(unreadable.get(location))
                                        .getMessage())
                                .replaceAll(".*nothing was changed[:.] |\\.$", "")
                        + "). If it has moved, install its plugins again from the new place; a preset site is a line in "
                        + new Lab(installation.home()).sitesFile() + ".")
                .toList();
    }

    List<String> knownIds() {
        return offered().stream()
                .filter(Plugin::isFeature)
                .map(Plugin::idOf)
                .distinct()
                .sorted()
                .toList();
    }

    private List<IInstallableUnit> offered() {
        return Stream.concat(installedUnits.stream(), sites.values().stream().flatMap(site -> site.units().stream()))
                .toList();
    }

    void put(Plugin plugin) {
        plugins.put(plugin.id(), plugin);
        if (plugin.id().equals(Plugin.PRODUCT)) {
            if (store.layer().isShared()) {
                throw new InputException(
                        "To update genemix itself for all users, unpack the new archive, and copy the folder lab into it.");
            }
            product = new Planner(p2, product).newProduct(offered());
            productIsUsers = true;
        }
    }

    /** Removing the product's update goes back to the version that was unpacked. */
    void remove(String id) throws IOException {
        plugins.remove(id);
        if (id.equals(Plugin.PRODUCT)) {
            product = p2.unitsOf(installation.home());
            productIsUsers = false;
        }
    }

    /** @throws InputException if the plugins and the product do not go together */
    Set<IInstallableUnit> plan() {
        List<IInstallableUnit> offered = offered();
        List<IInstallableUnit> roots = plugins.values().stream()
                .filter(plugin -> !plugin.id().equals(Plugin.PRODUCT))
                .flatMap(plugin -> Plugin.versions(plugin.id(), offered).stream()
                        .filter(unit -> unit.getVersion().toString().equals(plugin.version())))
                .toList();
        return new Planner(p2, product).additions(roots, offered);
    }

    /**
     * What the remaining plugins need. It asks no solver, so a plugin can be removed even when another no longer suits
     * the product.
     */
    Set<IInstallableUnit> remainder() {
        return neededBy(plugins.keySet(), installedUnits);
    }

    private static Set<IInstallableUnit> neededBy(Set<String> ids, Set<IInstallableUnit> units) {
        var needed = new HashSet<IInstallableUnit>();
        var waiting = new ArrayDeque<>(
                ids.stream().flatMap(id -> Plugin.versions(id, units).stream()).toList());
        while (!waiting.isEmpty()) {
            IInstallableUnit unit = waiting.pop();
            if (needed.add(unit)) {
                units.stream()
                        .filter(other -> unit.getRequirements().stream().anyMatch(other::satisfies))
                        .forEach(waiting::add);
            }
        }
        return needed;
    }

    /** Returns the product's warnings about its plugins. */
    List<String> commit(Set<IInstallableUnit> additions, Consent consent, Supervisor supervisor)
            throws IOException, ProvisionException, InterruptedException {
        var download = new Download(
                List.copyOf(sites.values()),
                Files.createDirectories(p2.scratch().resolve("downloads")),
                new Lab(installation.home()));
        List<BundleFile> productFiles = productIsUsers ? files(product, download, supervisor) : List.of();
        List<BundleFile> pluginFiles = files(additions, download, supervisor);
        download.ask(consent);
        supervisor.checkCancelled();
        supervisor.report("trying the new set of plugins");
        p2.write(additions, store.next().resolve(PluginStore.PLUGIN_UNITS), "plugins");
        if (productIsUsers) {
            p2.write(product, store.next().resolve(PluginStore.PRODUCT_UNITS), "product");
        }
        var bundles = new LinkedHashMap<Plugin, List<String>>();
        plugins.values()
                .forEach(plugin -> bundles.put(
                        plugin,
                        neededBy(Set.of(plugin.id()), additions).stream()
                                .filter(Planner::isBundle)
                                .map(IInstallableUnit::getId)
                                .sorted()
                                .toList()));
        return store.commit(bundles, kept(productFiles), kept(pluginFiles));
    }

    private List<BundleFile> files(Set<IInstallableUnit> units, Download download, Supervisor supervisor)
            throws IOException {
        var files = new ArrayList<BundleFile>();
        for (IInstallableUnit unit :
                units.stream().filter(Planner::isBundle).sorted().toList()) {
            supervisor.checkCancelled();
            supervisor.report("fetching " + unit.getId());
            Optional<BundleFile> present = Stream.concat(
                            store.layer().bundles(PluginLayer.PLUGIN_LIST).stream(), installation.product().stream())
                    .filter(file -> file.name().equals(unit.getId())
                            && file.version().equals(unit.getVersion().toString())
                            && Files.exists(file.path()))
                    .findFirst();
            files.add(present.isPresent() ? present.get() : download.fetch(unit));
        }
        return files;
    }

    private List<BundleFile> kept(List<BundleFile> files) throws IOException {
        var kept = new ArrayList<BundleFile>();
        for (BundleFile file : files) {
            kept.add(store.keep(file));
        }
        return kept;
    }
}
