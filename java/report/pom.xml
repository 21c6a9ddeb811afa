<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.warpline</groupId>
    <artifactId>warpline-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>warpline-report</artifactId>
  <name>Warpline reports</name>
  <description>Draws an alignment or a clustering as a web page or a picture.</description>

  <dependencies>
    <dependency>
      <groupId>dev.warpline</groupId>
      <artifactId>warpline-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.warpline</groupId>
      <artifactId>warpline-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Only AudioReport needs it, and a report on two tables should not bring FFmpeg along. -->
    <dependency>
      <groupId>dev.warpline</groupId>
      <artifactId>warpline-audio</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
