/** The machinery that simulates experiments, calibrates priors and predicts new treatments. */
package org.qresfem.study.planning;
