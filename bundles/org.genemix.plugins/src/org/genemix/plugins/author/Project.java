package org.genemix.plugins.author;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.genemix.api.InputException;
import org.genemix.io.files.FolderKind;
import org.genemix.io.files.Folders;
import org.genemix.io.files.Guard;
import org.genemix.launcher.Installation;
import org.genemix.launcher.Urls;
import org.genemix.plugins.Installer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;

/** A plugin's project, built against the product that is running. */
public final class Project {
    private static final List<String> API = List.of("org.genemix.api", "org.genemix.mixture");

    private final Path folder;
    private final Path target;
    private final Pom pom;
    private final String version;
    private final Consumer<String> warned;

    public Project(Path folder, Consumer<String> warned) {
        this.folder = folder;
        this.warned = warned;
        target = folder.resolve("target");
        try {
            pom = Pom.read(folder);
        } catch (IOException fault) {
            throw new InputException(
                    folder.resolve("pom.xml") + " cannot be read: " + Folders.reason(fault) + ".", fault);
        }
        // To the second, so that every build counts as an update of the one before.
        version = pom.version() + "."
                + DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(Instant.now());
    }

    public String id() {
        return pom.id();
    }

    private Path jar() {
        return target.resolve(pom.id() + ".jar");
    }

    private static BundleContext framework() {
        return FrameworkUtil.getBundle(Project.class).getBundleContext();
    }

    /** Each public package, with the versions that have all that it has now. */
    private static Map<String, String> imports() {
        var imports = new TreeMap<String, String>();
        Stream.of(framework().getBundles())
                .filter(bundle -> API.contains(bundle.getSymbolicName()))
                .flatMap(bundle ->
                        bundle
                                .adapt(BundleRevision.class)
                                .getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)
                                .stream())
                .filter(export -> export.getDirectives().keySet().stream().noneMatch(name -> name.startsWith("x-")))
                .forEach(export -> {
                    var now = (org.osgi.framework.Version)
                            Objects.requireNonNull(export.getAttributes().get("version"));
                    imports.put(
                            String.valueOf(export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE)),
                            "[" + now.getMajor() + "." + now.getMinor() + "," + (now.getMajor() + 1) + ")");
                });
        return imports;
    }

    /** Compiles the sources, packs them with their libraries, and starts that bundle in this process alone. */
    public void load() {
        try {
            Installation installation = Installation.of(Installer.home());
            Path classes = target.resolve("bundle");
            Folders.delete(classes);
            Files.createDirectories(classes);
            NewProject.copyKit(folder);
            List<Path> libraries = pom.libraries(target);
            var path = new ArrayList<>(libraries);
            for (String bundle : API) {
                path.add(installation.jar(bundle));
            }
            compile(path, classes);
            new BundleJar(pom, version, imports()).write(folder, classes, libraries, path, jar());
            framework().installBundle(Urls.bundle(jar())).start(Bundle.START_TRANSIENT);
        } catch (IOException fault) {
            throw Folders.unwritable(target, fault);
        } catch (BundleException fault) {
            throw new InputException(pom.id() + " cannot start: " + fault.getMessage(), fault);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void compile(List<Path> path, Path classes) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InputException(
                    "This Java has no compiler. Point JAVA_HOME to a JDK, or use the archive that has its own Java.");
        }
        var said = new StringWriter();
        try (StandardJavaFileManager files =
                compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, path);
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
            List<Path> sources = Folders.leaves(folder.resolve("src")).stream()
                    .filter(file -> file.toString().endsWith(".java"))
                    .toList();
            if (sources.isEmpty()
                    || !compiler.getTask(
                                    said,
                                    files,
                                    null,
                                    List.of("-g", "-proc:none", "-source", "17", "-target", "17", "-Xlint:-options"),
                                    null,
                                    files.getJavaFileObjectsFromPaths(sources))
                            .call()) {
                throw new InputException(folder + " does not compile.\n"
                        + (sources.isEmpty()
                                ? "It has no Java file."
                                : said.toString().strip()));
            }
        }
        said.toString().lines().findFirst().ifPresent(warned);
    }

    /** An update site with the bundle that was loaded, where {@code plugins install} and {@code publish} look for it. */
    public Path writeSite() {
        Path site = folder.resolve("site/target/repository");
        Guard.internal()
                .reserve(site, new FolderKind("a site", any -> true, any -> path -> true))
                .publish(staging -> new SiteIndex(pom, version, imports()).write(jar(), staging));
        return site;
    }
}
