package org.lab.sites;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Writes a p2 site with one plugin, in a fraction of the time that a build takes. */
public final class MockSite {
    private static final String MANIFEST = """
            Manifest-Version: 1.0
            Bundle-ManifestVersion: 2
            Bundle-SymbolicName: %1$s
            Bundle-Version: %2$s
            Service-Component: model.xml
            Import-Package: org.genemix.api;version="%3$s",org.genemix.api.data,org.genemix.api.option,
             org.genemix.api.output,org.genemix.mixture,org.osgi.framework
            """;
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%1$s">
              <implementation class="org.lab.models.%1$s"/>
              <service><provide interface="org.genemix.api.ClusteringModel"/></service>
            </scr:component>
            """;
    private static final String CONTENT = """
            <?xml version='1.0' encoding='UTF-8'?>
            <?metadataRepository version='1.1.0'?>
            <repository name='mock' type='org.eclipse.equinox.internal.p2.metadata.repository.LocalMetadataRepository' version='1'>
              <units>
                <unit id='%1$s.feature.group' version='%2$s'>
                  <provides><provided namespace='org.eclipse.equinox.p2.iu' name='%1$s.feature.group' version='%2$s'/></provides>
                  <requires><required namespace='org.eclipse.equinox.p2.iu' name='%1$s' range='[%2$s,%2$s]'/></requires>
                </unit>
                <unit id='%1$s' version='%2$s'>
                  <provides><provided namespace='org.eclipse.equinox.p2.iu' name='%1$s' version='%2$s'/></provides>
                  <requires><required namespace='java.package' name='org.genemix.api' range='%3$s'/></requires>
                  <artifacts><artifact classifier='osgi.bundle' id='%1$s' version='%2$s'/></artifacts>
                </unit>
              </units>
            </repository>
            """;
    private static final String ARTIFACTS = """
            <?xml version='1.0' encoding='UTF-8'?>
            <?artifactRepository version='1.1.0'?>
            <repository name='mock' type='org.eclipse.equinox.p2.artifact.repository.simpleRepository' version='1'>
              <mappings><rule filter='(classifier=osgi.bundle)' output='${repoUrl}/plugins/${id}_${version}.jar'/></mappings>
              <artifacts>
                <artifact classifier='osgi.bundle' id='%1$s' version='%2$s'>
                  <properties><property name='download.checksum.sha-256' value='%3$s'/></properties>
                </artifact>
              </artifacts>
            </repository>
            """;

    private MockSite() {}

    /** The words: the folder of compiled classes, the site's folder, the model's class, its version, and the range of the API. */
    public static void main(String[] words) throws IOException, NoSuchAlgorithmException {
        String id = "org.lab." + words[2];
        Path site = Path.of(words[1]);
        Path jar = Files.createDirectories(site.resolve("plugins")).resolve(id + "_" + words[3] + ".jar");
        var manifest = new Manifest(new ByteArrayInputStream(
                MANIFEST.formatted(id, words[3], words[4]).getBytes(StandardCharsets.UTF_8)));
        if (Files.exists(Path.of(words[0], "org/lab/models", words[2] + "$Activator.class"))) {
            manifest.getMainAttributes().putValue("Bundle-Activator", "org.lab.models." + words[2] + "$Activator");
            manifest.getMainAttributes().putValue("Bundle-ActivationPolicy", "lazy");
        }
        try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("model.xml"));
            out.write(COMPONENT.formatted(words[2]).getBytes(StandardCharsets.UTF_8));
            for (File file : Path.of(words[0], "org/lab/models").toFile().listFiles()) {
                out.putNextEntry(new JarEntry("org/lab/models/" + file.getName()));
                Files.copy(file.toPath(), out);
            }
        }
        Files.writeString(site.resolve("content.xml"), CONTENT.formatted(id, words[3], words[4]));
        String checksum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)));
        Files.writeString(site.resolve("artifacts.xml"), ARTIFACTS.formatted(id, words[3], checksum));
    }
}
