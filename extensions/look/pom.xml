<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dewar-look</artifactId>
  <name>Dewar look</name>
  <description>The layout and the stylesheet of the pages that Dewar ships.</description>

  <properties>
    <module.name>dev.dewar.look</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-framework</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-templates-pebble</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-test-client</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
