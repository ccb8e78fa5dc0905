<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.infill</groupId>
    <artifactId>infill</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>job</artifactId>
  <description>What a job is: its file, its expressions and the REST documents</description>

  <dependencies>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>optimizer-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.swagger.core.v3</groupId>
      <artifactId>swagger-annotations-jakarta</artifactId>
      <version>2.2.55</version>
    </dependency>
  </dependencies>
</project>
