package org.genemix.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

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

    /** Equinox takes the path of a folder's URL as it stands. One that cannot stand there is reached by a link with a plain name. */
    static String folder(Path folder) throws IOException {
        String path = folder.toString().replace(File.separatorChar, '/');
        if (path.matches("[^#?\\\\%]*")) {
            return "file:" + path + "/";
        }
        try {
            Path link = UserFolders.spare()
                    .resolve("link-" + UUID.nameUUIDFromBytes(path.getBytes(StandardCharsets.UTF_8)));
            if (!Files.isSymbolicLink(link)) {
                Files.createSymbolicLink(link, folder);
            }
            return "file:" + link.toString().replace(File.separatorChar, '/') + "/";
        } catch (FileAlreadyExistsException madeMeanwhile) {
            return "file:" + String.valueOf(madeMeanwhile.getFile()).replace(File.separatorChar, '/') + "/";
        } catch (IOException | UnsupportedOperationException noLinks) {
            return file(folder);
        }
    }
}
