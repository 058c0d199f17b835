// Treatments are numbered with those to learn from first, then those left out.
int<lower=1> S;                   // strategies
int<lower=1> T;                   // treatments to learn from
int<lower=T> G;                   // all treatments

// Subjects of one treatment whose counts are all equal share a pattern.
int<lower=1> P;                   // patterns in the first T treatments
int<lower=P> P_all;               // patterns in all treatments
array[P_all] int<lower=1, upper=G> treatment;
vector<lower=0>[P] weight;        // subjects who have each pattern
array[P_all, S] int<lower=0> followed;  // choices as a pure state prescribes
array[P_all, S] int<lower=0> trembled;  // choices against a pure state
matrix[P_all, S] mixed;           // log probability of choices in mixed states
int<lower=0> most_choices;        // the largest followed + trembled

// States whose probability of cooperating is estimated.
int<lower=0> F;
array[F] int<lower=1, upper=S> free_strategy;
matrix<lower=0>[P_all, F] cooperated;
matrix<lower=0>[P_all, F] defected;

int<lower=0> C;                   // covariates
matrix[P_all, C] covariates;

// The subjects whose log_lik is saved, by their patterns.
int<lower=0> N;
array[N] int<lower=1, upper=P> pattern;
int<lower=0> N_left_out;
array[N_left_out] int<lower=P + 1, upper=P_all> left_out_pattern;
