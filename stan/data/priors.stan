// Each model uses the priors of the parameters that it has.
real lambda_log_mean;
real<lower=0> lambda_log_sd;
real<lower=0> epsilon_alpha;      // a Beta distribution, cut off at 0.5
real<lower=0> epsilon_beta;
real<lower=0> shares_concentration;
real kappa_log_mean;
real<lower=0> kappa_log_sd;
real tau_log_mean;
real<lower=0> tau_log_sd;
real<lower=0> coefficients_sd;    // of the effect of one sd of a covariate
