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
        help="BIC with a penalty for uncertain assignments. On thousands of genes it chooses nearly as many clusters as BIC."
        citation="Biernacki C, Celeux G, Govaert G (2000). Assessing a mixture model for clustering with the integrated completed likelihood. IEEE Transactions on Pattern Analysis and Machine Intelligence 22:719-725."
        description="Integrated completed likelihood; prefers clusters that are well apart"/>
    <criterion id="slope-heuristic" class="org.genemix.criteria.SlopeHeuristic"
        help="Minus twice the log-likelihood, with a penalty for each parameter that is learnt from how the likelihood rises among the largest candidates. The range of clusters must go well past the best; with under six sizes of model it is BIC."
        citation="Baudry JP, Maugis C, Michel B (2012). Slope heuristics: overview and implementation. Statistics and Computing 22:455-470."
        description="Slope heuristic; learns its penalty from all candidates"/>
  </extension>
</plugin>
