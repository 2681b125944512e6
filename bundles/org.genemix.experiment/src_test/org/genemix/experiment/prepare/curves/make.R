# Simulates two arms over unevenly spaced hours, with covariates and gaps, and writes what limma makes of them.
library(limma)
library(splines)
set.seed(1)
hours <- c(0, 2, 5, 9, 14, 20, 27, 40)
sheet <- expand.grid(copy = 1:2, hour = hours, arm = c("a", "b"))[-c(3, 20, 21), -1]
n <- nrow(sheet)
sheet <- data.frame(sample = paste0("s", 1:n), sheet, rin = round(runif(n, 5, 10), 1), sex = sample(c("f", "m"), n, TRUE))
y <- t(sapply(1:150, function(gene) {
  5 + rnorm(1) * sin(sheet$hour / 9) * (gene %% 3 == 0) + rnorm(1, 0, 0.2) * sheet$rin + rnorm(1) * (sheet$sex == "f") +
    rnorm(1) * (sheet$arm == "b") * sheet$hour / 20 * (gene %% 4 == 0) + rnorm(n, 0, sqrt(0.5 / rchisq(1, 5)))
}))
y <- round(y, 3)
y[cbind(1:40, sample(n, 40, TRUE))] <- NA
dimnames(y) <- list(paste0("g", 1:150), sheet$sample)

# limma's F across several coefficients is exact only for complete rows, so it is formed from two of its fits.
tests <- function(curve) {
  whole <- lmFit(y, model.matrix(~ rin + sex + arm * curve, sheet))
  noise <- eBayes(whole)
  smaller <- list(groups = ~ rin + sex, arm = ~ rin + sex + curve, hour = ~ rin + sex + arm, "arm:hour" = ~ rin + sex + arm + curve)
  do.call(rbind, lapply(names(smaller), function(term) {
    part <- lmFit(y, model.matrix(smaller[[term]], sheet))
    lost <- part$df.residual - whole$df.residual
    f <- (part$sigma^2 * part$df.residual - whole$sigma^2 * whole$df.residual) / lost / noise$s2.post
    data.frame(gene = rownames(y), term, F = signif(f, 10), p = signif(pf(f, lost, noise$df.total, lower.tail = FALSE), 10))
  }))
}
save <- function(table, file) write.table(table, file, sep = "\t", quote = FALSE, row.names = FALSE)
angle <- 2 * pi * sheet$hour / 24
save(tests(ns(sheet$hour, knots = quantile(hours, 1:2 / 3))), "spline.tsv")
save(tests(cbind(cos(angle), sin(angle))), "cycle.tsv")
save(data.frame(gene = rownames(y), y), "expression.tsv")
save(sheet, "samples.tsv")
