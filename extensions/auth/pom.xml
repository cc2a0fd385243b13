<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dewar-auth</artifactId>
  <name>Dewar auth</name>
  <description>Login, roles, bearer tokens and timed tokens.</description>

  <properties>
    <module.name>dev.dewar.auth</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-framework</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.nimbusds</groupId>
      <artifactId>nimbus-jose-jwt</artifactId>
      <version>10.10</version>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-test-client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-templates-pebble</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
