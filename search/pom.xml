<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sumac</groupId>
    <artifactId>sumac-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sumac-search</artifactId>
  <description>MAP and MPE search over any evaluator</description>

  <dependencies>
    <dependency>
      <groupId>dev.sumac</groupId>
      <artifactId>sumac-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.sumac</groupId>
      <artifactId>sumac-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
