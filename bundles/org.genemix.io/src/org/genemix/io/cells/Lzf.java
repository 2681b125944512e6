package org.genemix.io.cells;

import io.jhdf.filter.Filter;
import org.jspecify.annotations.Nullable;

/** h5py's LZF compression. The library's own filter needs the size of a chunk, which h5py does not store for text. */
final class Lzf implements Filter {
    private static final int LARGEST_CHUNK = 1 << 28;

    @Override
    public int getId() {
        return 32_000;
    }

    @Override
    public String getName() {
        return "lzf";
    }

    /** A chunk that did not shrink is stored as it was. */
    @Override
    public byte[] decode(byte[] packed, int[] settings) {
        int expected = settings.length > 2 ? settings[2] : 0;
        int size = packed.length == expected ? -1 : unpack(packed, null);
        if (size <= packed.length || (expected > 0 && size != expected)) {
            return packed;
        }
        byte[] plain = new byte[size];
        unpack(packed, plain);
        return plain;
    }

    /** Each run is up to 32 literal bytes, or a length and a distance back. Returns the size, or −1 if this is no LZF. */
    private static int unpack(byte[] packed, byte @Nullable [] plain) {
        int size = 0;
        for (int at = 0; at < packed.length; ) {
            int control = packed[at++] & 0xff;
            int length = control >> 5;
            if (at + (length == 0 ? control + 1 : length == 7 ? 2 : 1) > packed.length || size > LARGEST_CHUNK) {
                return -1;
            }
            if (length == 0) {
                if (plain != null) {
                    System.arraycopy(packed, at, plain, size, control + 1);
                }
                at += control + 1;
                size += control + 1;
                continue;
            }
            length += 2 + (length == 7 ? packed[at++] & 0xff : 0);
            int distance = ((control & 0x1f) << 8) + (packed[at++] & 0xff) + 1;
            if (distance > size) {
                return -1;
            }
            for (int place = size; plain != null && place < size + length; place++) {
                plain[place] = plain[place - distance];
            }
            size += length;
        }
        return size;
    }
}
