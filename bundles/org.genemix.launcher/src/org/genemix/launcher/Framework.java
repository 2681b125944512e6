package org.genemix.launcher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.core.runtime.adaptor.EclipseStarter;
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
        if (face != StartMode.COMMAND_LINE) {
            framework.install(installation);
        }
        framework.start(installation, face);
        Object status = face == StartMode.NONE ? 0 : EclipseStarter.run(null);
        // The command line has stored nothing, so there is nothing to wait for.
        if (face != StartMode.COMMAND_LINE) {
            EclipseStarter.shutdown();
        }
        return status instanceof Integer number ? number : 1;
    }

    private static String location(BundleFile file) {
        return "reference:file:" + file.path();
    }

    private void install(Installation installation) throws BundleException {
        for (BundleFile file : installation.product()) {
            if (!UNUSED.contains(file.name())) {
                context.installBundle(location(file));
            }
        }
        for (BundleFile file : installation.plugins()) {
            try {
                context.installBundle(location(file));
            } catch (BundleException unreadable) {
                // It is named at every start, where it is found missing.
            }
        }
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(null);
    }

    private void start(Installation installation, StartMode face) throws BundleException {
        var bundles = new LinkedHashMap<String, Bundle>();
        for (BundleFile file : installation.product()) {
            Bundle bundle = context.getBundle(location(file));
            if (bundle != null) {
                bundles.put(file.name(), bundle);
            }
        }
        for (String name : FOUNDATION) {
            Objects.requireNonNull(bundles.remove(name), name).start(Bundle.START_TRANSIENT);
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
            boolean ours = name.startsWith("org.genemix.") && !name.equals("org.genemix.workbench");
            if (ours || RUNTIME.contains(name) || (face == StartMode.WORKBENCH && isActive(entry.getValue()))) {
                start(entry.getValue());
            }
        }
        Objects.requireNonNull(bundles.get("org.eclipse.equinox.app")).start(Bundle.START_TRANSIENT);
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
        Bundle bundle = context.getBundle(location(file));
        if (bundle == null) {
            faults.add(plugin + " was left out: " + file.path() + " is missing or damaged.");
            return;
        }
        try {
            start(bundle);
        } catch (BundleException fault) {
            faults.add(plugin + " could not start, and was left out: "
                    + Objects.requireNonNullElse(fault.getCause(), fault)
                            .toString()
                            .strip()
                            .replaceAll("\\s+", " "));
        }
    }
}
