<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.example.tmix.feature" label="Mixture of t distributions for genemix" version="1.0.0.qualifier">
  <plugin id="org.example.tmix" version="0.0.0"/>
</feature>
