<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dewar-broadcasts</artifactId>
  <name>Dewar broadcasts</name>
  <description>Messages that reach listeners on every instance, through PostgreSQL or Redis.</description>

  <properties>
    <module.name>dev.dewar.broadcasts</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-framework</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-redis</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-database</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- The compiler must find the PostgreSQL driver's annotations. -->
    <dependency>
      <groupId>org.checkerframework</groupId>
      <artifactId>checker-qual</artifactId>
      <version>3.55.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-test-client</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
