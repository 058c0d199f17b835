# Run in the folder of this file.
from cmdstanpy import CmdStanModel

model = CmdStanModel(stan_file="@PROGRAM@.stan")
fit = model.sample(
    data="data.json",
    inits=[f"init-{chain + 1}.json" for chain in range(@CHAINS@)],
    chains=@CHAINS@,
    seed=@SEED@,
    iter_warmup=@WARMUP@,
    iter_sampling=@DRAWS@,
    adapt_delta=@ADAPT_DELTA@,
    metric="@METRIC@",
    sig_figs=17,
    output_dir=".",
)
print(fit.draws_pd(vars=[@PARAMETERS@]).describe().T)
