# Orderings and power on the 42 + 44 replicates of yeast_snf2, beside edgeR and limma-voom.
# Rscript validation/replicates.R DATA-FOLDER PRODUCT
suppressMessages(library(edgeR))
arguments <- commandArgs(TRUE)
all <- as.matrix(read.delim(file.path(arguments[1], "yeast_snf2/expression.tsv"), row.names = 1, check.names = FALSE))
all <- all[rowMeans(all) >= 5, ]
wild <- which(startsWith(colnames(all), "WT"))
mutant <- setdiff(seq_len(ncol(all)), wild)
work <- tempdir()
set.seed(1)

row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")
header <- function(title, ...) {
  cat("\n", title, "\n\n", sep = "")
  row(...)
  cat(strrep("|---", length(c(...))), "|\n", sep = "")
}
percent <- function(share) sprintf("%.1f%%", 100 * share)

genemix <- function(model, counts, groups, options, table) {
  colnames(counts) <- paste0("s", seq_along(groups))
  files <- file.path(work, c("counts.tsv", "samples.tsv", "result"))
  write.table(data.frame(gene = rownames(counts), counts), files[1], sep = "\t", quote = FALSE, row.names = FALSE)
  write.table(data.frame(sample = colnames(counts), group = groups), files[2], sep = "\t", quote = FALSE, row.names = FALSE)
  words <- c("fit", model, files[1], "--samples", files[2], "--group group --no-report --quiet --force --out", files[3], options)
  stopifnot(system2(arguments[2], words, stdout = FALSE, stderr = FALSE) == 0)
  read.delim(file.path(files[3], "tables", table))
}

# Each method gives every gene its call at a 5% FDR: 0 for none and, of two groups, the direction.
orderings <- function(observation) function(counts, groups) {
  listed <- genemix("gamma-ranking", counts, groups, c("--target-fdr 0.05 --observation", observation), "reported-genes.tsv")
  calls <- setNames(numeric(nrow(counts)), rownames(counts))
  calls[listed$gene] <- ifelse(startsWith(as.character(listed$cluster), "a"), 1, -1)
  calls
}
methods <- list(
  "`negative-binomial`" = orderings("negative-binomial"),
  "`poisson`" = orderings("poisson"),
  "edgeR, quasi-likelihood" = function(counts, groups) {
    design <- model.matrix(~groups)
    fit <- glmQLFit(estimateDisp(calcNormFactors(DGEList(counts)), design), design)
    test <- glmQLFTest(fit, coef = 2:ncol(design))$table
    (p.adjust(test$PValue, "BH") <= 0.05) * sign(test[[1]])
  },
  "limma-voom" = function(counts, groups) {
    design <- model.matrix(~groups)
    test <- topTable(eBayes(lmFit(voom(calcNormFactors(DGEList(counts)), design), design)), 2:ncol(design), Inf, sort.by = "none")
    (test$adj.P.Val <= 0.05) * sign(test[[1]])
  })

logs <- cpm(calcNormFactors(DGEList(all), method = "RLE"), log = TRUE, prior.count = 0.5)
change <- function(a, b) rowMeans(logs[, b]) - rowMeans(logs[, a])
direction <- function(a, b) sign(change(a, b)) * (apply(logs, 1, function(y) t.test(y[a], y[b])$p.value) < 0.05)

deals <- replicate(21, sample(wild, 12), simplify = FALSE)
pilots <- replicate(20, list(a = sample(wild, 3), b = sample(mutant, 3)), simplify = FALSE)
truths <- lapply(pilots, function(p) {
  rest <- list(setdiff(wild, p$a), setdiff(mutant, p$b))
  list(direction = do.call(direction, rest), twofold = abs(do.call(change, rest)) >= 1)
})
header("Calls at a stated 5% FDR", "method", "false groups: median", "deals with over 10", "most", "3 against 3: calls", "not confirmed", "twofold genes found")
for (name in names(methods)) {
  false <- sapply(deals, function(deal) sum(methods[[name]](all[, deal], rep(letters[1:4], each = 3)) != 0))
  real <- rowMeans(mapply(function(p, truth) {
    calls <- methods[[name]](all[, unlist(p)], rep(c("a", "b"), each = 3))
    right <- calls != 0 & calls == truth$direction
    c(sum(calls != 0), 1 - sum(right) / sum(calls != 0), mean(right[truth$twofold & truth$direction != 0]))
  }, pilots, truths))
  row(name, median(false), sum(false > 10), max(false), round(real[1]), percent(real[2:3]))
}

large <- abs(change(wild, mutant)) >= log2(1.5)
found <- function(replicates, depth) mean(replicate(10, {
  counts <- all[, c(sample(wild, replicates), sample(mutant, replicates))]
  counts[] <- rbinom(length(counts), counts, depth)
  mean((methods[["limma-voom"]](counts, rep(c("a", "b"), each = replicates)) == sign(change(wild, mutant)))[large])
}))
forecasts <- do.call(rbind, lapply(pilots, function(p) genemix(
  "replicate-power", all[, unlist(p)], rep(c("a", "b"), each = 3), "--method posterior --fold-change 1.5 --depth 0.1,1", "discovery.tsv")))
header("The share of 1.5-fold genes found", "depth", "replicates", "real", "predicted", "its range", "intervals that hold the real share")
for (depth in c(1, 0.1)) for (replicates in c(3, 6, 12, 20)) {
  real <- found(replicates, depth)
  own <- forecasts[forecasts$depth == depth & forecasts$replicates == replicates, ]
  row(depth, replicates, sprintf("%.2f", c(real, mean(own$shareFound))), paste(sprintf("%.2f", range(own$shareFound)), collapse = " to "),
      paste(sum(own$lower <= real & real <= own$upper), "of", nrow(own)))
}
