<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dewar-limits</artifactId>
  <name>Dewar rate limits</name>
  <description>Limits on how often a client may ask, in memory or in Redis.</description>

  <properties>
    <module.name>dev.dewar.limits</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-framework</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.bucket4j</groupId>
      <artifactId>bucket4j_jdk17-core</artifactId>
      <version>8.17.0</version>
    </dependency>
    <dependency>
      <groupId>com.bucket4j</groupId>
      <artifactId>bucket4j_jdk17-jedis</artifactId>
      <version>8.17.0</version>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-redis</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-auth</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-test-client</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
