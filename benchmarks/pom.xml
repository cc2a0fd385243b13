<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>dewar-benchmarks</artifactId>
  <name>Benchmarks</name>
  <description>Measurements, outside the default build.</description>

  <properties>
    <module.name>dev.dewar.benchmarks</module.name>
    <unpublished>true</unpublished>
  </properties>
</project>
