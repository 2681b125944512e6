package org.genemix.plugins;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.genemix.api.InputException;
import org.genemix.io.files.Guard;
import org.genemix.io.net.Web;
import org.genemix.launcher.UserFolders;
import org.genemix.launcher.VersionRules;

/** The sites and keys that an installation presets for all its users, and the keys that one user trusts. */
public record Lab(Path home) {
    private static final String SITES = "sites.txt";

    private Path presets() {
        return home.resolve("lab");
    }

    Path sitesFile() {
        return presets().resolve(SITES);
    }

    Path ownedPresets() {
        if (!(presets().toFile().mkdirs() || Files.isWritable(presets()))) {
            throw new InputException(
                    "You cannot write to " + presets() + ". Run this as the owner of the installation.");
        }
        share(presets());
        return presets();
    }

    /** Lets every user read a folder and all in it, whatever the administrator's umask. */
    static void share(Path place) {
        File file = place.toFile();
        file.setReadable(true, false);
        if (file.isDirectory()) {
            file.setExecutable(true, false);
            Stream.ofNullable(file.listFiles()).flatMap(Stream::of).forEach(inner -> share(inner.toPath()));
        }
    }

    public VersionRules rules(boolean forAll) {
        Path place = forAll ? presets() : UserFolders.plugins();
        try {
            return VersionRules.read(place);
        } catch (IOException fault) {
            throw new InputException(
                    place.resolve(VersionRules.FILE) + " cannot be read: " + fault.getMessage(), fault);
        }
    }

    /** A pin takes the place of an earlier one. */
    public void add(VersionRules.Rule rule, boolean forAll) {
        store(
                Stream.concat(
                                rules(forAll).rules().stream()
                                        .filter(old -> !(old.isPin()
                                                && rule.isPin()
                                                && old.id().equals(rule.id()))),
                                Stream.of(rule))
                        .distinct()
                        .toList(),
                forAll);
    }

    /** Lifts a plugin's pin, and returns whether it had one. */
    public boolean lift(String id, boolean forAll) {
        return lift(rule -> rule.isPin() && rule.id().equals(id), forAll);
    }

    public boolean lift(Predicate<VersionRules.Rule> lifted, boolean forAll) {
        List<VersionRules.Rule> all = rules(forAll).rules();
        boolean any = all.stream().anyMatch(lifted);
        if (any) {
            store(all.stream().filter(lifted.negate()).toList(), forAll);
        }
        return any;
    }

    private void store(List<VersionRules.Rule> rules, boolean forAll) {
        Path file = (forAll ? ownedPresets() : UserFolders.plugins()).resolve(VersionRules.FILE);
        Guard.internal()
                .write(
                        file,
                        staging -> Files.write(
                                staging,
                                rules.stream().map(VersionRules.Rule::toString).toList()));
        share(file);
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
        if (!Web.shown(site).equals(site)) {
            throw new InputException("Every user can read a preset, so its address must hold no password.");
        }
        Installer.offered(site);
        List<String> all = Stream.concat(
                        sites().stream(), Stream.of(Site.locate(site).toString()))
                .distinct()
                .toList();
        Guard.internal().write(ownedPresets().resolve(SITES), file -> Files.write(file, all));
        share(presets());
    }

    /** Trusts the keys in a file, for this user or for every user of the installation. */
    public List<Signer> trust(Path file, boolean forAll) {
        List<Signer> keys = rings(file).stream().map(Signer::of).toList();
        keys.forEach(key -> store(key, forAll ? ownedPresets() : UserFolders.plugins()));
        if (forAll) {
            share(presets());
        }
        return keys;
    }

    public static void trust(Signer key) {
        store(key, UserFolders.plugins());
    }

    private static void store(Signer key, Path place) {
        place.resolve("keys").toFile().mkdirs();
        Guard.internal()
                .write(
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
