package org.genemix.plugins.author;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a p2 site of one feature with one bundle. */
record SiteIndex(Pom pom, String version, Map<String, String> imports) {
    private static final String CONTENT = """
        <?xml version='1.0' encoding='UTF-8'?>
        <?metadataRepository version='1.1.0'?>
        <repository name='%1$s' type='org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository' version='1'>
          <units>
            <unit id='%1$s.feature.feature.group' version='%2$s' singleton='false'>
              <properties>
                <property name='org.eclipse.equinox.p2.name' value='%3$s'/>
                <property name='org.eclipse.equinox.p2.type.group' value='true'/>
              </properties>
              <provides><provided namespace='org.eclipse.equinox.p2.iu' name='%1$s.feature.feature.group' version='%2$s'/></provides>
              <requires><required namespace='org.eclipse.equinox.p2.iu' name='%1$s' range='[%2$s,%2$s]'/></requires>
            </unit>
            <unit id='%1$s' version='%2$s'>
              <provides><provided namespace='org.eclipse.equinox.p2.iu' name='%1$s' version='%2$s'/></provides>
              <requires>%4$s</requires>
              <artifacts><artifact classifier='osgi.bundle' id='%1$s' version='%2$s'/></artifacts>
            </unit>
          </units>
        </repository>
        """;

    private static final String ARTIFACTS = """
        <?xml version='1.0' encoding='UTF-8'?>
        <?artifactRepository version='1.1.0'?>
        <repository name='%1$s' type='org.eclipse.equinox.p2.artifact.repository.simpleRepository' version='1'>
          <mappings>
            <rule filter='(classifier=osgi.bundle)' output='${repoUrl}/plugins/${id}_${version}.jar'/>
            <rule filter='(classifier=org.eclipse.update.feature)' output='${repoUrl}/features/${id}_${version}.jar'/>
          </mappings>
          <artifacts>
            <artifact classifier='osgi.bundle' id='%1$s' version='%2$s'>
              <properties><property name='download.checksum.sha-256' value='%3$s'/></properties>
            </artifact>
            <artifact classifier='org.eclipse.update.feature' id='%1$s.feature' version='%2$s'>
              <properties><property name='download.checksum.sha-256' value='%4$s'/></properties>
            </artifact>
          </artifacts>
        </repository>
        """;

    private static final String FEATURE =
            "<feature id='%1$s.feature' version='%2$s' label='%3$s'><plugin id='%1$s' version='%2$s'/></feature>";

    void write(Path jar, Path site) throws IOException {
        String title = pom.title().replace("&", "&amp;").replace("<", "&lt;").replace("'", "&apos;");
        Path bundle = Files.copy(
                jar, Files.createDirectory(site.resolve("plugins")).resolve(pom.id() + "_" + version + ".jar"));
        Path feature =
                Files.createDirectory(site.resolve("features")).resolve(pom.id() + ".feature_" + version + ".jar");
        try (var out = new ZipOutputStream(Files.newOutputStream(feature))) {
            out.putNextEntry(new ZipEntry("feature.xml"));
            out.write(FEATURE.formatted(pom.id(), version, title).getBytes(StandardCharsets.UTF_8));
        }
        Files.writeString(
                site.resolve("content.xml"),
                CONTENT.formatted(
                        pom.id(),
                        version,
                        title,
                        imports.entrySet().stream()
                                .map(needed -> "<required namespace='java.package' name='" + needed.getKey()
                                        + "' range='" + needed.getValue() + "'/>")
                                .collect(Collectors.joining())));
        Files.writeString(
                site.resolve("artifacts.xml"),
                ARTIFACTS.formatted(pom.id(), version, checksum(bundle), checksum(feature)));
    }

    private static String checksum(Path file) throws IOException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
