<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genemix</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.genemix.site</artifactId>
  <packaging>eclipse-repository</packaging>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>javadoc</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <javadoc destdir="${project.build.directory}/repository/javadoc" encoding="UTF-8" windowtitle="genemix API"
                    additionalparam="-quiet -notimestamp -Xdoclint:reference" failonerror="true"
                    classpath="${maven.multiModuleProjectDirectory}/bundles/org.genemix.genemodel/target/classes:${settings.localRepository}/org/jspecify/jspecify/1.0.0/jspecify-1.0.0.jar:${settings.localRepository}/org/apache/commons/commons-numbers-gamma/1.3/commons-numbers-gamma-1.3.jar">
                  <packageset dir="${maven.multiModuleProjectDirectory}/bundles/org.genemix.api/src" includes="org/genemix/api/**"/>
                  <packageset dir="${maven.multiModuleProjectDirectory}/bundles/org.genemix.mixture/src" includes="org/genemix/mixture"/>
                  <packageset dir="${maven.multiModuleProjectDirectory}/bundles/org.genemix.testkit/src"/>
                </javadoc>
                <zip destfile="${project.build.directory}/${project.build.finalName}.zip" update="true"
                    basedir="${project.build.directory}/repository" includes="javadoc/**"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
