<?xml version="1.0" encoding="UTF-8"?>
<!-- What the archive holds for a plugin's author: the folders sdk and examples. -->
<project default="kit">
  <target name="kit">
    <property name="top" location="../.."/>
    <property name="bundle" value="${top}/bundles/org.genemix"/>
    <property name="sdk" location="target/kit/sdk"/>
    <property name="examples" location="target/kit/examples"/>
    <delete dir="target/kit"/>
    <mkdir dir="${sdk}"/>

    <!-- With the libraries that the test kit needs in an author's own JUnit tests. -->
    <zip destfile="${sdk}/genemix-sdk.jar" duplicate="preserve">
      <multirootfileset type="file" basedirs="${bundle}.api/target/classes,${bundle}.mixture/target/classes,${bundle}.testkit/target/classes,${bundle}.genemodel/target/classes"/>
      <restrict>
        <name name="org/**/*.class"/>
        <archives>
          <zips>
            <fileset dir="${maven}/org">
              <include name="apache/commons/commons-numbers-*/1.3/*-1.3.jar"/>
              <include name="apache/commons/commons-rng-*/1.7/*-1.7.jar"/>
              <include name="apache/commons/commons-statistics-distribution/1.3/*-1.3.jar"/>
              <include name="ejml/ejml-*/0.46.1/*-0.46.1.jar"/>
              <include name="jspecify/jspecify/1.0.0/jspecify-1.0.0.jar"/>
            </fileset>
          </zips>
        </archives>
      </restrict>
    </zip>
    <zip destfile="${sdk}/genemix-sdk-sources.jar" duplicate="preserve">
      <multirootfileset type="file" basedirs="${bundle}.api/src,${bundle}.mixture/src,${bundle}.testkit/src"/>
    </zip>
    <javadoc destdir="${sdk}/javadoc" encoding="UTF-8" windowtitle="genemix API" classpath="${sdk}/genemix-sdk.jar"
        additionalparam="-J-XX:TieredStopAtLevel=1 -quiet -notimestamp -Xdoclint:reference" failonerror="true">
      <packageset dir="${bundle}.api/src" includes="org/genemix/api/**"/>
      <packageset dir="${bundle}.mixture/src" includes="org/genemix/mixture"/>
      <packageset dir="${bundle}.testkit/src"/>
    </javadoc>

    <copy todir="${examples}"><fileset dir="${top}/examples" excludes="tmix/**"/></copy>
    <!-- The sources of tmix, in a project as 'plugins new' writes it. -->
    <copy todir="${examples}/tmix">
      <fileset dir="${top}/examples/tmix/org.example.tmix" includes="src/**,src_test/**,plugin.xml"/>
    </copy>
    <copy todir="${examples}/tmix" encoding="UTF-8">
      <fileset dir="${bundle}.plugins/template/common" includes="pom.xml.txt,README.md.txt"/>
      <globmapper from="*.txt" to="*"/>
      <filterset begintoken="_" endtoken="_">
        <filter token="ID" value="org.example.tmix"/>
        <filter token="MODEL" value="tmix"/>
        <filter token="KIND" value="model"/>
        <filter token="TRIAL" value="fit tmix ../simulated/expression.tsv --criterion aic3 --init median-split --out robust --force"/>
      </filterset>
    </copy>
  </target>
</project>
