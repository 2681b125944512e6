package org.genemix.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.metadata.IInstallableUnit;
import org.eclipse.equinox.p2.repository.artifact.IArtifactDescriptor;
import org.genemix.api.InputException;
import org.genemix.launcher.BundleFile;
import org.osgi.framework.Constants;

/** Fetches bundles into a staging folder, and finds out who vouches for them. */
final class Download {
    private final List<Site> sites;
    private final Path staging;
    private final List<PGPPublicKeyRing> trusted;
    private final List<String> doubtful = new ArrayList<>();
    private final Set<Signer> strangers = new LinkedHashSet<>();
    private boolean someUnsigned;

    Download(List<Site> sites, Path staging, Lab lab) {
        this.sites = sites;
        this.staging = staging;
        trusted = lab.trustedRings();
    }

    BundleFile fetch(IInstallableUnit unit) throws IOException {
        IArtifactKey key = Planner.artifact(unit).orElseThrow();
        String name = key.getId() + " " + key.getVersion();
        if (!name.matches("[\\w.-]+ [\\w.-]+")) {
            throw new InputException(
                    "The site lists a bundle whose name is not valid: " + name + ". Nothing was changed.");
        }
        Site site = sites.stream()
                .filter(candidate -> candidate.descriptor(key).isPresent())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The site lists " + name + ", but does not hold its file. Nothing was changed."));
        IArtifactDescriptor descriptor = site.descriptor(key).orElseThrow();
        Path file = staging.resolve(name.replace(' ', '_') + ".jar");
        site.download(descriptor, file);
        List<Signer> signers = Signer.of(file, descriptor, trusted);
        requireIdentity(file, key);
        // A trusted key is matched as a whole, since a site could attach any subkey to a copy of it.
        if (trusted.stream().map(Signer::of).noneMatch(signers::contains)) {
            doubtful.add(name);
            strangers.addAll(signers);
            someUnsigned |= signers.isEmpty();
        }
        return new BundleFile(key.getId(), key.getVersion().toString(), file);
    }

    /** A signature covers the file and not the site's index, so the file must be the bundle that the index names. */
    private static void requireIdentity(Path file, IArtifactKey key) {
        String refusal = "The file of " + key.getId() + " " + key.getVersion()
                + " is not that bundle: it was damaged or tampered with. Nothing was changed.";
        try (var jar = new JarFile(file.toFile())) {
            Attributes headers = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                    .getMainAttributes();
            if (!String.valueOf(headers.getValue(Constants.BUNDLE_SYMBOLICNAME))
                            .split(";", -1)[0]
                            .strip()
                            .equals(key.getId())
                    || !org.osgi.framework.Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION))
                            .toString()
                            .equals(key.getVersion().toString())) {
                throw new InputException(refusal);
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            throw new InputException(refusal, unreadable);
        }
    }

    void ask(Consent consent) {
        if (!doubtful.isEmpty()) {
            consent.ask(new Consent.Request(List.copyOf(doubtful), List.copyOf(strangers), someUnsigned));
        }
    }
}
