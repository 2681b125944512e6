package org.genemix.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genemix.core.registry.Registry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of ARCHITECTURE.md, read off the manifests and the sources. */
class ArchitectureTest {
    private static final Set<String> FACE = Set.of(
            "api",
            "internal",
            "result",
            "io",
            "store",
            "view",
            "experiment",
            "core",
            "analysis",
            "figures",
            "export",
            "plugins",
            "launcher",
            "testkit");
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            Map.entry("api", Set.of()),
            Map.entry("mixture", Set.of("api")),
            Map.entry("criteria", Set.of("api")),
            Map.entry("initializers", Set.of("api", "mixture")),
            Map.entry("model", Set.of("api", "mixture")),
            Map.entry("genemodel", Set.of("api", "internal")),
            Map.entry("testkit", Set.of("api", "internal", "genemodel")),
            Map.entry("launcher", Set.of()),
            Map.entry("result", Set.of("api", "internal")),
            Map.entry("io", Set.of("api", "internal", "result")),
            Map.entry("figures", Set.of("api", "internal", "result")),
            Map.entry("experiment", Set.of("api", "internal", "result", "io", "genemodel")),
            Map.entry("store", Set.of("api", "internal", "result", "io")),
            Map.entry("view", Set.of("api", "internal", "result", "genemodel", "experiment")),
            Map.entry("core", Set.of("api", "internal", "result", "io", "store", "genemodel", "experiment", "view")),
            Map.entry("analysis", Set.of("api", "internal", "result", "io", "store", "experiment", "view", "core")),
            Map.entry("export", Set.of("api", "internal", "result", "io", "store", "view", "core", "figures")),
            Map.entry("plugins", Set.of("api", "internal", "io", "launcher")),
            Map.entry("cli", FACE),
            Map.entry(
                    "workbench",
                    Stream.concat(FACE.stream(), Stream.of("workbench")).collect(Collectors.toSet())));

    static Stream<String> bundles() {
        return Arrays.stream(Run.ROOT.resolve("bundles").toFile().list())
                .filter(name -> name.startsWith("org.genemix."))
                .sorted();
    }

    private static List<String> header(String bundle, String name) throws IOException {
        try (InputStream stream =
                Files.newInputStream(Run.ROOT.resolve("bundles/" + bundle + "/META-INF/MANIFEST.MF"))) {
            String value = new Manifest(stream).getMainAttributes().getValue(name);
            return value == null
                    ? List.of()
                    : List.of(value.replaceAll("\"[^\"]*\"", "").split(","));
        }
    }

    private static String source(String bundle) throws IOException {
        var all = new StringBuilder();
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve("bundles/" + bundle + "/src"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                all.append(Files.readString(file));
            }
        }
        return all.toString();
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void aBundleUsesOnlyWhatItMay(String bundle) throws IOException {
        String layer = bundle.split("\\.")[2];
        for (String used : Stream.concat(
                        header(bundle, "Import-Package").stream(), header(bundle, "Require-Bundle").stream())
                .toList()) {
            assertTrue(!used.startsWith("org.genemix.") || MAY_USE.get(layer).contains(used.split("[.;]")[2]), used);
            assertTrue(
                    !used.matches("org\\.(eclipse|osgi).*")
                            || Set.of("core", "cli", "workbench", "plugins", "launcher")
                                    .contains(layer),
                    used);
            assertNotEquals("api", layer, "the API uses only the JDK");
        }
        for (String exported : header(bundle, "Export-Package")) {
            assertTrue(
                    exported.contains(";x-")
                            || exported.matches("org\\.genemix\\.(api|mixture|testkit)[.a-z]*;version=(;uses:=)?"),
                    exported);
        }
        assertFalse(
                source(bundle)
                        .matches(
                                "(?s).*\n *(private |public |protected )?static (?!final |class |record |interface |enum )[^(){;]*(=|;).*"),
                "a static field is not final");
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void noFamilyIsNamedOutsideItsBundle(String bundle) throws IOException {
        String source = source(bundle);
        try (var registry = new Registry()) {
            assertFalse(registry.catalog().models().isEmpty());
            registry.catalog().models().stream()
                    .filter(model -> !model.bundle().equals(bundle))
                    .forEach(model ->
                            assertFalse(names(source, model.id()) || source.contains(model.bundle()), model.id()));
        }
    }

    /** An id that is also a plain word counts where it is quoted as no key, or follows "fit". */
    private static boolean names(String source, String id) {
        return id.matches("shape|modules")
                ? source.contains('"' + id + '"')
                        || Pattern.compile("'" + id + "'(?!:)").matcher(source).find()
                        || source.contains("fit " + id)
                : source.contains(id);
    }

    /** Every released package may throw InputException, which cannot leave org.genemix.api; so those count as one. */
    @ParameterizedTest
    @MethodSource("bundles")
    void noPackagesFormACycle(String bundle) throws IOException {
        UnaryOperator<String> merged =
                name -> name.replaceAll("^org\\.genemix\\.api\\.(data|option|output)$", "org.genemix.api");
        var uses = new TreeMap<String, Set<String>>();
        String from = "";
        for (MatchResult line : Pattern.compile("(?m)^(package|import)(?: static)? (org\\.genemix(?:\\.[a-z]+)+)")
                .matcher(source(bundle))
                .results()
                .toList()) {
            String name = merged.apply(line.group(2));
            from = line.group(1).equals("package") ? name : from;
            if (!name.equals(from)) {
                uses.computeIfAbsent(from, first -> new TreeSet<>()).add(name);
            }
        }
        // Take away the packages that use none of those left, until only cycles remain.
        IntStream.range(0, uses.size())
                .forEach(round -> uses.values().removeIf(used -> Collections.disjoint(used, uses.keySet())));
        assertEquals(Map.of(), uses);
    }
}
