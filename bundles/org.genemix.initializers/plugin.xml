<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.genemix.core.initializers">
    <initializer id="short-runs" class="org.genemix.initializers.ShortRuns"
        help="Nearly as good as a full fit from every start, at a fraction of the cost."
        citation="Biernacki C, Celeux G, Govaert G (2003). Choosing starting values for the EM algorithm for getting the highest likelihood in multivariate Gaussian mixture models. Computational Statistics and Data Analysis 41:561-575."
        description="Ten iterations from each of several k-means partitions; the best goes on"/>
    <initializer id="kmeans" class="org.genemix.initializers.KMeans"
        help="Slower than short-runs, and a little less likely to miss the best fit."
        citation="Arthur D, Vassilvitskii S (2007). k-means++: the advantages of careful seeding. Proceedings of SODA 2007, 1027-1035."
        description="A full fit from each of several k-means partitions, seeded by k-means++"/>
    <initializer id="ward" class="org.genemix.initializers.Ward"
        help="One start for each number of clusters, so it is quick."
        citation="Ward JH (1963). Hierarchical grouping to optimize an objective function. Journal of the American Statistical Association 58:236-244."
        description="Ward's hierarchical clustering; of a sample if there are more than 2,000 genes"/>
    <initializer id="random" class="org.genemix.initializers.RandomGenes"
        help="The most varied starts. Use it with many restarts, to see whether a search missed a better fit."
        description="A full fit from each of several partitions around randomly chosen genes"/>
  </extension>
</plugin>
