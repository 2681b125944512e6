package org.genemix.plugins.author;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.genemix.io.files.Folders;

/** Packs a project as a bundle. Its libraries are unpacked into it, where no other plugin sees them. */
record BundleJar(Pom pom, String version, Map<String, String> imports) {
    private static final List<String> SERVICES =
            List.of("org.genemix.api.ClusteringModel", "org.genemix.api.input.FormatReader");

    private static final String COMPONENT = """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%1$s">
          <implementation class="%1$s"/>
          <service><provide interface="%2$s"/></service>
        </scr:component>
        """;

    /** @param path all that the classes were compiled against */
    void write(Path project, Path classes, List<Path> libraries, List<Path> path, Path jar) throws IOException {
        var entries = new TreeMap<String, byte[]>();
        for (Path root : List.of(project.resolve("src"), classes)) {
            for (Path file : Folders.leaves(root)) {
                if (Files.isRegularFile(file) && !file.toString().endsWith(".java")) {
                    entries.put(Folders.relative(root, file), Files.readAllBytes(file));
                }
            }
        }
        Map<String, byte[]> components = components(
                entries.keySet(),
                Stream.concat(Stream.of(classes), path.stream()).toList());
        entries.putAll(components);
        if (Files.exists(project.resolve("plugin.xml"))) {
            entries.put("plugin.xml", Files.readAllBytes(project.resolve("plugin.xml")));
        }
        for (Path library : libraries) {
            unpack(library, entries);
        }
        try (var out = new JarOutputStream(
                new BufferedOutputStream(Files.newOutputStream(jar)), manifest(components.keySet()))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (var entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
    }

    /** A declaration for each public class that is a model or a reader. No code of theirs runs. */
    private static Map<String, byte[]> components(Set<String> files, List<Path> path) throws IOException {
        var urls = new URL[path.size()];
        var components = new TreeMap<String, byte[]>();
        for (int at = 0; at < urls.length; at++) {
            urls[at] = path.get(at).toUri().toURL();
        }
        try (var loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
            for (String name : files.stream()
                    .filter(file -> file.matches("[^$-]+\\.class"))
                    .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
                    .toList()) {
                Class<?> type = loader.loadClass(name);
                for (String service : SERVICES) {
                    if (loader.loadClass(service).isAssignableFrom(type)
                            && Modifier.isPublic(type.getModifiers())
                            && !Modifier.isAbstract(type.getModifiers())) {
                        components.put(
                                "OSGI-INF/" + name + ".xml",
                                COMPONENT.formatted(name, service).getBytes(StandardCharsets.UTF_8));
                    }
                }
            }
        } catch (ClassNotFoundException impossible) {
            throw new IllegalStateException(impossible);
        }
        return components;
    }

    /** Each library's licence is kept under its name, and their lists of services are joined. */
    private static void unpack(Path library, Map<String, byte[]> entries) throws IOException {
        try (var zip = new ZipFile(library.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                if (entry.isDirectory()
                        || name.matches(
                                "(?i)META-INF/([^/]+\\.(MF|SF|RSA|DSA|EC)|INDEX.LIST|versions/.*)|module-info\\.class|plugin\\.xml|OSGI-INF/.*")) {
                    continue;
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    entries.merge(
                            name.matches("(?i)(META-INF/)?(LICEN[CS]E|NOTICE)[^/]*")
                                    ? "licenses/" + library.getFileName() + "/" + name.replace("META-INF/", "")
                                    : name,
                            in.readAllBytes(),
                            (old, next) -> name.startsWith("META-INF/services/")
                                    ? (new String(old, StandardCharsets.UTF_8) + "\n"
                                                    + new String(next, StandardCharsets.UTF_8))
                                            .getBytes(StandardCharsets.UTF_8)
                                    : old);
                }
            }
        }
    }

    private Manifest manifest(Set<String> components) {
        var manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", pom.id() + ";singleton:=true");
        headers.putValue("Bundle-Version", version);
        headers.putValue(
                "Import-Package",
                imports.entrySet().stream()
                        .map(needed -> needed.getKey() + ";version=\"" + needed.getValue() + '"')
                        .collect(Collectors.joining(",")));
        // The parts of the JDK outside java.*, which a library may use.
        headers.putValue("DynamicImport-Package", "javax.*,org.w3c.*,org.xml.*,sun.misc");
        if (!components.isEmpty()) {
            headers.putValue("Service-Component", String.join(",", components));
        }
        return manifest;
    }
}
