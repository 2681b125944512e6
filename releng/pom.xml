<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.genemix</groupId>
    <artifactId>parent</artifactId>
    <version>1.2.0-SNAPSHOT</version>
  </parent>
  <artifactId>releng</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>pdfbox-bridge</module>
    <module>slf4j-bridge</module>
    <module>ui-harness-stub</module>
    <module>org.genemix.site</module>
    <module>org.genemix.product</module>
  </modules>
</project>
