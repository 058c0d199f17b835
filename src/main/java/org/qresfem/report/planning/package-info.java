/** Tables, figures and files for simulations, calibrated priors and predictions. */
package org.qresfem.report.planning;
