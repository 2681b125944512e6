# The stated and the true error rate of `genemix cluster` for each kind of design, beside limma's, on simulated data.
# Rscript validation/rates.R PRODUCT
suppressMessages(library(edgeR))
library(splines)
product <- commandArgs(TRUE)[1]
files <- file.path(tempdir(), c("values.tsv", "samples.tsv", "result"))
genes <- 3000
runs <- 3

grid <- function(...) expand.grid(..., stringsAsFactors = FALSE)
two <- c("control", "treated")
courses <- function(step) rbind(step / max(step), -step / max(step), step == 1, -(step == 1))
directions <- function(treated) rbind(treated, -treated)

# A design has a sheet, a profile for each class of changing genes, the model, and the model of a gene that does not change.
design <- function(sheet, profiles, whole, flat = ~1, shifts = NULL, block = NULL, proteins = FALSE) as.list(environment())
designs <- list(
  "two groups of 3" = with(list(s = grid(copy = 1:3, group = two)), design(s[-1], directions(s$group == "treated"), ~group)),
  "the same of 5, in uneven batches" = with(
    list(s = data.frame(group = rep(two, each = 5), batch = paste0("b", c(1, 1, 1, 1, 2, 1, 2, 2, 2, 2)))),
    design(s, directions(s$group == "treated"), ~ batch + group, ~batch, "batch")
  ),
  "4 pairs" = with(list(s = grid(donor = paste0("D", 1:4), group = two)), design(s, directions(s$group == "treated"), ~ donor + group, ~donor, "donor")),
  "three groups of 3" = with(list(s = grid(copy = 1:3, hour = 0:2)), design(s[-1], courses(s$hour), ~ factor(hour))),
  "5 times, 3 each" = with(list(s = grid(copy = 1:3, hour = 0:4)), design(s[-1], courses(s$hour), ~ factor(hour))),
  "12 patients in 2 arms, 4 visits" = with(
    list(s = transform(grid(week = 0:3, patient = sprintf("P%02d", 1:12)), arm = rep(two, each = 24))),
    design(s, courses(s$week * (s$arm == "treated")), ~ arm * factor(week), ~1, "patient", "patient")
  ),
  "a curve over 24 times" = with(list(s = data.frame(hour = 0:23)), design(s, rbind(directions(s$hour / 23), directions(sin(s$hour / 7))), ~ ns(hour, 4))),
  "6 times, no replicates" = with(list(s = data.frame(hour = 0:5)), design(s, courses(s$hour), NULL)),
  "proteins with a limit of detection, 4 groups of 4" = with(list(s = grid(copy = 1:4, hour = 0:3)), design(s[-1], courses(s$hour), ~ factor(hour), proteins = TRUE))
)

# Genes differ in level, noise and size of change, and many change too little to be found.
simulate <- function(d, share) {
  class <- ifelse(runif(genes) < share, sample(nrow(d$profiles), genes, TRUE), 0)
  logs <- rnorm(genes, 7, 2) + rbind(0, d$profiles)[class + 1, ] * runif(genes, 0.4, 2.5)
  for (column in d$shifts) {
    level <- factor(d$sheet[[column]])
    logs <- logs + (matrix(rnorm(genes * nlevels(level)), genes) * 0.35 * rlnorm(genes, 0, 0.5))[, level]
  }
  noise <- 0.2 * rlnorm(genes, 0, 0.35)
  if (d$proteins) {
    values <- round(15 + logs + 1.5 * noise * rnorm(length(logs)), 3)
    values[values < rnorm(length(values), 20, 0.5)] <- NA
  } else {
    values <- matrix(rnbinom(length(logs), mu = t(t(2^logs) * runif(ncol(logs), 0.7, 1.4)), size = noise^-2), genes)
  }
  dimnames(values) <- list(paste0("g", 1:genes), paste0("s", seq_len(ncol(values))))
  list(values = values, changes = class > 0)
}

ours <- function(d, values) {
  write.table(data.frame(gene = rownames(values), values), files[1], sep = "\t", quote = FALSE, row.names = FALSE)
  write.table(data.frame(sample = colnames(values), d$sheet), files[2], sep = "\t", quote = FALSE, row.names = FALSE)
  stopifnot(system2(product, c("cluster", files[1], "--samples", files[2], "--no-report --force --out", files[3]), stdout = FALSE, stderr = FALSE) == 0)
  found <- read.delim(file.path(files[3], "tables/gene-list.tsv"))
  list(called = found$q <= 0.05 & !is.na(found$q), clustered = grepl("^[0-9]+$|<", found$cluster))
}

# limma is told the true design, with the terms of a gene that does not change first.
theirs <- function(d, values) {
  x <- model.matrix(d$whole, d$sheet)
  kept <- if (d$proteins) rowSums(!is.na(values)) > 0 else rowSums(values) >= max(10, ncol(values))
  logs <- if (d$proteins) values[kept, ] else voom(calcNormFactors(DGEList(values[kept, ])), x)
  block <- if (!is.null(d$block)) d$sheet[[d$block]]
  within <- if (!is.null(block)) duplicateCorrelation(logs[1:300, ], x, block = block)$consensus
  fit <- eBayes(suppressWarnings(lmFit(logs, x, block = block, correlation = within)))
  q <- topTable(fit, coef = seq_len(ncol(x))[-seq_len(ncol(model.matrix(d$flat, d$sheet)))], number = Inf, sort.by = "none")$adj.P.Val
  replace(kept, kept, q <= 0.05 & !is.na(q))
}

row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")
percent <- function(share) ifelse(is.nan(share), "no call", sprintf("%.1f%%", 100 * share))
row("design", "false", "found", "limma: false", "found", "unchanged genes in the clusters", "in pure noise: calls; genes in clusters")
cat(strrep("|---", 7), "|\n", sep = "")
set.seed(1)
for (name in names(designs)) {
  d <- designs[[name]]
  all <- do.call(rbind, replicate(runs, simplify = FALSE, {
    drawn <- simulate(d, 0.2)
    data.frame(changes = drawn$changes, ours(d, drawn$values), limma = if (is.null(d$whole)) NA else theirs(d, drawn$values))
  }))
  rates <- function(called) if (anyNA(called)) c("", "") else percent(c(mean(!all$changes[called]), mean(called[all$changes])))
  noise <- ours(d, simulate(d, 0)$values)
  row(name, rates(all$called), rates(all$limma), rates(all$clustered)[1], paste(sum(noise$called), sum(noise$clustered), sep = "; "))
}
