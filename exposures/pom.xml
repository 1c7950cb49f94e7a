<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.maxdens</groupId>
    <artifactId>maxdens</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>exposures</artifactId>
  <description>Signature exposures for a cohort</description>
  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>dev.maxdens</groupId>
      <artifactId>models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.maxdens</groupId>
      <artifactId>targets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.maxdens</groupId>
      <artifactId>plots</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.maxdens</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
  </dependencies>
</project>
