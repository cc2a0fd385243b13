<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of one Jetty environment, for the script "serve". It gives the two properties. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dewar</groupId>
    <artifactId>dewar-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>jetty-jars</artifactId>
  <packaging>pom</packaging>

  <dependencyManagement>
    <dependencies>
      <!-- The parent's would hold ee11 to the version of ee10. -->
      <dependency>
        <groupId>jakarta.servlet</groupId>
        <artifactId>jakarta.servlet-api</artifactId>
        <version>${servlet.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.eclipse.jetty.${ee}</groupId>
      <artifactId>jetty-${ee}-annotations</artifactId>
      <version>${jetty.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty.${ee}.websocket</groupId>
      <artifactId>jetty-${ee}-websocket-jakarta-server</artifactId>
      <version>${jetty.version}</version>
    </dependency>
  </dependencies>
</project>
