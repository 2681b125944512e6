package org.genemix.plugins.author;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.genemix.api.InputException;
import org.genemix.io.files.Folders;
import org.genemix.io.net.Web;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** What a project's pom.xml says, and the libraries that it names. */
record Pom(Path file, String id, String version, String title, boolean hasLibraries) {
    private static final int MAVEN_MINUTES = 10;

    static Pom read(Path folder) throws IOException {
        Path file = folder.resolve("pom.xml");
        if (!Files.exists(file) || !Files.isDirectory(folder.resolve("src"))) {
            throw new InputException(
                    folder
                            + " is no project with a pom.xml and a folder src. 'genemix plugins new' writes one; a Tycho project has its own ./build.");
        }
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile());
            XPath path = XPathFactory.newDefaultInstance().newXPath();
            var pom = new Pom(
                    file,
                    path.evaluate("/project/artifactId", document).strip(),
                    path.evaluate("/project/version", document).strip().replace("-SNAPSHOT", ""),
                    path.evaluate("/project/name", document).strip(),
                    !path.evaluate(
                                    "/project/dependencies/dependency[not(scope) or scope='compile' or scope='runtime']",
                                    document)
                            .isEmpty());
            if (!pom.id.matches("[\\w.-]+") || !pom.version.matches("\\d+\\.\\d+\\.\\d+")) {
                throw new InputException(file
                        + " needs an artifactId such as org.lab.decay, and a version of three numbers such as 1.0.0.");
            }
            return pom;
        } catch (ParserConfigurationException | SAXException | XPathExpressionException malformed) {
            throw new InputException(file + " cannot be read: " + malformed.getMessage(), malformed);
        }
    }

    /** With all that they need themselves. Maven fetches them, by the user's own settings, and only when the file has changed. */
    List<Path> libraries(Path target) throws IOException, InterruptedException {
        Path folder = target.resolve("libraries");
        Path stamp = target.resolve("libraries.xml");
        if (!hasLibraries) {
            return List.of();
        }
        if (!Files.exists(stamp) || !Files.isDirectory(folder) || Files.mismatch(stamp, file) >= 0) {
            Folders.delete(folder);
            Files.deleteIfExists(stamp);
            fetch(Files.createDirectories(folder), target.resolve("maven.log"));
            Files.copy(file, stamp);
        }
        try (Stream<Path> jars = Files.list(folder)) {
            return jars.filter(jar -> jar.toString().endsWith(".jar")).sorted().toList();
        }
    }

    private void fetch(Path folder, Path log) throws IOException, InterruptedException {
        Process maven;
        try {
            maven = new ProcessBuilder(
                            File.separatorChar == '/' ? "mvn" : "mvn.cmd",
                            "-B",
                            "-q",
                            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
                            "-DincludeScope=runtime",
                            "-Dmdep.prependGroupId",
                            "-DoutputDirectory=" + folder.toAbsolutePath())
                    .directory(file.toAbsolutePath().resolveSibling("").toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException missing) {
            throw new InputException(
                    file + " names libraries. Maven fetches those, and 'mvn' was not found. Install it.", missing);
        }
        try {
            if (!maven.waitFor(MAVEN_MINUTES, TimeUnit.MINUTES) || maven.exitValue() != 0) {
                throw new InputException("Maven could not fetch the libraries of " + file + ". "
                        + Web.shown(new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                                .lines()
                                .filter(line -> line.contains("ERROR]"))
                                .map(line -> line.substring(line.indexOf("ERROR") + "ERROR]".length())
                                        .strip())
                                .findFirst()
                                .orElse("It did not end within " + MAVEN_MINUTES + " minutes.")));
            }
        } finally {
            maven.destroyForcibly();
        }
    }
}
