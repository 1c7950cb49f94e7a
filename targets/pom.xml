<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.maxdens</groupId>
    <artifactId>maxdens</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>targets</artifactId>
  <description>Ready-made densities</description>
  <dependencies>
    <dependency>
      <groupId>dev.maxdens</groupId>
      <artifactId>mh-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
