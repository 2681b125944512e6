package org.genemix.plugins;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.equinox.internal.p2.repository.Transport;
import org.eclipse.equinox.p2.core.IProvisioningAgent;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.genemix.api.Supervisor;
import org.genemix.io.net.Web;

/** Fetches for p2, by the product's own rules for proxies, certificates and waiting. p2 never sees a password, and so cannot log one. */
@SuppressWarnings({"restriction", "removal"}) // p2 has no other way to be given a transport.
final class SiteTransport extends Transport {
    private final Web web = Web.usual();
    private final Map<String, String> users = new ConcurrentHashMap<>();
    private final Map<URI, byte[]> indexes = new ConcurrentHashMap<>();

    /** By server. p2 would try a dozen more names at one that has failed, and wait for each. */
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    void serve(IProvisioningAgent agent) {
        agent.registerService(Transport.SERVICE_NAME, this);
    }

    /** The address without its user and password, which are kept for the requests. */
    URI hidden(URI address) {
        URI plain = URI.create(Web.shown(address.toString()));
        Optional.ofNullable(address.getRawUserInfo()).ifPresent(user -> users.put(plain.getAuthority(), user));
        return plain;
    }

    /** Why the server of this address has failed, if it has. */
    Optional<String> failure(URI address) {
        return Optional.ofNullable(failures.get(String.valueOf(address.getAuthority())));
    }

    void fetch(URI address, OutputStream out) throws IOException {
        if (!address.getScheme().matches("(?i)https?")) {
            try (InputStream in = address.toURL().openStream()) {
                in.transferTo(out);
            }
            return;
        }
        if (failure(address).isPresent()) {
            throw new IOException(failure(address).get());
        }
        String user = users.get(address.getAuthority());
        try {
            web.download(
                    user == null
                            ? address
                            : URI.create(address.toString()
                                    .replaceFirst("://", Matcher.quoteReplacement("://" + user + "@"))),
                    out,
                    new Supervisor() {});
        } catch (Web.Absent absent) {
            throw new FileNotFoundException(address + ": " + absent.getMessage());
        } catch (IOException fault) {
            // Some servers refuse what they do not have.
            if (String.valueOf(fault.getMessage()).contains("answered 403")) {
                throw new FileNotFoundException(address + ": " + fault.getMessage());
            }
            failures.put(address.getAuthority(), String.valueOf(fault.getMessage()));
            throw fault;
        }
    }

    private static IStatus failed(int code, IOException fault) {
        return new Status(IStatus.ERROR, SiteTransport.class, code, String.valueOf(fault.getMessage()), fault);
    }

    @Override
    public IStatus download(URI address, OutputStream out, long from, IProgressMonitor monitor) {
        return download(address, out, monitor);
    }

    @Override
    public IStatus download(URI address, OutputStream out, IProgressMonitor monitor) {
        try {
            byte[] known = indexes.get(address);
            if (known == null) {
                fetch(address, out);
            } else {
                out.write(known);
            }
            return Status.OK_STATUS;
        } catch (IOException fault) {
            return failed(
                    fault instanceof FileNotFoundException
                            ? ProvisionException.ARTIFACT_NOT_FOUND
                            : ProvisionException.REPOSITORY_FAILED_READ,
                    fault);
        }
    }

    @Override
    public InputStream stream(URI address, IProgressMonitor monitor) throws FileNotFoundException, CoreException {
        try {
            var bytes = new ByteArrayOutputStream();
            fetch(address, bytes);
            indexes.put(address, bytes.toByteArray());
            return new ByteArrayInputStream(bytes.toByteArray());
        } catch (FileNotFoundException absent) {
            throw absent;
        } catch (IOException fault) {
            throw new CoreException(failed(ProvisionException.REPOSITORY_FAILED_READ, fault));
        }
    }

    /** p2 asks this to learn whether an index exists. Nothing is cached between runs, so any time will do. */
    @Override
    public long getLastModified(URI address, IProgressMonitor monitor) throws CoreException, FileNotFoundException {
        stream(address, monitor);
        return 1;
    }
}
