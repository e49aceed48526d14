<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sumac</groupId>
    <artifactId>sumac-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sumac-integration</artifactId>
  <description>Tests only: users' programs and the manual's code, compiled and run in their own JVMs</description>

  <properties>
    <sumac.notLibrary>true</sumac.notLibrary>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.sumac</groupId>
      <artifactId>sumac-cases</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
    </dependency>
    <dependency>
      <groupId>dev.sumac</groupId>
      <artifactId>sumac-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- The example is a project of its own, but must pass this build's lint. -->
    <sourceDirectory>../examples/service/src/main/java</sourceDirectory>
  </build>
</project>
