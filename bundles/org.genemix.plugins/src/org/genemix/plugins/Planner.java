package org.genemix.plugins;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.engine.IProfile;
import org.eclipse.equinox.p2.engine.IProfileRegistry;
import org.eclipse.equinox.p2.engine.IProvisioningPlan;
import org.eclipse.equinox.p2.engine.ProvisioningContext;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.planner.IPlanner;
import org.eclipse.equinox.p2.planner.IProfileChangeRequest;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.genemix.api.InputException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** Finds, with p2's solver, the bundles that the product and some plugins need together. */
final class Planner {
    private static final String PLATFORM = "org.genemix.platform";

    private final Provisioning p2;
    private final Set<IInstallableUnit> product;

    Planner(Provisioning p2, Set<IInstallableUnit> product) {
        this.p2 = p2;
        this.product = product;
    }

    static boolean isBundle(IInstallableUnit unit) {
        return artifact(unit).isPresent();
    }

    static Optional<IArtifactKey> artifact(IInstallableUnit unit) {
        return unit.getArtifacts().stream()
                .filter(key -> key.getClassifier().equals("osgi.bundle"))
                .findFirst();
    }

    /** The product's two features, at their newest among these units. */
    static List<IInstallableUnit> productFeatures(Collection<IInstallableUnit> units) {
        return Stream.of(Plugin.PRODUCT, PLATFORM)
                .flatMap(id -> Plugin.versions(id, units).stream().limit(1))
                .toList();
    }

    /**
     * What these plugins need beyond the product. No site may stand in for a bundle of the product, so a plugin that
     * needs another version of the API is refused.
     */
    Set<IInstallableUnit> additions(Collection<IInstallableUnit> plugins, Collection<IInstallableUnit> offered) {
        Set<String> own = product.stream()
                .map(IInstallableUnit::getId)
                .filter(id -> id.startsWith(Plugin.PRODUCT + ".") || id.startsWith("org.eclipse."))
                .collect(Collectors.toSet());
        var available = new HashSet<>(product);
        offered.stream().filter(unit -> !own.contains(unit.getId())).forEach(available::add);
        Set<IInstallableUnit> all = solve(
                Stream.concat(productFeatures(product).stream(), plugins.stream())
                        .toList(),
                available);
        all.removeAll(product);
        return all;
    }

    /** The whole of another version of the product. */
    Set<IInstallableUnit> newProduct(Collection<IInstallableUnit> offered) {
        Set<IInstallableUnit> runtime = product.stream()
                .filter(unit -> unit.getId().startsWith("a.jre"))
                .collect(Collectors.toSet());
        Set<IInstallableUnit> available =
                Stream.concat(offered.stream(), product.stream()).collect(Collectors.toSet());
        Set<IInstallableUnit> all = solve(productFeatures(available), available);
        all.addAll(runtime);
        return all;
    }

    private Set<IInstallableUnit> solve(List<IInstallableUnit> roots, Set<IInstallableUnit> available) {
        IProfileRegistry registry = p2.agent().getService(IProfileRegistry.class);
        BundleContext framework = FrameworkUtil.getBundle(Planner.class).getBundleContext();
        String environment = Stream.of("osgi.os", "osgi.ws", "osgi.arch")
                .map(key -> key + "=" + framework.getProperty(key))
                .collect(Collectors.joining(","));
        IProfile profile;
        try {
            profile =
                    registry.addProfile(UUID.randomUUID().toString(), Map.of(IProfile.PROP_ENVIRONMENTS, environment));
        } catch (ProvisionException fault) {
            throw new IllegalStateException(fault);
        }
        IPlanner planner = p2.agent().getService(IPlanner.class);
        IProfileChangeRequest request = planner.createChangeRequest(profile);
        request.addAll(roots);
        var context = new ProvisioningContext(p2.agent());
        context.setMetadataRepositories();
        context.setArtifactRepositories();
        context.setExtraInstallableUnits(List.copyOf(available));
        IProvisioningPlan plan = planner.getProvisioningPlan(request, context, new NullProgressMonitor());
        if (plan.getStatus().matches(IStatus.ERROR | IStatus.CANCEL)) {
            throw new InputException(explain(plan.getStatus()));
        }
        return new HashSet<>(
                plan.getAdditions().query(QueryUtil.createIUAnyQuery(), null).toUnmodifiableSet());
    }

    private String explain(IStatus status) {
        List<String> reasons = Provisioning.reasons(status);
        List<String> missing = reasons.stream()
                .filter(reason -> reason.startsWith("Missing requirement"))
                .toList();
        String detail = String.join("\n  ", missing.isEmpty() ? reasons : missing);
        String api = product.stream()
                .flatMap(unit -> unit.getProvidedCapabilities().stream())
                .filter(capability -> capability.getNamespace().equals("java.package")
                        && capability.getName().equals("org.genemix.api"))
                .map(capability -> capability.getVersion().toString())
                .findFirst()
                .orElse("");
        return (missing.stream().anyMatch(reason -> reason.matches("(?s).*requires '[^']*org\\.genemix\\..*"))
                        ? "A plugin is incompatible with this genemix, whose API has the version " + api
                                + ". Update genemix, or ask for a build of the plugin against this version."
                        : "The plugins and the product do not go together.")
                + " Nothing was changed.\n  " + detail;
    }
}
