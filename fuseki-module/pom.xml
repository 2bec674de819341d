<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rifjena</groupId>
    <artifactId>rif-jena-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rif-jena-fuseki</artifactId>
  <name>rif-jena-fuseki</name>
  <description>RIF rules for a stock Fuseki, in one jar.</description>

  <properties>
    <!-- The stock server that the integration tests start, and the JDK that runs it. -->
    <fuseki.server.version>${jena.version}</fuseki.server.version>
    <fuseki.java.home>${java.home}</fuseki.java.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rifjena</groupId>
      <artifactId>rif-jena</artifactId>
    </dependency>
    <!-- What Fuseki has is provided, so that none of it enters the jar. -->
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-arq</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-fuseki-main</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.rifjena</groupId>
      <artifactId>rif-jena</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The plain jar is for Maven alone, and is kept out of an operator's way. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/plain</outputDirectory>
        </configuration>
      </plugin>
      <!-- Builds target/rif-jena-fuseki.jar, for Fuseki's extra/ folder. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/rif-jena-fuseki.jar</outputFile>
              <artifactSet>
                <includes>
                  <include>org.rifjena:*</include>
                  <include>net.sf.saxon:*</include>
                  <include>org.xmlresolver:*</include>
                  <include>org.tukaani:*</include>
                  <include>org.glassfish.jaxb:*</include>
                  <include>org.eclipse.angus:*</include>
                  <include>com.sun.istack:*</include>
                </includes>
              </artifactSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>stock-server</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${skipITs}</skip>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.jena</groupId>
                  <artifactId>jena-fuseki-server</artifactId>
                  <version>${fuseki.server.version}</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/stock</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <systemPropertyVariables>
            <rif.root>${maven.multiModuleProjectDirectory}</rif.root>
            <rif.shared>${rif.shared}</rif.shared>
            <fuseki.module>${project.build.directory}/rif-jena-fuseki.jar</fuseki.module>
            <fuseki.server>${project.build.directory}/stock/jena-fuseki-server-${fuseki.server.version}.jar</fuseki.server>
            <fuseki.java.home>${fuseki.java.home}</fuseki.java.home>
          </systemPropertyVariables>
          <properties>
            <configurationParameters>jqwik.database =</configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs the same jar on Fuseki 6, which needs JDK 21 or later: -Pfuseki6 -Dfuseki.java.home=DIR -->
    <profile>
      <id>fuseki6</id>
      <properties>
        <fuseki.server.version>6.2.0</fuseki.server.version>
      </properties>
    </profile>
  </profiles>
</project>
