package org.genemix.launcher;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.core.runtime.adaptor.EclipseStarter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs the bundles, starts those that a face needs, and runs its application. */
public final class Framework {
    /** The property that tells the registry why some plugins did not start, a line for each. */
    private static final String FAULTS = "genemix.faults";

    /** Nothing may be loaded from these before they are started, so they go first. */
    private static final List<String> FOUNDATION =
            List.of("org.apache.felix.scr", "org.eclipse.equinox.common", "org.eclipse.equinox.registry");

    /** What the command line needs of Eclipse, or a plugin may expect. The rest is resolved, and never started. */
    private static final Set<String> RUNTIME = Set.of(
            "org.eclipse.equinox.app",
            "org.eclipse.equinox.preferences",
            "org.eclipse.core.jobs",
            "org.eclipse.core.runtime");

    /** Those that make sense only under Eclipse's own launcher. */
    private static final Set<String> UNUSED = Set.of("org.eclipse.osgi", "org.eclipse.osgi.compatibility.state");

    private static final int PATIENCE_SECONDS = 10;

    private final BundleContext context;
    private final List<String> faults = new ArrayList<>();

    private Framework(BundleContext context) {
        this.context = context;
    }

    public static Integer run(Installation installation, StartMode face, List<String> words) throws Exception {
        // The "=" keeps Equinox from taking a word for one of its own options; the application takes it off.
        String[] escaped = new String[words.size()];
        for (int at = 0; at < escaped.length; at++) {
            escaped[at] = "=" + words.get(at);
        }
        var framework = new Framework(EclipseStarter.startup(escaped, null));
        if (face != StartMode.COMMAND_LINE || framework.context.getBundles().length == 1) {
            boolean wasReadOnly = framework.setReadOnly(false);
            framework.install(installation);
            framework.setReadOnly(wasReadOnly);
        }
        framework.start(installation, face);
        Object status = face == StartMode.NONE ? 0 : EclipseStarter.run(null);
        // The command line has stored nothing, so there is nothing to wait for.
        if (face != StartMode.COMMAND_LINE) {
            EclipseStarter.shutdown();
        }
        return status instanceof Integer number ? number : 1;
    }

    /**
     * Equinox installs nothing while its area is read-only, though a bundle that is run from where it lies needs no
     * write; and it cannot start in a writable area on a full disk. So the mark is lifted for a moment. Returns the old one.
     */
    private boolean setReadOnly(boolean isReadOnly) throws ReflectiveOperationException {
        Object area = context;
        for (String name : List.of("container", "storage", "osgiLocation")) {
            area = field(area, name).get(area);
        }
        boolean was = field(area, "isReadOnly").getBoolean(area);
        field(area, "isReadOnly").setBoolean(area, isReadOnly);
        return was;
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private void install(Installation installation) throws BundleException {
        for (BundleFile file : installation.product()) {
            if (!UNUSED.contains(file.name())) {
                try {
                    context.installBundle(Urls.bundle(file.path()));
                } catch (BundleException unreadable) {
                    throw new BundleException(
                            file.path() + " is missing or damaged (" + unreadable.getMessage()
                                    + "). Unpack genemix again",
                            unreadable);
                }
            }
        }
        for (BundleFile file : installation.plugins()) {
            try {
                context.installBundle(Urls.bundle(file.path()));
            } catch (BundleException unreadable) {
                // It is named at every start, where it is found missing.
            }
        }
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(null);
    }

    private void start(Installation installation, StartMode face) throws BundleException {
        var bundles = new LinkedHashMap<String, Bundle>();
        for (BundleFile file : installation.product()) {
            Bundle bundle = context.getBundle(Urls.bundle(file.path()));
            if (bundle != null) {
                bundles.put(file.name(), bundle);
            }
        }
        for (String name : FOUNDATION) {
            required(bundles.remove(name), name).start(Bundle.START_TRANSIENT);
        }
        if (face == StartMode.NONE) {
            for (Bundle bundle : bundles.values()) {
                // Equinox readies every lazy bundle, and these have components that would load the workbench's model at
                // each command.
                if (String.valueOf(bundle.getSymbolicName()).startsWith("org.eclipse.e4.") && isActive(bundle)) {
                    bundle.stop();
                }
            }
            return;
        }
        for (Map.Entry<String, Bundle> entry : bundles.entrySet()) {
            String name = entry.getKey();
            boolean ours = name.startsWith("org.genemix.") && !name.startsWith("org.genemix.workbench");
            if (ours || RUNTIME.contains(name) || (face == StartMode.WORKBENCH && isActive(entry.getValue()))) {
                start(entry.getValue());
            }
        }
        required(bundles.get("org.eclipse.equinox.app"), "org.eclipse.equinox.app")
                .start(Bundle.START_TRANSIENT);
        faults.addAll(installation.notes());
        for (BundleFile file : installation.plugins()) {
            startPlugin(file);
        }
        System.setProperty(FAULTS, String.join("\n", faults));
    }

    /** As Eclipse does, the workbench starts the bundles that ask to be started lazily. */
    private static boolean isActive(Bundle bundle) {
        return bundle.getState() != Bundle.INSTALLED
                && bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY) != null;
    }

    private static void start(Bundle bundle) throws BundleException {
        if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
            bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
        }
    }

    private void startPlugin(BundleFile file) {
        String plugin = "The plugin " + file.name() + " " + file.version();
        Bundle bundle = context.getBundle(Urls.bundle(file.path()));
        if (bundle == null) {
            faults.add(plugin + " was left out: " + file.path() + " is missing or damaged.");
            return;
        }
        // An activator runs now, where its failure can be told, if the product would soon load the plugin anyway.
        var starting = new FutureTask<>(() -> {
            if (bundle.getHeaders("").get("Service-Component") != null) {
                bundle.start(Bundle.START_TRANSIENT);
            } else {
                start(bundle);
            }
            return true;
        });
        var thread = new Thread(starting, file.name());
        thread.setDaemon(true);
        thread.start();
        try {
            starting.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException fault) {
            Throwable cause = fault;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            faults.add(plugin + " could not start, and was left out: "
                    + (fault instanceof ExecutionException
                            ? cause.toString().strip().replaceAll("\\s+", " ")
                            : "it did not answer within " + PATIENCE_SECONDS + " seconds")
                    + ".");
        }
    }

    private static Bundle required(@Nullable Bundle bundle, String name) throws BundleException {
        if (bundle == null) {
            throw new BundleException("the installation lacks " + name + ". Unpack genemix again");
        }
        return bundle;
    }
}
