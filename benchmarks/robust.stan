// The robust model of fit.
data { int K; int M; matrix[M, K] signatures; int counts[M]; real prior; }
parameters { simplex[K] x; real log_total; real<lower=log(1e-5), upper=log(3)> log_dispersion; }
model {
  x ~ dirichlet(rep_vector(prior, K));
  counts ~ neg_binomial_2(exp(log_total) * signatures * x, exp(-log_dispersion));
}
