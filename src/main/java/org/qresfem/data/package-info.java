/**
 * Experiments, and {@link org.qresfem.data.ExperimentReader}, which reads one from the files of a
 * lab.
 */
package org.qresfem.data;
