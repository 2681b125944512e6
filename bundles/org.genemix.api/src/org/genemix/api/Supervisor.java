package org.genemix.api;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The caller of a long computation: it lends threads, hears of progress, and may call the work off. */
public interface Supervisor {
    /**
     * Call this several times a second, and let the exception pass.
     *
     * @throws java.util.concurrent.CancellationException if the work is no longer wanted
     */
    default void checkCancelled() {}

    /** Says what is being done now, in a few words. */
    default void report(String activity) {}

    /**
     * Runs {@code task} for 0 to {@code count - 1}, perhaps on several threads, and returns when all are done. Results
     * stay reproducible if each index writes to its own place and the caller combines them in order.
     */
    default void forEach(int count, IntConsumer task) {
        for (int index = 0; index < count; index++) {
            task.accept(index);
        }
    }

    /** As {@link #forEach}, with the results in the order of the inputs. */
    default <T, R> List<R> map(List<T> inputs, Function<? super T, ? extends R> task) {
        var results = new AtomicReferenceArray<R>(inputs.size());
        forEach(inputs.size(), index -> results.set(index, task.apply(inputs.get(index))));
        return IntStream.range(0, inputs.size()).mapToObj(results::get).toList();
    }
}
