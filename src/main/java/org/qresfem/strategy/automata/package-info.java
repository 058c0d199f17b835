/** Builds and compares automata, and holds the literature's. */
package org.qresfem.strategy.automata;
