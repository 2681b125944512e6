package org.genemix.core.registry;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.genemix.api.InputException;
import org.jspecify.annotations.Nullable;

/** Stands between the product and one plugin's contribution. A call that should be quick gets a limit of time, and whatever it throws, or a null, becomes a fault that names the plugin. */
final class Quarantine implements InvocationHandler {
    private static final int PATIENCE_SECONDS = 10;

    /** The work itself may take any time. */
    private static final Set<String> UNTIMED =
            Set.of("pose", "unusableGenes", "propose", "select", "readMatrix", "readSamples");

    private final Object contribution;
    private final String credit;
    private final Consumer<String> warned;

    /** What it declares is asked once. */
    private final Map<Method, Object> declared = new ConcurrentHashMap<>();

    private final Set<Method> hung = ConcurrentHashMap.newKeySet();

    private Quarantine(Object contribution, String credit, Consumer<String> warned) {
        this.contribution = contribution;
        this.credit = credit;
        this.warned = warned;
    }

    static <T> T around(Class<T> type, T contribution, String credit, Consumer<String> warned) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new Quarantine(contribution, credit, warned)));
    }

    /** Runs a plugin's code on a thread that can be left behind. */
    static <T> T patiently(Callable<T> work) throws ExecutionException, TimeoutException {
        var task = new FutureTask<>(work);
        var thread = new Thread(task, "plugin");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (TimeoutException late) {
            thread.interrupt();
            throw new TimeoutException("it did not answer within " + PATIENCE_SECONDS + " seconds");
        }
    }

    /** In a few words. */
    static String cause(Throwable fault) {
        Throwable cause = fault;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof TimeoutException || cause instanceof PluginFault
                ? String.valueOf(cause.getMessage())
                : cause.toString();
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return method.invoke(
                    this,
                    Arrays.stream(Objects.requireNonNullElse(arguments, new Object[0]))
                            .map(other -> other == proxy ? this : other)
                            .toArray());
        }
        try {
            Object answer = arguments == null && declared.containsKey(method)
                    ? declared.get(method)
                    : Objects.requireNonNull(call(method, arguments), method.getName() + " gave null");
            if (arguments == null) {
                declared.put(method, answer);
            }
            return answer;
        } catch (InvocationTargetException | ExecutionException | TimeoutException | NullPointerException failure) {
            Throwable fault = failure;
            while (fault instanceof InvocationTargetException || fault instanceof ExecutionException) {
                fault = Objects.requireNonNull(fault.getCause());
            }
            if (method.getName().equals("recognizes")) {
                warned.accept("The reader " + credit + " failed, and was passed over: " + cause(fault) + ".");
                return false;
            }
            throw fault instanceof InputException
                            || fault instanceof CancellationException
                            || fault instanceof IOException
                            || fault instanceof OutOfMemoryError
                            || fault instanceof PluginFault
                            || fault instanceof AllCollapsed
                    ? fault
                    : new PluginFault(credit + " failed: " + cause(fault), fault);
        }
    }

    private Object call(Method method, Object @Nullable [] arguments)
            throws ReflectiveOperationException, ExecutionException, TimeoutException {
        if (UNTIMED.contains(method.getName())) {
            return method.invoke(contribution, arguments);
        }
        if (hung.contains(method)) {
            throw new TimeoutException("it did not answer within " + PATIENCE_SECONDS + " seconds");
        }
        try {
            return patiently(() -> method.invoke(contribution, arguments));
        } catch (TimeoutException late) {
            hung.add(method);
            throw late;
        }
    }
}
