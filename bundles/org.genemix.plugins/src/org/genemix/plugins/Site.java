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
import java.util.zip.ZipFile;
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
import org.genemix.io.files.Folders;
import org.genemix.io.net.Web;

/** An update site, loaded. */
record Site(URI location, Set<IInstallableUnit> units, IArtifactRepository artifacts, SiteTransport transport) {
    /** Where a project that {@code plugins new} wrote has its site, once it is built. */
    static final String BUILT = "site/target/repository";

    /** From a URL, a folder or a ZIP file. */
    static URI locate(String text) {
        String address = text.replaceFirst("(?is)^jar:(.*)!/$", "$1");
        try {
            URI given = address.matches("(?is)(https?|file):.*")
                    ? parsed(address)
                    : Path.of(address).toAbsolutePath().normalize().toUri();
            if (!"file".equalsIgnoreCase(given.getScheme())) {
                return given;
            }
            Path path = URIUtil.toFile(given).toPath().toAbsolutePath();
            return (Files.isDirectory(path.resolve(BUILT)) ? path.resolve(BUILT) : path)
                    .toFile()
                    .toURI();
        } catch (URISyntaxException malformed) {
            throw new InputException(
                    "'" + Web.shown(text) + "' is not the address of a site: " + malformed.getReason() + ".");
        }
    }

    /** An address that is coded already, as a stored one is, must not be coded again. */
    private static URI parsed(String address) throws URISyntaxException {
        try {
            return new URI(address);
        } catch (URISyntaxException uncoded) {
            return URIUtil.fromString(address);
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
        if (Files.exists(folder.resolve("site/category.xml"))
                || (Files.exists(folder.resolve("pom.xml")) && Files.exists(folder.resolve("src")))) {
            throw new InputException(
                    "The project in " + folder
                            + " is not built, so nothing was changed. Run 'genemix plugins build' on it first, or a Tycho project's own build.");
        }
    }

    static Site load(Provisioning p2, URI location) {
        requirePresent(location);
        URI plain = p2.transport().hidden(location);
        try {
            URI readable = plain.getPath().endsWith(".zip")
                            || (plain.getScheme().equals("file")
                                    && URIUtil.toFile(plain).isFile())
                    ? unpacked(p2, plain)
                    : plain.getScheme().equals("file") && plain.getPath().matches("(?s).*[#?%!].*")
                            ? copied(p2, plain)
                            : plain;
            return new Site(
                    location,
                    p2.metadata()
                            .loadRepository(readable, null)
                            .query(QueryUtil.createIUAnyQuery(), null)
                            .toUnmodifiableSet(),
                    p2.artifacts().loadRepository(readable, null),
                    p2.transport());
        } catch (ProvisionException | IOException fault) {
            String cause = p2.transport()
                    .failure(plain)
                    .orElseGet(() -> !(fault instanceof ProvisionException refusal)
                            ? String.valueOf(fault.getMessage())
                            : refusal.getStatus().getCode() == ProvisionException.REPOSITORY_NOT_FOUND
                                    ? "there is no update site at that address"
                                    : "its index is damaged: "
                                            + String.join(" ", Provisioning.reasons(refusal.getStatus())));
            throw new InputException(
                    "The site " + plain + " cannot be read, so nothing was changed: " + cause + ".", fault);
        }
    }

    /** p2 decodes a folder's address once too often, and then cannot find its files. */
    private static URI copied(Provisioning p2, URI folder) throws IOException {
        Path copy = Files.createTempDirectory(p2.scratch(), "site");
        Folders.copy(URIUtil.toFile(folder).toPath(), copy);
        return copy.toUri();
    }

    /** A copy under a plain name, since no path with an exclamation mark can stand in the address of a ZIP file. */
    private static URI unpacked(Provisioning p2, URI zip) throws IOException {
        Path copy = Files.createTempFile(p2.scratch(), "site", ".zip");
        try (OutputStream out = Files.newOutputStream(copy)) {
            p2.transport().fetch(zip, out);
        }
        new ZipFile(copy.toFile()).close();
        return URIUtil.toJarURI(copy.toUri(), null);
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
            String reasons = transport
                    .failure(URI.create(Web.shown(location.toString())))
                    .map(cause -> "The cause: " + cause + ".")
                    .orElseGet(() -> String.join(" ", Provisioning.reasons(status)));
            throw new InputException(key.getId() + " " + key.getVersion() + " from " + Web.shown(location.toString())
                    + (reasons.matches("(?is).*(hash|checksum|signature).*")
                            ? " is not the file that was published: it was damaged or tampered with."
                            : " could not be downloaded.")
                    + " Nothing was changed. " + reasons);
        }
    }
}
