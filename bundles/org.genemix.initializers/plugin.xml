<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.genemix.core.initializers">
    <initializer id="short-runs" class="org.genemix.initializers.ShortRuns"
        description="Ten iterations from each of several k-means partitions; the best goes on"/>
    <initializer id="kmeans" class="org.genemix.initializers.KMeans"
        description="A full fit from each of several k-means partitions, seeded by k-means++"/>
    <initializer id="ward" class="org.genemix.initializers.Ward"
        description="Ward's hierarchical clustering; of a sample if there are more than 2,000 genes"/>
    <initializer id="random" class="org.genemix.initializers.RandomGenes"
        description="A full fit from each of several partitions around randomly chosen genes"/>
  </extension>
</plugin>
