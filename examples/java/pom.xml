<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own, which finds the library after "mvn install". Copy it to start yours. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>nfnet-examples</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <nfnet.version>1.1.0</nfnet.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nfnet</groupId>
      <artifactId>nfnet-api</artifactId>
      <version>${nfnet.version}</version>
    </dependency>
    <dependency>
      <groupId>org.nfnet</groupId>
      <artifactId>nfnet-cpu</artifactId>
      <version>${nfnet.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <!-- ND4J logs through SLF4J. With no binding, its products go to OpenBLAS directly. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
    </dependency>
    <!-- Two of the examples draw. -->
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>cuda</id>
      <dependencies>
        <dependency>
          <groupId>org.nfnet</groupId>
          <artifactId>nfnet-cuda</artifactId>
          <version>${nfnet.version}</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
