package org.genemix.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The content of a gzip file of any number of members. The JDK's reader takes a member that breaks off in its header for the end. */
final class GzipMembers extends InputStream {
    private final InputStream source;
    /** bgzip ends with an empty member, so its files show a cut between two members too. */
    private final boolean blocked;

    private InputStream member;
    private boolean memberIsEmpty = true;

    /** The stream must support marks. */
    GzipMembers(InputStream source) throws IOException {
        this.source = source;
        byte[] head = peek(source, 14);
        blocked = head.length == 14 && (head[3] & 4) != 0 && head[12] == 'B' && head[13] == 'C';
        member = nextMember();
    }

    private static byte[] peek(InputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] head = stream.readNBytes(count);
        stream.reset();
        return head;
    }

    static boolean isNext(InputStream stream) throws IOException {
        return Arrays.equals(peek(stream, 2), new byte[] {0x1f, (byte) 0x8b});
    }

    private InputStream nextMember() throws IOException {
        memberIsEmpty = true;
        return new GzipCompressorInputStream(source);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int count = member.read(buffer, offset, length);
            // What follows the last member, such as padding, is ignored.
            while (count < 0 && Arrays.equals(peek(source, 1), new byte[] {0x1f})) {
                member = nextMember();
                count = member.read(buffer, offset, length);
            }
            if (count < 0 && blocked && !memberIsEmpty) {
                throw new EOFException();
            }
            memberIsEmpty &= count <= 0;
            return count;
        } catch (IOException broken) {
            throw (IOException) new ZipException("the compressed data break off").initCause(broken);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
