<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rifjena</groupId>
    <artifactId>rif-jena-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>rif-jena-cli</artifactId>
  <name>rif-jena-cli</name>
  <description>The rif command.</description>

  <properties>
    <subsystems>META-INF/services/org.apache.jena.sys.JenaSubsystemLifecycle</subsystems>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rifjena</groupId>
      <artifactId>rif-jena</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rifjena</groupId>
      <artifactId>rif-jena-fuseki</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rifjena</groupId>
      <artifactId>rif-jena-owlapi</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-fuseki-main</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <!-- The workbench's editor. Unlike version 6, this line runs in a browser without a bundler. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>codemirror</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.rifjena</groupId>
      <artifactId>rif-jena</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Builds target/rif.jar, which runs alone. The module's own jar stays plain. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/rif.jar</outputFile>
              <!-- Jena starts every subsystem that it finds. These would slow each command, so serve starts them. -->
              <filters combine.children="append">
                <filter>
                  <artifact>org.rifjena:rif-jena-fuseki</artifact>
                  <excludes>
                    <exclude>${subsystems}</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.apache.jena:jena-fuseki-*</artifact>
                  <excludes>
                    <exclude>${subsystems}</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.apache.jena:jena-tdb*</artifact>
                  <excludes>
                    <exclude>${subsystems}</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.apache.jena:jena-sh*</artifact>
                  <excludes>
                    <exclude>${subsystems}</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.apache.jena:jena-rdf*</artifact>
                  <excludes>
                    <exclude>${subsystems}</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.apache.jena:jena-cmds</artifact>
                  <excludes>
                    <exclude>${subsystems}</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.rifjena.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
