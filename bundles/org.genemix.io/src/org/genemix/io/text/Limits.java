package org.genemix.io.text;

import org.genemix.api.InputException;
import org.genemix.internal.text.Names;

/** How much input is accepted. Past a limit the answer is a message at once, not an exhausted heap later. */
public final class Limits {
    public static final int GENES = 2_000_000;
    public static final int SAMPLES = 20_000;
    public static final long CELLS = 500_000_000;
    public static final int LINE_CHARACTERS = 16 << 20;

    /** Blank and comment lines count for nothing else, so an endless run of them is stopped by this. */
    static final long LINES = 10L * GENES;

    /** An analysis holds at least one more copy of what it read. */
    private static final double HEAP_SHARE_FOR_INPUT = 0.6;

    private Limits() {}

    /** Refuses a matrix that has reached this size, if it is too large. */
    public static void requireSize(String file, long genes, long samples) {
        if (genes > GENES) {
            throw tooMany(file, GENES, "gene", "Filter the rows first.");
        }
        if (samples > SAMPLES) {
            throw tooMany(file, SAMPLES, "sample", "If its columns are genes, add --transposed.");
        }
        if (genes * samples > CELLS) {
            throw tooMany(file, CELLS, "cell", "Filter the rows or columns first.");
        }
    }

    static InputException tooMany(String file, long limit, String noun, String remedy) {
        return new InputException(
                file + " has more than " + Names.count(limit, noun) + ", which is the limit. " + remedy);
    }

    public static boolean hasRoomToRead(long bytes) {
        return bytes <= HEAP_SHARE_FOR_INPUT * Runtime.getRuntime().maxMemory();
    }

    /** Refuses a file whose content has come to take this many bytes, if that leaves too little of the heap. */
    public static void requireRoomToRead(String file, long bytes) {
        if (!hasRoomToRead(bytes)) {
            throw new InputException(
                    file + " is too large for the memory that Java was given. " + memoryAdvice(4 * bytes));
        }
    }

    /** Refuses work that is estimated to need this many bytes, if the heap is smaller. */
    public static void requireMemory(String work, long bytes) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    work + " needs about " + (bytes >> 20) + " MB of memory. " + memoryAdvice(2 * bytes));
        }
    }

    /** How much memory there is, and how to ask for at least this many bytes. */
    public static String memoryAdvice(long bytes) {
        long gigabytes = Math.max(1, (long) Math.ceil(bytes / (double) (1L << 30)));
        return "The heap is " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB. Allow more, as with GENEMIX_JAVA_OPTS=-Xmx" + gigabytes + "g, or use fewer genes or samples.";
    }

    /** About what a short text takes on the heap, with its place in a list. */
    public static long bytesOf(String text) {
        return 56 + 2L * text.length();
    }
}
