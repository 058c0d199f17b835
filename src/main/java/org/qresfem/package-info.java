/**
 * What every part shares: the two exceptions, progress, and the density that an engine draws from.
 */
package org.qresfem;
