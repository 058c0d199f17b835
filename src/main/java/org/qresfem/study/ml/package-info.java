/**
 * Maximum likelihood. A model whose shares are free is fitted by EM ({@code FreeShareFit}), and one
 * whose shares follow from the payoffs by a search over its few parameters ({@code PredictingFit}).
 */
package org.qresfem.study.ml;
