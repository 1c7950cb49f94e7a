# The long Stan run that RobustModelTest holds fit's robust model to, on a made-up sample.
# Usage: Rscript benchmarks/robust.R > exposures/src/test/resources/robust-stan.csv
suppressMessages({ library(rstan); library(posterior) })
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
signatures <- outer(1:24, 1:4, function(m, k) 1.2 + sin(m * (0.5 + 0.1 * k^2)))
signatures <- sweep(signatures, 2, colSums(signatures), "/")
counts <- c(73, 105, 57, 41, 9, 28, 27, 22, 57, 61, 98, 88, 34, 19, 4, 21, 52, 49, 70, 55, 81, 37, 30, 12)
fit <- sampling(
  stan_model(file.path(here, "robust.stan"), boost_lib = "/usr/include"),
  list(K = 4, M = 24, signatures = signatures, counts = counts, prior = 0.5 / 4),
  iter = 51000, warmup = 1000, seed = 1, refresh = 0, control = list(adapt_delta = 0.99))
message(get_num_divergent(fit), " divergences")
draws <- as.array(fit)[, , 1:6]
each <- function(f) signif(apply(draws, 3, f), 7)
write.csv(data.frame(variable = dimnames(draws)[[3]], mean = each(mean), mcse = each(mcse_mean), rhat = each(rhat)),
  row.names = FALSE, quote = FALSE)
