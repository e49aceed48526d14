<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sumac</groupId>
    <artifactId>sumac-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>sumac-core</artifactId>
  <description>Networks, evidence, file formats and the evaluator</description>

  <build>
    <resources>
      <resource>
        <directory>${project.build.directory}/templates</directory>
        <excludes>
          <exclude>module-info.class</exclude>
        </excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/kernels/VectorRows.java</exclude>
                <exclude>**/kernels/VectorTiles.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <!-- Apart from the rest, since javac always warns of an incubating module. -->
          <execution>
            <id>vector-templates</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>module-info.java</include>
                <include>**/kernels/VectorRows.java</include>
                <include>**/kernels/VectorTiles.java</include>
              </includes>
              <outputDirectory>${project.build.directory}/templates</outputDirectory>
              <implicit>none</implicit>
              <showWarnings>false</showWarnings>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=dev.sumac.core=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
