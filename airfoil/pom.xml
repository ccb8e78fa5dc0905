<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.infill</groupId>
    <artifactId>infill</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>airfoil</artifactId>
  <description>Airfoils: their geometry, XFOIL, commands and page viewers</description>

  <dependencies>
    <dependency>
      <groupId>io.infill</groupId>
      <artifactId>extension</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/web</directory>
        <targetPath>io/infill/service/web</targetPath>
      </resource>
    </resources>
  </build>
</project>
