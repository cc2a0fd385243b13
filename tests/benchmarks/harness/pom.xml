<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-benchmarks</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>dewar-benchmarks-harness</artifactId>
  <name>Benchmarks: harness</name>
  <description>Starts the apps, loads them and reports.</description>

  <properties>
    <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.*</errorprone>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-benchmarks-dewar</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-i18n</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-database</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mariadb.jdbc</groupId>
      <artifactId>mariadb-java-client</artifactId>
    </dependency>
    <dependency>
      <groupId>gg.jte</groupId>
      <artifactId>jte</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.24.1</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-metrics</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-limits</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dewar</groupId>
      <artifactId>dewar-storage</artifactId>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId>
      <artifactId>s3</artifactId>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId>
      <artifactId>url-connection-client</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>1.37</version>
            </path>
          </annotationProcessorPaths>
          <compilerArgs combine.children="append">
            <arg>-Xlint:-processing</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
