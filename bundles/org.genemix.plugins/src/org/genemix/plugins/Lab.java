package org.genemix.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.genemix.api.InputException;
import org.genemix.io.files.Guard;
import org.genemix.launcher.UserFolders;

/** The sites and keys that an installation presets for all its users, and the keys that one user trusts. */
public record Lab(Path home) {
    private static final String SITES = "sites.txt";

    private Path presets() {
        return home.resolve("lab");
    }

    Path sitesFile() {
        return presets().resolve(SITES);
    }

    private Path ownedPresets() {
        if (!(presets().toFile().mkdirs() || Files.isWritable(presets()))) {
            throw new InputException(
                    "You cannot write to " + presets() + ". Run this as the owner of the installation.");
        }
        return presets();
    }

    public List<String> sites() {
        try {
            Path file = sitesFile();
            return Files.exists(file)
                    ? Files.readAllLines(file).stream()
                            .map(String::strip)
                            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                            .toList()
                    : List.of();
        } catch (IOException fault) {
            throw new InputException(sitesFile() + " cannot be read: " + fault.getMessage(), fault);
        }
    }

    /** Adds a site for every user of the installation. */
    public void preset(String site) {
        // A mistyped site would trouble every user, so it is read first.
        Installer.offered(site);
        List<String> all = Stream.concat(
                        sites().stream(), Stream.of(Site.locate(site).toString()))
                .distinct()
                .toList();
        Guard.internal().write(ownedPresets().resolve(SITES), file -> Files.write(file, all));
    }

    /** Trusts the keys in a file, for this user or for every user of the installation. */
    public List<Signer> trust(Path file, boolean forAll) {
        List<Signer> keys = rings(file).stream().map(Signer::of).toList();
        keys.forEach(key -> store(key, forAll ? ownedPresets() : UserFolders.plugins()));
        return keys;
    }

    public static void trust(Signer key) {
        store(key, UserFolders.plugins());
    }

    private static void store(Signer key, Path place) {
        place.resolve("keys").toFile().mkdirs();
        Guard.internal().write(
                place.resolve("keys").resolve(key.fingerprint() + ".asc"),
                file -> Files.writeString(file, key.armored()));
    }

    public List<Signer> trusted() {
        return trustedRings().stream().map(Signer::of).distinct().toList();
    }

    List<PGPPublicKeyRing> trustedRings() {
        return Stream.of(presets(), UserFolders.plugins())
                .flatMap(place ->
                        Stream.ofNullable(place.resolve("keys").toFile().listFiles()))
                .flatMap(Stream::of)
                .filter(file -> file.getName().endsWith(".asc"))
                .sorted()
                .flatMap(file -> rings(file.toPath()).stream())
                .toList();
    }

    static List<PGPPublicKeyRing> rings(Path file) {
        String refusal = file
                + " holds no public PGP key. A secret key must stay with its owner, who writes the public one with: gpg --export --armor KEY";
        try {
            List<PGPPublicKeyRing> rings = Signer.parse(Files.readAllBytes(file), PGPPublicKeyRing.class);
            if (rings.isEmpty()) {
                throw new InputException(refusal);
            }
            return rings;
        } catch (IOException | IllegalArgumentException unreadable) {
            throw new InputException(Files.exists(file) ? refusal : "There is no file " + file + ".", unreadable);
        }
    }
}
