<?xml version="1.0" encoding="UTF-8"?>
<scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="org.example.tmix">
  <implementation class="org.example.tmix.TmixModel"/>
  <service><provide interface="org.genemix.api.ClusteringModel"/></service>
</scr:component>
