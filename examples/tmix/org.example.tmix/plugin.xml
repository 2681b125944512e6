<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.genemix.core.criteria">
    <criterion id="aic3" class="org.example.tmix.Aic3"
        description="Between AIC and BIC"
        help="Minus twice the log-likelihood, plus 3 for each parameter."/>
  </extension>
  <extension point="org.genemix.core.initializers">
    <initializer id="median-split" class="org.example.tmix.MedianSplit"
        description="Halves the widest group of genes at a median, until there are K"
        help="One start, with no chance in it. An outlier never gets a cluster to itself, as it can with k-means."/>
  </extension>
</plugin>
