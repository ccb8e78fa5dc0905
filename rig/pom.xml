<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.infill</groupId>
    <artifactId>infill</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rig</artifactId>
  <description>Real Infill processes and the faults that befall them, for tests and benchmarks</description>

  <dependencies>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>job</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>db</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-jdbc</artifactId>
    </dependency>
  </dependencies>
</project>
