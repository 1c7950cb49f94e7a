// The Stan lines of docs/stan-jags.md, as independent parts. The variable x of a part is x_part.
data {
  int I, J, K, N, n;
  vector[N] y, t;
  array[N] int hit, count, category, seen;
  matrix[N, K] X;
  vector[K] m, alpha, w, cuts;
  array[K] int counts;
  matrix[K, K] S;
  real a, b, mu, s, nu, shape, lambda, p;
}
parameters {
  real<lower=0> s_half;
  real a_improper; real<lower=0> s_improper; real<lower=0, upper=5> u_improper;
  real mu_bounded; real<lower=0> x_bounded;
  real mu_renormalised; real<lower=0> x_renormalised;
  real mu_group; real<lower=0> s_group; vector[J] a_group;
  real mu_funnel; real<lower=0> s_funnel; vector[J] raw;
  matrix[I, J] z_grid;
  real<lower=0> s_walk; vector[N] h_walk;
  real<lower=0> s_anchored; vector[N] h_anchored;
  simplex[K] w_shares;
  ordered[K] c_alike;
  ordered[K] c_unlike;
  corr_matrix[K] R_slopes; vector[K] mu_slopes; vector<lower=0>[K] tau_slopes; array[N] vector[K] b_slopes;
  simplex[K] w_summed;
  real<lower=0, upper=1> w_pair;
  real a_quantities, b_quantities;
  real a_regression; vector[K] b_regression; real<lower=0> s_regression;
  vector[K] b_binary;
  real<lower=0> k_above, s_above;
  real<lower=0> k_censored, s_censored;
  real<lower=0> x_term;
  real mu_missing; vector[1] y_missing;
  real mu_replicated;
  real<lower=0> a_shapes, b_shapes;
  cov_matrix[K] Omega_precision;
  cov_matrix[K] Sigma_covariance;
  real b_probit;
  real<lower=0, upper=1> p_hurdle; real<lower=0> lambda_hurdle;
  real<lower=0, upper=1> p_amount; real mu_amount;
  vector[K] mu_partial; real gap;
}
transformed parameters {
  vector[J] a_funnel = mu_funnel + s_funnel * raw;
  real x_quantities = a_quantities * b_quantities;
}
model {
  s_half ~ normal(0, 2); y ~ normal(4, s_half);

  y ~ normal(a_improper, s_improper); y[1] ~ normal(u_improper, 2);

  mu_bounded ~ normal(0, 2); x_bounded ~ normal(mu_bounded, 2);

  mu_renormalised ~ normal(0, 2); x_renormalised ~ normal(mu_renormalised, 2) T[0, ];

  mu_group ~ normal(0, 5); s_group ~ lognormal(0, 0.3);
  a_group ~ normal(mu_group, s_group); y[1:J] ~ normal(a_group, 1);

  mu_funnel ~ normal(0, 5); s_funnel ~ normal(0, 1);
  raw ~ std_normal(); y[1:J] ~ normal(a_funnel, 3);

  for (i in 1:I) for (j in 1:J) { z_grid[i, j] ~ normal(m[j], 2); X[i, j] ~ normal(z_grid[i, j], 1); }

  s_walk ~ lognormal(0, 0.3); h_walk[2:N] ~ normal(h_walk[1:N-1], s_walk); y ~ normal(h_walk, 1);

  s_anchored ~ lognormal(0, 0.3); h_anchored[1] ~ normal(0, 2);
  h_anchored[2:N] ~ normal(h_anchored[1:N-1], s_anchored); y ~ normal(h_anchored, 1);

  w_shares ~ dirichlet(alpha); category ~ categorical(w_shares);

  c_alike ~ normal(0, 5); y[1:K] ~ normal(c_alike, 2);

  c_unlike ~ normal(m, 1); y[1:K] ~ normal(c_unlike, 2);

  R_slopes ~ lkj_corr(2); mu_slopes ~ normal(0, 1); tau_slopes ~ lognormal(0, 0.3);
  for (j in 1:N) {
    b_slopes[j] ~ multi_normal(mu_slopes, quad_form_diag(R_slopes, tau_slopes));
    X[j] ~ normal(b_slopes[j], 0.5);
  }

  w_summed ~ dirichlet(alpha);
  for (i in 1:N) {
    vector[K] lp;
    for (k in 1:K) lp[k] = log(w_summed[k]) + normal_lpdf(y[i] | m[k], 1);
    target += log_sum_exp(lp);
  }

  w_pair ~ beta(2, 2);
  for (i in 1:N) target += log_mix(w_pair, normal_lpdf(y[i] | 0, 1), normal_lpdf(y[i] | 5, 1));

  a_quantities ~ normal(1, 1); b_quantities ~ normal(2, 1); y[1] ~ normal(x_quantities, 2);

  a_regression ~ normal(0, 5); b_regression ~ normal(0, 1); s_regression ~ lognormal(0, 0.3);
  y ~ normal(a_regression + X * b_regression, s_regression);

  b_binary ~ normal(0, 1);
  vector[N] eta = X * b_binary;
  hit ~ bernoulli_logit(eta);

  k_above ~ lognormal(0.5, 0.3); s_above ~ lognormal(1, 0.5);
  target += weibull_lccdf(t | k_above, s_above);

  k_censored ~ lognormal(0.5, 0.3); s_censored ~ lognormal(1, 0.5);
  for (i in 1:N) {
    target += seen[i] ? weibull_lpdf(t[i] | k_censored, s_censored) : weibull_lccdf(t[i] | k_censored, s_censored);
  }

  x_term ~ exponential(1); target += -square(x_term - 3);

  mu_missing ~ normal(0, 5); y_missing ~ normal(mu_missing, 2); y[2:N] ~ normal(mu_missing, 2);

  mu_replicated ~ normal(0, 5); y ~ normal(mu_replicated, 2);

  a_shapes ~ lognormal(0, 0.5); b_shapes ~ lognormal(0, 0.5); count ~ beta_binomial(n, a_shapes, b_shapes);

  Omega_precision ~ wishart(nu, inverse(S));
  for (i in 1:N) X[i] ~ multi_normal_prec(w, Omega_precision);

  Sigma_covariance ~ inv_wishart(nu, S);
  for (i in 1:N) X[i] ~ multi_normal(w, Sigma_covariance);

  b_probit ~ normal(0, 1); hit ~ bernoulli(Phi(b_probit * t));

  p_hurdle ~ beta(2, 2); lambda_hurdle ~ gamma(2, 2);
  p_amount ~ beta(2, 2); mu_amount ~ normal(0, 1);
  for (i in 1:N) {
    if (count[i] == 0) target += log(p_hurdle);
    else { target += log1m(p_hurdle); count[i] ~ poisson(lambda_hurdle) T[1, ]; }
    target += count[i] == 0 ? log(p_amount) : log1m(p_amount) + lognormal_lpdf(count[i] | mu_amount, 1);
  }

  mu_partial ~ normal(0, 1);
  [X[1, 1], gap, X[1, 3]] ~ multi_normal(mu_partial, S);
  for (i in 2:N) X[i] ~ multi_normal(mu_partial, S);
}
generated quantities {
  matrix[K, K] Sigma_precision = inverse(Omega_precision);
  matrix[1, 2] X_partial = [[X[1, 1], gap]];
  real d_quantities = a_quantities - b_quantities;
  vector[N] log_lik_regression, y_rep_replicated;
  for (i in 1:N) {
    log_lik_regression[i] = normal_lpdf(y[i] | a_regression + X[i] * b_regression, s_regression);
    y_rep_replicated[i] = normal_rng(mu_replicated, 2);
  }

  // Each family's log density at one point.
  real normal_density = normal_lpdf(1.7 | mu, s);
  real student_t_density = student_t_lpdf(1.7 | nu, mu, s);
  real cauchy_density = cauchy_lpdf(1.7 | mu, s);
  real double_exponential_density = double_exponential_lpdf(1.7 | mu, s);
  real logistic_density = logistic_lpdf(1.7 | mu, s);
  real uniform_density = uniform_lpdf(4 | a, b);
  real lognormal_density = lognormal_lpdf(1.7 | mu, s);
  real exponential_density = exponential_lpdf(1.7 | lambda);
  real gamma_density = gamma_lpdf(1.7 | a, b);
  real inv_gamma_density = inv_gamma_lpdf(1.7 | a, b);
  real weibull_density = weibull_lpdf(1.7 | a, b);
  real pareto_density = pareto_lpdf(4 | a, b);
  real beta_density = beta_lpdf(0.4 | a, b);
  real beta_proportion_density = beta_proportion_lpdf(0.4 | p, b);
  real dirichlet_density = dirichlet_lpdf(w | alpha);
  real bernoulli_density = bernoulli_lpmf(1 | p);
  real binomial_density = binomial_lpmf(4 | n, p);
  real binomial_logit_density = binomial_logit_lpmf(4 | n, mu);
  real beta_binomial_density = beta_binomial_lpmf(4 | n, a, b);
  real poisson_density = poisson_lpmf(4 | lambda);
  real poisson_log_density = poisson_log_lpmf(4 | mu);
  real neg_binomial_density = neg_binomial_lpmf(4 | a, b);
  real neg_binomial_2_density = neg_binomial_2_lpmf(4 | mu, shape);
  real neg_binomial_2_log_density = neg_binomial_2_log_lpmf(4 | mu, shape);
  real categorical_logit_density = categorical_logit_lpmf(2 | m);
  real ordered_logistic_density = ordered_logistic_lpmf(2 | mu, cuts);
  real multinomial_density = multinomial_lpmf(counts | w);
  real dirichlet_multinomial_density = dirichlet_multinomial_lpmf(counts | alpha);
  real multinomial_logit_density = multinomial_logit_lpmf(counts | m);
  real multi_student_t_density = multi_student_t_lpdf(alpha | nu, m, S);
  real wishart_density = wishart_lpdf(S | nu, S);
  real inv_wishart_density = inv_wishart_lpdf(S | nu, S);
  real inv_logit_density = inv_logit(mu);
  real Phi_density = Phi(mu);
  real multi_normal_density = multi_normal_lpdf(alpha | m, S);
  real multi_normal_prec_density = multi_normal_prec_lpdf(alpha | m, S);
  real multi_normal_cholesky_density = multi_normal_cholesky_lpdf(alpha | m, cholesky_decompose(S));
}
