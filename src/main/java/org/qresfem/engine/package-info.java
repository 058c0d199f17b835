/** What to implement to plug in another sampler: see {@link org.qresfem.engine.Engine}. */
package org.qresfem.engine;
