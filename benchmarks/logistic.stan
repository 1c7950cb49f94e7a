// A logistic regression with three slopes and group effects, for large-logistic.
// The groups are large, so the centred form mixes better than the other.
data {
  int N;
  int G;
  matrix[N, 3] x;
  array[N] int group;
  array[N] int y;
}
parameters {
  real level;
  vector[3] slope;
  real<lower=0> sd;
  vector[G] effect;
}
model {
  level ~ normal(0, 5);
  slope ~ normal(0, 2);
  sd ~ normal(0, 1);
  effect ~ normal(level, sd);
  y ~ bernoulli_logit_glm(x, effect[group], slope);
}
