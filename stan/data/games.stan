// Mutual cooperation pays 1, mutual defection 0, temptation 1 + g, a sucker -l.
array[G] real g;
array[G] real l;
array[G] real<lower=0, upper=0.9999> delta;  // the probability of another round
int<lower=0, upper=1> realized;   // whether trembles enter a round's payoff

// The states of all automata, end to end. Each starts in its first state.
int<lower=S> K;
int<lower=1> most_states;         // in one automaton
array[S] int<lower=1, upper=K> first_state;
array[K] real<lower=0, upper=1> cooperation;
array[K, 4] int<lower=1, upper=K> next_state;  // after CC, CD, DC, DD, own move first
