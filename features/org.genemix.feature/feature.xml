<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.genemix.feature" label="genemix" version="1.0.0.qualifier">
  <plugin id="org.genemix.api" version="0.0.0"/>
  <plugin id="org.genemix.mixture" version="0.0.0"/>
  <plugin id="org.genemix.criteria" version="0.0.0"/>
  <plugin id="org.genemix.initializers" version="0.0.0"/>
  <plugin id="org.genemix.result" version="0.0.0"/>
  <plugin id="org.genemix.io" version="0.0.0"/>
  <plugin id="org.genemix.genemodel" version="0.0.0"/>
  <plugin id="org.genemix.experiment" version="0.0.0"/>
  <plugin id="org.genemix.core" version="0.0.0"/>
  <plugin id="org.genemix.figures" version="0.0.0"/>
  <plugin id="org.genemix.analysis" version="0.0.0"/>
  <plugin id="org.genemix.export" version="0.0.0"/>
  <plugin id="org.genemix.cli" version="0.0.0"/>
  <plugin id="org.genemix.workbench" version="0.0.0"/>
  <plugin id="org.genemix.plugins" version="0.0.0"/>
  <plugin id="org.genemix.testkit" version="0.0.0"/>
  <plugin id="org.genemix.launcher" version="0.0.0"/>
  <plugin id="org.genemix.model.lmm" version="0.0.0"/>
  <plugin id="org.genemix.model.clusreg" version="0.0.0"/>
  <plugin id="org.genemix.model.randomeffects" version="0.0.0"/>
  <plugin id="org.genemix.model.gammaranking" version="0.0.0"/>
  <plugin id="org.genemix.model.power" version="0.0.0"/>
  <plugin id="org.genemix.model.shape" version="0.0.0"/>
  <plugin id="org.genemix.model.modules" version="0.0.0"/>
</feature>
