<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nfnet</groupId>
    <artifactId>nfnet-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nfnet-spark</artifactId>
  <description>Sweeps and trajectories on a Spark cluster</description>

  <properties>
    <module.name>org.nfnet.spark</module.name>
    <!-- What spark-submit opens to Kryo; the tests start Spark without it. -->
    <test.module.flags>--add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED</test.module.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nfnet</groupId>
      <artifactId>nfnet-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.nfnet</groupId>
      <artifactId>nfnet-cpu</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.nfnet</groupId>
      <artifactId>nfnet-cuda</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- The jars for spark-submit, parted as its option wants them. -->
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <pathSeparator>,</pathSeparator>
              <outputFile>${project.build.directory}/jars.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
