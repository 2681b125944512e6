<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genemix</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.genemix.tests.ui</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useUIHarness>true</useUIHarness>
          <useUIThread>false</useUIThread>
          <product>org.genemix.workbench.product</product>
          <application>org.genemix.workbench.application</application>
          <!-- The collector is set as the launcher sets it. -->
          <argLine>-Djava.awt.headless=true -Xmx4g -XX:+UseG1GC -XX:MaxGCPauseMillis=20 -XX:MaxNewSize=64m ${vector.api}</argLine>
          <environmentVariables>
            <GENEMIX_USER_DIR>${project.build.directory}/work/user</GENEMIX_USER_DIR>
          </environmentVariables>
          <bundleStartLevel combine.children="append">
            <bundle><id>org.eclipse.equinox.event</id><level>2</level><autoStart>true</autoStart></bundle>
          </bundleStartLevel>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <compilerArgs><arg>-warn:-discouraged</arg></compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <!-- The tests run against what the product holds, so no family is named here. -->
            <extraRequirements>
              <requirement><type>eclipse-feature</type><id>org.genemix.platform</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>org.genemix.feature</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
    </plugins>
  </build>
  <profiles>
    <profile>
      <id>no-display</id>
      <activation><property><name>env.GENEMIX_NO_DISPLAY</name></property></activation>
      <properties><skipTests>true</skipTests></properties>
    </profile>
  </profiles>
</project>
