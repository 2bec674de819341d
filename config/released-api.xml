<?xml version="1.0" encoding="UTF-8"?>
<!--
  Fails on a source or binary break of the public packages. They are compiled once from the release's commit, and japicmp
  compares that jar with the library's. Without git or that commit this only warns, unless CI is set.
-->
<project name="released-api" default="compare">
  <property environment="env"/>
  <property name="release.commit" value="4dcd221f9a3ea5e9ce1094b4aa214e5d2eb72aca"/>
  <property name="sources" value="rif-jena/src/main/java"/>
  <property name="release.jar" value="${work}/${release.commit}.jar"/>
  <available property="built" file="${release.jar}"/>

  <target name="export" unless="built">
    <delete dir="${work}"/>
    <mkdir dir="${work}/classes"/>
    <exec executable="git" dir="${basedir}/.." failifexecutionfails="false" resultproperty="status">
      <arg value="archive"/>
      <arg value="--output=${work}/sources.zip"/>
      <arg value="${release.commit}"/>
      <arg value="${sources}"/>
    </exec>
    <condition property="exported">
      <equals arg1="${status}" arg2="0"/>
    </condition>
    <condition property="missing">
      <not>
        <isset property="exported"/>
      </not>
    </condition>
  </target>

  <target name="warn" if="missing">
    <property name="problem" value="The API was not compared with the release: that needs git, and commit ${release.commit}.
Build in a full clone; in a shallow one, run git fetch --unshallow."/>
    <fail if="env.CI" message="${problem}"/>
    <echo level="warning" message="${problem}"/>
  </target>

  <target name="build" if="exported">
    <unzip src="${work}/sources.zip" dest="${work}"/>
    <javac srcdir="${work}/${sources}" destdir="${work}/classes" classpathref="maven.compile.classpath" fork="true"
           release="17" encoding="UTF-8" includeantruntime="false">
      <include name="org/rifjena/*.java"/>
      <include name="org/rifjena/diagnostic/*.java"/>
      <include name="org/rifjena/external/*.java"/>
      <include name="org/rifjena/model/*.java"/>
      <!-- The other packages are only read for their signatures. To japicmp they are then all additions. -->
      <compilerarg value="-implicit:none"/>
      <compilerarg value="-proc:none"/>
    </javac>
    <jar destfile="${release.jar}" basedir="${work}/classes"/>
  </target>

  <target name="compare" depends="export, warn, build" unless="missing">
    <java classname="japicmp.JApiCmp" classpathref="maven.plugin.classpath" fork="true" failonerror="true"
          taskname="japicmp">
      <arg value="--old"/>
      <arg file="${release.jar}"/>
      <arg value="--new"/>
      <arg file="${library.jar}"/>
      <arg value="--old-classpath"/>
      <arg pathref="maven.compile.classpath"/>
      <arg value="--new-classpath"/>
      <arg pathref="maven.compile.classpath"/>
      <arg line="--only-incompatible --error-on-binary-incompatibility --error-on-source-incompatibility"/>
    </java>
  </target>
</project>
