# Rscript peers.R TASK FILES...: one peer's work. The last line of output holds its figures.
words <- commandArgs(trailingOnly = TRUE)
values <- as.matrix(read.delim(words[2], check.names = FALSE)[, -1])
sheet <- function() {
  all <- read.delim(words[3])
  all[match(colnames(values), all$sample), ]
}
set.seed(1)

iterations <- function() {
  suppressPackageStartupMessages(library(mclust))
  start <- unmap((seq_len(nrow(values)) - 1) %% 12 + 1)
  seconds <- system.time(fit <- meVII(values, start, control = emControl(tol = 1e-300, itmax = as.integer(words[3]))))
  c(seconds[["elapsed"]], abs(attr(fit, "info")[[1]]), fit$loglik)
}

search <- function() {
  suppressPackageStartupMessages(library(mclust))
  fit <- Mclust(values, G = 2:15, modelNames = c("EII", "VII"), verbose = FALSE)
  c(fit$loglik, -fit$bic)
}

# A line for each gene, whose intercept and slope scatter around its cluster's; the error variance is shared.
regression <- function() {
  suppressPackageStartupMessages(library(flexmix))
  long <- data.frame(y = c(t(values)), x = c(scale(sheet()$ALP)), gene = factor(rep(seq_len(nrow(values)), each = ncol(values))))
  model <- FLXMRlmm(random = ~ 1 + x, varFix = c(Random = FALSE, Residual = TRUE))
  fit <- flexmix(y ~ x | gene, data = long, k = 3, model = model, control = list(iter.max = 30, minprior = 0))
  c(fit@logLik, fit@converged)
}

# Only the first of its usual five iterations, over all patterns of equality.
counts <- function() {
  suppressPackageStartupMessages(library(EBSeq))
  rownames(values) <- seq_len(nrow(values))
  groups <- factor(sheet()$time)
  system.time(EBMultiTest(values, Conditions = groups, AllParti = GetPatterns(groups), sizeFactors = MedianNorm(values), maxround = 1))[["elapsed"]]
}

# The usual ways from counts to clusters: test, keep the genes that change, and run k-means on their scaled group means.
groups <- function() if (is.null(sheet()$group)) interaction(sheet()$arm, sheet()$week) else factor(sheet()$group)
counted <- function() round(values[rowSums(values >= 10) >= min(table(groups())), ])
partition <- function(logs) {
  means <- t(rowsum(t(logs), groups()) / c(table(groups())))
  kmeans(t(scale(t(means))), centers = 10, iter.max = 100, nstart = 10)$tot.withinss
}

deseq <- function() {
  suppressPackageStartupMessages(library(DESeq2))
  fit <- DESeq(DESeqDataSetFromMatrix(counted(), data.frame(group = groups()), ~group), test = "LRT", reduced = ~1, quiet = TRUE)
  partition(assay(vst(fit, blind = FALSE))[which(results(fit)$padj < 0.05), ])
}

voom <- function() {
  suppressPackageStartupMessages(library(edgeR))
  design <- model.matrix(~ groups())
  logs <- limma::voom(calcNormFactors(DGEList(counted())), design)
  tests <- topTable(eBayes(lmFit(logs, design)), coef = seq_len(ncol(design))[-1], number = Inf, sort.by = "none")
  partition(logs$E[tests$adj.P.Val < 0.05, ])
}

blocked <- function() {
  suppressPackageStartupMessages(library(edgeR))
  samples <- sheet()
  design <- model.matrix(~ arm * factor(week), samples)
  # As limma's guide has it for counts: the weights and the correlation are each found twice.
  seconds <- system.time({
    counts <- calcNormFactors(DGEList(counted()))
    within <- duplicateCorrelation(limma::voom(counts, design), design, block = samples$patient)$consensus
    logs <- limma::voom(counts, design, block = samples$patient, correlation = within)
    within <- duplicateCorrelation(logs, design, block = samples$patient)$consensus
    fit <- eBayes(lmFit(logs, design, block = samples$patient, correlation = within))
    tests <- topTable(fit, coef = seq_len(ncol(design))[-1], number = Inf, sort.by = "none")
  })[["elapsed"]]
  c(seconds, partition(logs$E[tests$adj.P.Val < 0.05, ]))
}

cat("\n", format(get(words[1])(), digits = 12), "\n")
