<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.genemix.core.criteria">
    <criterion id="aic" class="org.genemix.criteria.Aic"
        help="Minus twice the log-likelihood, plus 2 for each parameter."
        citation="Akaike H (1974). A new look at the statistical model identification. IEEE Transactions on Automatic Control 19:716-723."
        description="Akaike's criterion; tends to choose many clusters"/>
    <criterion id="bic" class="org.genemix.criteria.Bic"
        help="Minus twice the log-likelihood, plus the log of the number of genes for each parameter."
        citation="Schwarz G (1978). Estimating the dimension of a model. Annals of Statistics 6:461-464."
        description="Bayesian information criterion; chooses the best-supported model"/>
    <criterion id="icl" class="org.genemix.criteria.Icl"
        help="BIC with a penalty for uncertain assignments. Use it for fewer and clearer clusters."
        citation="Biernacki C, Celeux G, Govaert G (2000). Assessing a mixture model for clustering with the integrated completed likelihood. IEEE Transactions on Pattern Analysis and Machine Intelligence 22:719-725."
        description="Integrated completed likelihood; prefers clusters that are well apart"/>
  </extension>
</plugin>
