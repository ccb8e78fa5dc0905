<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.infill</groupId>
    <artifactId>infill</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>extension</artifactId>
  <description>What a module for one field of design is written against</description>

  <dependencies>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>optimizer-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>evaluator-worker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
