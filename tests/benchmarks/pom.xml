<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dewar-benchmarks</artifactId>
  <packaging>pom</packaging>
  <name>Benchmarks</name>
  <description>Measurements, outside the default build.</description>

  <modules>
    <module>shared</module>
    <module>data</module>
    <module>dewar</module>
    <module>servlet</module>
    <module>javalin</module>
    <module>spring</module>
    <module>jooby</module>
    <module>vertx</module>
    <module>admin</module>
    <module>harness</module>
  </modules>

  <properties>
    <module.name>dev.dewar.benchmarks</module.name>
    <unpublished>true</unpublished>
  </properties>

  <build>
    <finalName>app</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
          <!-- What only the workloads need is "provided", so that hello world is measured without it. -->
          <execution>
            <id>workloads</id>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/workloads-classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>helidon</id>
      <activation>
        <jdk>[21,)</jdk>
      </activation>
      <modules>
        <module>helidon</module>
      </modules>
    </profile>
  </profiles>
</project>
