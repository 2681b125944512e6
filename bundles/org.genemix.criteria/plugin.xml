<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.genemix.core.criteria">
    <criterion id="aic" class="org.genemix.criteria.Aic"
        description="Akaike's criterion; tends to choose many clusters"/>
    <criterion id="bic" class="org.genemix.criteria.Bic"
        description="Bayesian information criterion; chooses the best-supported model"/>
    <criterion id="icl" class="org.genemix.criteria.Icl"
        description="Integrated completed likelihood; prefers clusters that are well apart"/>
  </extension>
</plugin>
