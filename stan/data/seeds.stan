// Equilibrium log shares on an even grid: columns of log lambda, rows of epsilon.
// They belong to these games and strategies. After changing either, set every
// element of smooth to 0, which gives the same answers more slowly.
int<lower=2> seed_columns;
int<lower=2> seed_rows;
vector[2] origin;                 // log lambda and epsilon at the first seed
vector<lower=0>[2] spacing;
array[G, seed_rows, seed_columns] vector[S] seeds;
// Whether the shares change gently over the cell that four seeds enclose.
array[G, seed_rows - 1, seed_columns - 1] int<lower=0, upper=1> smooth;
