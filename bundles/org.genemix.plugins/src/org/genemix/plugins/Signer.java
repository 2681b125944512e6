package org.genemix.plugins;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.ArmoredOutputStream;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureList;
import org.bouncycastle.openpgp.PGPUtil;
import org.bouncycastle.openpgp.bc.BcPGPObjectFactory;
import org.bouncycastle.openpgp.operator.bc.BcPGPContentVerifierBuilderProvider;
import org.eclipse.equinox.p2.repository.artifact.IArtifactDescriptor;
import org.genemix.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The PGP key that made a valid signature.
 *
 * @param armored the public key, as text
 */
public record Signer(String fingerprint, String name, String armored) {
    static final String SIGNATURES = "pgp.signatures";
    static final String KEYS = "pgp.publicKeys";

    static Signer of(PGPPublicKeyRing ring) {
        var text = new ByteArrayOutputStream();
        try (var armor = new ArmoredOutputStream(text)) {
            ring.encode(armor);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        Iterator<String> names = ring.getPublicKey().getUserIDs();
        return new Signer(
                HexFormat.of().withUpperCase().formatHex(ring.getPublicKey().getFingerprint()),
                names.hasNext() ? names.next() : "no name",
                text.toString(StandardCharsets.UTF_8));
    }

    /** The objects of one kind in armored text, which may have several blocks, or in binary. */
    static <T> List<T> parse(byte[] bytes, Class<T> kind) throws IOException {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        var found = new ArrayList<T>();
        for (String block : text.contains("-----BEGIN PGP")
                ? text.substring(text.indexOf("-----BEGIN PGP")).split("(?=-----BEGIN PGP)", -1)
                : new String[] {text}) {
            try (InputStream stream =
                    PGPUtil.getDecoderStream(new ByteArrayInputStream(block.getBytes(StandardCharsets.ISO_8859_1)))) {
                var objects = new BcPGPObjectFactory(stream);
                for (Object next = objects.nextObject(); next != null; next = objects.nextObject()) {
                    Stream.of(next).filter(kind::isInstance).map(kind::cast).forEach(found::add);
                }
            }
        }
        return found;
    }

    /**
     * Who signed a downloaded file, of these keys and those that the site offers; the first to match counts.
     *
     * @throws InputException if a signature does not fit the file
     */
    static List<Signer> of(Path file, IArtifactDescriptor descriptor, List<PGPPublicKeyRing> known) throws IOException {
        var rings = new ArrayList<>(known);
        rings.addAll(parse(property(descriptor.getProperty(KEYS)), PGPPublicKeyRing.class));
        rings.addAll(parse(property(descriptor.getRepository().getProperty(KEYS)), PGPPublicKeyRing.class));
        var signers = new ArrayList<Signer>();
        for (PGPSignatureList list : parse(property(descriptor.getProperty(SIGNATURES)), PGPSignatureList.class)) {
            for (PGPSignature signature : list) {
                Optional<PGPPublicKeyRing> ring = rings.stream()
                        .filter(candidate -> candidate.getPublicKey(signature.getKeyID()) != null)
                        .findFirst();
                if (ring.isPresent() && !fits(signature, ring.get().getPublicKey(signature.getKeyID()), file)) {
                    throw new InputException(
                            "The signature of " + descriptor.getArtifactKey().getId()
                                    + " does not fit its file: it was tampered with. Nothing was changed.");
                }
                ring.map(Signer::of).ifPresent(signers::add);
            }
        }
        return signers;
    }

    private static byte[] property(@Nullable String text) {
        return Objects.requireNonNullElse(text, "")
                .replaceAll("(?m)^[ \\t]+", "")
                .getBytes(StandardCharsets.UTF_8);
    }

    private static boolean fits(PGPSignature signature, PGPPublicKey key, Path file) throws IOException {
        try {
            signature.init(new BcPGPContentVerifierBuilderProvider(), key);
            signature.update(Files.readAllBytes(file));
            return signature.verify();
        } catch (PGPException malformed) {
            return false;
        }
    }

    @Override
    public String toString() {
        return name + " (" + fingerprint + ")";
    }
}
