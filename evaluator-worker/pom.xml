<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.infill</groupId>
    <artifactId>infill</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>evaluator-worker</artifactId>
  <description>The stateless worker and its evaluators</description>

  <dependencies>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty-shaded</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <!-- LGPL, so only an independent check of the test functions. -->
    <dependency>
      <groupId>org.moeaframework</groupId>
      <artifactId>moeaframework</artifactId>
      <version>5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
