<?xml version="1.0" encoding="UTF-8"?>
<!-- An archive for each system. Tycho's own would lack what makes an application bundle on macOS. -->
<project default="archives">
  <property name="products" location="target/products"/>
  <property name="programs" value="genemix,workflow/slurm/job-*"/>

  <macrodef name="pack">
    <attribute name="system"/>
    <attribute name="from"/>
    <attribute name="under" default=""/>
    <element name="more" implicit="true" optional="true"/>
    <sequential>
      <tar destfile="${products}/genemix-@{system}.part" compression="gzip" longfile="posix">
        <tarfileset dir="${products}/genemix/@{from}" prefix="@{under}" excludes="${programs}"/>
        <tarfileset dir="${products}/genemix/@{from}" prefix="@{under}" includes="${programs}" filemode="755"/>
        <more/>
      </tar>
      <move file="${products}/genemix-@{system}.part" tofile="${products}/genemix-@{system}.tar.gz"/>
    </sequential>
  </macrodef>

  <macrodef name="application">
    <attribute name="arch"/>
    <sequential>
      <pack system="macosx.cocoa.@{arch}" from="macosx/cocoa/@{arch}/Eclipse.app/Contents/Eclipse" under="genemix.app/Contents/Eclipse">
        <tarfileset file="macos/genemix" prefix="genemix.app/Contents/MacOS" filemode="755"/>
        <tarfileset file="macos/genemix.icns" prefix="genemix.app/Contents/Resources"/>
        <tarfileset file="target/@{arch}/Info.plist" prefix="genemix.app/Contents"/>
      </pack>
    </sequential>
  </macrodef>

  <target name="archives">
    <copy file="macos/Info.plist" todir="target/x86_64" overwrite="true"><filterset><filter token="ARCH" value="x86_64"/></filterset></copy>
    <copy file="macos/Info.plist" todir="target/aarch64" overwrite="true"><filterset><filter token="ARCH" value="arm64"/></filterset></copy>
    <parallel>
      <pack system="linux.gtk.x86_64" from="linux/gtk/x86_64"/>
      <pack system="linux.gtk.aarch64" from="linux/gtk/aarch64"/>
      <zip destfile="${products}/genemix-win32.win32.x86_64.zip" basedir="${products}/genemix/win32/win32/x86_64" level="1"/>
      <application arch="x86_64"/>
    </parallel>
    <application arch="aarch64"/>
  </target>
</project>
