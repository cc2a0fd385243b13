<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dewar-archetype</artifactId>
  <name>Dewar archetype</name>
  <description>A new app: a small one, or a site with a database, accounts and an admin.</description>

  <properties>
    <module.name>dev.dewar.archetype</module.name>
  </properties>
</project>
