package org.genemix.core;

import java.util.ArrayDeque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.genemix.api.Supervisor;
import org.genemix.api.option.Options;
import org.genemix.core.search.SearchOptions;

/** The threads of one analysis. Closing them calls off what is still running. */
public final class Workers implements Supervisor, AutoCloseable {
    private static final long SPIN_NANOS = 150_000;

    private final ForkJoinPool pool;
    private final Consumer<String> activity;
    private volatile boolean cancelled;

    public Workers(int threads, Consumer<String> activity) {
        // With the pool at its largest size from the start, waiting threads are not replaced by more.
        pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                threads,
                threads,
                1,
                full -> true,
                1,
                TimeUnit.MINUTES);
        this.activity = activity;
    }

    /** The number of threads that {@code --threads} asks for. */
    public static int count(Options core) {
        return core.find(SearchOptions.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    /** Makes the work throw {@link CancellationException} soon. Any thread may call this. */
    public void cancel() {
        cancelled = true;
    }

    @Override
    public void checkCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    @Override
    public void report(String doing) {
        activity.accept(doing);
    }

    @Override
    public void forEach(int count, IntConsumer task) {
        // Even a lone task moves into the pool, where it can share out its parts with no wait for a sleeping thread.
        boolean inside = pool.equals(ForkJoinTask.getPool());
        if (count == 0 || (count == 1 && inside) || pool.getParallelism() == 1) {
            Supervisor.super.forEach(count, task);
            return;
        }
        // Indices are handed out in order, so callers can put long tasks first.
        var next = new AtomicInteger();
        var failures = new ConcurrentLinkedQueue<Throwable>();
        Runnable drain = () -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    task.accept(index);
                } catch (RuntimeException | Error fault) {
                    failures.add(fault);
                    next.set(count);
                }
            }
        };
        int helpers = Math.min(count, pool.getParallelism()) - 1;
        if (inside) {
            share(drain, helpers);
        } else {
            pool.invoke(ForkJoinTask.adapt(() -> share(drain, helpers)));
        }
        failures.stream().findFirst().ifPresent(fault -> {
            if (fault instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) fault;
        });
    }

    /** Runs the work here, and on as many other threads as are free to join in. */
    private void share(Runnable work, int others) {
        Runnable help = () -> {
            work.run();
            ForkJoinTask.adapt(() -> spinUntil(() -> pool.getQueuedTaskCount() > 0))
                    .fork();
        };
        var helpers = new ArrayDeque<ForkJoinTask<?>>();
        while (helpers.size() < others) {
            helpers.push(ForkJoinTask.adapt(help).fork());
        }
        work.run();
        for (ForkJoinTask<?> helper : helpers) {
            if (!helper.tryUnfork()) {
                spinUntil(helper::isDone);
                helper.join();
            }
        }
    }

    /** Waking a thread takes a good part of an EM iteration, so one that may be needed at once stays awake for a moment. */
    private static void spinUntil(BooleanSupplier condition) {
        for (long began = System.nanoTime(); !condition.getAsBoolean() && System.nanoTime() - began < SPIN_NANOS; ) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void close() {
        cancel();
        pool.shutdown();
    }
}
