package org.genemix.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genemix.api.InputException;

/** Decides how bytes become text: by a byte-order mark, the pattern of UTF-16, the user's word, or as UTF-8. */
final class Encodings {
    private record Mark(String hex, String meaning) {
        boolean starts(byte[] head) {
            byte[] mark = HexFormat.of().parseHex(hex);
            return head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length);
        }
    }

    private static final List<Mark> BYTE_ORDER_MARKS = List.of(
            new Mark("efbbbf", "UTF-8"),
            new Mark("fffe0000", "UTF-32LE"),
            new Mark("0000feff", "UTF-32BE"),
            new Mark("fffe", "UTF-16LE"),
            new Mark("feff", "UTF-16BE"));

    private static final List<Mark> BINARY_FORMATS = List.of(
            new Mark("504b0304", "a ZIP archive or a workbook"),
            new Mark("d0cf11e0", "an old Excel file (.xls) or a workbook with a password"),
            new Mark("425a6839", "compressed with bzip2"),
            new Mark("fd377a58", "compressed with xz"),
            new Mark("28b52ffd", "compressed with Zstandard"),
            new Mark("89484446", "an HDF5 file"),
            new Mark("25504446", "a PDF document"),
            new Mark("52445833", "an R workspace"),
            new Mark("580a0000", "an R object (.rds)"));

    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final Charset unmarked;
    private final boolean given;
    private final boolean assumed;

    private Encodings(Charset unmarked, boolean given, boolean assumed) {
        this.unmarked = unmarked;
        this.given = given;
        this.assumed = assumed;
    }

    static Encodings of(Optional<String> name) {
        try {
            return new Encodings(name.map(Charset::forName).orElse(StandardCharsets.UTF_8), name.isPresent(), false);
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "--encoding: '" + name.orElse("")
                            + "' is not known. Try windows-1252, windows-1250, MacRoman or GBK.",
                    unknown);
        }
    }

    /** What to try when UTF-8 has failed. */
    Encodings orLegacy() {
        return given ? this : new Encodings(LEGACY, false, true);
    }

    Optional<String> assumed() {
        return assumed ? Optional.of(unmarked.name()) : Optional.empty();
    }

    /** What the file is, if it is not text. */
    static Optional<String> binaryKind(byte[] head) {
        boolean zeros = IntStream.range(0, head.length).anyMatch(at -> head[at] == 0)
                && unicodeForm(head).isEmpty();
        return BINARY_FORMATS.stream()
                .filter(mark -> mark.starts(head))
                .map(Mark::meaning)
                .findFirst()
                .or(() -> zeros ? Optional.of("a binary file, not text") : Optional.empty());
    }

    Reader decode(InputStream stream, byte[] head) throws IOException {
        CharsetDecoder decoder = unicodeForm(head).orElse(unmarked).newDecoder();
        if (assumed && unicodeForm(head).isEmpty()) {
            decoder.onMalformedInput(CodingErrorAction.REPLACE).onUnmappableCharacter(CodingErrorAction.REPLACE);
        }
        stream.skipNBytes(
                byteOrderMark(head).map(mark -> mark.hex().length() / 2).orElse(0));
        return new InputStreamReader(stream, decoder);
    }

    private static Optional<Mark> byteOrderMark(byte[] head) {
        return BYTE_ORDER_MARKS.stream().filter(mark -> mark.starts(head)).findFirst();
    }

    private static Optional<Charset> unicodeForm(byte[] head) {
        return byteOrderMark(head).map(mark -> Charset.forName(mark.meaning())).or(() -> unmarkedUtf16(head));
    }

    /** Digits in UTF-16 have a zero in every second byte. */
    private static Optional<Charset> unmarkedUtf16(byte[] head) {
        int[] zeros = new int[2];
        for (int at = 0; at < head.length; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= head.length / 4 || Math.min(zeros[0], zeros[1]) > head.length / 50) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
}
