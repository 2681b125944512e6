package org.genemix.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads Equinox, and beside it the one class of ours that uses it. Unlike a plain URLClassLoader it does not check the
 * jar's signature anew at every start, which takes longer than the rest of the loading.
 */
final class FrameworkLoader extends URLClassLoader {
    static final String ENTRY = "org.genemix.launcher.Framework";

    private final ZipFile jar;
    private final ZipFile own;
    private final ProtectionDomain domain;

    static {
        registerAsParallelCapable();
    }

    FrameworkLoader(Path equinox, Path launcher) throws IOException {
        super(new URL[] {equinox.toUri().toURL()}, FrameworkLoader.class.getClassLoader());
        jar = new ZipFile(equinox.toFile());
        own = new ZipFile(launcher.toFile());
        domain = new ProtectionDomain(new CodeSource(getURLs()[0], (CodeSigner[]) null), null);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(ENTRY)
                && !name.startsWith("org.eclipse.")
                && !name.startsWith("org.osgi.")
                && !name.startsWith("org.apache.felix.")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String file = name.replace('.', '/') + ".class";
        try (InputStream stream = open(name.startsWith(ENTRY) ? own : jar, file)) {
            if (stream == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = stream.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length, domain);
        } catch (IOException fault) {
            throw new ClassNotFoundException(name, fault);
        }
    }

    private static @Nullable InputStream open(ZipFile jar, String file) throws IOException {
        ZipEntry entry = jar.getEntry(file);
        return entry == null ? null : jar.getInputStream(entry);
    }

    /** A URL of Java's own for the jar would check the signature when it is opened. */
    @Override
    public @Nullable URL findResource(String file) {
        ZipEntry entry = jar.getEntry(file);
        try {
            return entry == null ? null : new URL("jar", "", -1, getURLs()[0] + "!/" + file, new Entry(entry));
        } catch (MalformedURLException fault) {
            return null;
        }
    }

    @Override
    public Enumeration<URL> findResources(String file) {
        URL found = findResource(file);
        return Collections.enumeration(found == null ? List.of() : List.of(found));
    }

    private final class Entry extends URLStreamHandler {
        private final ZipEntry entry;

        Entry(ZipEntry entry) {
            this.entry = entry;
        }

        @Override
        protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() throws IOException {
                    return jar.getInputStream(entry);
                }
            };
        }
    }
}
