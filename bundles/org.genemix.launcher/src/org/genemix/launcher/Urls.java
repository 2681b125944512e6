package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** The one place where paths become the URLs that Equinox takes. */
public final class Urls {
    private Urls() {}

    /** Every sign that means something in a URL is coded, which Equinox undoes. */
    static String file(Path path) {
        return "file:" + path.toAbsolutePath().toFile().toURI().getRawPath().replace("!", "%21");
    }

    /** The location of a bundle that is run from where it lies. */
    public static String bundle(Path jar) {
        return "reference:" + file(jar);
    }

    /** Whether Equinox can work in this folder. It takes such a path for a URL as it stands, after following its links. */
    static boolean isPlain(Path folder) {
        try {
            return folder.toFile()
                    .getCanonicalPath()
                    .replace(File.separatorChar, '/')
                    .matches("[^#?\\\\%]*");
        } catch (IOException unnamable) {
            return false;
        }
    }

    /** Of a folder that {@link #isPlain}. */
    static String folder(Path folder) {
        return "file:" + folder.toString().replace(File.separatorChar, '/').replaceFirst("/?$", "/");
    }
}
