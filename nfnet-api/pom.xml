<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nfnet</groupId>
    <artifactId>nfnet-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nfnet-api</artifactId>
  <description>Circuits, states, observables and training; the kernel interface; the engine</description>

  <properties>
    <module.name>org.nfnet.api</module.name>
  </properties>
</project>
