package org.genemix.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.IProvisioningAgentProvider;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.engine.IProfile;
import org.eclipse.equinox.p2.engine.IProfileRegistry;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepositoryManager;
import org.eclipse.equinox.p2.repository.metadata.IMetadataRepositoryManager;
import org.genemix.api.InputException;
import org.genemix.io.files.Folders;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/** p2, with a scratch folder for all that it would store. What must last is kept by {@link PluginStore}. */
final class Provisioning implements AutoCloseable {
    private static final List<String> NEEDED = List.of("org.eclipse.equinox.p2.", "org.eclipse.equinox.security");

    private final Path scratch;
    private final IProvisioningAgent agent;
    private final SiteTransport transport = new SiteTransport();

    Provisioning() throws IOException, ProvisionException {
        // A site is the only place that is asked: no mirror that it names, and no key server.
        System.setProperty("eclipse.p2.mirrors", "false");
        System.setProperty("p2.keyservers", "");
        // p2 would turn http into https, which a lab's own server may lack. Signatures vouch for the code on either.
        System.getProperties().putIfAbsent("p2.httpRule", "allow");

        BundleContext context = FrameworkUtil.getBundle(Provisioning.class).getBundleContext();
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getState() == Bundle.RESOLVED
                    && NEEDED.stream().anyMatch(String.valueOf(bundle.getSymbolicName())::startsWith)) {
                try {
                    bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
                } catch (BundleException fault) {
                    throw new IllegalStateException(fault);
                }
            }
        }
        scratch = Files.createTempDirectory("genemix-p2");
        agent = context.getService(context.getServiceReference(IProvisioningAgentProvider.class))
                .createAgent(scratch.resolve("agent").toUri());
        transport.serve(agent);
    }

    SiteTransport transport() {
        return transport;
    }

    Path scratch() {
        return scratch;
    }

    IProvisioningAgent agent() {
        return agent;
    }

    IMetadataRepositoryManager metadata() {
        return agent.getService(IMetadataRepositoryManager.class);
    }

    IArtifactRepositoryManager artifacts() {
        return agent.getService(IArtifactRepositoryManager.class);
    }

    /** Everything that the unpacked product is made of, from a copy of the profile that its build left. */
    Set<IInstallableUnit> unitsOf(Path home) throws IOException {
        String registry = "org.eclipse.equinox.p2.engine/profileRegistry";
        Folders.copy(
                home.resolve("p2").resolve(registry), scratch.resolve("agent").resolve(registry));
        IProfile[] profiles = agent.getService(IProfileRegistry.class).getProfiles();
        if (profiles.length == 0) {
            throw new InputException("The folder p2 of " + home + " is damaged. Unpack the product again.");
        }
        return profiles[0].query(QueryUtil.createIUAnyQuery(), null).toUnmodifiableSet();
    }

    Set<IInstallableUnit> read(Path folder) throws ProvisionException {
        return metadata()
                .loadRepository(folder.toUri(), null)
                .query(QueryUtil.createIUAnyQuery(), null)
                .toUnmodifiableSet();
    }

    void write(Collection<IInstallableUnit> units, Path folder, String name) throws ProvisionException {
        metadata()
                .createRepository(folder.toUri(), name, IMetadataRepositoryManager.TYPE_SIMPLE_REPOSITORY, Map.of())
                .addInstallableUnits(units);
    }

    /** The messages at the ends of a status's branches, which say the most. */
    static List<String> reasons(IStatus status) {
        return status.getChildren().length == 0
                ? List.of(status.getMessage().strip()
                        + Stream.iterate(status.getException(), Objects::nonNull, Throwable::getCause)
                                .reduce((outer, inner) -> inner)
                                .map(Throwable::getMessage)
                                .filter(cause -> !status.getMessage().contains(cause))
                                .map(cause -> " (" + cause + ")")
                                .orElse(""))
                : Stream.of(status.getChildren())
                        .filter(child -> child.matches(IStatus.ERROR | IStatus.CANCEL))
                        .flatMap(child -> reasons(child).stream())
                        .distinct()
                        .toList();
    }

    @Override
    public void close() {
        agent.stop();
        Folders.delete(scratch);
    }
}
