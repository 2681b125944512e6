package org.genemix.io.text;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Passes rows on, and past the start of a large file splits the next ones on another thread. A fault comes after the rows before it. */
final class ReadAhead implements Iterator<Row>, AutoCloseable {
    private static final int CHARACTERS_IN_A_BATCH = 1 << 19;

    private record Batch(Queue<Row> rows, Optional<RuntimeException> fault, boolean isLast) {}

    private final Iterator<Row> source;
    private long passed;
    private Batch current = new Batch(new ArrayDeque<>(), Optional.empty(), false);
    private @Nullable CompletableFuture<Batch> coming;

    ReadAhead(Iterator<Row> source) {
        this.source = source;
    }

    @Override
    public boolean hasNext() {
        while (current.rows().isEmpty() && !current.isLast()) {
            current = coming == null ? batch(1) : awaited(coming);
            coming = !current.isLast() && passed > 4 * CHARACTERS_IN_A_BATCH
                    ? CompletableFuture.supplyAsync(() -> batch(CHARACTERS_IN_A_BATCH))
                    : null;
        }
        if (current.rows().isEmpty() && current.fault().isPresent()) {
            throw current.fault().get();
        }
        return !current.rows().isEmpty();
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return current.rows().remove();
    }

    private Batch batch(int characters) {
        var rows = new ArrayDeque<Row>();
        try {
            for (long until = passed + characters; passed < until; ) {
                if (!source.hasNext()) {
                    return new Batch(rows, Optional.empty(), true);
                }
                rows.add(source.next());
                passed += 32 + ((PackedCells) rows.getLast().cells()).characters();
            }
            return new Batch(rows, Optional.empty(), false);
        } catch (RuntimeException fault) {
            return new Batch(rows, Optional.of(fault), true);
        }
    }

    private static Batch awaited(CompletableFuture<Batch> batch) {
        try {
            return batch.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped;
        }
    }

    /** Waits until the source is no longer in use. */
    @Override
    public void close() {
        if (coming != null) {
            coming.handle((batch, fault) -> true).join();
        }
    }
}
