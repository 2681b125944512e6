package org.lab.models;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Its bundle has a lazy activator that throws. */
public final class ActivatorThrows extends Sound {
    @Override
    public String id() {
        return "activator-throws";
    }

    public static final class Activator implements BundleActivator {
        @Override
        public void start(BundleContext context) {
            throw new IllegalStateException("on purpose");
        }

        @Override
        public void stop(BundleContext context) {}
    }
}
