# Run in the folder of this file.
model <- cmdstanr::cmdstan_model("@PROGRAM@.stan")
fit <- model$sample(
  data = "data.json",
  init = sprintf("init-%d.json", seq_len(@CHAINS@)),
  chains = @CHAINS@,
  parallel_chains = @CHAINS@,
  seed = @SEED@,
  iter_warmup = @WARMUP@,
  iter_sampling = @DRAWS@,
  adapt_delta = @ADAPT_DELTA@,
  metric = "@METRIC@",
  sig_figs = 17,
  output_dir = "."
)
print(fit$summary(c(@PARAMETERS@)))
