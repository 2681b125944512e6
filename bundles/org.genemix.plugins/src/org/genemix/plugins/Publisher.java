package org.genemix.plugins;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.eclipse.equinox.p2.core.ProvisionException;
import org.eclipse.equinox.p2.metadata.IArtifactKey;
import org.eclipse.equinox.p2.repository.artifact.ArtifactKeyQuery;
import org.eclipse.equinox.p2.repository.artifact.IArtifactDescriptor;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepository;
import org.eclipse.equinox.p2.repository.artifact.IArtifactRepositoryManager;
import org.eclipse.equinox.p2.repository.artifact.spi.ArtifactDescriptor;
import org.genemix.api.InputException;
import org.genemix.internal.text.Names;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.io.files.StagedFolder;

/** Adds built sites to a lab's composite site: a folder that a shared drive or any static web server can offer. */
public final class Publisher {
    private static final String RELEASES = "releases";
    private static final String KEYS = "key.asc";

    private final Path composite;
    private final Optional<String> key;

    /** With a key, which is named as gpg names it, every file is signed. */
    public Publisher(Path composite, Optional<String> key) {
        this.composite = composite;
        this.key = key;
    }

    /** Returns what was published. A version that is there already is never replaced, as users may have it. */
    public List<Plugin> publish(String address) {
        String[] present = composite.toFile().list((folder, name) -> !name.startsWith("."));
        if (present != null && present.length > 0 && !Files.isDirectory(composite.resolve(RELEASES))) {
            throw new InputException(composite
                    + " holds other files, and is not a site that this command made. Choose a new or empty folder.");
        }
        if (key.isEmpty() && Files.exists(composite.resolve(KEYS))) {
            throw new InputException("The site in " + composite
                    + " is signed, and its users would be refused an unsigned plugin. Add --sign KEY.");
        }
        try (var p2 = new Provisioning()) {
            Site site = Site.load(p2, Site.locate(address));
            List<Plugin> plugins = site.units().stream()
                    .filter(Plugin::isOffered)
                    .map(unit -> Plugin.of(unit, address))
                    .sorted(Comparator.comparing(Plugin::id))
                    .toList();
            if (plugins.isEmpty()) {
                throw new InputException("The site " + address + " holds no feature, so there is nothing to publish.");
            }
            Path release = composite
                    .resolve(RELEASES)
                    .resolve(plugins.get(0).toString().replaceAll("[^\\w.-]", "_"));
            requireNew(plugins.get(0), release, address);
            Path copy = p2.scratch().resolve("release");
            mirror(p2, site, copy);
            StagedFolder staged = Guard.internal().reserve(release, FolderKind.fresh("a release"));
            staged.publish(staging -> Folders.copy(copy, staging));

            writeIndex();
            Lab.share(composite);
            return plugins;
        } catch (IOException fault) {
            throw Folders.unwritable(composite, fault);
        } catch (ProvisionException fault) {
            throw new InputException("The site could not be copied: " + fault.getMessage(), fault);
        }
    }

    /** What is published from a project is what its sources say, under a version that means nothing else. */
    private void requireNew(Plugin plugin, Path release, String address) throws IOException {
        var sources = new File(address, "src");
        var pom = new File(address, "pom.xml");
        boolean isProject = sources.isDirectory() && pom.exists();
        long built = new File(address, "site/target/repository/content.xml").lastModified();
        if (isProject
                && Stream.concat(
                                Stream.of(pom),
                                Folders.leaves(sources.toPath()).stream().map(Path::toFile))
                        .anyMatch(file -> file.lastModified() > built)) {
            throw new InputException(address + " has changed since it was last built. First run: "
                    + Names.commandLine(List.of("genemix", "plugins", "build", address)));
        }
        String withoutTime = String.valueOf(release.getFileName()).replaceFirst("\\d{14}$", "");
        if (Files.exists(release)
                || (isProject
                        && Stream.ofNullable(
                                        composite.resolve(RELEASES).toFile().list())
                                .flatMap(Stream::of)
                                .anyMatch(name -> name.startsWith(withoutTime)))) {
            throw new InputException(plugin.toString().replaceFirst("\\.\\d{14}$", "")
                    + " is published already. Raise the version in its " + (isProject ? "pom.xml" : "project")
                    + ", and build it again.");
        }
    }

    /** The keys that have signed for this site. */
    public List<Signer> signers() {
        return Files.exists(composite.resolve(KEYS))
                ? Lab.rings(composite.resolve(KEYS)).stream().map(Signer::of).toList()
                : List.of();
    }

    private void mirror(Provisioning p2, Site site, Path copy) throws IOException, ProvisionException {
        p2.write(site.units(), copy, "release");
        Optional<String> publicKey = key.map(name -> gpg("--export", name));
        IArtifactRepository artifacts = p2.artifacts()
                .createRepository(
                        copy.toUri(),
                        "release",
                        IArtifactRepositoryManager.TYPE_SIMPLE_REPOSITORY,
                        publicKey.map(text -> Map.of(Signer.KEYS, text)).orElse(Map.of()));
        Path file = p2.scratch().resolve("artifact");
        for (IArtifactKey artifact : site.artifacts().query(ArtifactKeyQuery.ALL_KEYS, null)) {
            IArtifactDescriptor source = site.descriptor(artifact).orElseThrow();
            site.download(source, file);
            var descriptor = new ArtifactDescriptor(artifact);
            descriptor.addProperties(source.getProperties());
            if (key.isPresent()) {
                descriptor.setProperty(
                        Signer.SIGNATURES,
                        gpg("--local-user", key.get(), "--output", "-", "--detach-sign", file.toString()));
                descriptor.setProperty(Signer.KEYS, null);
            }
            try (OutputStream out = artifacts.getOutputStream(descriptor)) {
                Files.copy(file, out);
            }
        }
        if (publicKey.isPresent()) {
            Files.createDirectories(composite.resolve(RELEASES));
            // Earlier releases still need the keys that signed them.
            var all = new LinkedHashMap<String, String>();
            Stream.concat(
                            signers().stream(),
                            Signer.parse(publicKey.get().getBytes(StandardCharsets.UTF_8), PGPPublicKeyRing.class)
                                    .stream()
                                    .map(Signer::of))
                    .forEach(signer -> all.put(signer.fingerprint(), signer.armored()));
            Guard.internal()
                    .write(
                            composite.resolve(KEYS),
                            staging -> Files.writeString(staging, String.join("", all.values())));
        }
    }

    /** gpg keeps the secret key, and asks for its passphrase itself. */
    private String gpg(String... words) {
        try {
            Process gpg = new ProcessBuilder(Stream.concat(Stream.of("gpg", "--armor", "--quiet"), Stream.of(words))
                            .toList())
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String text = new String(gpg.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (gpg.onExit().join().exitValue() != 0 || text.isBlank()) {
                throw new InputException("gpg could not sign with the key '" + key.orElse("")
                        + "'. 'gpg --list-secret-keys' shows those that it has.");
            }
            return text;
        } catch (IOException missing) {
            throw new InputException(
                    "Signing needs the program gpg, which could not be started. Install GnuPG.", missing);
        }
    }

    /** Lists every release, so that one whose folder was deleted is gone after the next publication. */
    private void writeIndex() {
        String children = Stream.ofNullable(composite.resolve(RELEASES).toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.matches("\\w[\\w.-]*"))
                .sorted()
                .map(name -> "    <child location='" + RELEASES + "/" + name + "'/>\n")
                .collect(Collectors.joining());
        BiConsumer<String, String> write =
                (name, text) -> Guard.internal().write(composite.resolve(name), file -> Files.writeString(file, text));
        // The artifacts go first, so that no plugin is listed before its files are.
        for (String kind : List.of("Artifact", "Metadata")) {
            write.accept(kind.equals("Artifact") ? "compositeArtifacts.xml" : "compositeContent.xml", """
                    <?xml version='1.0' encoding='UTF-8'?>
                    <?composite%1$sRepository version='1.0.0'?>
                    <repository name='genemix plugins' type='org.eclipse.equinox.internal.p2.%2$s.repository.Composite%1$sRepository' version='1.0.0'>
                      <properties>
                        <property name='p2.atomic.composite.loading' value='true'/>
                      </properties>
                      <children>
                    %3$s  </children>
                    </repository>
                    """.formatted(
                            kind, kind.toLowerCase(Locale.ROOT), children));
        }
        write.accept(
                "p2.index",
                "version=1\nmetadata.repository.factory.order=compositeContent.xml,\\!\nartifact.repository.factory.order=compositeArtifacts.xml,\\!\n");
    }
}
