package org.genemix.plugins;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.URIUtil;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.query.QueryUtil;
import org.eclipse.equinox.p2.repository.artifact.IArtifactDescriptor;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepository;
import org.genemix.api.InputException;

/** An update site, loaded. */
record Site(URI location, Set<IInstallableUnit> units, IArtifactRepository artifacts) {
    /** Where a project that {@code plugins new} wrote has its site, once it is built. */
    private static final String BUILT = "site/target/repository";

    /** From a URL, a folder or a ZIP file. */
    static URI locate(String text) {
        try {
            URI given = text.matches("(?is)(https?|file|jar):.*")
                    ? URIUtil.fromString(text)
                    : Path.of(text).toAbsolutePath().normalize().toUri();
            if (!"file".equalsIgnoreCase(given.getScheme())) {
                return given.getPath() != null && given.getPath().endsWith(".zip")
                        ? URIUtil.toJarURI(given, null)
                        : given;
            }
            Path path = URIUtil.toFile(given).toPath().toAbsolutePath();
            return Files.isRegularFile(path)
                    ? URIUtil.toJarURI(path.toFile().toURI(), null)
                    : (Files.isDirectory(path.resolve(BUILT)) ? path.resolve(BUILT) : path)
                            .toFile()
                            .toURI();
        } catch (URISyntaxException malformed) {
            throw new InputException(
                    "'" + text + "' is not the address of a site: " + malformed.getReason() + ".", malformed);
        }
    }

    /** p2 would say of each of these that it found no repository. */
    private static void requirePresent(URI location) {
        if (!"file".equalsIgnoreCase(location.getScheme())) {
            return;
        }
        Path folder = URIUtil.toFile(location).toPath();
        if (!Files.exists(folder)) {
            throw new InputException("There is no folder or file " + folder
                    + ", so nothing was changed. A site on the web begins with http:// or https://.");
        }
        if (Files.exists(folder.resolve("site/category.xml"))) {
            throw new InputException("The project in " + folder
                    + " is not built, so nothing was changed. Run ./build verify there first.");
        }
    }

    static Site load(Provisioning p2, URI location) {
        requirePresent(location);
        URI present = Redirects.follow(location);
        try {
            return new Site(
                    location,
                    p2.metadata()
                            .loadRepository(present, null)
                            .query(QueryUtil.createIUAnyQuery(), null)
                            .toUnmodifiableSet(),
                    p2.artifacts().loadRepository(present, null));
        } catch (ProvisionException fault) {
            Throwable cause = fault.getStatus().getException();
            throw new InputException(
                    "The site " + location + " cannot be read, so nothing was changed. "
                            + String.join(" ", Provisioning.reasons(fault.getStatus()))
                            + (cause == null || cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")")
                            + " Check the address, and that the site is up.",
                    fault);
        }
    }

    /** The form in which the site stores an artifact as it is. */
    Optional<IArtifactDescriptor> descriptor(IArtifactKey key) {
        return Stream.of(artifacts.getArtifactDescriptors(key))
                .filter(descriptor -> descriptor.getProperty(IArtifactDescriptor.FORMAT) == null)
                .findFirst();
    }

    /** Downloads an artifact. p2 holds it against the site's checksums and signatures on the way. */
    void download(IArtifactDescriptor descriptor, Path file) throws IOException {
        IStatus status;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            status = artifacts.getArtifact(descriptor, out, new NullProgressMonitor());
        }
        if (status.matches(IStatus.ERROR | IStatus.CANCEL)) {
            IArtifactKey key = descriptor.getArtifactKey();
            String reasons = String.join(" ", Provisioning.reasons(status));
            throw new InputException(key.getId() + " " + key.getVersion() + " from " + location
                    + (reasons.matches("(?is).*(hash|checksum|signature).*")
                            ? " is not the file that was published: it was damaged or tampered with."
                            : " could not be downloaded.")
                    + " Nothing was changed. " + reasons);
        }
    }
}
