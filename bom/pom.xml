<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent, so that importing this pins Dewar's modules and nothing else. -->
  <groupId>dev.dewar</groupId>
  <artifactId>dewar-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Dewar BOM</name>
  <description>One version for all of Dewar's modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.dewar</groupId>
        <artifactId>dewar-toolkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dewar</groupId>
        <artifactId>dewar-server-jetty</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dewar</groupId>
        <artifactId>dewar-framework</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dewar</groupId>
        <artifactId>dewar-templates-pebble</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.dewar</groupId>
        <artifactId>dewar-test-client</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
