<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-benchmarks</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>dewar-benchmarks-admin</artifactId>
  <name>Benchmarks: admin</name>
  <description>An admin for articles and their authors.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-framework</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-admin</artifactId>
    </dependency>
  </dependencies>
</project>
