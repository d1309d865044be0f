<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nfnet</groupId>
    <artifactId>nfnet-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nfnet-python</artifactId>
  <description>The Java half of the Python package</description>

  <properties>
    <module.name>org.nfnet.python</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nfnet</groupId>
      <artifactId>nfnet-cli</artifactId>
      <exclusions>
        <!-- Its OpenMP runtime would meet PyTorch's in one process. OpenBLAS does its products. -->
        <exclusion>
          <groupId>org.nd4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The wheel takes its jars from this class path. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
