<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.genemix.core.initializers">
    <initializer id="slope" class="org.genemix.model.clusreg.SlopeInitializer"
        help="Suits clusters that differ in how steeply they follow a trait."
        description="Sorts the genes by their slope on the trait or time, and cuts them into parts"/>
  </extension>
</plugin>
