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

  <artifactId>warpline-cross-validation</artifactId>
  <name>Warpline cross-validation</name>
  <description>Every backend against a full-matrix oracle.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <simulated.gpu>${project.basedir}/../../java/core/target/native/simulated-gpu</simulated.gpu>
    <simulated.gpu.report>${project.build.directory}/simulated-gpu-report.txt</simulated.gpu.report>
    <library.path>${simulated.gpu}</library.path>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.warpline</groupId>
      <artifactId>warpline-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.warpline</groupId>
      <artifactId>warpline-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Only so that it is built before its public surface is checked. -->
    <dependency>
      <groupId>dev.warpline</groupId>
      <artifactId>warpline-spark</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The simulated GPU has one lock, so it takes two processes to use two cores. This order
               starts the longest class early. -->
          <forkCount>2</forkCount>
          <runOrder>alphabetical</runOrder>
          <systemPropertyVariables>
            <simulated.gpu>${simulated.gpu}</simulated.gpu>
          </systemPropertyVariables>
          <environmentVariables>
            <LD_LIBRARY_PATH>${library.path}</LD_LIBRARY_PATH>
            <CUDA_VISIBLE_DEVICES>0</CUDA_VISIBLE_DEVICES>
            <SIMULATED_GPU_REPORT>${simulated.gpu.report}</SIMULATED_GPU_REPORT>
          </environmentVariables>
          <!-- Puts the engine's name, not its number, in the report of a failure or a skip. -->
          <statelessTestsetReporter
              implementation="org.apache.maven.plugin.surefire.extensions.junit5.JUnit5Xml30StatelessReporter">
            <usePhrasedTestCaseMethodName>true</usePhrasedTestCaseMethodName>
          </statelessTestsetReporter>
        </configuration>
      </plugin>
      <!-- Leaks show only when the tests' JVM exits, so no test can read this report. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>forget-gpu-faults-and-leaks</id>
            <phase>process-test-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>rm</executable>
              <arguments>
                <argument>-f</argument>
                <argument>${simulated.gpu.report}</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>refuse-gpu-faults-and-leaks</id>
            <phase>test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <arguments>
                <argument>-c</argument>
                <argument>! grep -sH . "$0"</argument>
                <argument>${simulated.gpu.report}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>keep-library-path</id>
      <activation>
        <property>
          <name>env.LD_LIBRARY_PATH</name>
        </property>
      </activation>
      <properties>
        <library.path>${simulated.gpu}:${env.LD_LIBRARY_PATH}</library.path>
      </properties>
    </profile>
  </profiles>
</project>
