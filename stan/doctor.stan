// What "stan doctor" compiles and runs. The posterior is known: it is a Beta.
data {
  int<lower=0> trials;
  int<lower=0, upper=trials> successes;
}
parameters {
  real<lower=0, upper=1> chance;
}
model {
  target += binomial_lpmf(successes | trials, chance);
}
